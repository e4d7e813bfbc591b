"""Process error in survival and weight, and observation error in assessments: three AR(1) series."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from model.core.arrays import Array, Value
from model.core.cache import cached
from model.core.draws import ANNUAL_ERRORS, ar1, clipped, normal_scores
from model.projection.run import Run
from model.scenario.uncertainty import ObservationError

_RHO = np.array([[0.7], [0.85], [0.8]])  # from year to year: survival, weight, observation error
_MOST_CACHED = 30_000  # years × replicates


class AnnualErrors(NamedTuple):
    """One year's. Each broadcasts against the batch; None is no error."""

    extra_mortality: Array | None = None
    """Added to M at every age, per year. Its mean is 0, and it is lognormal so that M stays positive."""
    weight_factor: Array | None = None
    assessed_over_true: Array | None = None


def true_over_assessed(
    error: ObservationError, seed: int, years_since_assessed: int, replicates: int
) -> Array:
    """For each replicate, the true stock of the last assessed year over the assessed one."""
    score = normal_scores(seed, -1 - years_since_assessed, replicates, ANNUAL_ERRORS)[2]
    return 1 / error.assessed_over_true(clipped(score))


def annual_errors_of(run: Run, lowest_mortality: float) -> Iterator[AnnualErrors]:
    """For each of the run's years. `lowest_mortality` is the least M of any age, per year."""
    process, since, replicates = run.process_error, run.years_since_assessed, run.batch[-1]
    if not (run.noise and (process or run.observation_error)):
        return iter([AnnualErrors()] * run.years)
    is_small = run.years * replicates <= _MOST_CACHED and not np.ndim(process.survival_sd)
    errors = (_cached_errors if is_small else _errors)(
        run.seed,
        range(run.first_draw - 1 - since, run.first_draw + run.years),
        replicates,
        max(lowest_mortality, 1e-6) if process else None,
        process.survival_sd,
        process.weight_sd,
        run.observation_error,
    )
    return islice(errors, since, None)


def _errors(
    seed: int,
    years: range,
    replicates: int,
    lowest_mortality: float | None,
    survival_sd: Value,
    weight_sd: Value,
    observation: ObservationError | None,
) -> Iterator[AnnualErrors]:
    """For all `years` but the first, which is the last assessed one and starts the series."""
    scores = ar1((normal_scores(seed, year, replicates, ANNUAL_ERRORS) for year in years), _RHO)
    variance = np.log1p(np.square(survival_sd / (lowest_mortality or 1.0)))
    for survival, weight, observed in map(clipped, islice(scores, 1, None)):
        seen = observation.assessed_over_true(observed) if observation else None
        if lowest_mortality is None:
            yield AnnualErrors(assessed_over_true=seen)
        else:
            extra = lowest_mortality * np.expm1(np.sqrt(variance) * survival - variance / 2)
            yield AnnualErrors(extra, np.exp(weight_sd * weight), seen)


_cached_errors = cached(lambda *settings: tuple(_errors(*settings)))
