"""Noise-free reference points: those of the equilibrium yield curve, with mean recruits."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.management.member_points import member_points
from model.analyses.management.plausibility import CANNOT_PERSIST, implausibility, range_warnings
from model.core.arrays import Array
from model.core.cache import frozen
from model.equilibrium.equilibria import settled_ssb
from model.equilibrium.ranges import share_persisting_unfished
from model.equilibrium.regime import Regime, regime_of
from model.equilibrium.thresholds import thresholds
from model.scenario.biology import Biology, biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

HIGHEST_FMSY, HIGHEST_CRASH = 2.0, 10.0
"""How far each is sought. The first is the end of the fishing slider."""
_CURVE_F = frozen(np.append(np.linspace(0, 0.1, 10, endpoint=False), np.linspace(0.1, HIGHEST_FMSY, 77)))
_BEYOND_F = np.geomspace(HIGHEST_FMSY, HIGHEST_CRASH, 9)[1:]
_ZOOMS, _ZOOM_POINTS = 3, 17


@dataclass(frozen=True, eq=False)
class EquilibriumPoints:
    """All four are None where the stock cannot persist even unfished.

    For a model of many members, each is the median of the members' own, and so is the curve.
    """

    fmsy: float | None
    bmsy_t: float | None
    msy_t: float | None
    f_crash: float | None
    """None too where the stock persists at every F tried."""
    fbar: Array
    yield_t: Array
    """At equilibrium, for each of `fbar`."""
    remarks: tuple[str, ...]
    implausible: bool = False
    fmsy_of_members: tuple[float, float] | None = None
    """The 5th and 95th percentiles."""


def _equilibrium(stock: Stock, regime: Regime, fbar: Array) -> tuple[Array, Array]:
    """SSB and catch, t."""
    regime = replace(regime, fbar=fbar)
    ssb = settled_ssb(regime, stock.largest_ssb_t)
    return ssb, ssb / regime.per_recruit.ssb * regime.per_recruit.catch


def equilibrium_points(stock: Stock, scenario: Scenario) -> EquilibriumPoints:
    """Under the scenario's full SST rise, acidification and weights."""
    biology = biology_of(stock, scenario)
    if share_persisting_unfished(biology) < 0.5:
        return EquilibriumPoints(None, None, None, None, _CURVE_F, np.zeros(len(_CURVE_F)), (CANNOT_PERSIST,))
    points = _of_members(biology) if biology.members else _of_one_curve(biology.stock, regime_of(biology))
    doubt = implausibility(biology.stock, "The noise-free", points.fmsy, points.bmsy_t, points.msy_t)
    return replace(points, remarks=(*doubt, *points.remarks), implausible=bool(doubt))


def _of_members(biology: Biology) -> EquilibriumPoints:
    each = member_points(biology, _CURVE_F, _BEYOND_F)
    fmsy, bmsy, msy, crash = (
        float(np.median(one)) for one in (each.fmsy, each.bmsy_t, each.msy_t, each.f_crash)
    )
    f_crash = crash if np.isfinite(crash) else None
    low, high = np.percentile(each.fmsy, [5, 95]).tolist()
    remarks = range_warnings(biology.stock, "The members'", high)
    remarks += _remarks(biology.stock, fmsy, bmsy, f_crash, cycles=False)
    curve = np.median(each.yield_t, axis=1)
    return EquilibriumPoints(fmsy, bmsy, msy, f_crash, _CURVE_F, curve, remarks, fmsy_of_members=(low, high))


def _of_one_curve(stock: Stock, regime: Regime) -> EquilibriumPoints:
    tried = np.append(_CURVE_F, _BEYOND_F)
    ssb, catch = _equilibrium(stock, regime, tried)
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
    remarks = _remarks(stock, fmsy, bmsy, f_crash, thresholds(stock, replace(regime, fbar=fmsy)).cycles)
    return EquilibriumPoints(fmsy, bmsy, msy, f_crash, fbar, curve, remarks)


def _crash(stock: Stock, regime: Regime, fbar: Array, ssb: Array) -> float:
    """The last F at which the stock still persists."""
    for _ in range(_ZOOMS):
        first_lost = int((ssb == 0).argmax())
        fbar = np.linspace(fbar[first_lost - 1], fbar[first_lost], _ZOOM_POINTS)
        ssb, _ = _equilibrium(stock, regime, fbar)
    return float(fbar[(ssb == 0).argmax() - 1])


def _remarks(
    stock: Stock, fmsy: float, bmsy_t: float, f_crash: float | None, cycles: bool
) -> tuple[str, ...]:
    possible = {
        f"Without noise, catch still rises at F = {HIGHEST_FMSY:g}, the highest tried, so Fmsy is only that "
        "bound.": fmsy > 0.999 * HIGHEST_FMSY,
        "The noise-free Fmsy lies within a tenth of F crash: that catch is taken at the brink of "
        "collapse.": f_crash and fmsy > 0.9 * f_crash,
        "The noise-free Bmsy is over twice the record. Fish in this model grow no slower when crowded, so "
        "it is probably too high, and Fmsy too low.": bmsy_t > 2 * stock.largest_ssb_t
        and len(stock.history.years),
        "At Fmsy the stock cycles around Bmsy and does not settle.": cycles,
    }
    return tuple(remark for remark, holds in possible.items() if holds)
