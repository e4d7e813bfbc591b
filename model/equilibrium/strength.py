"""Allee strength: how far recruits per spawner fall below their peak, within the observed abundance."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.curves.winter import PublishedWinter
from model.recruitment.fit import Fit
from model.stock.stock import Stock

_GRID_POINTS = 200
_FEWEST_PAIRS = 4  # one more than the logistic curve has parameters
# The paper's bounds on S0 over the mean abundance, and on k·S0.
_MIDPOINTS, _STEEPNESSES = np.geomspace(0.02, 5, 90), np.linspace(0.05, 10, 80)


@dataclass(frozen=True)
class AlleeStrength:
    """strength = 1 - min(R/SSB_N below the threshold) / max(R/SSB_N), from 0 (none) to 1."""

    threshold_ssb_n_t: float | None
    strength: float | None
    """None where a threshold exists but no observed year lies below it."""


def inherent_strength(stock: Stock, fit: Fit) -> AlleeStrength:
    """From the curve alone."""
    curve = fit.equation.curve
    threshold = curve.allee_threshold()
    if threshold is None:
        return AlleeStrength(None, 0.0)
    if not len(stock.history.years):
        return AlleeStrength(threshold, None)
    abundance = _spanning(stock.history.ssb_n_t[stock.history.ssb_n_t > 0])
    return _strength(abundance, curve.recruits(abundance) / abundance, threshold)


def emergent_strength(stock: Stock) -> AlleeStrength:
    """From the assessed recruits, so with all that weight and SST did."""
    pairs = stock.pairs
    if len(pairs.ssb_t) < _FEWEST_PAIRS:
        return AlleeStrength(None, None)
    return direct_fit(pairs.ssb_n_t, pairs.recruits_thousands)


def direct_fit(ssb_n_t: Array, recruits: Array) -> AlleeStrength:
    """The paper's logistic curve alone, by least squares on recruits per spawner (its Figure 3).

    The threshold is the curve's midpoint, where that lies within the data. Recruits per spawner may
    rise again near zero, so the strength is their deepest dip below a later value.
    """
    _, midpoint, steepness = _best_logistic(ssb_n_t, recruits)
    return AlleeStrength(
        midpoint if ssb_n_t.min() <= midpoint <= ssb_n_t.max() else None,
        logistic_strength(ssb_n_t, midpoint, steepness),
    )


def direct_curve(ssb_n_t: Array, recruits: Array) -> PublishedWinter:
    """The curve that `direct_fit` measures. SSB_N (t) and recruits (thousands) are by year class."""
    height, midpoint, steepness = _best_logistic(ssb_n_t, recruits)
    return PublishedWinter(height, steepness / midpoint, midpoint)


def _best_logistic(ssb_n_t: Array, recruits: Array) -> tuple[float, float, float]:
    """Its height (thousands), midpoint (t) and k·S0, by least squares on recruits per spawner."""
    midpoints, steepness = (grid.reshape(-1, 1) for grid in np.meshgrid(_MIDPOINTS, _STEEPNESSES))
    midpoints = midpoints * ssb_n_t.mean()
    shapes = _logistic_per_spawner(ssb_n_t, midpoints, steepness)
    moments, squares = shapes @ (recruits / ssb_n_t), np.square(shapes).sum(axis=1)
    best = (np.square(moments) / squares).argmax()
    return float(moments[best] / squares[best]), float(midpoints[best, 0]), float(steepness[best, 0])


def logistic_strength(ssb_n_t: Array, midpoint_t: float, steepness: float) -> float:
    """Over the range of `ssb_n_t`. `steepness` is k·S0."""
    per_spawner = _logistic_per_spawner(_spanning(ssb_n_t), midpoint_t, steepness)
    return float((1 - np.minimum.accumulate(per_spawner) / per_spawner).max())


def _logistic_per_spawner(ssb_n_t: Array, midpoint_t: Value, steepness: Value) -> Array:
    return 1 / (ssb_n_t * (1 + np.exp(steepness * (1 - ssb_n_t / midpoint_t))))


def _spanning(observed: Array) -> Array:
    return np.linspace(observed.min(), observed.max(), _GRID_POINTS)


def _strength(abundance: Array, per_spawner: Array, threshold: float) -> AlleeStrength:
    below = per_spawner[abundance <= threshold]
    return AlleeStrength(threshold, float(1 - below.min() / per_spawner.max()) if len(below) else None)
