"""Our figures beside the published ones, and patterns across stocks."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import Updates, View, Visit
from components.pages.stocks.figures import COLOURINGS, pooled_figure, recovery_figure
from components.pages.stocks.listing import bundled_stocks, listed_stocks
from components.pages.stocks.words import breakpoint_sentence
from components.ui.blocks import chart, columns, prose, table, verdict
from components.ui.controls import tabs
from components.ui.glossary import explained
from components.ui.wording import decimal
from model.analyses.comparison.pooled import pool
from model.analyses.comparison.published import WINTER, WINTER_CREDIT
from model.analyses.comparison.traits import Traits, traits
from model.scenario.parameter import Parameter

COLOUR = Parameter(
    "colour",
    "Colour by",
    "What colours the pooled year classes.",
    "sst",
    choices={name: label for name, (label, _) in COLOURINGS.items()},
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


def table_layout(visit: Visit) -> list[Component | None]:
    stocks = listed_stocks(visit.stock)
    same = sum(traits(stock).variant == WINTER[stock.id].variant for stock in stocks if stock.id in WINTER)
    header = ["Stock", *(text for label, _ in _COLUMNS.values() for text in (label, f"{label}: paper"))]
    rows = [
        [
            html.A(stock.name, href=f"./?stock={stock.id}"),
            *(_cell(found, name) for name in _COLUMNS for found in (traits(stock), WINTER.get(stock.id))),
        ]
        for stock in stocks
    ]
    return [
        prose(
            f"Refitted to newer assessments, the Winter model picks the paper's variant for {same} of "
            f"{len(WINTER)} stocks.",
            "verdict",
        ),
        html.Div(
            table(
                "Our Winter fits beside the paper's. Click a heading to sort",
                header,
                rows,
                download=True,
                sortable=True,
            ),
            className="card paired",
        ),
        prose(
            "c is the weight exponent. SST sensitivity is the change in recruits for +0.5 °C from 2018. "
            "Thresholds are a share of the "
            "largest abundance; strengths run from 0 (no Allee effect) to 1. Inherent: from the curve "
            "alone. Emergent: with each year's "
            "weights and SST. Recovery is the longest run of depleted years under light fishing. A dash: "
            "none, or outside the data. "
            f"Published values: {WINTER_CREDIT}.",
            "note",
        ),
    ]


def patterns_layout(visit: Visit) -> list[Component | None]:
    key = "; ".join(
        f"{number} {stock.name}" for number, stock in enumerate(listed_stocks(visit.stock), start=1)
    )
    return [
        verdict("pooled-verdict"),
        columns(
            chart(
                "pooled-chart",
                "Recruits per spawner, all stocks pooled",
                tabs(COLOUR),
                size="tall",
                note="An Allee effect would make the line rise at first. The published breakpoint is from "
                "19 stocks in an older database (Winter et al. 2020).",
            ),
            chart("recovery-chart", "Depletion against recovery time", size="tall", note=key + "."),
            class_name="lead",
        ),
    ]


def _patterns(visit: Visit) -> Updates:
    pooled = pool(bundled_stocks())
    return {
        "pooled-verdict": explained(breakpoint_sentence(pooled.segments)),
        "pooled-chart": pooled_figure(pooled, visit.options["colour"]),
        "recovery-chart": recovery_figure(listed_stocks(visit.stock)),
    }


VIEWS = (View("patterns", _patterns, ("colour",), tab="patterns"),)
