"""A target that must be reached with some chance, and runs that are measured against it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from model.analyses.management.constant_f import unruled_run
from model.core.arrays import Array, quantiles
from model.projection.projector import simulate
from model.projection.run import Run, column
from model.scenario.biology import Biology


@dataclass(frozen=True, eq=False)
class Path:
    """By year, from the first projected one."""

    p_over_target: Array
    ssb_t: Array
    """The median, as are the next two."""
    first_catch_t: float
    first_fbar: float


@dataclass(frozen=True)
class Goal:
    target_t: float
    chance: float
    """A share."""

    def is_met(self, path: Path, index: int) -> bool:
        return bool(path.p_over_target[index] >= self.chance)

    def years_to(self, path: Path) -> int | None:
        """After the first projected year: 0 if it is met there, and None if it never is."""
        met = np.flatnonzero(path.p_over_target >= self.chance)
        return int(met[0]) if len(met) else None


def rebuilding_run(biology: Biology, years: int) -> Run:
    """With no fishing, as a batch of one row."""
    run = unruled_run(biology).fished_at(0.0)
    return replace(run, years=years, batch=(1, run.batch[-1]))


def years_to_goal(run: Run, goal: Goal) -> int | None:
    """As `Goal.years_to` for a run of one row, which is stopped once the goal is met."""
    chances = ((year.ssb_t >= goal.target_t).mean() for year in simulate(run))
    return next((index for index, chance in enumerate(chances) if chance >= goal.chance), None)


def with_floor(run: Run, biology: Biology) -> Run:
    """The scenario's catch floor is taken, however low F is."""
    return replace(run, management=replace(run.management, catch_floor_t=biology.scenario.catch_floor_t))


def path_of(run: Run, goal: Goal, fbar: Sequence[float] | Array | None = None) -> list[Path]:
    """For each row of the run, or for each of these constant values of F."""
    if fbar is not None:
        run = replace(run, batch=(len(fbar), run.batch[-1])).fished_at(column(fbar))
    over, median = np.empty((2, run.batch[0], run.years))
    for index, year in enumerate(simulate(run)):
        if not index:
            first = [np.median(one + np.zeros(run.batch), axis=-1) for one in (year.catch_t(), year.fbar)]
        over[:, index] = (year.ssb_t >= goal.target_t).mean(axis=-1)
        median[:, index] = quantiles(year.ssb_t, [0.5])[:, 0]
    return [Path(*row) for row in zip(over, median, *(one.tolist() for one in first), strict=True)]
