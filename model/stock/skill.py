"""How each model forecast years that were hidden from its fit."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from model.core.arrays import Array
from model.core.fields import Amounts, NotNegative, Positive, Years

BASELINE = "recent-mean"
"""Recruits stay at the geometric mean of the last ten, whatever the SSB."""
TESTED_YEARS = 10
"""How far ahead a projection counts as a forecast. Beyond it, it is a scenario."""
HORIZONS = ((1, 3), (4, 6), (7, 10), (11, 20), (21, 30))
_CHANCE_EDGES = (0.0, 0.05, 0.25, 0.5, 0.75, 0.95, 1.0)


@dataclass(frozen=True, eq=False)
class AsRun:
    """SSB (t) by hidden year, forecast as the page does it: biology frozen, and only Fbar and SST known."""

    p05_t: Amounts
    p50_t: Amounts
    p95_t: Amounts
    crps: NotNegative
    """The continuous ranked probability score of ln SSB, averaged over the years. Lower is better."""
    p_under_blim: Amounts = field(default_factory=lambda: np.empty(0))
    """Empty in a profile of format 2."""


@dataclass(frozen=True)
class Reliability:
    """Of the years in which the chance of being under Blim was put between `low` and `high`."""

    low: float
    high: float
    years: int
    forecast: float
    """The mean of those chances."""
    observed: float
    """The share in which the stock was under Blim."""


@dataclass(frozen=True)
class Scores:
    rmsle: float
    """Of the median."""
    crps: float
    coverage_90: float
    """The share of hidden years inside the 90 % band."""
    coverage_90_by_horizon: dict[str, float] = field(default_factory=dict)
    """By years ahead, as in `1-3`."""
    reliability: tuple[Reliability, ...] = ()

    @property
    def overall(self) -> dict[str, float]:
        return {"rmsle": self.rmsle, "crps": self.crps, "coverage_90": self.coverage_90}


@dataclass(frozen=True, eq=False)
class Forecasts:
    """Of some hidden years, from a fit to the years before them."""

    years: Years
    assessed_ssb_t: Amounts
    as_run: dict[str, AsRun] = field(default_factory=dict, kw_only=True)
    """By model and for the baseline. Empty in a profile of format 1."""
    blim_t: Positive | None = field(default=None, kw_only=True)
    first_horizon: int = field(default=1, kw_only=True)
    """How many years after the fit's last the first of `years` is."""

    def __post_init__(self) -> None:
        if {len(values) for values in self._series()} != {len(self.years)} or not len(self.years):
            raise ValueError("should have one value for each year in every list")

    def _series(self) -> list[Array]:
        bands = (band for one in self.as_run.values() for band in (one.p05_t, one.p50_t, one.p95_t))
        chances = (one.p_under_blim for one in self.as_run.values() if len(one.p_under_blim))
        return [self.assessed_ssb_t, *bands, *chances]

    def inside(self, model: str) -> Array:
        """By year: whether the 90 % band held the assessed SSB."""
        forecast = self.as_run[model]
        return (forecast.p05_t <= self.assessed_ssb_t) & (self.assessed_ssb_t <= forecast.p95_t)

    def scores(self, model: str) -> Scores:
        error = np.sqrt(np.square(np.log(self.as_run[model].p50_t / self.assessed_ssb_t)).mean())
        return Scores(float(error), self.as_run[model].crps, float(self.inside(model).mean()))


@dataclass(frozen=True, eq=False)
class Trial(Forecasts):
    """One fold of ten years, which is also forecast with the hidden years' biology given."""

    forecast_ssb_t: dict[str, Amounts]
    """By model and for the baseline, given the hidden years' F at age, M, weights and maturity."""
    ensemble_p05_t: Amounts
    ensemble_p95_t: Amounts

    def _series(self) -> list[Array]:
        return [*super()._series(), self.ensemble_p05_t, self.ensemble_p95_t, *self.forecast_ssb_t.values()]

    def rmsle(self, model: str) -> float:
        return float(np.sqrt(np.square(np.log(self.forecast_ssb_t[model] / self.assessed_ssb_t)).mean()))

    @property
    def coverage(self) -> float:
        """The share of the years that lie inside the ensemble's 90 % band."""
        inside = (self.ensemble_p05_t <= self.assessed_ssb_t) & (self.assessed_ssb_t <= self.ensemble_p95_t)
        return float(inside.mean())


class ForecastTests(NamedTuple):
    """A stock's, under one recipe of the outlook."""

    trials: tuple[Trial, ...]
    long_forecasts: tuple[Forecasts, ...] = ()
    """Of years 11 to 30."""


def mean_coverage(trials: Sequence[Trial]) -> float:
    """The share of the hidden years inside the ensemble's 90 % band."""
    return float(np.mean([trial.coverage for trial in trials]))


def mean_rmsle(trials: Sequence[Trial]) -> dict[str, float]:
    """By model. Empty where there are no trials."""
    models = [name for one in trials[:1] for name in one.forecast_ssb_t]
    return {
        name: float(np.mean([trial.rmsle(name) for trial in trials]))
        for name in models
        if all(name in trial.forecast_ssb_t for trial in trials)
    }


def as_run_scores(folds: Sequence[Forecasts]) -> dict[str, Scores]:
    """By model, averaged over the folds. Empty where there are none, or they are of format 1."""
    models = [name for one in folds[:1] for name in one.as_run if all(name in fold.as_run for fold in folds)]
    return {name: _pooled(folds, name) for name in models}


def _pooled(folds: Sequence[Forecasts], model: str) -> Scores:
    rmsle, crps, coverage = np.mean(
        [[*fold.scores(model).overall.values()] for fold in folds], axis=0
    ).tolist()
    inside = np.concatenate([fold.inside(model) for fold in folds])
    ahead = np.concatenate([fold.first_horizon + np.arange(len(fold.years)) for fold in folds])
    by_horizon = {
        f"{first}-{last}": float(inside[within].mean())
        for first, last in HORIZONS
        if (within := (first <= ahead) & (ahead <= last)).any()
    }
    return Scores(rmsle, crps, coverage, by_horizon, _reliability(folds, model))


def _reliability(folds: Sequence[Forecasts], model: str) -> tuple[Reliability, ...]:
    told = [
        (fold.as_run[model].p_under_blim, fold.assessed_ssb_t < fold.blim_t)
        for fold in folds
        if fold.blim_t and len(fold.as_run[model].p_under_blim)
    ]
    if not told:
        return ()
    chance, was_under = np.hstack(told)
    classes = np.digitize(chance, _CHANCE_EDGES[1:-1])
    return tuple(
        Reliability(low, high, int(own.sum()), float(chance[own].mean()), float(was_under[own].mean()))
        for index, (low, high) in enumerate(pairwise(_CHANCE_EDGES))
        if (own := classes == index).any()
    )
