"""Equilibria: where recruits per spawner meet the replacement line, and whether the stock stays there."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from model.core import population
from model.core.arrays import Array, Value
from model.equilibrium.per_recruit import PerRecruit, per_recruit
from model.recruitment.relation import Relation
from model.stock.life_history import LifeHistory, Start

SEARCH_SHARES = np.concatenate(
    [np.geomspace(1e-9, 1e-2, 36, endpoint=False), np.geomspace(1e-2, 8, 150), np.geomspace(10, 1e9, 33)]
)
"""Multiples of the largest observed SSB between which equilibria are looked for."""

_ZOOM = np.linspace(0, 1, 33)
_NUDGE = 1e-6  # relative step for numerical derivatives


@dataclass(frozen=True, eq=False)
class Regime:
    """Constant fishing in a constant climate."""

    life: LifeHistory
    relation: Relation
    fbar: Value
    sst_c: Value
    sst_spread_c: float
    acidification: float = 1.0

    @cached_property
    def per_recruit(self) -> PerRecruit:
        return per_recruit(self.life, self.fbar)

    def recruits(self, ssb: Array, ssb_n: Array | None = None) -> Array:
        """Mean recruits, thousands. SSB_N defaults to that of the settled age structure."""
        if ssb_n is None:
            ssb_n = ssb / self.per_recruit.weight_ratio
        return self.acidification * self.relation.mean_recruits(ssb, ssb_n, self.sst_c, self.sst_spread_c)

    def replacement_ratio(self, ssb: Array) -> Array:
        """Lifetime spawning biomass from each tonne of spawners: above 1 the stock grows."""
        return self.recruits(ssb) / ssb * self.per_recruit.ssb


@dataclass(frozen=True)
class Equilibrium:
    ssb_t: float
    tipping: bool
    """Recruits per spawner rise through the replacement line: the stock falls below it and grows above."""
    stable: bool
    """Neither tipping nor stable means that the stock cycles around it."""


def find_equilibria(regime: Regime, largest_ssb_t: float) -> list[Equilibrium]:
    """Every positive equilibrium, smallest first, for one Fbar and one SST."""
    ssb = SEARCH_SHARES * largest_ssb_t
    ratio = regime.replacement_ratio(ssb)
    # Near a fold, two roots hide between neighbouring grid points unless the turning point is one of them.
    near_one = np.abs(ratio[1:-1] - 1) < 0.25
    for turn in np.flatnonzero((np.diff(np.sign(np.diff(ratio))) != 0) & near_one)[::-1] + 1:
        finer = np.geomspace(ssb[turn - 1], ssb[turn + 1], 201)
        ssb, ratio = np.append(ssb, finer), np.append(ratio, regime.replacement_ratio(finer))
    ssb, order = np.unique(ssb, return_index=True)
    grows = ratio[order] > 1
    crossings = np.flatnonzero(grows[:-1] != grows[1:])
    roots = _close_in(regime, ssb[crossings], ssb[crossings + 1])
    tipping = grows[crossings + 1]
    stable = ~tipping & (growth_of_disturbance(regime, roots) < 1) if len(roots) else tipping
    return list(map(Equilibrium, roots.tolist(), tipping.tolist(), stable.tolist()))


def _close_in(regime: Regime, low: Array, high: Array) -> Array:
    """Narrow all brackets at once, 32-fold a pass, then interpolate: good to about 1e-12."""
    if not len(low):
        return low
    each = np.arange(len(low))
    for _ in range(4):
        ssb = low + (high - low) * _ZOOM[:, None]
        ssb[-1] = high
        excess = regime.replacement_ratio(ssb) - 1
        past = np.maximum(np.argmax((excess > 0) != (excess[0] > 0), axis=0), 1)
        low, high = ssb[past - 1, each], ssb[past, each]
    before, after = np.abs(excess[past - 1, each]), np.abs(excess[past, each])
    return low + (high - low) * before / np.maximum(before + after, 1e-300)


def growth_of_disturbance(regime: Regime, ssb_t: Array) -> Array:
    """The spectral radius of the linearised step at each equilibrium: under 1, small disturbances die out.

    The regime's Fbar and SST are single numbers, or one for each equilibrium.
    """
    life, lag = regime.life, regime.life.recruitment_age
    ssb_n = ssb_t / regime.per_recruit.weight_ratio
    nudges = 1 + _NUDGE * np.array([[1.0], [-1.0], [0.0], [0.0]])
    nudged = regime.recruits(ssb_t * nudges, ssb_n * np.roll(nudges, 2))
    by_ssb, by_ssb_n = (nudged[::2] - nudged[1::2]) / (2 * _NUDGE * np.array([ssb_t, ssb_n]))

    # The state is the numbers at age, then the recruits already spawned but not yet counted.
    ages, count = len(life.maturity), len(ssb_t)
    one_of_each = np.repeat(np.eye(ages)[..., None], count, axis=2)
    fishing, natural = life.rates(regime.fbar, 2)
    ssb_per_fish, ssb_n_per_fish = life.spawners(one_of_each, fishing, natural)
    recruits_per_fish = (by_ssb * ssb_per_fish + by_ssb_n * ssb_n_per_fish).T
    ageing = population.step(one_of_each, population.survival(fishing, natural), life.plus_group).transpose(
        2, 0, 1
    )
    waiting = max(lag - 1, 0)
    jacobian = np.zeros((count, ages + waiting, ages + waiting))
    jacobian[:, :ages, :ages] = ageing
    queue = [*range(ages, ages + waiting), 0]
    jacobian[:, queue[0], :ages] = (
        (recruits_per_fish[:, None] @ ageing)[:, 0] if lag == 0 else recruits_per_fish
    )
    jacobian[:, queue[1:], queue[:-1]] = 1.0
    return np.abs(np.linalg.eigvals(jacobian)).max(axis=1)


def equilibrium_start(regime: Regime, ssb_t: Value) -> Start:
    """A stock that has held this SSB, with the regime's settled age structure, for as long as is known."""
    settled = regime.per_recruit
    recruits = np.asarray(ssb_t / settled.ssb)
    numbers = np.stack([age * recruits for age in settled.numbers])
    catch = float(settled.catch * recruits) if recruits.ndim == 0 else 0.0
    return Start(numbers, (settled.ssb * recruits)[None], (settled.ssb_n * recruits)[None], catch)
