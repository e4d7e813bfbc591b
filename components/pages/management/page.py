"""The Management page."""

from dash.development.base_component import Component

from components.framework.page import Page, Visit
from components.pages.management import brief, points, rule, strategies
from components.pages.management.barents import tab as barents
from components.ui.hints import hints_view
from components.ui.tabbed import Tab, show_option, tabbed
from model.scenario.parameters import SLIDERS

_WITH_RULE = (*SLIDERS, "rule", "catch_limit")
_TABS = {
    "rule": Tab("The rule", rule.layout, (*SLIDERS, "rule")),
    "points": Tab("Reference points", points.layout),
    "strategies": Tab("Strategies", strategies.layout, _WITH_RULE),
    "brief": Tab("Catch options", brief.layout, _WITH_RULE),
    "barents": Tab("Barents Sea", barents.layout, (), ("set_up", "limit"), any_stock=False),
}
_IDLE = {
    "rule": {"delay": "Not drawn here: it shifts when the rule acts, not what it sets."},
    "points": {"delay": "Not used here: reference points have no harvest rule."},
}


def _layout(visit: Visit) -> Component:
    visit.stock.require_ages()
    return tabbed(visit, "Management", _TABS)


MANAGEMENT = Page(
    "management",
    "Management",
    _layout,
    (
        *rule.VIEWS,
        *points.VIEWS,
        *strategies.VIEWS,
        *brief.VIEWS,
        *barents.VIEWS,
        hints_view("management", _IDLE),
    ),
    (show_option(_TABS), *strategies.OPTIONS, *barents.OPTIONS),
    fitted_options=strategies.fishing_options,
)
