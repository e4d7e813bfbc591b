"""How long managers can wait before fallen stocks no longer recover."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.projection.outcomes import outcomes_of
from model.projection.plan import plan_run
from model.projection.run import column
from model.projection.scan import batches
from model.scenario.biology import Biology

BEARABLE_RECOVERY = 0.9
FEWEST_FALLEN = 30
"""With fewer, the difference between 8 and 9 in 10 recovering is a run or two."""
DELAYS = np.arange(31)


def is_enough(fallen: Array | int, runs: int) -> Array:
    """Whether a chance of recovery can be given. Where every run falls, more runs is all that it lacks."""
    return np.asarray(fallen) >= min(FEWEST_FALLEN, runs)


@dataclass(frozen=True, eq=False)
class RecoveryByDelay:
    """Counts of runs, for each of `DELAYS`."""

    runs: int
    fell: Array
    recovered: Array

    @property
    def share(self) -> Array:
        """Each delay's `p_recovery`, as in its projection and on the map. NaN where too few runs fell."""
        return np.where(is_enough(self.fell, self.runs), self.recovered / np.maximum(self.fell, 1), np.nan)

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
    runs, counts = base.batch[-1], np.empty((2, len(DELAYS)), dtype=int)
    for some in batches(len(DELAYS), runs, "Trying delays"):
        delays = column(DELAYS[some])
        run = replace(base, batch=(len(delays), runs), management=replace(base.management, delay=delays))
        outcomes = outcomes_of(biology.stock, run)
        counts[:, some] = outcomes.fell.sum(axis=-1), outcomes.recovered.sum(axis=-1)
    return RecoveryByDelay(runs, *counts)
