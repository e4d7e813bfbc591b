"""The Tipping points page."""

from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.pages.tipping import drivers, equilibria, experiment, maps
from components.pages.tipping.standing import MEMBERS, WARNED_OF
from components.ui.hints import hints_view
from components.ui.tabbed import Tab, show_option, tabbed
from model.analyses.tipping.risk import GRID

_WITH_NO_RULE = ("sst_rise", "fishing", "weight_exponent")
_TABS = {
    "bifurcation": Tab("Equilibria", equilibria.layout, _WITH_NO_RULE, unused=WARNED_OF),
    "hysteresis": Tab("Hysteresis", experiment.layout, _WITH_NO_RULE, unused=WARNED_OF),
    "risk": Tab("Risk maps", maps.layout),
    "drivers": Tab(
        "Drivers",
        drivers.layout,
        ("weight_exponent",),
        unused=("official_rules", "noise_memory", "rule_lower_t", "rule_upper_t"),
    ),
}


def _layout(context: RequestContext) -> Component:
    context.stock.require_ages()
    return tabbed(context, "Tipping points", _TABS)


_IDLE = {"hysteresis": {"fishing": "Only for restocking: the experiment sets its own F."}}

TIPPING = Page(
    "tipping-points",
    "Tipping points",
    _layout,
    (
        *equilibria.VIEWS,
        *experiment.VIEWS,
        *maps.VIEWS,
        *drivers.VIEWS,
        hints_view("tipping", _IDLE, by_quota=("risk",)),
    ),
    (show_option(_TABS), equilibria.AGAINST, experiment.SWEEP_YEARS, MEMBERS, GRID),
    fitted_options=lambda stock, scenario: (experiment.restock_option(stock),),
)
