"""Equilibria of every member of a model at once. A single model counts as one member."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.equilibrium.equilibria import Equilibria, find_equilibria
from model.equilibrium.regime import Regime, regime_of
from model.equilibrium.tipping_point import tipping_points
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.recruitment.equation import Equation
from model.recruitment.mixture import mixture
from model.scenario.biology import Biology

_SHARES = np.geomspace(1e-4, 8, 60)  # of the largest observed SSB
_ROUGH_SHARES = np.concatenate([[1e-9, 1e-5, 1e-3], np.geomspace(4e-3, 12, 32), [30, 1e2, 1e3, 1e9]])


def equations_of(biology: Biology) -> tuple[Equation, ...]:
    return biology.members or (biology.equation,)


def all_members(biology: Biology, repeats: int = 1) -> Regime:
    """The scenario's regime with the members along its batch axis, `repeats` times over."""
    if not biology.members:
        return regime_of(biology)
    choices = np.tile(np.arange(len(biology.members)), repeats)
    mixed = mixture(biology.members, choices, biology.equation.weight_exponent)
    return replace(regime_of(biology), equation=mixed)


@dataclass(frozen=True, eq=False)
class MemberEquilibria:
    """`settled_t` and `tipping_t` have a row for each value of `along` and a column for each member."""

    along: Array
    settled_t: Array
    """0 where the stock cannot persist."""
    tipping_t: Array
    """NaN where there is none."""

    @property
    def share_persisting(self) -> Array:
        return (self.settled_t > 0).mean(axis=1)

    @property
    def share_tipping(self) -> Array:
        return (self.tipping_t > 0).mean(axis=1)

    @property
    def half_lost_at(self) -> float | None:
        """Where the share that persists last falls through a half; None if it never does."""
        share = self.share_persisting
        if not len(falls := np.flatnonzero((share[:-1] >= 0.5) & (share[1:] < 0.5))):
            return None
        around = [falls[-1] + 1, falls[-1]]
        return float(np.interp(0.5, share[around], self.along[around]))


def _roughly(regime: Regime, largest_ssb_t: float) -> Equilibria:
    """Each kind's last root, by interpolating the logarithms between the points of one grid."""
    ssb = largest_ssb_t * _ROUGH_SHARES
    surplus = np.log(np.maximum(regime.replacement_ratio(ssb[:, None]), 1e-300))
    roots, each = [], np.arange(surplus.shape[1])
    for sign in (1, -1):
        crosses = (sign * surplus[:-1] > 0) & (sign * surplus[1:] <= 0)
        last = len(crosses) - 1 - crosses[::-1].argmax(axis=0)
        below, above = np.abs(surplus[last, each]), np.abs(surplus[last + 1, each])
        root = ssb[last] * (ssb[last + 1] / ssb[last]) ** (below / np.maximum(below + above, 1e-300))
        roots.append(np.where(crosses.any(axis=0), root, np.nan))
    return Equilibria(np.nan_to_num(roots[0]), roots[1])


def member_equilibria(
    biology: Biology, parameter: str, along: Array, *, rough: bool = False
) -> MemberEquilibria:
    """At each of these values of `fishing` or `sst_rise`, and otherwise in the scenario.

    `rough` is for drawing many members at many values: good to a few per cent, at a quarter of the cost.
    """
    stock, values = biology.stock, np.repeat(along, len(equations_of(biology)))
    regime = all_members(biology, len(along))
    if parameter == "fishing":
        regime = replace(regime, fbar=values)
    else:
        regime = replace(regime, sst_c=stock.baseline_sst_c + values)
    settled, tipping = (
        one.reshape(len(along), -1)
        for one in (_roughly if rough else find_equilibria)(regime, stock.largest_ssb_t)
    )
    return MemberEquilibria(along, settled, tipping)


def through_scenario(biology: Biology, parameter: str, along: Array, rough: bool = False) -> MemberEquilibria:
    """As `member_equilibria`, with more values where half of the members are lost, and with the scenario's
    own, which is never rough."""
    own = getattr(biology.scenario, parameter)
    found = _joined(
        member_equilibria(biology, parameter, np.array([own])),
        member_equilibria(biology, parameter, along, rough=rough),
    )
    if (limit := found.half_lost_at) is None:
        return found
    last = min(int(np.searchsorted(found.along, limit, side="right")), len(found.along) - 1)
    closer = np.linspace(found.along[last - 1], found.along[last], 6)[1:-1]
    return _joined(found, member_equilibria(biology, parameter, closer, rough=rough))


def _joined(first: MemberEquilibria, second: MemberEquilibria) -> MemberEquilibria:
    """In order of `along`. Of a value that both have, the first's is kept."""
    fields = [np.concatenate(pair) for pair in zip(vars(first).values(), vars(second).values(), strict=True)]
    _, order = np.unique(fields[0], return_index=True)
    return MemberEquilibria(*(values[order] for values in fields))


def at_fishing(biology: Biology, fbar: float) -> MemberEquilibria:
    """At this Fbar (per year). The central Allee curve's tipping point is the one that `allee_of` gives."""
    found = member_equilibria(biology, "fishing", np.array([fbar]))
    if biology.scenario.model != ALLEE_MODEL or biology.members or not biology.has_allee:
        return found
    tipping = tipping_points(replace(regime_of(biology), fbar=found.along))[:, None]
    return replace(found, tipping_t=np.where((tipping > 0) & (tipping < np.inf), tipping, np.nan))


def best_unfished_replacement(biology: Biology) -> float:
    """The most tonnes of spawners that a tonne of them leaves with no fishing, in the median member."""
    unfished = replace(all_members(biology), fbar=0.0)
    ratios = unfished.replacement_ratio(biology.stock.largest_ssb_t * _SHARES[:, None])
    return float(np.median(ratios.max(axis=0)))
