"""What frames the results: a newcomer's orientation, the way back to Management, and the line of source."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.about import record_credit
from components.ui.controls import action
from components.ui.elements import live_only, wildcards
from components.ui.links import link
from model.scenario.link import parse_link
from model.scenario.parameters import PARAMETERS
from model.stock.stock import Stock

_LONGEST_NAME = 80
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


def way_back(context: RequestContext) -> Component | None:
    """For a scenario that was opened as one of Management's options."""
    if not (back := parse_link(context.options["back"])):
        return None
    changes = {name: value or None for name, value in back.items() if name in (*PARAMETERS, "show")}
    option = context.options["option"][:_LONGEST_NAME]
    words = f"Opened from Management as “{option}”. " if option else ""
    return live_only(html.P([words, link("Back to Management", "management", changes)], id="way-back"))


def source_line(stock: Stock, supposed: bool) -> Component:
    words = "Scenarios, not official advice."
    if supposed:
        words = "A supposition, not a forecast or official advice."
    elif len(stock.history.years):
        words = "Ten years are a forecast; the rest is a scenario. Not official advice."
    credit = record_credit(stock)
    source = html.Span([html.A("Source", href="#sources"), f": {credit}. "], id="record-line")
    return html.P([source if credit else None, words, html.Span(id="warning-count")], className="trust")
