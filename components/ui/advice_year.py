"""The notice that the year which a page advises on has passed."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.elements import live_only
from components.ui.links import link
from model.core import clock
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.status import status_of


def passed_year_words(stock: Stock, scenario: Scenario) -> str:
    """Empty until the clock has passed the first projected year of `stock`, as `scenario` starts it."""
    has_today = scenario.start == "today" and stock.age_structure and len(stock.history.years)
    if not has_today or (now := clock.this_year()) <= stock.first_year:
        return ""
    return (
        f"It is now {now}, but these results start in {stock.first_year}, from figures that end in "
        f"{status_of(stock).year}. They need an update before they are used as advice."
    )


def passed_year_notice(context: RequestContext) -> Component | None:
    """It belongs in a layout, since a view's answer is cached from one year to the next."""
    if not (words := passed_year_words(context.stock, context.scenario)):
        return None
    offer = link("Add the newest figures and TAC", "your-data", {"stock": context.stock.id, "update": True})
    return html.P([words, " ", live_only(offer)], className="warnings passed-year")
