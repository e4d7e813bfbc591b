"""Forecasts of hidden years as the page makes them: biology frozen, and only Fbar and SST known."""

from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.fitting.forecast import FORECAST_YEARS, Fold
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.recruitment.fit import Fit
from model.scenario.biology import biology_of
from model.scenario.editions import LATEST
from model.scenario.resolve import make_scenario
from model.stock.skill import AsRun
from model.stock.stock import Stock

_REPLICATES = 1000
_DIGITS = 5


def forecast_as_run(fold: Fold, stock: Stock, model: str, seed: int, noise: bool = True) -> AsRun:
    """`stock` is fitted to the fold's training years alone."""
    settings = {"start": "assessed", "rule": "none", "years": FORECAST_YEARS, "replicates": _REPLICATES}
    scenario = make_scenario(stock, v=LATEST, model=model, seed=seed, noise=noise, **settings)
    run = replace(
        plan_run(biology_of(stock, scenario)),
        fishing=lambda year: fold.fbar[year],
        sst_c=lambda year: fold.sst_c[year],
        sst_spread_c=0.0,
    )
    ssb = np.maximum([year.ssb_t for year in simulate(run)], 1e-300)
    low, median, high = (
        np.array([float(f"{value:.{_DIGITS}g}") for value in band])
        for band in np.percentile(ssb, [5, 50, 95], axis=1)
    )
    return AsRun(low, median, high, round(float(crps(np.log(ssb), np.log(fold.assessed_ssb_t)).mean()), 5))


def baseline_as_run(fold: Fold, stock: Stock, baseline: Fit, seed: int) -> AsRun:
    """Its line is recruits exactly at their level, which scores better than the median of its noisy runs."""

    def forecast(fit: Fit, noise: bool) -> AsRun:
        return forecast_as_run(fold, replace(stock, fits={fit.form: fit}), fit.form, seed, noise)

    return replace(forecast(baseline, True), p50_t=forecast(replace(baseline, sigma=0.0), False).p50_t)


def crps(runs: Array, truth: Array) -> Array:
    """E|X - y| - E|X - X'|/2 for each year, from years × runs and one true value a year."""
    count = runs.shape[1]
    half_spread = np.sort(runs, axis=1) @ (2 * np.arange(count) + 1 - count) / count**2
    return np.asarray(np.abs(runs - truth[:, None]).mean(axis=1) - half_spread)
