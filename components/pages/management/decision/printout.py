"""A tab's main card, which prints as one A4 page with a title, its assumptions and its link."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.citation import citation
from components.ui.controls import action
from components.ui.elements import wildcards
from components.ui.wording import counted, listed, signed
from model.catalogue.bundled import stock_ids
from model.scenario.resolve import parameters_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_CHANGES = {
    "weight_change": "fish weighing {:+g} %",
    "mortality_change": "natural deaths {:+g} %",
    "sst_effect": "young fish {:+g} % for each degree",
    "selectivity_shift": "a mesh that shifts the age at capture by {:+g} years",
    "weight_exponent": "a changed effect of spawners' weight",
    "acidification": "ocean acidification",
    "allee_below_t": "an added Allee effect under {:,.0f} t",
    "catch_floor_t": "a least catch of {:,.0f} t",
}
_CONDITIONS = {
    "recent": "that survival and the supply of young fish stay as they have been lately",
    "easing": "that survival and the supply of young fish return slowly to their long-run average",
    "average": "that survival and the supply of young fish are back at their long-run average",
}


def assumptions(stock: Stock, scenario: Scenario) -> str:
    defaults = parameters_of(stock, scenario)
    warming = (
        f"a sea temperature {signed(scenario.sst_rise, '°C', 1)} within {counted(scenario.sst_ramp, 'year')}"
    )
    changes = [
        words.format(getattr(scenario, name))
        for name, words in _CHANGES.items()
        if getattr(scenario, name) != defaults[name].default
    ]
    climate = warming if scenario.sst_rise else "no further warming"
    return f"The figures assume {_CONDITIONS[scenario.conditions]}, with {listed([climate, *changes])}."


def printout(
    context: RequestContext, view: str, subject: str, button: str, children: Sequence[Component | None]
) -> Component:
    """The view of that name fills the slot `<view>-assumptions`."""
    stock = context.stock
    # A user's own stock may be of any species, and may have the word in its name.
    name = stock.name + (" cod" if stock.id in stock_ids() and len(stock.history.years) else "")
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
