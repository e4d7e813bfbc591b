"""A bridge carries an assessment's numbers at age through a later record. This is what both kinds share."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from model.core.arrays import Array
from model.core.catch_solver import HIGHEST_FBAR
from model.core.errors import InputError
from model.recruitment.fit import Fit
from model.recruitment.mixture import mixture
from model.stock.bridge import BridgedYear, Scaled
from model.stock.history import RECENT_YEARS, year_ranges
from model.stock.stock import Stock

_LOSS_RANGE = (-1.5, 3.0)  # per year
_LOSS_STEPS, _LOSS_TOLERANCE = 20, 1e-8
LONGEST_YEARS = 60


def known_years(stock: Stock, scaled: Scaled) -> list[int]:
    """Those after the tables in which the record has an SSB."""
    if not 0 <= (last := max(scaled.ssb_t)) - stock.last_year <= LONGEST_YEARS:
        raise InputError(
            f"The later record ends in {last}; it must end in {stock.last_year}, as the assessment does, "
            f"or up to {LONGEST_YEARS} years after."
        )
    return sorted(year for year in scaled.ssb_t if year > stock.last_year)


def solve_loss(run: Callable[[float], list[BridgedYear]], target_t: float) -> list[BridgedYear]:
    """The years under the one yearly loss that ends them at this SSB, or as near as a plausible one does."""
    loss, slope, years = 0.0, -1.0, run(0.0)
    for _ in range(_LOSS_STEPS):  # the secant method; ln SSB falls almost linearly with the loss
        miss = float(np.log(max(years[-1].ssb_t, 1e-300) / target_t))
        step = float(np.clip(loss - miss / slope, *_LOSS_RANGE)) - loss
        if abs(step) < _LOSS_TOLERANCE:
            break
        loss += step
        years = run(loss)
        slope = min((float(np.log(max(years[-1].ssb_t, 1e-300) / target_t)) - miss) / step, -1e-3)
    return years


def mean_loss(years: Sequence[BridgedYear]) -> float:
    """Per year, over the last five. Assessed years among them count as 0."""
    return sum(year.loss for year in years[-RECENT_YEARS:]) / RECENT_YEARS


class BridgedRecruits:
    """The record's recruits, and where it has none, a fit's.

    The loss then makes up for whatever that model gets wrong, and so suits its projection.
    """

    def __init__(self, stock: Stock, scaled: Scaled, fit: Fit) -> None:
        equations = fit.member_equations or (fit.equation,)
        self._stock, self._known = stock, scaled.recruits_thousands
        self._members = mixture(equations, np.arange(len(equations)))
        unknown = set(range(stock.last_year + 1, max(scaled.ssb_t) + 1)) - self._known.keys()
        self._typical_share = _typical_share(self._members.sigma, self._members.rho, len(unknown) or 1)

    def thousands(self, year: int, spawners: Mapping[int, Array]) -> float:
        """`spawners` are SSB and SSB_N by year. Recruits at age 0 are taken from the year before's."""
        if year in self._known:
            return self._known[year]
        stock = self._stock
        ssb, ssb_n = spawners[max(year - max(stock.recruitment_age, 1), min(spawners))]
        means = self._members.mean_recruits(ssb[None], ssb_n[None], stock.baseline_sst_c, stock.sst_spread_c)
        return float(np.median(means * self._typical_share))


def _typical_share(sigma: Array, rho: Array, years: int) -> Array:
    """The median of lognormal AR(1) recruits' average over some years, as a share of their mean.

    It is exp(-σ²/2) for one year and nears 1 for many (the Fenton-Wilkinson approximation).
    """
    apart = np.abs(np.subtract.outer(np.arange(years), np.arange(years)))[..., None]
    return np.asarray(np.exp(sigma**2 * rho**apart).mean(axis=(0, 1)) ** -0.5)


def crossing_notes(
    scaled: Scaled, years: Sequence[BridgedYear], after: Sequence[BridgedYear] = ()
) -> Iterator[str]:
    """Sentences on what had to be capped, imposed or filled in. `after` are the years past the last SSB."""
    if capped := [year.year for year in (*years, *after) if year.fbar == HIGHEST_FBAR and year.fishing_known]:
        yield f"The stock could not give the catch of {year_ranges(capped)}; F is held at {HIGHEST_FBAR:g}."
    if forced := [year.year for year in years if np.isclose(year.loss, _LOSS_RANGE).any()]:
        yield f"No plausible survival gives the later record's SSB in {year_ranges(forced)}; it is imposed."
    no_recruits = [year.year for year in years if year.year not in scaled.recruits_thousands]
    if len(no_recruits) >= RECENT_YEARS:
        yield f"The later record has no recruits for {year_ranges(no_recruits)}; they are modelled."
    if len(no_fishing := [year.year for year in years if not year.fishing_known]) >= RECENT_YEARS:
        yield f"The later record has no F or catch for {year_ranges(no_fishing)}; F is filled in."
