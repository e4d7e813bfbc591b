"""Noise that lasts for years: in survival, in weight, and in what assessments see."""

import numpy as np

from model.core.arrays import Array, Value
from model.core.draws import CLIP_SIGMAS, normal_scores
from model.projection.run import Run

WEIGHT_SD = 0.1
ERROR_MEAN, ERROR_SD = 0.13, 0.27
"""Of ln(assessed SSB / SSB as later revised), in ICES's advice of 2017 to 2019 (174 cases, 76 stocks)."""
_RHO = np.array([[0.7], [0.85], [0.8]])  # from year to year: survival, weight, assessment error
_FRESH = np.sqrt(1 - _RHO**2)


def _error(score: Array) -> Array:
    return np.exp(ERROR_MEAN + ERROR_SD * score)


def true_over_assessed(seed: int, years_since_assessed: int, replicates: int) -> Array:
    """For each replicate, the true stock of the last assessed year over the assessed one."""
    score = normal_scores(seed, -1 - years_since_assessed, replicates, slow=True)[2]
    return 1 / _error(np.clip(score, -CLIP_SIGMAS, CLIP_SIGMAS))


class SlowNoise:
    """Three stationary AR(1) series from the last assessed year on, with one value for every replicate.

    Call `advance` once a year.
    """

    def __init__(self, run: Run) -> None:
        self._run, self._year = run, run.first_draw - 1 - run.years_since_assessed
        self._scores = normal_scores(run.seed, self._year, run.batch[-1], slow=True)
        self._drifts = bool(np.any(run.survival_sd) or np.any(run.weight_sd))
        for _ in range(run.years_since_assessed):
            self.advance()

    def advance(self) -> None:
        self._year += 1
        fresh = normal_scores(self._run.seed, self._year, self._run.batch[-1], slow=True)
        self._scores = _RHO * self._scores + _FRESH * fresh
        self._survival, self._weight, self._assessment = self._scores.clip(-CLIP_SIGMAS, CLIP_SIGMAS)

    def mortality(self, natural: Array) -> Array:
        """M by age with this year's shift, which has mean 0 and is lognormal so that M stays positive."""
        if not self._drifts:
            return natural
        lowest = max(float(natural.min()), 1e-6)
        variance = np.log1p(np.square(self._run.survival_sd / lowest))
        return natural + lowest * np.expm1(np.sqrt(variance) * self._survival - variance / 2)

    def weight_factor(self) -> Array | None:
        return np.exp(self._run.weight_sd * self._weight) if self._drifts else None

    def assessment_error(self) -> Value:
        """The assessed stock over the true one."""
        return _error(self._assessment) if self._run.assessment_error else 1.0
