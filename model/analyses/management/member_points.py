"""The noise-free reference points of each member of a model."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.equilibrium.equilibria import find_equilibria
from model.equilibrium.regime import Regime, regime_of
from model.recruitment.mixture import mixture
from model.scenario.biology import Biology

_ZOOM = np.linspace(0, 1, 11)[:, None]
_BATCH = 400  # equilibria solved together; more would spill out of the processor's cache


@dataclass(frozen=True, eq=False)
class MemberPoints:
    """The last axis is the members. One that cannot persist has 0 throughout."""

    fmsy: Array
    bmsy_t: Array
    msy_t: Array
    f_crash: Array
    """Infinite for a member that persists at every F tried."""
    yield_t: Array
    """For each F of the curve."""


def member_points(biology: Biology, curve_f: Array, beyond_f: Array) -> MemberPoints:
    """Fmsy is sought within `curve_f`, and F crash on through `beyond_f`."""
    tried, each = np.append(curve_f, beyond_f), np.arange(len(biology.members))
    ssb, catch = _equilibrium(biology, tried[:, None])
    curve = catch[: len(curve_f)]
    top, first_lost = curve.argmax(axis=0), (ssb == 0).argmax(axis=0)
    near_top = _between(tried[np.maximum(top - 1, 0)], tried[np.minimum(top + 1, len(curve_f) - 1)])
    near_crash = _between(tried[np.maximum(first_lost - 1, 0)], tried[first_lost])
    top_ssb, top_catch = _equilibrium(biology, near_top)
    best, last = top_catch.argmax(axis=0), (_equilibrium(biology, near_crash)[0] > 0).sum(axis=0) - 1
    f_crash = np.where(ssb.all(axis=0), np.inf, near_crash[last, each])
    return MemberPoints(near_top[best, each], top_ssb[best, each], top_catch[best, each], f_crash, curve)


def equilibria_of_members(biology: Biology, regime: Regime, setting: str, values: Array) -> Array:
    """The settled SSB and the tipping point (t), as 2 × values × members.

    `values` are those of the regime's field `setting`; their second axis is the members, or has length 1.
    """
    members = biology.members or (biology.equation,)
    values = values + np.zeros(len(members))
    found, size = np.empty((2, *values.shape)), max(_BATCH // len(members), 1)
    for first in range(0, len(values), size):
        some = values[first : first + size]
        choices, solved = np.tile(np.arange(len(members)), len(some)), np.empty((2, some.size))
        for places, equation in mixture(members, choices, biology.equation.weight_exponent).parts:
            there = replace(regime, equation=equation, **{setting: some.ravel()[places]})  # type: ignore[arg-type]
            solved[:, places] = find_equilibria(there, biology.stock.largest_ssb_t)
        found[:, first : first + size] = solved.reshape(2, *some.shape)
    return found


def _between(low: Array, high: Array) -> Array:
    return low + (high - low) * _ZOOM


def _equilibrium(biology: Biology, fbar: Array) -> tuple[Array, Array]:
    """SSB and catch (t), as values of F × members."""
    regime = regime_of(biology)
    ssb = equilibria_of_members(biology, regime, "fbar", fbar)[0]
    settled = replace(regime, fbar=fbar).per_recruit
    return ssb, ssb / settled.ssb * settled.catch
