"""Results that run against expectation, and their causes, found by running a nearby scenario."""

from dataclasses import dataclass, replace

from model.projection.hints import rule_cuts_fishing
from model.projection.project import project
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_MOST_REPLICATES = 500
_STRIKING = 0.15  # a difference in the chance of collapse, several times its sampling error
_FEWEST_REPLICATES = 50
_LEAST_RISE_C = 0.5
_LONGER = 0.02  # share of the years


@dataclass(frozen=True)
class Surprise:
    change: dict[str, float | bool]
    """What the nearby scenario does differently."""
    p_collapse: float
    """In that scenario."""
    closed_less: bool = False
    """There the fishery is closed for fewer years."""


def surprise_in(stock: Stock, scenario: Scenario, p_collapse: float) -> Surprise | None:
    """Either half the warming would be riskier, or most of the risk comes from reopening the fishery."""
    if scenario.noise and scenario.replicates < _FEWEST_REPLICATES:
        return None
    scenario = replace(scenario, replicates=min(scenario.replicates, _MOST_REPLICATES))
    if scenario.sst_rise >= _LEAST_RISE_C and p_collapse < 1 - _STRIKING:
        cooler = project(stock, replace(scenario, sst_rise=scenario.sst_rise / 2))
        if cooler.p_collapse > p_collapse + _STRIKING:
            longer = project(stock, scenario).share_closed.mean() - cooler.share_closed.mean()
            closed_less = bool(longer > _LONGER) and rule_cuts_fishing(scenario)
            return Surprise({"sst_rise": cooler.scenario.sst_rise}, cooler.p_collapse, closed_less)
    reopens = scenario.rule == "moratorium" and scenario.reopen and rule_cuts_fishing(scenario)
    if reopens and p_collapse > 2 * _STRIKING:
        shut = project(stock, replace(scenario, reopen=False))
        if shut.p_collapse < p_collapse / 2:
            return Surprise({"reopen": False}, shut.p_collapse)
    return None
