"""Forecast skill: every model refitted on each fold's training years alone."""

import numpy as np

from model.assessment.assessment import Assessment
from model.core.errors import InputError
from model.core.progress import Progress, no_progress
from model.fitting.forecast import Fold, folds_of
from model.fitting.models import fit_models
from model.recruitment.relation import Relation
from model.stock.skill import BASELINE, Trial

_BASELINE_YEARS = 10


def recent_mean(training: Assessment) -> Relation:
    recruits = training.history.recruits_thousands
    level = float(np.exp(np.log(recruits[recruits > 0][-_BASELINE_YEARS:]).mean()))
    return Relation(
        "hockey-stick", {"Rlevel": level, "Sbreak": 1e-300, "c": 0.0, "d": 0.0, "Tmean": 0.0}, 0, 0
    )


def try_fold(fold: Fold, seed: int = 1) -> Trial:
    fits = fit_models(fold.training, seed)
    forecasts = {name: fold.forecast(fit.members or [fit]) for name, fit in fits.items()}
    forecasts[BASELINE] = fold.forecast([recent_mean(fold.training)])
    return Trial(fold.years, fold.assessed_ssb_t, forecasts, *fold.band(fits["ensemble"].members, seed))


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
