"""From an assessment to a whole stock profile."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.core.arrays import Array
from model.core.errors import InputError
from model.core.progress import Progress, no_progress, part_of
from model.equilibrium.equilibria import settled_ssb
from model.equilibrium.regime import Regime
from model.fitting.age_structure import LEAST_INFORMATIVE_FBAR, structure_warnings, uncapped_selectivity
from model.fitting.assembly import stock_with
from model.fitting.models import fit_models, fit_to_pairs
from model.fitting.trials import forecast_trials
from model.fitting.update import with_published_outlook
from model.stock.history import year_ranges
from model.stock.life_history import HIGHEST_SELECTIVITY
from model.stock.stock import Stock

_TRIED_F = np.linspace(0, 2, 2001)


def selectivity_notes(assessment: Assessment, stock: Stock) -> Iterator[str]:
    if stock.history.fbar.any() and (recent := stock.ages.recent_fbar) < LEAST_INFORMATIVE_FBAR:
        yield (
            f"Recent Fbar ({recent:.3f}) is too low to show which ages are caught, so selectivity is the "
            "mean of all years."
        )
    true = uncapped_selectivity(assessment)
    if (capped := true > HIGHEST_SELECTIVITY).any():
        note = (
            f"Selectivity reaches {true.max():.3g} times Fbar and is capped at {HIGHEST_SELECTIVITY:g} "
            f"(age {year_ranges(assessment.ages[capped].tolist())}), so those fish are caught too little"
        )
        used, uncapped = (_fmsy(stock, one) for one in (stock.ages.life_history.selectivity, true))
        yield note + (
            f": Beverton-Holt's Fmsy is {used:.3f} with the cap and {uncapped:.3f} without." if used else "."
        )


def _fmsy(stock: Stock, selectivity: Array) -> float:
    """0 where the stock cannot persist."""
    life, equation = (
        replace(stock.ages.life_history, selectivity=selectivity),
        stock.fits["beverton-holt"].equation,
    )
    regime = Regime(life, equation, _TRIED_F, stock.baseline_sst_c, stock.sst_spread_c)
    catch = settled_ssb(regime, stock.largest_ssb_t) / regime.per_recruit.ssb * regime.per_recruit.catch
    return float(_TRIED_F[catch.argmax()])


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
    >>> import codscope
    >>> stock = codscope.fit_stock(codscope.read_assessment("my-folder", species="cod"))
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
