"""Equilibria of every member of a model at once. A single model counts as one member."""

from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from model.core.arrays import Array
from model.equilibrium.equilibria import find_equilibria
from model.equilibrium.regime import Regime, regime_of
from model.recruitment.equation import Equation
from model.recruitment.mixture import mixture
from model.scenario.biology import Biology

_SHARES = np.geomspace(1e-4, 8, 60)  # of the largest observed SSB


def equations_of(biology: Biology) -> tuple[Equation, ...]:
    return biology.members or (biology.equation,)


def all_members(biology: Biology, repeats: int = 1) -> Regime:
    """The scenario's regime with the members along its batch axis, `repeats` times over."""
    if not biology.members:
        return regime_of(biology)
    choices = np.tile(np.arange(len(biology.members)), repeats)
    mixed = mixture(biology.members, choices, biology.equation.weight_exponent)
    # Roots and growth rates ask an equation only for its mean recruits, which a mixture gives too.
    return replace(regime_of(biology), equation=cast(Equation, mixed))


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


def member_equilibria(biology: Biology, parameter: str, along: Array) -> MemberEquilibria:
    """At each of these values of `fishing` or `sst_rise`, and otherwise in the scenario."""
    stock, values = biology.stock, np.repeat(along, len(equations_of(biology)))
    regime = all_members(biology, len(along))
    if parameter == "fishing":
        regime = replace(regime, fbar=values)
    else:
        regime = replace(regime, sst_c=stock.baseline_sst_c + values)
    settled, tipping = (one.reshape(len(along), -1) for one in find_equilibria(regime, stock.largest_ssb_t))
    return MemberEquilibria(along, settled, tipping)


def at_fishing(biology: Biology, fbar: float) -> MemberEquilibria:
    return member_equilibria(biology, "fishing", np.array([fbar]))


def best_unfished_replacement(biology: Biology) -> float:
    """The most tonnes of spawners that a tonne of them leaves with no fishing, in the median member."""
    unfished = replace(all_members(biology), fbar=0.0)
    ratios = unfished.replacement_ratio(biology.stock.largest_ssb_t * _SHARES[:, None])
    return float(np.median(ratios.max(axis=0)))
