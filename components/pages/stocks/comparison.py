"""Our Winter fits beside the published ones."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.pages.stocks.listing import listed_stocks
from components.ui.blocks import prose, table
from components.ui.links import link
from components.ui.wording import decimal
from model.analyses.comparison.published import WINTER, WINTER_CREDIT
from model.analyses.comparison.traits import Traits, traits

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


def table_layout(context: RequestContext) -> list[Component | None]:
    stocks = listed_stocks(context.stock)
    same = sum(traits(stock).variant == WINTER[stock.id].variant for stock in stocks if stock.id in WINTER)
    header = ["Stock", *(text for label, _ in _COLUMNS.values() for text in (label, f"{label}: paper"))]
    rows = [
        [
            link(stock.name, "", {"stock": stock.id}),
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
                sortable="comparison-rows",
            ),
            className="card paired",
        ),
        prose(
            "c is the weight exponent. SST sensitivity is the change in recruits for +0.5 °C from 2018. "
            "Thresholds are a share of the "
            "largest abundance; strengths run from 0 (no Allee effect) to 1. Inherent: from the curve "
            "alone. Emergent: from that curve fitted straight to the assessed recruits, so with all that "
            "weight and SST did. Recovery is the longest run of depleted years under light fishing. A dash: "
            "none, or outside the data. "
            f"Published values: {WINTER_CREDIT}.",
            "note",
        ),
    ]
