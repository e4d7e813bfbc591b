"""How each model forecast years that were hidden from its fit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from model.core.fields import Amounts, Years

BASELINE = "recent-mean"
"""Recruits stay at the geometric mean of the last ten, whatever the SSB."""


@dataclass(frozen=True, eq=False)
class Trial:
    """One fold: a fit to the years before `years`, and its forecasts of them."""

    years: Years
    assessed_ssb_t: Amounts
    forecast_ssb_t: dict[str, Amounts]
    """By model, and for the baseline."""
    ensemble_p05_t: Amounts
    ensemble_p95_t: Amounts

    def __post_init__(self) -> None:
        series = [
            self.assessed_ssb_t,
            self.ensemble_p05_t,
            self.ensemble_p95_t,
            *self.forecast_ssb_t.values(),
        ]
        if {len(values) for values in series} != {len(self.years)} or not len(self.years):
            raise ValueError("should have one value for each year in every list")

    def rmsle(self, model: str) -> float:
        return float(np.sqrt(np.square(np.log(self.forecast_ssb_t[model] / self.assessed_ssb_t)).mean()))

    @property
    def coverage(self) -> float:
        """The share of the years that lie inside the ensemble's 90 % band."""
        inside = (self.ensemble_p05_t <= self.assessed_ssb_t) & (self.assessed_ssb_t <= self.ensemble_p95_t)
        return float(inside.mean())


def mean_coverage(trials: Sequence[Trial]) -> float:
    return float(np.mean([trial.coverage for trial in trials]))


def mean_rmsle(trials: Sequence[Trial]) -> dict[str, float]:
    """By model. Empty where there are no trials."""
    models = [name for one in trials[:1] for name in one.forecast_ssb_t]
    return {
        name: float(np.mean([trial.rmsle(name) for trial in trials]))
        for name in models
        if all(name in trial.forecast_ssb_t for trial in trials)
    }
