"""How long managers can wait before fallen stocks no longer recover."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.projection.outcomes import YEARS_RUNNING, OutcomeTally
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.projection.run import Run, column
from model.projection.scan import batches
from model.scenario.biology import Biology
from model.stock.stock import Stock

BEARABLE_RECOVERY = 0.9
FEWEST_FALLEN = 30
"""With fewer, the difference between 8 and 9 in 10 recovering is a run or two."""
YEARS_TO_RECOVER = 2 * YEARS_RUNNING
"""As many to climb back as it must then stay up. A run that first falls later than that is not judged."""
DELAYS = np.arange(31)


def is_enough(fallen: Array | int, runs: int) -> Array:
    """Whether a chance of recovery can be given. Where every run falls, more runs is all that it lacks."""
    return np.asarray(fallen) >= min(FEWEST_FALLEN, runs)


@dataclass(frozen=True, eq=False)
class RecoveryByDelay:
    """Counts of runs, for each of `DELAYS`."""

    runs: int
    fell: Array
    judged: Array
    """Those that fell with time left to recover."""
    recovered: Array
    """Of those judged."""

    @property
    def share(self) -> Array:
        """NaN where too few are judged."""
        return np.where(
            is_enough(self.judged, self.runs), self.recovered / np.maximum(self.judged, 1), np.nan
        )

    @property
    def too_few_fall(self) -> bool:
        return bool(self.fell.any() and np.isnan(self.share).all())

    @property
    def longest_affordable(self) -> int | None:
        """Up to it, at least 90 % recover. None where even 0 is too long, or too few fall to tell."""
        count = int(np.cumprod(~(self.share < BEARABLE_RECOVERY)).sum())
        return int(DELAYS[count - 1]) if count and not self.too_few_fall else None


def recovery_by_delay(biology: Biology) -> RecoveryByDelay:
    """All else is the scenario's, rule included."""
    base = plan_run(biology)
    runs, counts = base.batch[-1], np.empty((3, len(DELAYS)), dtype=int)
    for some in batches(len(DELAYS), runs, "Trying delays"):
        delays = column(DELAYS[some])
        run = replace(base, batch=(len(delays), runs), management=replace(base.management, delay=delays))
        counts[:, some] = _counts(biology.stock, run)
    return RecoveryByDelay(runs, *counts)


def _counts(stock: Stock, run: Run) -> Array:
    tally, trigger_t = OutcomeTally(stock, run), run.management.trigger_t
    in_time = np.broadcast_to(run.start.ssb_t[-1] < trigger_t, run.batch)
    for index, year in enumerate(simulate(run)):
        tally.add(index, year.ssb_t)
        if index < run.years - YEARS_TO_RECOVER:
            in_time = in_time | (year.ssb_t < trigger_t)
    outcomes = tally.outcomes()
    return np.array([outcomes.fell, in_time, in_time & outcomes.recovered]).sum(axis=-1)
