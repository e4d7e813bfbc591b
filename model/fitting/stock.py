"""From an assessment to a whole stock profile."""

from dataclasses import replace

from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.core.errors import InputError
from model.core.progress import Progress, no_progress, part_of
from model.fitting.age_structure import age_structure, structure_warnings
from model.fitting.models import fit_models, fit_to_pairs
from model.fitting.trials import forecast_trials
from model.stock.stock import Stock


def fit_stock(assessment: Assessment | Summary, seed: int = 1, progress: Progress = no_progress) -> Stock:
    """The profile of an assessment. The same assessment and seed give the same profile."""
    try:
        return _fit(assessment, seed, progress)
    except InputError:
        raise
    except (ValueError, ArithmeticError) as error:  # the solvers' ways of saying that a number is not finite
        raise InputError(
            "The models cannot be fitted to these numbers: check for empty years, and the units."
        ) from error


def _fit(assessment: Assessment | Summary, seed: int, progress: Progress) -> Stock:
    history = assessment.history
    if isinstance(assessment, Summary):
        fits = fit_to_pairs(history, assessment.recruitment_age, assessment.climate)
    else:
        fits = fit_models(assessment, seed, part_of(progress, 0.0, 0.3))
    stock = Stock(
        id=assessment.id,
        description=assessment.description,
        last_year=int(history.years[-1]),
        recruitment_age=assessment.recruitment_age,
        largest_ssb_t=float(history.ssb_t.max()),
        history=history,
        climate=assessment.climate,
        age_structure=None,
        fits=fits,
        data_notes=assessment.notes,
    )
    if isinstance(assessment, Summary):
        return stock
    structure = age_structure(assessment)
    return replace(
        stock,
        age_structure=structure,
        trials=forecast_trials(assessment, seed, part_of(progress, 0.3, 1.0)),
        scenario_warnings=structure_warnings(assessment, structure.life_history),
    )
