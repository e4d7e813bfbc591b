"""Forecasts of hidden years as the page makes them: of their data, only Fbar and SST known."""

from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.fitting.forecast import Fold
from model.projection.initial_state import InitialSettings, initial_state
from model.projection.plan import plan_run, replicates_of
from model.projection.projector import simulate
from model.recruitment.fit import Fit
from model.scenario.biology import biology_of
from model.scenario.resolve import make_scenario
from model.scenario.uncertainty import ObservationError
from model.stock.skill import AsRun
from model.stock.stock import Stock

_REPLICATES = 1000
_DIGITS = 5
_SETTLED_START = ObservationError(bias=0.0, sd=0.08)
"""Where the page takes assessments to be unbiased: a fold starts from figures that have long been revised."""


def forecast_as_run(fold: Fold, stock: Stock, seed: int, first_horizon: int = 1, **values: object) -> AsRun:
    """`stock` is fitted to the fold's training years alone, and `values` name a model and an edition."""
    settings = {"start": "assessed", "rule": "none", "years": fold.length, "replicates": _REPLICATES}
    biology = biology_of(stock, make_scenario(stock, seed=seed, **settings, **values))
    start = InitialSettings.of(biology.scenario, replicates_of(biology))
    if not biology.scenario.assessment_bias:
        start = replace(start, observation_error=_SETTLED_START)
    run = replace(
        plan_run(biology, initial_state(biology.stock, start)),
        fishing=lambda year: fold.fbar[year],
        sst_c=fold.sst_c,
        sst_spread_c=0.0,
    )
    ssb = np.array([year.ssb_t for year in simulate(run)])[first_horizon - 1 :]
    return scored(ssb, fold.assessed_ssb_t[first_horizon - 1 :], stock.limits.blim_t)


def scored(ssb_t: Array, assessed_ssb_t: Array, blim_t: float) -> AsRun:
    """A forecast's bands and scores, from its SSB by year and run, and the assessed one by year."""
    ssb = np.maximum(ssb_t, 1e-300)
    low, median, high = (
        np.array([float(f"{value:.{_DIGITS}g}") for value in band])
        for band in np.percentile(ssb, [5, 50, 95], axis=1)
    )
    score = round(float(crps(np.log(ssb), np.log(assessed_ssb_t)).mean()), 5)
    return AsRun(low, median, high, score, (ssb < blim_t).mean(axis=1))


def baseline_as_run(
    fold: Fold, stock: Stock, baseline: Fit, seed: int, v: int, first_horizon: int = 1
) -> AsRun:
    """Biology stays at its five-year means. Its line is recruits exactly at their level, which scores better
    than the median of its noisy runs."""

    def forecast(fit: Fit, noise: bool) -> AsRun:
        values = {"model": fit.form, "noise": noise, "recipe": "first", "v": v}
        return forecast_as_run(fold, replace(stock, fits={fit.form: fit}), seed, first_horizon, **values)

    return replace(forecast(baseline, True), p50_t=forecast(replace(baseline, sigma=0.0), False).p50_t)


def crps(runs: Array, truth: Array) -> Array:
    """E|X - y| - E|X - X'|/2 for each year, from years × runs and one true value a year."""
    count = runs.shape[1]
    half_spread = np.sort(runs, axis=1) @ (2 * np.arange(count) + 1 - count) / count**2
    return np.asarray(np.abs(runs - truth[:, None]).mean(axis=1) - half_spread)
