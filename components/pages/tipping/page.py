"""The Tipping points page."""

from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.pages.tipping import drivers, equilibria, experiment, maps
from components.pages.tipping.standing import MEMBERS, WARNED_OF
from components.pages.tipping.supposition import showing
from components.ui.hints import hints_view
from components.ui.supposing import SUPPOSE, as_shown
from components.ui.tabbed import Tab, show_option, tabbed
from model.analyses.tipping.risk import GRID
from model.scenario.resolve import can_suppose

_WITH_NO_RULE = ("sst_rise", "fishing", "weight_exponent")
_TABS = {
    "bifurcation": Tab("Equilibria", equilibria.layout, _WITH_NO_RULE, unused=WARNED_OF),
    "hysteresis": Tab("Hysteresis", experiment.layout, _WITH_NO_RULE, unused=WARNED_OF),
    "risk": Tab("Risk maps", maps.layout),
    "drivers": Tab(
        "Drivers",
        drivers.layout,
        ("weight_exponent",),
        unused=("official_rules", "implementation", "noise_memory", "rule_lower_t", "rule_upper_t"),
    ),
}


def _layout(context: RequestContext) -> Component:
    context.stock.require_ages()
    has_switch = context.scenario.edition.shows_allee_curve and can_suppose(context.stock, context.scenario)
    return tabbed(as_shown(context), "Tipping points", _TABS, lean=has_switch)


_IDLE = {"hysteresis": {"fishing": "Only for restocking: the experiment sets its own F."}}
_VIEWS = (
    *(view for tab in (equilibria, experiment, maps, drivers) for view in tab.VIEWS),
    hints_view("tipping", _IDLE, by_quota=("risk",)),
)

TIPPING = Page(
    "tipping-points",
    "Tipping points",
    _layout,
    tuple(map(showing, _VIEWS)),
    (show_option(_TABS), equilibria.AGAINST, experiment.SWEEP_YEARS, MEMBERS, SUPPOSE, GRID),
    fitted_options=lambda stock, scenario: (experiment.restock_option(stock),),
)
