"""How each model forecast years that were hidden from its fit."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, field

import numpy as np

from model.core.fields import Amounts, NotNegative, Years

BASELINE = "recent-mean"
"""Recruits stay at the geometric mean of the last ten, whatever the SSB."""


@dataclass(frozen=True, eq=False)
class AsRun:
    """SSB (t) by hidden year, forecast as the page does it: biology frozen, and only Fbar and SST known."""

    p05_t: Amounts
    p50_t: Amounts
    p95_t: Amounts
    crps: NotNegative
    """The continuous ranked probability score of ln SSB, averaged over the years. Lower is better."""


@dataclass(frozen=True)
class Scores:
    rmsle: float
    """Of the median."""
    crps: float
    coverage_90: float
    """The share of hidden years inside the 90 % band."""


@dataclass(frozen=True, eq=False)
class Trial:
    """One fold: a fit to the years before `years`, and its forecasts of them."""

    years: Years
    assessed_ssb_t: Amounts
    forecast_ssb_t: dict[str, Amounts]
    """By model and for the baseline, given the hidden years' F at age, M, weights and maturity."""
    ensemble_p05_t: Amounts
    ensemble_p95_t: Amounts
    as_run: dict[str, AsRun] = field(default_factory=dict)
    """By model and for the baseline. Empty in a profile of format 1."""

    def __post_init__(self) -> None:
        series = [
            self.assessed_ssb_t,
            self.ensemble_p05_t,
            self.ensemble_p95_t,
            *self.forecast_ssb_t.values(),
            *(band for one in self.as_run.values() for band in (one.p05_t, one.p50_t, one.p95_t)),
        ]
        if {len(values) for values in series} != {len(self.years)} or not len(self.years):
            raise ValueError("should have one value for each year in every list")

    def rmsle(self, model: str) -> float:
        return float(np.sqrt(np.square(np.log(self.forecast_ssb_t[model] / self.assessed_ssb_t)).mean()))

    def scores(self, model: str) -> Scores:
        forecast, truth = self.as_run[model], self.assessed_ssb_t
        error = np.sqrt(np.square(np.log(forecast.p50_t / truth)).mean())
        inside = (forecast.p05_t <= truth) & (truth <= forecast.p95_t)
        return Scores(float(error), forecast.crps, float(inside.mean()))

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


def as_run_scores(trials: Sequence[Trial]) -> dict[str, Scores]:
    """By model, averaged over the trials. Empty where there are none, or they are of format 1."""
    models = [
        name for one in trials[:1] for name in one.as_run if all(name in trial.as_run for trial in trials)
    ]
    return {
        name: Scores(*np.mean([astuple(trial.scores(name)) for trial in trials], axis=0).tolist())
        for name in models
    }
