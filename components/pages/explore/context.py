"""What frames the results: a newcomer's orientation, and the line of source."""

from dash import html
from dash.development.base_component import Component

from components.ui.about import record_credit
from components.ui.controls import action
from components.ui.elements import live_only, wildcards
from components.ui.links import link
from model.stock.stock import Stock

_WAYS_IN = {"management": "Manage a stock", "learn": "Teach or learn", "evidence": "See the evidence"}


def welcome() -> Component:
    """assets/features/welcome.js shows it until it is dismissed."""
    words = "Why do cod stocks collapse, and why do some not come back? Pick a stock and move a slider."
    ways = [link(label, path) for path, label in _WAYS_IN.items()]
    close = action("×", "welcomed", "close", aria_label="Dismiss this introduction")
    parts = [html.P(words), html.Div(ways, className="ways"), close]
    return live_only(
        html.Section(parts, className="welcome screen-only", **wildcards(aria_label="Introduction"))
    )


def source_line(stock: Stock) -> Component:
    words = "Scenarios, not official advice."
    if len(stock.history.years):
        words = "Ten years are a forecast; the rest is a scenario. Not official advice."
    credit = record_credit(stock)
    source = html.Span([html.A("Source", href="#sources"), f": {credit}. "], id="record-line")
    return html.P([source if credit else None, words, html.Span(id="warning-count")], className="trust")
