"""Our counterparts of Figures 1 to 4 and Table 1 of Winter, Vasilyeva and Vladimirov."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.stocks.figures.fits import history_figure, production_figure
from components.pages.stocks.figures.year_classes import crowding_figure, recovery_figure
from components.pages.stocks.listing import bundled_stocks, listed_stocks
from components.ui.blocks import chart, prose, table
from components.ui.links import link
from components.ui.wording import decimal
from model.analyses.comparison.crowding import crowding
from model.analyses.comparison.published import WINTER, WINTER_CREDIT
from model.analyses.comparison.traits import Traits, traits
from model.scenario.parameter import Parameter
from model.stock.stock import Stock

FIRST = Parameter(
    "first",
    "First section",
    "What the source paper's tab begins with.",
    "figures",
    choices={"figures": "Figure 1", "table": "Table 1"},
)
_COLUMNS = {
    "weight_exponent": ("c", 2),
    "sst_sensitivity_percent": ("SST sensitivity, %", 0),
    "inherent_threshold_percent": ("Inherent threshold, %", 0),
    "emergent_threshold_percent": ("Emergent threshold, %", 0),
    "inherent_strength": ("Inherent strength", 2),
    "emergent_strength": ("Emergent strength", 2),
    "recovery_years": ("Recovery, years", 0),
    "variant": ("Best variant", 0),
}


def _cell(found: Traits | None, name: str) -> str:
    value = getattr(found, name, None)
    return value if isinstance(value, str) else decimal(value, _COLUMNS[name][1])


def _table(stocks: Sequence[Stock]) -> Component:
    header = ["Stock", *(text for label, _ in _COLUMNS.values() for text in (label, f"{label}: paper"))]
    rows = [
        [
            link(stock.name, "", {"stock": stock.id}),
            *(_cell(found, name) for name in _COLUMNS for found in (traits(stock), WINTER.get(stock.id))),
        ]
        for stock in stocks
    ]
    key = (
        "c is the weight exponent. SST sensitivity is the change in recruits for +0.5 °C from 2018. "
        "Thresholds are a share of the largest abundance. Strengths run from 0 (no Allee effect) to 1. "
        "Inherent and emergent are the two curves of Figure 3. Recovery is the longest run of depleted years "
        "under light fishing. A dash means none, or outside the data. The published values are from "
        f"{WINTER_CREDIT}."
    )
    caption = "Our refits, with the published values in the shaded columns"
    return html.Div(
        [
            html.H3("Table 1. Weight, SST and the Allee effect in each stock"),
            table(caption, header, rows, download=True, sortable="comparison-rows"),
            prose(key, "note"),
        ],
        className="card paired",
    )


def layout(context: RequestContext) -> list[Component | None]:
    stocks = listed_stocks(context.stock)
    same = sum(traits(stock).variant == WINTER[stock.id].variant for stock in stocks if stock.id in WINTER)
    opening = [
        prose(
            "Refitted to newer assessments, the paper's model picks the same drivers of recruitment for "
            f"{same} of its {len(WINTER)} stocks.",
            "verdict",
        ),
        prose(
            "These are our counterparts of the figures and table of Winter, Vasilyeva and Vladimirov. "
            "Figures 1 and 4 and the table add St Pierre Bank, which the paper lacks. Click a stock's panel "
            "to explore it."
        ),
    ]
    figures = [
        chart("crowding-chart", "Figure 1. Recruits per spawner in all stocks together", size="three-panels"),
        chart(
            "history-panels",
            "Figure 2. Fitted and assessed SSB, with fishing and SST",
            size="many-panels",
            note="Depleted means under 20 % of the largest SSB, and fished hard means above the stock's mean "
            "F. The years and tonnes are those of the tables by age that the model was fitted to.",
        ),
        chart(
            "production-panels",
            "Figure 3. Recruits per spawner: the inherent curve, and what weight and SST made of it",
            size="many-panels",
            note="The inherent curve is the refitted model at average weight and SST; a kink in it is where "
            "recruits reach the model's ceiling. The emergent curve is fitted straight to the assessed year "
            "classes.",
        ),
    ]
    last = chart("recovery-chart", "Figure 4. Depletion, recovery time and Allee strength", size="tall")
    if context.options["first"] == "table":
        return [*opening, _table(stocks), *figures, last]
    return [*opening, *figures, _table(stocks), last]


def _panelled(chosen: Stock) -> list[Stock]:
    """The paper's stocks, and an uploaded one."""
    return [one for one in listed_stocks(chosen) if one.id in WINTER or one not in bundled_stocks()]


def _render(context: RequestContext) -> Updates:
    return {
        "crowding-chart": crowding_figure(crowding(bundled_stocks())),
        "history-panels": history_figure(_panelled(context.stock)),
        "production-panels": production_figure(_panelled(context.stock)),
        "recovery-chart": recovery_figure(listed_stocks(context.stock)),
    }


_CHARTS = ("crowding-chart", "history-panels", "production-panels", "recovery-chart")
VIEWS = (View("source-paper", _render, (), charts=_CHARTS, tab="paper"),)
