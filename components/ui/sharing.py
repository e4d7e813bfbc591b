"""The Share panel and the buttons that lead to it. assets/features/share.js fills it."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from components.ui.controls import action
from components.ui.elements import NativeInput, live_only, wildcards
from components.ui.links import setter

RESET_KEEPS = ("stock", "show")
_ONLY_HERE = "Codscope is running on this computer, so these links work only here."
_FILE = (
    "One file under 8 MB, which opens with no server and no network. A lesson keeps every step, a task its "
    "free controls, and Explore its sliders. Other pages are saved as they are."
)


def sharing(reset_keeps: Sequence[str] | None = RESET_KEEPS, *, download: str = "") -> Component:
    """With None there is no Reset, for a page that has its own "Start again". `download` labels a button
    that goes straight to the page's file."""
    buttons = [
        action("Copy link", "copy", data_copies="link-text"),
        action("Share…", "share", aria_haspopup="dialog"),
        None if reset_keeps is None else setter("Reset", {}, "", keep=reset_keeps),
        action(download, "save-file", aria_haspopup="dialog") if download else None,
        html.Span(id="copied", role="status"),
    ]
    return live_only(html.Div([html.Div(buttons, className="buttons"), _panel()], className="sharing"))


def _panel() -> Component:
    """The clipboard fails on plain HTTP and in frames, so everything here is text to select."""
    profile = html.P(
        ["These read this stock from ", html.A("its profile", id="share-profile", download=""), "."],
        id="share-own",
        className="note",
        hidden=True,
    )
    groups = {
        "Show it": [_field("link", "Link to this view", 1), _field("embed", "Embed in a course page", 1)],
        "Cite it": [_field("citation", "Citation", 9), _field("bibtex", "BibTeX", 9)],
        "Get the same numbers": [
            _field("python", "Python", 10),
            _field("command", "Command", 3),
            _field("export", "This page as one offline file", 4),
            profile,
        ],
    }
    top = [
        html.H2("Share and cite", id="share-title"),
        html.Span(role="status"),
        action("Close", "unshare"),
    ]
    return html.Dialog(
        [
            html.Div(top, className="share-top"),
            html.P(
                [_ONLY_HERE, html.Span(" To pass this on, send the file.", id="share-offer")],
                id="share-local",
                className="warnings",
                hidden=True,
            ),
            _file(),
            *(html.Fieldset([html.Legend(title), *fields]) for title, fields in groups.items()),
        ],
        id="share",
        **wildcards(aria_labelledby="share-title"),
    )


def _file() -> Component:
    """assets/features/save-file.js drives it, as a job."""
    job = [
        action("Download as one file", "save-file", "primary"),
        html.Progress(max="1", **wildcards(aria_label="Progress")),
        html.Span(role="status"),
        action("Cancel", "cancel-file"),
    ]
    box = NativeInput(id="file-answer", type="checkbox")
    parts = [
        html.Label([box, " Leave the task's answer out"], id="file-answer-choice", hidden=True),
        live_only(html.Div(job, id="file-job", className="job")),
        html.P(_FILE, id="file-words", className="note"),
    ]
    return html.Div([*parts, html.P(id="file-refusal", hidden=True)], className="share-file")


def _field(name: str, label: str, rows: int) -> Component:
    target = f"{name}-text"
    box = (
        NativeInput(id=target, type="text", readOnly=True)
        if rows == 1
        else html.Textarea(id=target, readOnly="readOnly", rows=rows, spellCheck="false")
    )
    copy = action("Copy", "copy", "link", data_copies=target, aria_label=f"Copy the {name} text")
    return html.Div([html.Label(label, htmlFor=target), copy, box], className="share-field")
