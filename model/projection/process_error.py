"""Noise that lasts for years: in survival, in weight, and in what assessments see."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from model.core.arrays import Array, Value
from model.core.draws import clipped, normal_scores
from model.projection.run import Run

WEIGHT_SD = 0.1
ERROR_MEAN, ERROR_SD = 0.13, 0.27
"""Of ln(assessed SSB / SSB as later revised), in ICES's advice of 2017 to 2019 (174 cases, 76 stocks)."""
_RHO = np.array([[0.7], [0.85], [0.8]])  # from year to year: survival, weight, assessment error
_MOST_KEPT = 30_000  # years × replicates
_FRESH = np.sqrt(1 - _RHO**2)


def _error(score: Array) -> Array:
    return np.exp(ERROR_MEAN + ERROR_SD * score)


def true_over_assessed(seed: int, years_since_assessed: int, replicates: int) -> Array:
    """For each replicate, the true stock of the last assessed year over the assessed one."""
    score = normal_scores(seed, -1 - years_since_assessed, replicates, slow=True)[2]
    return 1 / _error(clipped(score))


class SlowYear(NamedTuple):
    """Each has one value for every replicate, or broadcasts against the batch."""

    extra_mortality: Array | None
    """Added to M at every age, per year. Its mean is 0, and it is lognormal so that M stays positive."""
    weight_factor: Array | None
    assessment_error: Array
    """The assessed stock over the true one."""


def slow_years(run: Run, lowest_mortality: float) -> Iterator[SlowYear]:
    """For each of the run's years. No slider but M's changes them, so those of a small run are kept."""
    since, replicates = run.years_since_assessed, run.batch[-1]
    settings: tuple[Any, ...] = (
        run.seed,
        run.first_draw - 1 - since,
        since + run.years,
        replicates,
        max(lowest_mortality, 1e-6) if np.any(run.survival_sd) else 1.0,
        run.survival_sd,
        run.weight_sd,
    )
    is_kept = run.years * replicates <= _MOST_KEPT and not (
        np.ndim(run.survival_sd) or np.ndim(run.weight_sd)
    )
    return islice((_kept if is_kept else _drawn)(*settings), since, None)


def _drawn(
    seed: int,
    last_assessed: int,
    years: int,
    replicates: int,
    lowest: float,
    survival_sd: Value,
    weight_sd: Value,
) -> Iterator[SlowYear]:
    """Three stationary AR(1) series, from the year after the last assessed one."""
    scores = normal_scores(seed, last_assessed, replicates, slow=True)
    drifts, variance = np.any(survival_sd) or np.any(weight_sd), np.log1p(np.square(survival_sd / lowest))
    for year in range(last_assessed + 1, last_assessed + 1 + years):
        scores = _RHO * scores + _FRESH * normal_scores(seed, year, replicates, slow=True)
        survival, weight, assessment = clipped(scores)
        yield SlowYear(
            lowest * np.expm1(np.sqrt(variance) * survival - variance / 2) if drifts else None,
            np.exp(weight_sd * weight) if drifts else None,
            _error(assessment),
        )


@lru_cache(maxsize=48)
def _kept(*settings: Any) -> tuple[SlowYear, ...]:
    return tuple(_drawn(*settings))
