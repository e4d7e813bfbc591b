"""The ball in a landscape: ground whose downhill slope is the stock's own growth rate.

Distance along the ground is asinh(SSB / knee): a log scale that reaches 0. On a linear one, a tipping point
at a fortieth of the unfished stock would be a hill too low to see.
"""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.tipping.members import MemberEquilibria, all_members, at_fishing, member_equilibria
from model.core import population
from model.core.arrays import Array
from model.equilibrium.regime import Regime
from model.scenario.biology import Biology
from model.stock.stock import Stock

_POINTS = 140
_FASTEST = 2.0  # per year, either way
_FARTHEST = 50.0  # of the largest observed SSB
_POSES = 25


@dataclass(frozen=True, eq=False)
class Landscape:
    ssb_t: Array
    height: Array
    """From the members' median growth rate at each SSB; 0 in an empty sea."""
    plain_height: Array
    """Without the Allee effect."""
    hilltop_t: float | None
    valley_t: float | None
    """Those of `height`: for a single model, its tipping point and its equilibrium."""
    now_ssb_t: float
    now_growth: Array
    """Per year, in each member."""


@dataclass(frozen=True, eq=False)
class Tilting:
    """The landscape under evenly spaced fishing pressures, from none."""

    fbar: Array
    ssb_t: Array
    height: Array
    """A row for each Fbar."""
    path: MemberEquilibria
    """At each year's Fbar."""


def knee_t(stock: Stock) -> float:
    """The SSB under which the scale turns from logarithmic to linear. A depleted stock stays above it."""
    share = float(stock.ages.start.ssb_t[-1]) / stock.largest_ssb_t
    return min(max(share / 2, 1e-3), 0.02) * stock.largest_ssb_t


def growth_rate(regime: Regime, ssb: Array) -> Array:
    """The r that solves the Euler-Lotka equation, if recruits per spawner stayed as they are at this SSB."""
    life = regime.life
    fishing, natural = life.rates(regime.fbar, 1)
    by_age, _ = life.spawners(np.diag(regime.per_recruit.numbers), fishing, natural)
    oldest_surviving = float(population.survival(fishing, natural)[-1, 0]) * life.plus_group
    slowest = max(np.log(oldest_surviving), -_FASTEST) if oldest_surviving else -_FASTEST
    rates = np.unique([0.0, *(slowest + np.geomspace(1e-6, _FASTEST - slowest, 600))])
    discounted = by_age * np.exp(-rates[:, None] * (life.recruitment_age + np.arange(len(by_age))))
    discounted[:, -1] *= max(1 - oldest_surviving, 1e-6) / np.maximum(
        1 - oldest_surviving * np.exp(-rates), 1e-12
    )
    per_spawner = np.maximum(regime.recruits(ssb) / ssb, 1e-300)
    return np.asarray(np.interp(np.log(per_spawner), -np.log(discounted.sum(axis=1)), rates))


def _grid(stock: Stock, settled_t: Array) -> Array:
    """Evenly spaced along the ground, from nearly nothing to well beyond the valley."""
    largest, knee = stock.largest_ssb_t, knee_t(stock)
    valley = min(3.2 * float(np.percentile(settled_t, 75)), _FARTHEST * largest)
    reach = max(largest, 1.5 * float(stock.ages.start.ssb_t[-1]), valley)
    return knee * np.sinh(np.linspace(1e-4, np.arcsinh(reach / knee), _POINTS))


def _height(stock: Stock, ssb: Array, growth: Array) -> Array:
    """Ground whose slope is minus the stock's speed along it. SSB runs along the last axis of `growth`."""
    distance = np.arcsinh(ssb / knee_t(stock))
    speed = growth * np.tanh(distance)
    drops = (speed[..., 1:] + speed[..., :-1]) / 2 * np.diff(distance)
    return -np.cumsum(np.insert(drops, 0, 0.0, axis=-1), axis=-1)


def _last_rise_through_zero(ssb: Array, values: Array) -> float | None:
    rises = np.flatnonzero((values[:-1] <= 0) & (values[1:] > 0))
    around = slice(rises[-1], rises[-1] + 2) if len(rises) else None
    return float(np.interp(0, values[around], ssb[around])) if around else None


def landscape(biology: Biology) -> Landscape:
    """The stock's yearly growth rate over a grid of SSB (t), at the scenario's F."""
    stock, found = biology.stock, at_fishing(biology, biology.scenario.fishing)
    ssb, now = _grid(stock, found.settled_t), float(stock.ages.start.ssb_t[-1])
    growth = growth_rate(all_members(biology), np.append(ssb, now)[:, None]).T
    median = np.median(growth[:, :-1], axis=0)
    plain = np.median(growth_rate(all_members(biology.without_allee()), ssb[:, None]), axis=1)
    if biology.members:
        hilltop, valley = _last_rise_through_zero(ssb, median), _last_rise_through_zero(ssb, -median)
    else:
        hilltop = float(np.nan_to_num(found.tipping_t[0, 0])) or None
        valley = float(found.settled_t[0, 0]) or None
    height, plain_height = (_height(stock, ssb, rates) for rates in (median, plain))
    return Landscape(ssb, height, plain_height, hilltop, valley, now, growth[:, -1])


def tilting(biology: Biology, path_fbar: Array) -> Tilting:
    """Of a single model, while fishing follows this path."""
    stock, regime = biology.stock, all_members(biology)
    path = member_equilibria(biology, "fishing", path_fbar)
    fbar, ssb = np.linspace(0, path_fbar.max(), _POSES), _grid(stock, path.settled_t.max(keepdims=True))
    growth = np.array([growth_rate(replace(regime, fbar=one), ssb) for one in fbar])
    return Tilting(fbar, ssb, _height(stock, ssb, growth), path)
