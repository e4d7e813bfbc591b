"""The Management page."""

from collections.abc import Mapping

from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.pages.management import advice, brief, points, rule, strategies
from components.pages.management.arctic import tab as arctic
from components.pages.management.barents import tab as barents
from components.ui.hints import hints_view
from components.ui.tabbed import Tab, show_option, tabbed
from model.scenario.editions import FIRST, LATEST, edition_of
from model.scenario.parameters import PARAMETERS, SLIDERS

_TABS = {
    "advice": Tab("Advice", advice.layout),
    "rule": Tab("The rule", rule.layout, unused=rule.UNUSED),
    "points": Tab(
        "Reference points",
        points.layout,
        ("sst_rise", "weight_exponent", "selectivity_shift"),
        ("fcv", "fphi"),
        unused=points.WARNED_OF,
    ),
    "strategies": Tab("Strategies", strategies.layout, (*SLIDERS, "catch_limit", "selectivity_shift")),
    "brief": Tab("Brief", brief.layout, (*SLIDERS, "quota_t")),
    "barents": Tab("Barents Sea", barents.layout, (), ("set_up", "limit"), any_stock=False),
    "arctic": Tab("Arctic climate", arctic.layout, (), ("response",), any_stock=False),
}
_IDLE = {
    "rule": {"delay": "Not drawn here: it shifts when the rule acts, not what it sets."},
}


def _layout(context: RequestContext) -> Component:
    context.stock.require_ages()
    return tabbed(context, "Management", _TABS)


def _first_tab(given: Mapping[str, str]) -> dict[str, object]:
    """A link of edition 1 that names no tab was made when the rule came first."""
    v = PARAMETERS["v"].with_default(LATEST).read(given.get("v"))[0]
    return {"show": "rule"} if edition_of(v) == FIRST else {}


MANAGEMENT = Page(
    "management",
    "Management",
    _layout,
    (
        *advice.VIEWS,
        *rule.VIEWS,
        *points.VIEWS,
        *strategies.VIEWS,
        *brief.VIEWS,
        *barents.VIEWS,
        *arctic.VIEWS,
        hints_view("management", _IDLE, by_quota=("advice", "strategies", "brief")),
    ),
    (show_option(_TABS), *points.OPTIONS, *strategies.OPTIONS, *barents.OPTIONS, *arctic.OPTIONS),
    preset=_first_tab,
    fitted_options=lambda stock, scenario: strategies.fishing_options(stock),
)
