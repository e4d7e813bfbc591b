"""From an assessment to a whole stock profile."""

from dataclasses import replace

from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.core.errors import InputError
from model.core.progress import Progress, no_progress, part_of
from model.fitting.age_structure import structure_warnings
from model.fitting.assembly import stock_with
from model.fitting.models import fit_models, fit_to_pairs
from model.fitting.selectivity_notes import selectivity_notes
from model.fitting.trials import forecast_trials
from model.fitting.update import with_published_outlook
from model.stock.stock import Stock


def fit_stock(assessment: Assessment | Summary, seed: int = 1, progress: Progress = no_progress) -> Stock:
    """Fit every recruitment model to an assessment, and test their forecasts.

    Parameters
    ----------
    assessment : Assessment or Summary
        From `read_assessment`. A `Summary` gives curves only, and cannot be projected.
    seed : int
        Of the searches and draws. The same assessment and seed give the same stock.
    progress : callable, optional
        Called with the share done, from 0 to 1, and a few words.

    Returns
    -------
    Stock
        Its `warnings` say what was assumed, and where the data are weak.

    Raises
    ------
    InputError
        If the models cannot be fitted to these numbers.

    Examples
    --------
    >>> import model
    >>> stock = model.fit_stock(model.read_assessment("my-folder", species="cod"))
    >>> stock.last_year, "outlook" in stock.fits
    (2004, True)
    """
    try:
        return _fit(assessment, seed, progress)
    except InputError:
        raise
    except (ValueError, ArithmeticError) as error:  # the solvers' ways of saying that a number is not finite
        raise InputError(
            "The models cannot be fitted to these numbers: check for empty years, and the units."
        ) from error


def _fit(assessment: Assessment | Summary, seed: int, progress: Progress) -> Stock:
    if isinstance(assessment, Summary):
        return stock_with(
            assessment, fit_to_pairs(assessment.history, assessment.recruitment_age, assessment.climate)
        )
    stock = stock_with(assessment, fit_models(assessment, seed, part_of(progress, 0.0, 0.3)))
    trials = forecast_trials(assessment, seed, part_of(progress, 0.3, 1.0))
    return replace(
        with_published_outlook(stock, seed).with_tests(trials),
        scenario_warnings=(
            *structure_warnings(assessment, stock.ages.life_history),
            *selectivity_notes(assessment, stock),
        ),
    )
