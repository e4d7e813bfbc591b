"""The Your data page."""

from importlib import import_module
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import Page, RequestContext, Updates, View
from components.framework.services import uploads
from components.pages.own_data.form import (
    FURTHER,
    MAIN,
    life_history_box,
    optional_fields,
    purpose_field,
    rows_box,
)
from components.pages.own_data.stored import stored_stocks
from components.ui.blocks import card, chart, columns, job_status, prose, slot
from components.ui.controls import action
from components.ui.elements import NativeInput, wildcards
from components.ui.picker import own_stocks
from components.ui.sidebar import alone
from model.core.errors import InputError
from model.importing.opening.gather import NO_TABLES
from model.importing.opening.limits import LARGEST_BYTES
from model.scenario.parameter import Parameter
from model.stock.stock import MOST_AGES, MOST_YEARS

TEMPLATES = {
    "native.zip": "Native folder (zip)",
    "tables.xlsx": "Long tables (xlsx)",
    "matrices.xlsx": "Year × age matrices (xlsx)",
    "yearly.xlsx": "Yearly table and life history (xlsx)",
}
_INTRO = "Add your own stock, or bring one up to date with a row or two from this year's advice."
_FORMATS = (
    "Bring the files as you have them: tables (CSV or xlsx), FLR and other R files, a TAF folder, output of "
    "SAM, ASAP, Stock Synthesis or a Lowestoft VPA, a download from ICES, NOAA or DFO, or a Codscope "
    f"profile. At most {LARGEST_BYTES // 1_000_000} MB unpacked, {MOST_YEARS} years and {MOST_AGES} ages."
)
_PRIVACY = (
    "The server keeps the fitted profile, with its yearly series, and not your files. Anyone with a link "
    "can open it; nobody else sees it listed. Only this browser can delete it, so download the profile to "
    "keep a copy."
)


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
    drop = [chooser, action("Choose a folder", "folder"), folder, html.Span("or drop files or a zip here")]
    links = [html.A(label, href=f"api/v1/templates/{name}", download="") for name, label in TEMPLATES.items()]
    return card(
        "1. Give the figures",
        purpose_field(
            [stock for stock in own_stocks(context) if stock.age_structure],
            context.stock.id if context.options["update"] else None,
        ),
        columns(rows_box(), html.Div(drop, className="drop")),
        html.Ul(id="chosen-files", **wildcards(aria_label="Chosen files")),
        html.P(_FORMATS, className="note when-new"),
        html.P(
            "Or paste a table with its header, or give a file: an advice sheet's summary table, say, or a "
            f"download from ICES, NOAA or DFO, of up to {LARGEST_BYTES // 1_000_000} MB.",
            className="note when-update",
        ),
        html.Div(
            [html.Span("Templates, filled with a simulated stock:"), *links],
            className="buttons note templates when-new",
        ),
    )


def _layout(context: RequestContext) -> Component:
    top = [html.H1("Your data"), prose(_INTRO, "intro")]
    try:
        uploads().require_room()
    except InputError as refusal:
        return alone([*top, html.P(str(refusal), className="warnings"), stored_stocks(context)])
    check = card(
        "2. Check what was understood",
        job_status("preview", automatic=True),
        slot("questions", "stack"),
        slot("understood", "stack"),
        columns(
            chart("preview-ssb", "Spawning biomass", size="short"),
            html.Div(chart("preview-recruits", "Recruits", size="short"), className="when-new"),
            class_name="when-drawn",
        ),
        slot("recognised", "stack"),
        life_history_box(),
        columns(*optional_fields(MAIN), class_name="knobs named"),
        html.Details(
            [html.Summary("More settings"), columns(*optional_fields(FURTHER), class_name="knobs")],
            id="optional",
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
    return alone([*top, _chooser(context), check, finish, stored_stocks(context)], "uploading")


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
    options=(Parameter("update", "Update", "Opens the page ready to update the link's stock.", False),),
)
