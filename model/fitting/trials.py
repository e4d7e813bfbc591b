"""Forecast skill: every model refitted on each fold's training years alone."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from model.assessment.assessment import Assessment
from model.core.errors import InputError
from model.core.progress import Progress, no_progress
from model.editions.edition_2 import EDITION_2
from model.editions.edition_3 import EDITION_3
from model.fitting.as_run import baseline_as_run, forecast_as_run
from model.fitting.assembly import stock_with
from model.fitting.forecast import LONG_HIDDEN_YEARS, Fold, folds_of
from model.fitting.models import fit_models
from model.recruitment.fit import Fit
from model.stock.skill import BASELINE, TESTED_YEARS, Forecasts, ForecastTests, Trial
from model.stock.stock import Stock
from model.stock.warming import cod_line
from model.today.outlook import OUTLOOK, can_have_outlook, fit_outlook

_BASELINE_YEARS = 10


def recent_mean(training: Assessment) -> Fit:
    """The baseline. Its noise is the spread of those same ten years."""
    recruits = training.history.recruits_thousands
    latest = np.log(recruits[recruits > 0][-_BASELINE_YEARS:])
    level = {"Rlevel": float(np.exp(latest.mean())), "Sbreak": 1e-300, "c": 0.0, "d": 0.0, "Tmean": 0.0}
    return Fit("hockey-stick", level, float(latest.std(ddof=1)), 0.0)


def try_fold(fold: Fold, seed: int = 1) -> tuple[Trial, Trial]:
    """Under the recipe of edition 2, and that of edition 3."""
    stock, baseline = stock_with(fold.training, fit_models(fold.training, seed)), recent_mean(fold.training)
    forecasts = {name: fold.forecast(fit.members or [fit]) for name, fit in stock.fits.items()}
    forecasts[BASELINE] = fold.forecast([baseline])
    low, high = fold.band(stock.fits["ensemble"].members, seed)

    def trial(stock: Stock, v: int) -> Trial:
        as_run = {name: forecast_as_run(fold, stock, seed, model=name, v=v) for name in stock.fits}
        as_run[BASELINE] = baseline_as_run(fold, stock, baseline, seed, v)
        given = forecasts | {OUTLOOK: fold.forecast(stock.fits[OUTLOOK].members)}
        return Trial(
            fold.years, fold.assessed_ssb_t, given, low, high, as_run=as_run, blim_t=stock.limits.blim_t
        )

    return trial(stock, EDITION_2.number), trial(_with_pooled_warming(stock, seed), EDITION_3.number)


def _with_pooled_warming(stock: Stock, seed: int) -> Stock:
    """The pooled response to warming is fitted without this stock, whose hidden years it would else know."""
    return replace(stock, fits=stock.fits | {OUTLOOK: fit_outlook(stock, seed, cod_line(stock.id))})


def outlook_alone(training: Assessment, seed: int = 1) -> Stock:
    """A stock with only the outlook fitted, which takes a moment where all models take seconds."""
    baseline = recent_mean(training)
    stock = stock_with(training, {baseline.form: baseline})
    if not can_have_outlook(stock):
        raise InputError("Too few years have both spawners and recruits.")
    return _with_pooled_warming(stock, seed)


def try_outlook(fold: Fold, seed: int = 1, first_horizon: int = 1) -> Forecasts:
    """The outlook's and the baseline's forecasts of the fold's years, from so many years ahead on."""
    stock, baseline, v = outlook_alone(fold.training, seed), recent_mean(fold.training), EDITION_3.number
    as_run = {
        OUTLOOK: forecast_as_run(fold, stock, seed, first_horizon, model=OUTLOOK, v=v),
        BASELINE: baseline_as_run(fold, stock, baseline, seed, v, first_horizon),
    }
    years, ssb = fold.years[first_horizon - 1 :], fold.assessed_ssb_t[first_horizon - 1 :]
    return Forecasts(years, ssb, as_run=as_run, blim_t=stock.limits.blim_t, first_horizon=first_horizon)


def forecast_trials(
    assessment: Assessment, seed: int = 1, progress: Progress = no_progress
) -> dict[str, ForecastTests]:
    """By recipe. A fold is left out where its training years cannot be fitted, as when few had recruits."""
    folds, pairs, long = folds_of(assessment), [], []
    for done, fold in enumerate(folds):
        progress(done / len(folds), f"Testing forecasts from {fold.last_training_year}")
        with suppress(InputError):
            pairs.append(try_fold(fold, seed))
    for fold in folds_of(assessment, LONG_HIDDEN_YEARS):
        with suppress(InputError):
            to_the_end = replace(fold, length=int(fold.whole.years[-1]) - fold.last_training_year)
            long.append(try_outlook(to_the_end, seed, TESTED_YEARS + 1))
    return {
        EDITION_2.recipe.key: ForecastTests(tuple(pair[0] for pair in pairs)),
        EDITION_3.recipe.key: ForecastTests(tuple(pair[1] for pair in pairs), tuple(long)),
    }
