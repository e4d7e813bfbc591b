"""The Your data page."""

from importlib import import_module

from dash import html
from dash.development.base_component import Component

from components.framework.page import Page, Updates, View, Visit
from components.framework.services import uploads
from components.pages.own_data.form import life_history_box, optional_fields
from components.ui.blocks import card, chart, columns, job_status, prose, slot, table
from components.ui.controls import action
from components.ui.elements import NativeInput, tag
from components.ui.picker import own_stocks
from components.ui.sidebar import alone
from model.core.errors import InputError
from model.importing.opening.limits import LARGEST_BYTES
from model.stock.stock import MOST_AGES, MOST_YEARS

TEMPLATES = {
    "native.zip": "Native folder (zip)",
    "tables.xlsx": "Long tables (xlsx)",
    "matrices.xlsx": "Year × age matrices (xlsx)",
    "yearly.xlsx": "Yearly table and life history (xlsx)",
}
_INTRO = (
    "Give one stock's assessment: tables by year and age (CSV or xlsx), Lowestoft files with N and F, an "
    "ICES Stock Assessment "
    "Graphs download, any yearly table of SSB and recruits, or a profile from another Codscope. Several "
    "files or a zip at once."
)
_PRIVACY = (
    "The server keeps the fitted profile, with its yearly series, and not your files. Anyone with a link "
    "can open it; nobody else "
    "sees it listed. Only this browser can delete it, so download the profile to keep a copy."
)


def _stored(visit: Visit) -> Component | None:
    rows = [
        [
            html.A(stock.name, href=f"./{'' if stock.age_structure else 'evidence'}?stock={stock.id}"),
            str(stock.last_year),
            html.A("Download profile", href=f"api/v1/profile?stock={stock.id}", download=""),
            action(
                "Delete",
                "forget",
                "link",
                data_stock=stock.id,
                hidden="hidden",
                aria_label=f"Delete {stock.name}",
            ),
        ]
        for stock in own_stocks(visit)
    ]
    grid = table(
        "In the stock picker on this browser", ["Stock", "Last year", "Profile", "Remove"], rows, wordy=True
    )
    return card("Your stocks", grid, job_status("forget", automatic=True)) if rows else None


def _chooser() -> Component:
    chooser = NativeInput(
        id="files", type="file", multiple=True, data_most_bytes=LARGEST_BYTES, aria_label="Choose files"
    )
    links = [html.A(label, href=f"api/v1/templates/{name}", download="") for name, label in TEMPLATES.items()]
    return card(
        "1. Choose the files",
        html.Div([chooser, html.Span("or drop them here")], className="drop"),
        tag("Ul", id="chosen-files", aria_label="Chosen files"),
        prose(
            f"At most {LARGEST_BYTES // 1_000_000} MB unpacked, {MOST_YEARS} years and {MOST_AGES} ages.",
            "note",
        ),
        html.Div(
            [html.Span("Templates, filled with a simulated stock:"), *links],
            className="buttons note templates",
        ),
    )


def _layout(visit: Visit) -> Component:
    top = [html.H1("Your data"), prose(_INTRO, "intro"), _stored(visit)]
    try:
        uploads().require_room()
    except InputError as refusal:
        return alone([*top, html.P(str(refusal), className="warnings")])
    check = card(
        "2. Check what was understood",
        job_status("preview", automatic=True),
        slot("recognised"),
        slot("questions", "stack"),
        slot("understood", "stack"),
        columns(
            chart("preview-ssb", "Spawning biomass", size="short"),
            chart("preview-recruits", "Recruits", size="short"),
            class_name="when-ready",
        ),
        html.Details(
            [
                html.Summary("Name, SST, reference points and life history (all optional)"),
                columns(*optional_fields(), class_name="knobs"),
                life_history_box(),
            ],
            id="optional",
            open=True,
        ),
        class_name="when-chosen",
    )
    finish = card(
        "3. Fit the models",
        job_status("fit", "Fit and add to my stocks"),
        prose(_PRIVACY, "note"),
        class_name="when-ready",
    )
    return alone([*top, _chooser(), check, finish], "uploading")


def _work(name: str) -> View:
    def render(visit: Visit) -> Updates:
        return dict(getattr(import_module("components.pages.own_data.work"), name)(visit))

    return View(name, render, (), slow=True, on_demand=True, private=True)


def _forget(visit: Visit) -> Updates:
    uploads().delete(str(visit.private.get("key")))
    return {}


OWN_DATA = Page(
    "your-data",
    "Your data",
    _layout,
    (_work("preview"), _work("fit"), View("forget", _forget, (), slow=True, on_demand=True, private=True)),
)
