"""The tipping point of one S-shaped curve, under many conditions at once."""

from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.equilibrium.regime import Regime

HIGHEST_F = 2.0
"""The end of the fishing slider: no critical F is looked for beyond it."""
_F_POINTS = 21
_TO_PEAK = np.linspace(1e-9, 1, 16)[:, None]  # shares of the abundance at which the curve is most productive
_ZOOM = np.linspace(0, 1, 5)[:, None]


def tipping_points(regime: Regime) -> Array:
    """SSB (t) for each place along the regime's one axis, to about 0.1 %.

    It is 0 where even the smallest stock grows, and infinite where no stock replaces itself.
    """
    ssb, growth = _growth_to_peak(regime)
    grows = growth > 0
    low, high = (_at(ssb, row) for row in _first_crossing(grows))
    ssb = low + (high - low) * _ZOOM
    return np.where(grows[0], 0.0, np.where(grows.any(axis=0), _root(ssb, _growth(regime, ssb)), np.inf))


def critical_fishing(regime: Regime) -> tuple[float | None, float | None]:
    """The lowest Fbar (per year) with a tipping point, and the lowest at which the stock is lost.

    Each is 0 if that is so even unfished, and None if it is not so up to `HIGHEST_F`.
    """
    return _first_decline(regime, slice(1)), _first_decline(regime, slice(None))


def _first_decline(regime: Regime, rows: slice) -> float | None:
    """The lowest Fbar at which the stock shrinks at all these points of `_TO_PEAK`."""

    def decline(fbar: Array) -> Array:
        return np.asarray(-_growth_to_peak(replace(regime, fbar=fbar), rows)[1].max(axis=0)[:, None])

    fbar = np.linspace(0, HIGHEST_F, _F_POINTS)
    shrinks = decline(fbar) > 0
    if shrinks[0] or not shrinks.any():
        return 0.0 if shrinks[0] else None
    low, high = (fbar[row] for row in _first_crossing(shrinks))
    fbar = low + (high - low) * _ZOOM
    return float(_root(fbar, decline(fbar[:, 0]))[0])


def _growth_to_peak(regime: Regime, rows: slice = slice(None)) -> tuple[Array, Array]:
    """SSB and `_growth` there, as points × batch. A ceiling can only move the peak to a lower SSB."""
    ssb = _TO_PEAK[rows] * (regime.equation.curve.peak() or 1.0) * regime.per_recruit.weight_ratio
    return ssb, _growth(regime, ssb)


def _growth(regime: Regime, ssb: Array) -> Array:
    """ln of the replacement ratio: the stock grows where it is over 0."""
    return np.log(np.maximum(regime.replacement_ratio(ssb), 1e-300))


def _first_crossing(is_past: Array) -> tuple[Array, Array]:
    """The rows on either side of each column's first True."""
    after = np.maximum(is_past.argmax(axis=0), 1)
    return after - 1, after


def _at(values: Array, rows: Array) -> Array:
    return np.take_along_axis(values, rows[None], axis=0)[0]


def _root(x: Array, y: Array) -> Array:
    """Where each column of `y` first rises through 0, by linear interpolation."""
    (x0, y0), (x1, y1) = ((_at(x, row), _at(y, row)) for row in _first_crossing(y > 0))
    return np.asarray(x0 + (x1 - x0) * np.clip(-y0 / np.maximum(y1 - y0, 1e-300), 0, 1))
