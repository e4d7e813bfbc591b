"""Fits every recruitment model that the data allow."""

from dataclasses import replace

import numpy as np

from model.assessment.assessment import Assessment
from model.core.errors import InputError
from model.core.progress import Progress, no_progress
from model.editions.edition_2 import EDITION_2
from model.fitting.assembly import stock_with
from model.fitting.curves import fit_classic_curves
from model.fitting.ensemble import fit_ensemble
from model.fitting.hindcast import prepare_hindcast
from model.fitting.winter import fit_winter
from model.recruitment.fit import Fit
from model.recruitment.forms import FORMS, MODELS
from model.recruitment.model import ToHistory
from model.stock.history import Climate, History, pair_by_year
from model.today.outlook import FEWEST_PAIRS, OUTLOOK

_LOWER_BOUND_SCORE = 1.96  # an assessment's bounds on SSB are a 95 % interval


def fit_to_pairs(history: History, recruitment_age: int, climate: Climate | None) -> dict[str, Fit]:
    """The models that need no age structure."""
    pairs = pair_by_year(history, recruitment_age)
    if len(pairs.ssb_t) < FEWEST_PAIRS:
        raise InputError(
            f"Only {len(pairs.ssb_t)} years have both spawners and recruits; a fit needs {FEWEST_PAIRS}."
        )
    return fit_classic_curves(pairs, float(history.ssb_t.max()), climate.mean_c if climate else None)


def fit_models(assessment: Assessment, seed: int = 1, progress: Progress = no_progress) -> dict[str, Fit]:
    classic = fit_to_pairs(assessment.history, assessment.recruitment_age, assessment.climate)
    hindcast = prepare_hindcast(assessment)
    fits = {}
    searched = [name for name, form in FORMS.items() if isinstance(form.fit, ToHistory)]
    for done, name in enumerate(searched):
        progress(done / len(searched), "Fitting the Winter models")
        fits[name] = fit_winter(name, assessment, hindcast, seed)
    for name, fit in classic.items():
        fits[name] = replace(fit, hindcast_ssb_t=hindcast.single_ssb(fit.mean_recruits))
    outlook = EDITION_2.recipe.fit(stock_with(assessment, classic), seed)  # `fits` holds that edition's
    for name, fit in (("ensemble", ensemble_of(assessment, seed)), (OUTLOOK, outlook)):
        paths = [hindcast.single_ssb(member.mean_recruits) for member in fit.members]
        fits[name] = replace(fit, hindcast_ssb_t=np.median(paths, axis=0))
    return {name: fits[name] for name in MODELS if name in fits}


def ensemble_of(assessment: Assessment, seed: int = 1) -> Fit:
    history, climate = assessment.history, assessment.climate
    return fit_ensemble(
        pair_by_year(history, assessment.recruitment_age),
        float(history.ssb_t.max()),
        climate.mean_c if climate else None,
        float(assessment.ssb_error[-1]) / _LOWER_BOUND_SCORE,
        seed,
    )
