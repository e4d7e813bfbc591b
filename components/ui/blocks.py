"""Cards, charts, tables and prose."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from components.ui.controls import action
from components.ui.elements import NativeInput, live_only, wildcards
from components.ui.glossary import explained
from components.ui.wording import unbroken
from model.scenario.parameter import Parameter

SORT = Parameter(
    "sort", "Sort by", "The heading that a table is sorted by, after a minus for falling order.", ""
)
GRAPH_CONFIG: Any = {"displayModeBar": False, "showSendToCloud": False, "showTips": False}
# With a size, or dcc.Graph would measure its box and draw it twice.
_BLANK = {
    "data": [],
    "layout": {
        "xaxis": {"visible": False},
        "yaxis": {"visible": False},
        "width": 10,
        "height": 10,
        "paper_bgcolor": "transparent",
        "plot_bgcolor": "transparent",
    },
}


def prose(text: str, class_name: str = "") -> Component:
    return html.P(explained(text), className=class_name)


def card(title: str, *children: Any, class_name: str = "") -> Component:
    return html.Section([html.H2(title), *children], className=f"card {class_name}")


def fold(fold_id: str, title: str, *children: Any, is_open: bool = False) -> Component:
    """A card that opens on a click. A view whose outputs are all in it is not computed until then."""
    body = html.Div(list(children), className="stack")
    return html.Details([html.Summary(title), body], id=fold_id, className="card fold", open=is_open)


def columns(*children: Any, class_name: str = "") -> Component:
    return html.Div(list(children), className=f"columns {class_name}")


def slot(slot_id: str, class_name: str = "") -> Component:
    """A place that a view fills."""
    return html.Div(id=slot_id, className=class_name)


def chart(
    chart_id: str, title: str, *controls: Any, note: str = "", size: str = "", csv: str = ""
) -> Component:
    """A figure with its downloads and its text summary. `csv` is a route that gives its numbers in full."""
    downloads = [
        action(
            kind.upper(),
            "export",
            "link",
            data_format=kind,
            data_route=csv if csv and kind == "csv" else None,
            aria_label=f"{title}: download {kind.upper()}",
        )
        for kind in ("png", "svg", "csv")
    ]
    return html.Figure(
        [
            html.Figcaption([html.H3(title), live_only(html.Div(downloads, className="downloads"))]),
            html.Div(list(controls), className="chart-controls") if controls else None,
            html.Div(className="legend", **wildcards(aria_hidden="true")),
            html.Div(_graph(chart_id), className=f"plot {size}"),
            html.P(id=f"{chart_id}-summary", className="summary"),
            prose(note, "note") if note else None,
        ],
        className="chart",
    )


def _graph(chart_id: str) -> Component:
    """assets/core/charts.js fits each figure to the box."""
    return dcc.Graph(id=chart_id, figure=_BLANK, config=GRAPH_CONFIG, responsive=False)


def figures(*items: tuple[str, str] | tuple[str, str, str]) -> Component:
    """Headline numbers: a label, a value and perhaps a remark for each."""
    return html.Dl(
        [
            html.Div(
                [html.Dt(explained(label)), html.Dd([value, *(html.Small(unbroken(one)) for one in remark)])]
            )
            for label, value, *remark in items
        ],
        className="figures",
    )


def table(
    caption: str,
    header: Sequence[Any],
    rows: Iterable[Sequence[Any]],
    *,
    download: bool = False,
    sortable: str = "",
    sort_as: Mapping[str, str] | None = None,
    wordy: bool = False,
) -> Component:
    """The first cell heads its row. `wordy` aligns cells as text.

    `sortable` is an id for its body. It needs `SORT` among the page's options. A link names a column by
    its heading, or by the one that `sort_as` gives for it, so that links outlast a change of words.
    """
    heads = [
        action(name, "sort", "link", data_column=_slug((sort_as or {}).get(name, name)))
        if sortable
        else explained(name)
        if isinstance(name, str)
        else name
        for name in header
    ]
    grid = html.Table(
        [
            html.Caption(caption),
            html.Thead(html.Tr([html.Th(head, scope="col") for head in heads])),
            html.Tbody([_row(*row) for row in rows], **wildcards(id=sortable or None)),
        ],
        className="wordy" if wordy else "",
    )
    # Focusable, so that a keyboard can scroll a table wider than the screen.
    scroller = html.Div(
        grid, className="scroller", tabIndex="0", role="group", **wildcards(aria_label=caption)
    )
    return html.Div(
        [scroller, action("Download table (CSV)", "table", "link") if download else None], className="table"
    )


def _slug(heading: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", heading.lower()).strip("-")


def _row(head: Any, *cells: Any) -> Component:
    return html.Tr([html.Th(head, scope="row"), *(html.Td(cell) for cell in cells)])


def bullets(items: Iterable[str], class_name: str = "") -> Component | None:
    entries = [html.Li(item) for item in items]
    return html.Ul(entries, className=class_name) if entries else None


def job_status(view_name: str, start_label: str = "Run again", *, automatic: bool = False) -> Component:
    """Progress, cancel and restart for a slow view; assets/core/jobs.js drives it. `automatic` hides
    the buttons."""
    return live_only(
        html.Div(
            [
                action(start_label, "start", "primary", data_view=view_name),
                html.Progress(max="1", **wildcards(aria_label="Progress")),
                html.Span(role="status"),
                action("Cancel", "cancel", data_view=view_name),
            ],
            id=f"{view_name}-job",
            className="job automatic" if automatic else "job",
        )
    )


def stack(*children: Any) -> Component:
    return html.Div(list(children), className="stack")


def verdict(slot_id: str) -> Component:
    """A place for the sentence that sums up a section."""
    return html.P(id=slot_id, className="verdict", **wildcards(aria_live="polite"))


def player(chart_id: str) -> Component:
    """Play, pause and a scrubber for a chart with frames; assets/features/player.js drives it."""
    scrubber = NativeInput(
        type="range",
        min=0,
        max=1000,
        defaultValue=1000,
        data_scrubs=chart_id,
        aria_label="Year of the experiment",
    )
    return html.Div(
        [
            action("Play", "play", "primary", id=f"{chart_id}-play"),
            scrubber,
            html.Output(**wildcards(aria_live="off")),
        ],
        className="player",
    )
