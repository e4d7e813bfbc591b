"""Equilibria: where recruits per spawner meet the replacement line."""

from typing import NamedTuple

import numpy as np

from model.core.arrays import Array
from model.equilibrium.regime import Regime

# Multiples of the largest observed SSB between which equilibria are looked for.
_SHARES = np.concatenate(
    [np.geomspace(1e-9, 1e-2, 12, endpoint=False), np.geomspace(1e-2, 8, 90), np.geomspace(12, 1e9, 14)]
)
_NEAR_ONE = 0.25  # a peak of the replacement ratio this far from 1 hides no pair of roots


class Search(NamedTuple):
    """A first grid, whose brackets are then narrowed pass by pass."""

    shares: Array
    points: int
    """Across a bracket, in each pass."""
    root_passes: int
    peak_passes: int


ROUGH = Search(_SHARES[::2], 9, 2, 1)
"""Good to about 1e-5: for percentiles over many members."""
USUAL = Search(_SHARES, 9, 3, 4)
"""Good to about 1e-8."""
EXACT = Search(_SHARES, 65, 3, 2)
"""Good to about 1e-12: for a single regime."""


class Equilibria(NamedTuple):
    """SSB (t), with one value for each member of the regime's batch."""

    settled_t: Array
    """The largest equilibrium that is no tipping point; 0 where the stock cannot persist."""
    tipping_t: Array
    """The largest under which the stock shrinks and over which it grows; NaN where there is none."""


def find_equilibria(regime: Regime, largest_ssb_t: float, search: Search = USUAL) -> Equilibria:
    """SSB (t) for each place along the regime's one axis. `largest_ssb_t` sets the scale of the search."""
    zoom = np.linspace(0, 1, search.points)[:, None]
    ssb, ratio = _grid_with_peak(regime, largest_ssb_t * search.shares[:, None], zoom, search.peak_passes)
    rising = np.array([False, True])[:, None]
    # From here on the axes are: points along SSB, the two kinds of root, and the batch.
    ssb, ratio = (np.stack([values, values], axis=1) for values in (ssb, ratio))
    kind, member = np.indices(ssb.shape[1:])
    for done in range(search.root_passes + 1):
        past_root = (ratio > 1) == rising
        crosses = ~past_root[:-1] & past_root[1:]
        if not done:
            exists = crosses.any(axis=0)
        last = len(crosses) - 1 - crosses[::-1].argmax(axis=0)
        low, high = ssb[last, kind, member], ssb[last + 1, kind, member]
        if done == search.root_passes or not exists.any():
            break
        ssb = low * (high / low) ** zoom[..., None]
        ssb[-1] = high
        ratio = regime.replacement_ratio(ssb)
    below, above = (np.abs(ratio[row, kind, member] - 1) for row in (last, last + 1))
    settled, tipping = np.where(
        exists, low + (high - low) * below / np.maximum(below + above, 1e-300), np.nan
    )
    return Equilibria(np.nan_to_num(settled), tipping)


def settled_ssb(regime: Regime, largest_ssb_t: float) -> Array:
    """Where the stock settles (t), for each place along the regime's axis; 0 where it cannot persist."""
    return find_equilibria(regime, largest_ssb_t).settled_t


def persists(regime: Regime, largest_ssb_t: float) -> Array:
    """Whether `settled_ssb` is over 0, without the cost of finding it."""
    return find_equilibria(regime, largest_ssb_t, USUAL._replace(root_passes=0)).settled_t > 0


def _grid_with_peak(regime: Regime, grid: Array, zoom: Array, passes: int) -> tuple[Array, Array]:
    """SSB and the replacement ratio there, as points × batch. Near a fold two roots hide between
    neighbouring points of a plain grid, so the point nearest the ratio's last peak is moved onto it."""
    ratio = regime.replacement_ratio(grid)
    ssb, each = grid + np.zeros_like(ratio), np.arange(ratio.shape[1])
    top = np.minimum(len(ratio) - 1 - (np.diff(ratio, axis=0) > 0)[::-1].argmax(axis=0), len(ratio) - 2)
    if (np.abs(ratio[top, each] - 1) > _NEAR_ONE).all():
        return ssb, ratio
    low, high = ssb[top - 1, each], ssb[top + 1, each]
    for _ in range(passes):
        near = low * (high / low) ** zoom
        there = regime.replacement_ratio(near)
        best = np.clip(there.argmax(axis=0), 1, len(near) - 2)
        low, high = near[best - 1, each], near[best + 1, each]
    ssb[top, each], ratio[top, each] = near[best, each], there[best, each]
    return ssb, ratio
