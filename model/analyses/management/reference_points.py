"""Reference points from the equilibrium yield curve, with mean recruits."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.equilibrium.equilibria import settled_ssb
from model.equilibrium.regime import Regime, regime_of
from model.equilibrium.thresholds import thresholds
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

HIGHEST_FMSY, HIGHEST_CRASH = 2.0, 10.0
"""How far each is sought. The first is the end of the fishing slider."""
_CURVE_F = np.concatenate([np.linspace(0, 0.1, 10, endpoint=False), np.linspace(0.1, HIGHEST_FMSY, 77)])
_BEYOND_F = np.geomspace(HIGHEST_FMSY, HIGHEST_CRASH, 9)[1:]
_ZOOMS, _ZOOM_POINTS = 3, 17


@dataclass(frozen=True, eq=False)
class ReferencePoints:
    """All four are None where the stock cannot persist even unfished."""

    fmsy: float | None
    bmsy_t: float | None
    msy_t: float | None
    f_crash: float | None
    """None too where the stock persists at every F tried."""
    fbar: Array
    yield_t: Array
    """At equilibrium, for each of `fbar`."""
    remarks: tuple[str, ...]


def _equilibrium(stock: Stock, regime: Regime, fbar: Array) -> tuple[Array, Array]:
    """SSB and catch, t."""
    regime = replace(regime, fbar=fbar)
    ssb = settled_ssb(regime, stock.largest_ssb_t)
    return ssb, ssb / regime.per_recruit.ssb * regime.per_recruit.catch


def reference_points(stock: Stock, scenario: Scenario) -> ReferencePoints:
    """Under the scenario's full SST rise, acidification and weights."""
    regime, tried = regime_of(biology_of(stock, scenario)), np.append(_CURVE_F, _BEYOND_F)
    ssb, catch = _equilibrium(stock, regime, tried)
    if not ssb[0]:
        remark = "In this climate the stock cannot persist even unfished, so it has no reference points."
        return ReferencePoints(None, None, None, None, _CURVE_F, np.zeros(len(_CURVE_F)), (remark,))
    f_crash = _crash(stock, regime, tried, ssb) if not ssb.all() else None
    # An Allee effect can put the largest catch on the very brink, between two points of the grid.
    brink = [f_crash] if f_crash and f_crash < HIGHEST_FMSY else []
    fbar = np.unique([*_CURVE_F, *brink, *(f * (1 + 1e-3) for f in brink)])
    if brink:
        catch = np.append(catch, _equilibrium(stock, regime, np.array([brink[0], brink[0] * (1 + 1e-3)]))[1])
        tried = np.append(tried, [brink[0], brink[0] * (1 + 1e-3)])
    curve = catch[np.unique(tried, return_index=True)[1]][: len(fbar)]
    near, catch = fbar, curve
    for _ in range(_ZOOMS):
        top = int(catch.argmax())
        near = np.linspace(near[max(top - 1, 0)], near[min(top + 1, len(near) - 1)], _ZOOM_POINTS)
        ssb, catch = _equilibrium(stock, regime, near)
    fmsy, bmsy, msy = (float(values[catch.argmax()]) for values in (near, ssb, catch))
    remarks = _remarks(stock, replace(regime, fbar=fmsy), bmsy, f_crash)
    return ReferencePoints(fmsy, bmsy, msy, f_crash, fbar, curve, remarks)


def _crash(stock: Stock, regime: Regime, fbar: Array, ssb: Array) -> float:
    """The last F at which the stock still persists."""
    for _ in range(_ZOOMS):
        first_lost = int((ssb == 0).argmax())
        fbar = np.linspace(fbar[first_lost - 1], fbar[first_lost], _ZOOM_POINTS)
        ssb, _ = _equilibrium(stock, regime, fbar)
    return float(fbar[(ssb == 0).argmax() - 1])


def _remarks(stock: Stock, at_fmsy: Regime, bmsy_t: float, f_crash: float | None) -> tuple[str, ...]:
    fmsy = float(at_fmsy.fbar)
    possible = {
        f"Catch still rises at F = {HIGHEST_FMSY:g}, the highest tried, so Fmsy is only that bound.": fmsy
        > 0.999 * HIGHEST_FMSY,
        "Fmsy lies within a tenth of F crash: the largest catch is taken at the brink of collapse.": f_crash
        and fmsy > 0.9 * f_crash,
        "Bmsy is over twice the record. Fish in this model grow no slower when crowded, so it is probably "
        "too high, and Fmsy too low.": bmsy_t > 2 * stock.largest_ssb_t and len(stock.history.years),
        "At Fmsy the stock cycles around Bmsy and does not settle.": thresholds(stock, at_fmsy).cycles,
    }
    return tuple(remark for remark, holds in possible.items() if holds)
