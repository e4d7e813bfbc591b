"""Forecast skill: every model refitted on each fold's training years alone."""

import numpy as np

from model.assessment.assessment import Assessment
from model.core.errors import InputError
from model.core.progress import Progress, no_progress
from model.fitting.as_run import baseline_as_run, forecast_as_run
from model.fitting.assembly import stock_with
from model.fitting.forecast import Fold, folds_of
from model.fitting.models import fit_models
from model.recruitment.fit import Fit
from model.stock.skill import BASELINE, Trial

_BASELINE_YEARS = 10


def recent_mean(training: Assessment) -> Fit:
    """The baseline. Its noise is the spread of those same ten years."""
    recruits = training.history.recruits_thousands
    latest = np.log(recruits[recruits > 0][-_BASELINE_YEARS:])
    level = {"Rlevel": float(np.exp(latest.mean())), "Sbreak": 1e-300, "c": 0.0, "d": 0.0, "Tmean": 0.0}
    return Fit("hockey-stick", level, float(latest.std(ddof=1)), 0.0)


def try_fold(fold: Fold, seed: int = 1) -> Trial:
    stock, baseline = stock_with(fold.training, fit_models(fold.training, seed)), recent_mean(fold.training)
    forecasts = {name: fold.forecast(fit.members or [fit]) for name, fit in stock.fits.items()}
    as_run = {name: forecast_as_run(fold, stock, name, seed) for name in stock.fits}
    forecasts[BASELINE] = fold.forecast([baseline])
    as_run[BASELINE] = baseline_as_run(fold, stock, baseline, seed)
    low, high = fold.band(stock.fits["ensemble"].members, seed)
    return Trial(fold.years, fold.assessed_ssb_t, forecasts, low, high, as_run)


def forecast_trials(
    assessment: Assessment, seed: int = 1, progress: Progress = no_progress
) -> tuple[Trial, ...]:
    folds, trials = folds_of(assessment), []
    for done, fold in enumerate(folds):
        progress(done / len(folds), f"Testing forecasts from {fold.last_training_year}")
        try:
            trials.append(try_fold(fold, seed))
        except InputError:
            continue  # these training years cannot be fitted, as when too few of them had recruits
    return tuple(trials)
