"""The top equilibrium and the tipping point for a whole batch of regimes at once."""

import numpy as np

from model.core.arrays import Array
from model.equilibrium.equilibria import Regime

_SHARES = np.concatenate(
    [np.geomspace(1e-9, 1e-2, 12, endpoint=False), np.geomspace(1e-2, 8, 90), np.geomspace(12, 1e9, 14)]
)
_ZOOM = np.linspace(0, 1, 9)[:, None]


def settled_ssb(regime: Regime, largest_ssb_t: float) -> Array:
    """The largest equilibrium that is no tipping point; 0 where the stock cannot persist.

    The regime's Fbar, SST and parameters may each be an array along one shared axis.
    """
    return np.nan_to_num(_last_crossing(regime, largest_ssb_t, rising=False))


def tipping_ssb(regime: Regime, largest_ssb_t: float) -> Array:
    """NaN where there is none."""
    return _last_crossing(regime, largest_ssb_t, rising=True)


def _grid_with_peak(regime: Regime, largest_ssb_t: float) -> tuple[Array, Array]:
    """SSB and the replacement ratio there. Near a fold two roots hide between neighbouring points of a
    plain grid, so the point nearest the ratio's last peak is moved onto it."""
    ratio = regime.replacement_ratio(largest_ssb_t * _SHARES[:, None])
    ssb, each = largest_ssb_t * _SHARES[:, None] + np.zeros_like(ratio), np.arange(ratio.shape[1])
    top = np.minimum(len(ratio) - 1 - (np.diff(ratio, axis=0) > 0)[::-1].argmax(axis=0), len(ratio) - 2)
    low, high = ssb[top - 1, each], ssb[top + 1, each]
    for _ in range(4):
        near = low * (high / low) ** _ZOOM
        there = regime.replacement_ratio(near)
        best = np.clip(there.argmax(axis=0), 1, len(near) - 2)
        low, high = near[best - 1, each], near[best + 1, each]
    ssb[top, each], ratio[top, each] = near[best, each], there[best, each]
    return ssb, ratio


def _last_crossing(regime: Regime, largest_ssb_t: float, rising: bool) -> Array:
    ssb, ratio = _grid_with_peak(regime, largest_ssb_t)
    for attempt in range(4):
        excess = (regime.replacement_ratio(ssb) if attempt else ratio) - 1
        after = (excess > 0) == rising
        crosses = ~after[:-1] & after[1:]
        if not attempt:
            exists = crosses.any(axis=0)
        row, each = len(crosses) - 1 - crosses[::-1].argmax(axis=0), np.arange(crosses.shape[1])
        low, high = ssb[row, each], ssb[row + 1, each]
        ssb = low * (high / low) ** _ZOOM
        ssb[-1] = high
    below, above = np.abs(excess[row, each]), np.abs(excess[row + 1, each])
    return np.where(exists, low + (high - low) * below / np.maximum(below + above, 1e-300), np.nan)
