"""Fits every model to an assessment."""

from dataclasses import replace

from model.assessment.assessment import Assessment
from model.errors import InputError
from model.fitting.age_structure import age_structure, structure_warnings
from model.fitting.curves import fit_classic_curves
from model.fitting.hindcast import prepare_hindcast
from model.fitting.winter import fit_winter
from model.progress import Progress, no_progress
from model.stock.fit import Fit
from model.stock.history import pair_by_year
from model.stock.stock import Stock

_FEWEST_PAIRS = 8


def fit_models(assessment: Assessment, seed: int = 1, progress: Progress = no_progress) -> dict[str, Fit]:
    history, climate = assessment.history, assessment.climate
    pairs = pair_by_year(history, assessment.recruitment_age)
    if len(pairs.ssb_t) < _FEWEST_PAIRS:
        raise InputError(
            f"Only {len(pairs.ssb_t)} years have both spawners and recruits; a fit needs {_FEWEST_PAIRS}."
        )
    hindcast = prepare_hindcast(assessment)
    fits = {}
    for done, name in enumerate(("winter", "winter-published")):
        progress(done / 2, "Fitting the Winter models")
        fits[name] = fit_winter(name, assessment, hindcast, seed)
    classic = fit_classic_curves(pairs, float(history.ssb_t.max()), climate.mean_c if climate else None)
    for name, fit in classic.items():
        fits[name] = replace(fit, hindcast_ssb_t=hindcast.single_ssb(fit.mean_recruits))
    return fits


def fit_stock(assessment: Assessment, seed: int = 1, progress: Progress = no_progress) -> Stock:
    """The profile of an assessment. The same assessment and seed give the same profile."""
    structure = age_structure(assessment)
    return Stock(
        id=assessment.id,
        description=assessment.description,
        last_year=int(assessment.years[-1]),
        recruitment_age=assessment.recruitment_age,
        largest_ssb_t=float(assessment.history.ssb_t.max()),
        history=assessment.history,
        climate=assessment.climate,
        age_structure=structure,
        fits=fit_models(assessment, seed, progress),
        warnings=structure_warnings(assessment, structure.life_history),
        data_notes=assessment.notes,
    )
