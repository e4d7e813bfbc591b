"""What frames the results: a newcomer's orientation, and how far to trust the chart."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.controls import action
from components.ui.elements import wildcards
from components.ui.links import link
from components.ui.outcome_words import skill_sentence
from model.stock.stock import Stock
from model.today.present import bridge_of

_WAYS_IN = {"management": "Manage a stock", "learn": "Teach or learn", "evidence": "Research the evidence"}


def welcome() -> Component:
    """assets/features/welcome.js shows it until it is dismissed."""
    words = (
        "Why do Atlantic cod stocks collapse, and why do some not come back? Pick a stock, change the "
        "fishing or the warming, and watch its possible futures change."
    )
    ways = [link(label, path, class_name="button") for path, label in _WAYS_IN.items()]
    close = action("×", "welcomed", "close", aria_label="Dismiss this introduction")
    parts = [html.P(words), html.Div(ways, className="buttons"), close]
    return html.Section(parts, className="welcome screen-only", **wildcards(aria_label="Introduction"))


def trust(context: RequestContext) -> Component:
    stock = context.stock
    tests = link("See the tests", "evidence", {"show": "forecasts"}, "screen-only")
    skill = [
        skill_sentence(stock, context.scenario.model, context.scenario.recipe == "second"),
        " ",
        tests if stock.trials else None,
    ]
    sources = html.A("Sources and caveats", href="#sources")
    lower = "Runs start a little lower, as assessments are often revised down. "
    record = html.Span(
        _record_words(stock)
        + lower * (context.scenario.assessment_error and context.scenario.assessment_bias),
        id="record-line",
    )
    return html.Div(
        [
            html.P([record, "Scenarios, not official advice. ", sources, html.Span(id="warning-count")]),
            html.P(skill, id="skill-line") if len(stock.history.years) else None,
        ],
        className="trust",
    )


def _record_words(stock: Stock) -> str:
    if not len(stock.history.years):
        return ""
    words = f"Assessed to {stock.stored.last_year}"
    if bridge_of(stock) and stock.later:
        publisher = stock.later.description.source.publisher
        words += f"; later record to {stock.last_year}" + f" from {publisher}" * bool(publisher)
    return f"{words}. "
