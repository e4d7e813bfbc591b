"""The Management page."""

from collections.abc import Mapping
from dataclasses import replace

from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.pages.management.decision import plan
from components.pages.management.decision import tab as decision
from components.pages.management.points import tab as points
from components.pages.management.rules import side_by_side
from components.pages.management.rules import tab as rules
from components.ui.allee import supposition_notice
from components.ui.hints import hints_view
from components.ui.tabbed import Tab, show_option, tabbed
from model.editions import FIRST, LATEST, edition_of
from model.scenario.parameters import PARAMETERS, SLIDERS

_TABS = {
    "decision": Tab("Decision", decision.layout, (*SLIDERS, "risk_percent", "risk_years")),
    "rules": Tab("Rules", rules.layout, ("sst_rise", "weight_exponent", "delay"), unused=rules.EDITED),
    "points": Tab(
        "Reference points",
        points.layout,
        ("sst_rise", "weight_exponent", "selectivity_shift"),
        ("fcv", "fphi"),
        unused=points.WARNED_OF,
    ),
}


def _layout(context: RequestContext) -> Component:
    context.stock.require_ages()
    tabs, first = dict(_TABS), _TABS["decision"]
    if context.scenario.start == "today" and len(context.stock.history.years):
        tabs["decision"] = replace(first, sliders=("first_year", *first.sliders))
    return tabbed(context, "Management", tabs, notice=supposition_notice(context))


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
        *decision.VIEWS,
        *rules.VIEWS,
        *points.VIEWS,
        hints_view("management", {}, by_quota=("decision", "rules")),
    ),
    (show_option(_TABS), plan.PLAN_FIRST, *rules.OPTIONS),
    preset=_first_tab,
    fitted_options=lambda stock, scenario: (
        *plan.fitted_options(stock),
        *side_by_side.fishing_options(stock),
    ),
)
