"""Results that run against expectation, and their causes, found by running a nearby scenario.

Both known kinds arise where a moratorium is lifted onto fishing that the stock cannot bear.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model.analyses.diagnostics.hints import rule_cuts_fishing
from model.projection.outcomes import OutcomeTally
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.projection.result import Projection
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_FEWEST_REPLICATES, _MOST_REPLICATES = 50, 500
_STRIKING = 0.15  # a difference in a share of the runs, well beyond its sampling error
_LEAST_RISE_C = 0.5
_MOSTLY_CLOSED = 0.8  # share of the years
_LONGER = 0.02


@dataclass(frozen=True)
class Surprise:
    change: dict[str, Any]
    """What the nearby scenario does differently."""
    p_collapse: float
    """In that scenario."""


def surprise_in(projection: Projection) -> Surprise | None:
    """Half the warming is riskier, as the fishery then reopens; or reopening brings most of the risk."""
    stock, scenario, p_collapse = projection.stock, projection.scenario, projection.p_collapse
    can_reopen = scenario.rule == "moratorium" and scenario.reopen and rule_cuts_fishing(scenario)
    is_overfished = can_reopen and projection.thresholds.equilibrium_t is None
    if not is_overfished or (scenario.noise and scenario.replicates < _FEWEST_REPLICATES):
        return None
    scenario = replace(scenario, replicates=min(scenario.replicates, _MOST_REPLICATES))
    by_year = projection.share_closed
    stays_closed = by_year.mean() > _MOSTLY_CLOSED
    if stays_closed and scenario.sst_rise >= _LEAST_RISE_C and p_collapse < 1 - 2 * _STRIKING:
        risk, closed = _risk_and_closure(stock, replace(scenario, sst_rise=scenario.sst_rise / 2))
        if risk > p_collapse + _STRIKING and closed < by_year.mean() - _LONGER:
            return Surprise({"sst_rise": scenario.sst_rise / 2}, risk)
    reopens = (np.maximum.accumulate(by_year) - by_year).max() > _STRIKING
    if reopens and p_collapse > 2 * _STRIKING:
        risk, _ = _risk_and_closure(stock, replace(scenario, reopen=False))
        if risk < p_collapse / 2:
            return Surprise({"reopen": False}, risk)
    return None


def _risk_and_closure(stock: Stock, scenario: Scenario) -> tuple[float, float]:
    biology = biology_of(stock, scenario)
    run = plan_run(biology)
    tally, closed = OutcomeTally(biology.stock, run), np.empty((run.years, *run.batch), dtype=bool)
    for index, year in enumerate(simulate(run)):
        tally.add(index, year.ssb_t)
        closed[index] = year.closed
    return float(tally.outcomes().p_collapse), float(closed.mean())
