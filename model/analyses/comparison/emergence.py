"""Rival readings of the emergent Allee strength of Winter, Vasilyeva and Vladimirov, for its 17 stocks."""

from collections.abc import Callable

import numpy as np

from model.analyses.comparison.published import WINTER, WINTER_COEFFICIENTS
from model.core.arrays import Array
from model.equilibrium.strength import direct_fit, logistic_strength
from model.recruitment.curves.winter import PublishedWinter
from model.recruitment.temperature import Humped
from model.stock.stock import Stock

_BANDWIDTH = 0.15  # of the observed range of SSB_N
_STEEPNESSES = np.linspace(0.05, 10, 200)
_LAST_YEAR = 2014  # where most of the paper's series end


def _published_recruits(stock: Stock) -> Array:
    """Up to a factor. Table C1's k is unusable, so k·S0 is the one that gives Table 1's inherent strength."""
    pairs, paper, (share, narrowness, best_c) = stock.pairs, WINTER[stock.id], WINTER_COEFFICIENTS[stock.id]
    midpoint = share * float(stock.history.ssb_t.mean())
    strengths = np.array([logistic_strength(pairs.ssb_n_t, midpoint, one) for one in _STEEPNESSES])
    steepness = _STEEPNESSES[np.abs(strengths - (paper.inherent_strength or 0)).argmin()]
    curve = PublishedWinter(1.0, steepness / midpoint, midpoint).recruits(pairs.ssb_n_t)
    weight = (pairs.ssb_t / pairs.ssb_n_t) ** paper.weight_exponent
    return curve * weight * Humped(narrowness, best_c).factor(pairs.sst_c)


def _smoothed(stock: Stock, recruits: Array) -> float:
    """How far recruits per spawner, smoothed along abundance, fall below their peak."""
    spawners = stock.pairs.ssb_n_t
    grid = np.linspace(spawners.min(), spawners.max(), 200)
    kernel = np.exp(-np.square((grid[:, None] - spawners) / (_BANDWIDTH * np.ptp(spawners))) / 2)
    smoothed = kernel @ (recruits / spawners) / kernel.sum(axis=1)
    return float(1 - smoothed[: smoothed.argmax() + 1].min() / smoothed.max())


def _our_recruits(stock: Stock) -> Array:
    return stock.fits["winter"].mean_recruits(stock.pairs.ssb_t, stock.pairs.ssb_n_t, stock.pairs.sst_c)


def _direct(stock: Stock, last_year: float = np.inf) -> float:
    kept = stock.pairs.spawning_years + stock.recruitment_age <= last_year
    return direct_fit(stock.pairs.ssb_n_t[kept], stock.pairs.recruits_thousands[kept]).strength or 0.0


READINGS: dict[str, Callable[[Stock], float]] = {
    "Modelled recruits, smoothed; our parameters": lambda stock: _smoothed(stock, _our_recruits(stock)),
    "The same with the published parameters": lambda stock: _smoothed(stock, _published_recruits(stock)),
    "The logistic curve fitted to assessed recruits per spawner": _direct,
    f"The same up to {_LAST_YEAR}": lambda stock: _direct(stock, _LAST_YEAR),
}
