"""Everything the projector needs for one batch of runs."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.equation import Recruitment
from model.scenario.rules import Management
from model.stock.life_history import LifeHistory, Start

Schedule: TypeAlias = Callable[[int], Value]
"""A value for each year's index, 0 being the first projected year."""


@dataclass(frozen=True, eq=False)
class Run:
    """Any `Value` may be an array that broadcasts against `batch`, whose last axis is the replicates.

    To scan a setting, take `plan_run`'s result and `dataclasses.replace` that setting and `batch`.
    """

    life: LifeHistory
    start: Start
    recruitment: Recruitment
    management: Management
    batch: tuple[int, ...]
    years: int
    fishing: Schedule
    """Fbar before any rule."""
    sst_c: Schedule
    sst_spread_c: Value = 0.0
    start_factor: Value = 1.0
    """Multiplies the starting numbers: an ensemble's doubt about the last assessed year."""
    acidification: Schedule = lambda year: 1.0
    """Share of recruits surviving."""
    noise: bool = False
    seed: int = 1
    fishing_noise: Value = 0.0
    stocking: Schedule | None = None
    """Recruits added, thousands."""
    life_in: Callable[[int, Array], LifeHistory] | None = None
    """A life history that changes, from the year's index and its numbers at age before recruitment."""

    def fished_at(self, fbar: Value) -> "Run":
        return replace(self, fishing=constant(fbar))


def constant(value: Value) -> Schedule:
    return lambda year: value


def column(values: object) -> Array:
    """Values along the axis before the replicates."""
    return np.asarray(values)[..., None]
