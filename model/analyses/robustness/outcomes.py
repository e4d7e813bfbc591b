"""What a strategy comes to in one future."""

from dataclasses import dataclass

import numpy as np

from model.analyses.management.safety import is_safe, judged_years
from model.projection.projector import simulate
from model.projection.run import Run
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_YEARS = 20  # long enough for a rule to show; forecasts of cod hold poorly beyond it


@dataclass(frozen=True)
class Outcome:
    p_under_blim: float
    """The share of all runs and years."""
    p_under_today: float
    """Likewise, under the last known SSB."""
    safe: bool
    mean_catch_t: float
    catch_change: float | None
    """The mean absolute change from year to year, over the mean catch. None with no catch."""
    last_ssb_t: float
    """The median."""


def trial_years(scenario: Scenario) -> int:
    """Twenty, or as many as must be safe."""
    return max(min(_YEARS, scenario.years), judged_years(scenario).stop)


def outcomes_in(stock: Stock, scenario: Scenario, run: Run) -> list[Outcome]:
    """One for each row of the run's batch, or one for a batch of replicates alone."""
    rows, levels = int(np.prod(run.batch[:-1])), (stock.limits.blim_t, stock.ages.start.ssb_t[-1])
    under, (total, change), last = np.empty((2, rows, run.years)), np.zeros((2, rows)), None
    for index, year in enumerate(simulate(run)):
        ssb, catch = year.ssb_t.reshape(rows, -1), year.catch_t().reshape(rows, -1)
        under[..., index] = [(ssb < level).mean(axis=1) for level in levels]
        total += catch.mean(axis=1)
        change += 0.0 if last is None else np.abs(catch - last).mean(axis=1)
        last = catch
    means, changes = (total / run.years).tolist(), (change / (run.years - 1)).tolist()
    return [
        Outcome(
            float(blim.mean()),
            float(today.mean()),
            is_safe(blim, scenario),
            mean,
            step / mean if mean else None,
            end,
        )
        for blim, today, mean, step, end in zip(
            *under, means, changes, np.median(ssb, axis=1).tolist(), strict=True
        )
    ]
