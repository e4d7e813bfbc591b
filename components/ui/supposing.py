"""A page may lead with the Allee curve without putting it in the scenario that other pages take over."""

from dataclasses import replace

from components.framework.page import RequestContext
from model.projection.allee import supposing
from model.scenario.parameter import Parameter
from model.scenario.resolve import can_suppose, stock_in
from model.scenario.scenario import Scenario
from model.today.outlook import OUTLOOK

SUPPOSE = Parameter(
    "suppose",
    "Suppose an Allee effect",
    "Where the model is the forecast, the page shows the Allee curve in its place.",
    True,
)


def _under(context: RequestContext, scenario: Scenario) -> RequestContext:
    return replace(context, stock=stock_in(context.stock, scenario), scenario=scenario)


def as_shown(context: RequestContext) -> RequestContext:
    """Under the Allee curve if the page has `SUPPOSE` on, and its user has chosen no other model."""
    scenario = context.scenario
    leads = (
        context.options.get(SUPPOSE.name) and scenario.edition.shows_allee_curve and scenario.model == OUTLOOK
    )
    return _under(context, supposing(scenario)) if leads and can_suppose(context.stock, scenario) else context


def as_forecast(context: RequestContext) -> RequestContext:
    return _under(context, replace(context.scenario, model=OUTLOOK))
