"""The Management page."""

from collections.abc import Mapping

from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.pages.management.decision import plan as rebuilding
from components.pages.management.decision import tab as advice
from components.pages.management.points import tab as points
from components.pages.management.rules import side_by_side
from components.pages.management.rules import tab as rules
from components.ui.hints import hints_view
from components.ui.tabbed import Tab, show_option, tabbed
from model.editions import FIRST, LATEST, edition_of
from model.scenario.parameters import PARAMETERS, SLIDERS

_TABS = {
    "advice": Tab("Advice", advice.layout, (*SLIDERS, "risk_percent", "risk_years")),
    "rebuilding": Tab("Rebuilding", rebuilding.layout, unused=rebuilding.WARNED_OF),
    "rules": Tab("Rules", rules.layout, ("sst_rise", "weight_exponent", "delay"), unused=rules.EDITED),
    "points": Tab(
        "Reference points",
        points.layout,
        ("sst_rise", "weight_exponent", "selectivity_shift"),
        ("fcv", "fphi"),
        unused=points.WARNED_OF,
    ),
}
_IDLE = {"rebuilding": {"delay": "It sets the wait whose cost is given: the plan itself starts at once."}}


def _layout(context: RequestContext) -> Component:
    context.stock.require_ages()
    return tabbed(context, "Management", _TABS)


def _first_tab(given: Mapping[str, str]) -> dict[str, object]:
    """A link of edition 1 that names no tab was made when the rule came first."""
    v = PARAMETERS["v"].with_default(LATEST).read(given.get("v"))[0]
    if edition_of(v) != FIRST:
        return {}
    return {"show": "rules"} if "show" in given else {"show": "rules", "first": "guard"}


MANAGEMENT = Page(
    "management",
    "Management",
    _layout,
    (
        *advice.VIEWS,
        *rebuilding.VIEWS,
        *rules.VIEWS,
        *points.VIEWS,
        hints_view("management", _IDLE, by_quota=("advice", "rules")),
    ),
    (show_option(_TABS), *rules.OPTIONS),
    preset=_first_tab,
    fitted_options=lambda stock, scenario: (
        *rebuilding.fitted_options(stock),
        *side_by_side.fishing_options(stock),
    ),
)
