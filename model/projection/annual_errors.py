"""Process error in survival and weight, and observation error in assessments: three AR(1) series."""

from collections.abc import Iterator
from itertools import islice, repeat
from typing import Any, NamedTuple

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
    error: ObservationError, seed: int, years_since_assessed: int, replicates: int, paired: bool = False
) -> Array:
    """For each replicate, the true stock of the last assessed year over the assessed one."""
    score = normal_scores(seed, -1 - years_since_assessed, replicates, ANNUAL_ERRORS, paired)[2]
    return 1 / error.assessed_over_true(clipped(score))


def annual_errors_of(run: Run, lowest_mortality: float) -> Iterator[AnnualErrors]:
    """For each of the run's years. `lowest_mortality` is the least M of any age, per year."""
    process, since, replicates = run.process_error, run.years_since_assessed, run.batch[-1]
    if not (run.noise and (process or run.observation_error)):
        return iter([AnnualErrors()] * run.years)
    years = range(run.first_draw - 1 - since, run.first_draw + run.years)
    sizes = _Sizes(
        max(lowest_mortality, 1e-6) if process else None,
        process.survival_sd,
        process.weight_sd,
        run.observation_error,
    )
    if run.years * replicates > _MOST_CACHED or np.ndim(process.survival_sd):
        return map(sizes.errors, islice(_scores(run.seed, years, replicates, run.paired), since, None))
    series = _all_at_once(run.seed, years, replicates, run.paired, *sizes)
    return map(AnnualErrors, *(repeat(None, run.years) if one is None else one[since:] for one in series))


class _Sizes(NamedTuple):
    lowest_mortality: float | None
    """None with no process error."""
    survival_sd: Value
    weight_sd: Value
    observation: ObservationError | None

    def errors(self, scores: Array) -> AnnualErrors:
        """From standard normal scores, with the three series along the first axis."""
        survival, weight, observed = clipped(scores)
        seen = self.observation.assessed_over_true(observed) if self.observation else None
        if self.lowest_mortality is None:
            return AnnualErrors(assessed_over_true=seen)
        variance = np.log1p(np.square(self.survival_sd / self.lowest_mortality))
        extra = self.lowest_mortality * np.expm1(np.sqrt(variance) * survival - variance / 2)
        return AnnualErrors(extra, np.exp(self.weight_sd * weight), seen)


def _scores(seed: int, years: range, replicates: int, paired: bool) -> Iterator[Array]:
    """For all `years` but the first, which is the last assessed one and starts the series."""
    return islice(
        ar1((normal_scores(seed, year, replicates, ANNUAL_ERRORS, paired) for year in years), _RHO), 1, None
    )


@cached
def _all_at_once(seed: int, years: range, replicates: int, paired: bool, *sizes: Any) -> AnnualErrors:
    """Each series is years × replicates."""
    return _Sizes(*sizes).errors(np.stack(list(_scores(seed, years, replicates, paired)), axis=1))
