"""What waiting costs: the scenario as it is, with its harvest rule acting after each number of years."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.management.constant_f import rebuild_year
from model.projection.outcomes import OutcomeTally
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.projection.run import column
from model.projection.scan import batches
from model.scenario.biology import Biology
from model.scenario.scenario import Scenario

_LONGEST_YEARS = 10
NOTICED_CATCH, NOTICED_RISK = 0.005, 0.01
"""Smaller changes, as shares, are within the runs' own noise."""
STAND_IN_RULE = "moratorium"
"""For a scenario whose fishing is never cut."""


@dataclass(frozen=True)
class Delay:
    delay: int
    """Years."""
    rebuild_year: int | None
    total_catch_t: float
    """Over the whole run; the mean of the runs, as is the next."""
    years_under_blim: float
    p_collapse: float


def delays_of(scenario: Scenario) -> list[int]:
    return sorted({*range(_LONGEST_YEARS + 1), scenario.delay})


def acting_rule(scenario: Scenario) -> str:
    """The scenario's rule; or a stand-in where it has none, so that a delay has something to delay."""
    return STAND_IN_RULE if scenario.rule in ("none", "constant-f") else scenario.rule


def cost_of_delay(biology: Biology) -> tuple[Delay, ...]:
    stock, base, delays = biology.stock, plan_run(biology), delays_of(biology.scenario)
    found = []
    for rows in batches(len(delays), base.batch[-1], ""):
        management = replace(base.management, rule=acting_rule(biology.scenario), delay=column(delays[rows]))
        run = replace(base, batch=(len(delays[rows]), base.batch[-1]), management=management)
        tally, catch = OutcomeTally(stock, run), np.zeros(run.batch)
        under = np.empty((run.batch[0], run.years))
        for index, year in enumerate(simulate(run)):
            tally.add(index, year.ssb_t)
            catch += year.catch_t()
            under[:, index] = (year.ssb_t < stock.limits.blim_t).mean(axis=-1)
        found += [
            Delay(
                delay, rebuild_year(low, stock.first_year), float(caught.mean()), float(low.sum()), float(p)
            )
            for delay, low, caught, p in zip(
                delays[rows], under, catch, tally.outcomes().p_collapse, strict=True
            )
        ]
    return tuple(found)
