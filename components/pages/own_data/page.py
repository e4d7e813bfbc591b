"""The Your data page."""

from importlib import import_module
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import Page, RequestContext, Updates, View
from components.framework.services import uploads
from components.pages.own_data.form import life_history_box, optional_fields, purpose_field
from components.ui.blocks import card, chart, columns, job_status, prose, slot, table
from components.ui.controls import action
from components.ui.elements import NativeInput, wildcards
from components.ui.links import link
from components.ui.picker import damaged_ids, own_stocks
from components.ui.sidebar import alone
from model.core.errors import InputError
from model.importing.opening.gather import NO_TABLES
from model.importing.opening.limits import LARGEST_BYTES
from model.stock.stock import MOST_AGES, MOST_YEARS

TEMPLATES = {
    "native.zip": "Native folder (zip)",
    "tables.xlsx": "Long tables (xlsx)",
    "matrices.xlsx": "Year × age matrices (xlsx)",
    "yearly.xlsx": "Yearly table and life history (xlsx)",
}
_INTRO = (
    "Add your own stock, or bring one up to date with this year's advice. Bring the files as you have them: "
    "tables (CSV or xlsx), FLR and other R files, a TAF folder, Lowestoft or SAM files, ASAP or Stock "
    "Synthesis output, a download from ICES, NOAA or DFO, or a profile from another Codscope."
)
_PRIVACY = (
    "The server keeps the fitted profile, with its yearly series, and not your files. Anyone with a link "
    "can open it; nobody else "
    "sees it listed. Only this browser can delete it, so download the profile to keep a copy."
)


def _delete(stock_id: str, name: str) -> Component:
    """assets/features/uploads.js shows it where this browser has the key."""
    return action(
        "Delete", "forget", "link", data_stock=stock_id, hidden="hidden", aria_label=f"Delete {name}"
    )


def _stored(context: RequestContext) -> Component | None:
    rows: list[list[Any]] = [
        [
            link(stock.name, "" if stock.age_structure else "evidence", {"stock": stock.id}),
            str(stock.last_year),
            html.A("Download profile", href=f"api/v1/profile?stock={stock.id}", download=""),
            _delete(stock.id, stock.name),
        ]
        for stock in own_stocks(context)
    ]
    restore = "Damaged on the server: ask its host to restore this file from a backup."
    rows += [[f"{one}.json", "–", restore, _delete(one, one)] for one in damaged_ids(context)]
    grid = table(
        "In the stock picker on this browser", ["Stock", "Last year", "Profile", "Remove"], rows, wordy=True
    )
    return card("Your stocks", grid, job_status("forget", automatic=True)) if rows else None


def _chooser(context: RequestContext) -> Component:
    chooser = NativeInput(
        id="files",
        type="file",
        multiple=True,
        data_most_bytes=LARGEST_BYTES,
        data_unneeded=" ".join(NO_TABLES),
        aria_label="Choose files",
    )
    folder = NativeInput(id="folder", type="file", webkitdirectory="", hidden=True)
    links = [html.A(label, href=f"api/v1/templates/{name}", download="") for name, label in TEMPLATES.items()]
    return card(
        "1. Choose the files",
        purpose_field([stock for stock in own_stocks(context) if stock.age_structure]),
        prose(
            "Years and SSB are enough, with its unit; recruits, F and catch help. A few rows will do.",
            "note when-update",
        ),
        html.Div(
            [
                chooser,
                action("Choose a folder", "folder"),
                folder,
                html.Span("or drop files, a folder or a zip here"),
            ],
            className="drop",
        ),
        html.Ul(id="chosen-files", **wildcards(aria_label="Chosen files")),
        prose(
            f"At most {LARGEST_BYTES // 1_000_000} MB unpacked, {MOST_YEARS} years and {MOST_AGES} ages.",
            "note",
        ),
        html.Div(
            [html.Span("Templates, filled with a simulated stock:"), *links],
            className="buttons note templates when-new",
        ),
    )


def _layout(context: RequestContext) -> Component:
    top = [html.H1("Your data"), prose(_INTRO, "intro"), _stored(context)]
    try:
        uploads().require_room()
    except InputError as refusal:
        return alone([*top, html.P(str(refusal), className="warnings")])
    check = card(
        "2. Check what was understood",
        job_status("preview", automatic=True),
        slot("questions", "stack"),
        slot("understood", "stack"),
        columns(
            chart("preview-ssb", "Spawning biomass", size="short"),
            chart("preview-recruits", "Recruits", size="short"),
            class_name="when-drawn",
        ),
        slot("recognised", "stack"),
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
        "3. Add it to your stocks",
        html.Div(job_status("fit", "Fit and add to my stocks"), className="when-new"),
        html.Div(job_status("update", "Update and add to my stocks"), className="when-update"),
        prose(_PRIVACY, "note"),
        class_name="when-ready",
    )
    return alone([*top, _chooser(context), check, finish], "uploading")


def _work(name: str, **more: Any) -> View:
    def render(context: RequestContext) -> Updates:
        return dict(getattr(import_module("components.pages.own_data.work"), name)(context))

    return View(name, render, (), slow=True, on_demand=True, private=True, **more)


def _forget(context: RequestContext) -> Updates:
    uploads().delete(str(context.private.get("key")))
    return {}


OWN_DATA = Page(
    "your-data",
    "Your data",
    _layout,
    (
        _work(
            "preview",
            charts=("preview-ssb", "preview-recruits"),
            slots=("questions", "understood", "recognised"),
            brief=True,
        ),
        _work("fit"),
        _work("update"),
        View("forget", _forget, (), slow=True, on_demand=True, private=True, brief=True),
    ),
)
