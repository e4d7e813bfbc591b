"""Makes quick work of many scenarios that differ only in their SST rise and fishing pressure.

Callers still ask for one scenario at a time. Within `on_a_grid`, the first request runs its neighbours too
in one batch, and the others are given their part of it. The numbers are those of separate runs.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from model.core.arrays import Array
from model.projection.plan import warming
from model.projection.projector import ProjectedYear, simulate
from model.projection.run import Run, constant
from model.scenario.biology import Biology
from model.scenario.rules import RULES

_MOST_RUN_YEARS = 1_200_000  # of one batch, whose yearly figures are all kept: 10 MB a series
_Result = TypeVar("_Result")


@dataclass(eq=False, slots=True)
class RecordedYear:
    """What is kept of a `ProjectedYear`. Only SSB is there unless the whole year was asked for."""

    ssb_t: Array
    recruits_thousands: Any = None
    fbar: Any = None
    closed: Any = None
    catch: Any = None

    def catch_t(self) -> Array:
        """Tonnes, for each run."""
        return self.catch


@dataclass
class _Grid:
    points: list[tuple[float, float]]
    kept: dict[Hashable, Any] = field(default_factory=dict)


_grid: ContextVar[_Grid | None] = ContextVar("grid", default=None)


@contextmanager
def on_a_grid(points: Sequence[tuple[float, float]]) -> Iterator[None]:
    """`points` are the SST rises (°C) and Fbars that are about to be asked for. Two dozen batch well."""
    token = _grid.set(_Grid(list(dict.fromkeys(points))))
    try:
        yield
    finally:
        _grid.reset(token)


def is_on_a_grid() -> bool:
    """Whether `once` keeps its results."""
    return _grid.get() is not None


def once(key: Hashable, compute: Callable[[], _Result]) -> _Result:
    """On a grid, the result is kept until the grid is left."""
    if (grid := _grid.get()) is None:
        return compute()
    if key not in grid.kept:
        grid.kept[key] = compute()
    return grid.kept[key]


def years_of(
    run: Run, biology: Biology, purpose: str, whole: bool = False
) -> Iterable[ProjectedYear | RecordedYear]:
    """`simulate(run)`, for a run that was planned from `biology`.

    `purpose` tells the runs that one scenario gives rise to from one another. Unless the `whole` year is
    asked for, only its SSB (t, in the batch's shape) may be read.
    """
    grid, scenario = _grid.get(), biology.scenario
    point = scenario.sst_rise, scenario.fishing
    if grid is None or point not in grid.points or not can_share(run, biology):
        return simulate(run)
    size = max(_MOST_RUN_YEARS // (math.prod(run.batch) * run.years), 1)
    part, row = divmod(grid.points.index(point), size)
    if len(points := grid.points[part * size : (part + 1) * size]) == 1:
        return simulate(run)
    key = purpose, biology.stock, replace(scenario, sst_rise=0.0, fishing=0.0), part
    series = once(key, lambda: _recorded(run, biology, points, whole))
    return [RecordedYear(*year) for year in zip(*(one[:, row] for one in series), strict=True)]


def can_share(run: Run, biology: Biology) -> bool:
    """An Allee trigger moves with the SST. Catches set in tonnes need more of each year than is recorded."""
    management = run.management
    if management.by_tac and RULES[management.rule].needs_tac(management):
        return False
    sets_catches = run.quota_t or management.catch_floor_t or management.catch_limit is not None
    return not sets_catches and management.first_catch_t is None and biology.scenario.trigger != "allee"


def _recorded(run: Run, biology: Biology, points: list[tuple[float, float]], whole: bool) -> list[Array]:
    """For each field of `RecordedYear`: years × points × the run's own batch."""
    rises, fbars = np.array(points).T.reshape(2, len(points), *[1] * len(run.batch))
    sst_c = warming(biology.stock, rises, biology.scenario.sst_ramp)
    batch = replace(run, batch=(len(points), *run.batch), fishing=constant(fbars), sst_c=sst_c)
    kinds = (float, float, float, bool, float) if whole else (float,)
    series = [np.empty((run.years, *batch.batch), kind) for kind in kinds]
    for index, year in enumerate(simulate(batch)):
        more = (year.recruits_thousands, year.fbar, year.closed, year.catch_t()) if whole else ()
        for kept, values in zip(series, (year.ssb_t, *more), strict=True):
            kept[index] = values
    return series
