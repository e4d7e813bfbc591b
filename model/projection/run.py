"""Everything the projector needs for one batch of runs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.equation import Equation
from model.recruitment.stated_warming import StatedWarming
from model.scenario.rules import Management
from model.scenario.uncertainty import ObservationError, ProcessError
from model.stock.life_history import LifeHistory, Start

Schedule: TypeAlias = Callable[[int], Value]
"""A value for each year's index, 0 being the first projected year. SST has one for earlier years too."""


@dataclass(frozen=True, eq=False)
class Run:
    """Any `Value` may be an array that broadcasts against `batch`, whose last axis is the replicates.

    To scan a setting, take `plan_run`'s result and `dataclasses.replace` that setting and `batch`.
    """

    life: LifeHistory
    start: Start
    recruitment: Equation
    management: Management
    batch: tuple[int, ...]
    years: int
    fishing: Schedule
    """Fbar before any rule."""
    sst_c: Schedule
    sst_spread_c: Value = 0.0
    start_factor: Value = 1.0
    """Multiplies the starting numbers: the doubt about the last assessed year."""
    acidification: Schedule = lambda year: 1.0
    """Share of recruits surviving."""
    noise: bool = False
    seed: int = 1
    paired: bool = False
    """Every second replicate mirrors the draws of the one before it."""
    fishing_noise: Value = 0.0
    stocking: Schedule | None = None
    """Recruits added, thousands."""
    life_in: Callable[[int, Array], LifeHistory] | None = None
    """A life history that changes, from the year's index and its numbers at age before recruitment."""

    quota_t: Callable[[int], Value | None] | None = None
    """The catch wanted, in place of `fishing` in each year that has one."""
    recruit_drift: Value = 0.0
    """Added to ln recruits for each of the first years since the last assessed one."""
    sst_lag: int | Array = 0
    """Years by which the SST that recruits feel comes before they are counted."""
    recruit_factor: Schedule | None = None
    """Multiplies recruits while conditions ease."""
    stated_warming: StatedWarming | None = None
    process_error: ProcessError = field(default_factory=ProcessError)
    observation_error: ObservationError | None = None
    """With it, rules see an assessment and not the true stock."""
    perceived_ssb_t: Array | None = None
    """`start.ssb_t` as it was assessed, where that differs."""
    last_recruit_score: Value | None = None
    """The year before's recruitment deviation, in standard deviations. None starts stationary."""
    first_draw: int = 0
    """The year whose random draws come first; negative for the years before the scenario's start."""
    years_since_assessed: int = 0
    """Years that lie between the last assessed year and this run's first."""

    def fished_at(self, fbar: Value) -> "Run":
        return replace(self, fishing=constant(fbar), quota_t=None)


def constant(value: Value) -> Schedule:
    """The same value in every year."""
    return lambda year: value


def column(values: object) -> Array:
    """Values along the axis before the replicates."""
    return np.asarray(values)[..., None]


def first_years_of(
    early: Sequence[LifeHistory], life: LifeHistory
) -> Callable[[int, Array], LifeHistory] | None:
    """For `Run.life_in`: the `early` life histories, one a year, and `life` after them."""
    return (lambda year, numbers: early[year] if year < len(early) else life) if early else None
