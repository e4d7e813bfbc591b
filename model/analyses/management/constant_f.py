"""Runs with no harvest rule, and what is kept of a forecast."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array, quantiles
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.projection.run import Run
from model.scenario.biology import Biology
from model.scenario.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Forecast:
    """A catch in the first year, and what follows it."""

    fbar: float
    """The median in the first year, as is the catch."""
    catch_t: float
    ssb_bands_t: Array
    """The 5th, 50th and 95th percentiles × years."""
    p_under_blim: Array
    """By year."""
    share_capped: float
    """Of the runs: those whose stock cannot give the first year's quota."""
    scenario: Scenario | None = None
    """Whose projection this is. Editions 1 to 3 have none, nor the next two."""
    p_growth: float | None = None
    """That the SSB is larger three years after the first."""
    headroom: float = 0.0
    """Over the limit in the judged years, at the level that is called safe. It is safe from 0 up."""

    @property
    def ssb_t(self) -> Array:
        """The median, by year."""
        return self.ssb_bands_t[1]


def unruled_run(biology: Biology) -> Run:
    """The scenario's run with no rule, catch limit, floor or quota."""
    run = plan_run(biology)
    return replace(
        run,
        management=replace(
            run.management, rule="none", catch_limit=None, catch_floor_t=0.0, first_catch_t=None
        ),
        quota_t=None,
    )


def paths_of(run: Run) -> tuple[Array, Array]:
    """SSB's 5th, 50th and 95th percentiles (rows × 3 × years) and the share under Blim (rows × years).

    `run`'s batch is rows × replicates.
    """
    blim = run.management.limits.blim_t
    bands, under = np.empty((run.batch[0], 3, run.years)), np.empty((run.batch[0], run.years))
    for index, year in enumerate(simulate(run)):
        bands[..., index] = quantiles(year.ssb_t, [0.05, 0.5, 0.95])
        under[:, index] = (year.ssb_t < blim).mean(axis=-1)
    return bands, under


def rebuild_year(p_under_blim: Array, first_year: int) -> int | None:
    """The first year with half the runs at or over Blim, as in a projection."""
    rebuilt = np.flatnonzero(p_under_blim <= 0.5)
    return first_year + int(rebuilt[0]) if len(rebuilt) else None
