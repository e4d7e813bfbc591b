"""Where every stock stands and where it is heading: a row each, and the map."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.stocks.figures.atlas import map_figure
from components.pages.stocks.listing import listed_stocks
from components.pages.stocks.outlook_words import assumptions, headline
from components.pages.stocks.rows import caveats, status_table, tonnes_table
from components.ui.blocks import chart, fold, prose, slot, verdict
from components.ui.glossary import explained
from components.ui.outcome_words import long_run_caution
from model.analyses.comparison.prospects import prospects
from model.catalogue.bundled import load_stock
from model.editions import FIRST, edition_of
from model.scenario.parameter import Parameter
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import parameters_for, read_scenario
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_OF_ONE_STOCK = (
    "stock",
    "fishing",
    "weight_exponent",
    "quota_t",
    "years",
    "replicates",
    "blim_t",
    "rule_lower_t",
    "rule_upper_t",
    "catch_floor_t",
    "allee_below_t",
    "allee_at_t",
    "first_catch_t",
    "first_year",
)
_SHARED = tuple(name for name in PARAMETERS if name not in _OF_ONE_STOCK)
# The first release took only these from the scenario, and its links keep their numbers.
_RELEASED = ("sst_rise", "sst_ramp", "model", "seed")


def is_released(context: RequestContext) -> bool:
    return edition_of(context.scenario.v) == FIRST


def shared_options(stock: Stock, scenario: Scenario) -> tuple[Parameter, ...]:
    """The scenario's rows with the bundled stocks' defaults. The chosen stock may have others, as the
    teaching stock has its own model, and the controls must show what the rows were run with."""
    if (edition := edition_of(scenario.v)) == FIRST:
        return ()
    rows = parameters_for(load_stock(PARAMETERS["stock"].default), None, edition)
    return tuple(rows[name] for name in _SHARED if name != "v")


def shared_values(context: RequestContext) -> dict[str, object]:
    given = vars(context.scenario) | dict(context.options)
    changed = [name for name in _SHARED if given[name] != context.parameters[name].default]
    return {name: given[name] for name in (*(_RELEASED if is_released(context) else changed), "v")}


def of_any_stock(context: RequestContext) -> RequestContext:
    """For the sidebar, which must not take its controls or their marks from the chosen stock."""
    stock = load_stock(PARAMETERS["stock"].default)
    reading = read_scenario(shared_values(context), lambda _: stock)
    return replace(context, stock=reading.stock, scenario=reading.scenario)


def layout(context: RequestContext) -> list[Component | None]:
    key = (
        "Stocks are numbered from the most depleted. The limit is Blim, or a stand-in that gives no zone. "
        "Critical is under Blim, and cautious is under Bpa, or under twice Blim where none is stated. The "
        "trend covers about five years. In the small charts, grey is the record, blue the median and 90 % of "
        "runs, and the dashed line the limit."
    )
    return [
        verdict("stocks-verdict"),
        slot("stocks-assumptions", "trust"),
        html.Div([slot("standings"), prose(key, "note")], className="card standings"),
        chart("map-chart", "Chance of collapse in 50 years", size="tall atlas"),
        fold("outcomes-table", "The long run, sources and caveats", slot("outcomes", "stack")),
    ]


def _render(context: RequestContext) -> Updates:
    found = prospects(listed_stocks(context.stock), shared_values(context))
    return {
        "stocks-verdict": explained(headline(found)),
        "stocks-assumptions": assumptions(found, adjustable=not is_released(context)),
        "delay-hint": (
            "No effect: there is no harvest rule to delay." if context.values["rule"] == "none" else ""
        )
        or None,
        "standings": status_table(found),
        "map-chart": map_figure(found),
        "outcomes": [tonnes_table(found), prose(long_run_caution(is_cod=True), "note"), caveats(found)],
    }


VIEWS = (
    View(
        "overview",
        _render,
        _SHARED,
        charts=("map-chart",),
        slots=("stocks-verdict", "stocks-assumptions", "standings", "outcomes", "delay-hint"),
        tab="overview",
        on_release=True,
    ),
)
