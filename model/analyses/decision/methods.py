"""Advice, plans and the safe catch, each by the method of the scenario's edition."""

from model.analyses.decision.advice import Advice
from model.analyses.decision.safe_catch import safe_catch, safe_catch_work
from model.analyses.legacy.advice import ConstantFAdvice
from model.analyses.legacy.constant_f import safe_fishing, search_work
from model.analyses.legacy.rebuilding import ConstantFPlan
from model.analyses.management.constant_f import unruled_run
from model.analyses.management.safety import SafeFishing
from model.analyses.rebuilding.plan import RebuildingPlan, checked_goal
from model.projection.cost import Work
from model.projection.plan import replicates_of
from model.scenario.biology import biology_of
from model.scenario.resolve import stock_in
from model.scenario.scenario import Scenario
from model.stock.stock import Stock


def plan_for(stock: Stock, scenario: Scenario, **goal: object) -> RebuildingPlan:
    """`goal` are values of the plan's `OPTIONS`. Nothing is simulated until it is read."""
    stock = stock_in(stock, scenario)
    stock.require_ages()
    method = RebuildingPlan if scenario.edition.closed_loop else ConstantFPlan
    return method(stock, scenario, checked_goal(stock, goal))


def advice_for(stock: Stock, scenario: Scenario, **goal: object) -> Advice:
    """`goal` is as for `plan_for`. Nothing is simulated until it is read."""
    plan = plan_for(stock, scenario, **goal)
    return (Advice if scenario.edition.closed_loop else ConstantFAdvice)(plan.stock, scenario, plan)


def safe_fishing_for(stock: Stock, scenario: Scenario) -> SafeFishing:
    """The largest safe catch (t) of the first projected year, and its Fbar (per year), as in the advice."""
    biology = biology_of(stock, scenario)
    if scenario.edition.closed_loop:
        return safe_catch(biology.stock, scenario)
    return safe_fishing(biology.stock, unruled_run(biology), scenario)


def safe_fishing_work(stock: Stock, scenario: Scenario) -> Work:
    """Of `safe_fishing_for`, for `require_affordable`."""
    if scenario.edition.closed_loop:
        return safe_catch_work(stock, scenario)
    return search_work(replicates_of(biology_of(stock, scenario)), scenario.years)
