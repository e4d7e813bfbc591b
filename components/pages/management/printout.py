"""A tab's main card, which prints as one A4 page with a title, its assumptions and its link."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.citation import citation
from components.ui.controls import action
from components.ui.elements import wildcards
from model.catalogue.bundled import stock_ids


def printout(
    context: RequestContext, view: str, subject: str, button: str, children: Sequence[Component | None]
) -> Component:
    """The view of that name fills the slot `<view>-assumptions`."""
    stock = context.stock
    # A user's own stock may be of any species, and may have the word in its name.
    name = stock.name + " cod" * bool(stock.id in stock_ids() and len(stock.history.years))
    title = [html.P(className="note", **wildcards(data_today="true")), html.H2(f"{name}: {subject}")]
    source: list[Component | str] = [
        f" {citation(stock, context.scenario)} ",
        html.Span(**wildcards(data_link_text=view)),
    ]
    small_print: list[Component | str] = [
        html.Span(id=f"{view}-assumptions"),
        " Not official advice.",
        html.Span(source, className="print-only"),
    ]
    return html.Section(
        [
            html.Div(title, className="print-only"),
            action(button, "print", "screen-only"),
            *children,
            html.P(small_print, className="small-print"),
        ],
        className="card printout",
    )
