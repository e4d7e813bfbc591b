"""The ball in a landscape: ground whose downhill slope is the stock's own growth rate."""

from dataclasses import dataclass

import numpy as np

from model.core import population
from model.core.arrays import Array
from model.equilibrium.regime import Regime, regime_of
from model.equilibrium.thresholds import Thresholds, thresholds
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_SHARES = np.linspace(0.005, 1, 200) ** 1.5  # closer together where the Allee effect acts
_FASTEST = 2.0  # per year, either way
_FARTHEST = 12.0  # of the largest observed SSB


@dataclass(frozen=True, eq=False)
class Landscape:
    ssb_t: Array
    height: Array
    """-∫ growth rate d(SSB / largest observed SSB), 0 in an empty sea."""
    plain_height: Array
    """Without the Allee effect."""
    thresholds: Thresholds
    now_ssb_t: float
    now_growth: float
    """Per year."""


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


def landscape(stock: Stock, scenario: Scenario) -> Landscape:
    regime, largest = regime_of(biology_of(stock, scenario)), stock.largest_ssb_t
    found, now = thresholds(stock, regime), float(stock.ages.start.ssb_t[-1])
    reach = max(0.5 * largest, 1.1 * now, min(1.4 * (found.equilibrium_t or 0), _FARTHEST * largest))
    ssb = reach * _SHARES

    def height(under: Regime) -> Array:
        rate = growth_rate(under, ssb)
        return -np.cumsum(np.append(0, (rate[1:] + rate[:-1]) / 2 * np.diff(ssb))) / largest

    plain = regime_of(biology_of(stock, scenario).without_allee())
    return Landscape(
        ssb, height(regime), height(plain), found, now, float(growth_rate(regime, np.array([now]))[0])
    )
