"""How many young fish it takes to lift an empty sea over the tipping point."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.equilibrium.regime import Regime, equilibrium_start, regime_of
from model.equilibrium.thresholds import Thresholds, thresholds
from model.projection.plan import steady_run
from model.projection.projector import simulate
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

RELEASE_YEARS = 5
_YEARS = 90
_TRIALS = 40
_MARGIN = 1.1


@dataclass(frozen=True, eq=False)
class Restocking:
    thresholds: Thresholds
    needed_thousands: float | None
    """Recruits a year. None where there is no tipping point, or no release gets over it."""
    ssb_t: Array
    """By year, with the chosen release."""
    too_few_ssb_t: Array | None
    """With a tenth less than needed."""
    enough_ssb_t: Array | None
    """With a tenth more."""


def restock(stock: Stock, scenario: Scenario, release_thousands: float) -> Restocking:
    """At the scenario's fishing and climate, with mean recruits and no harvest rule."""
    regime = regime_of(biology_of(stock, scenario))
    found = thresholds(stock, regime)
    needed = _needed(stock, regime, found.tipping_point_t) if found.tipping_point_t else None
    releases = [release_thousands, *([needed * (2 - _MARGIN), needed * _MARGIN] if needed else [])]
    chosen, *others = _paths(stock, regime, np.array(releases)).T
    return Restocking(found, needed, chosen, *(others or [None, None]))


def _paths(stock: Stock, regime: Regime, releases: Array) -> Array:
    run = steady_run(stock, regime, equilibrium_start(regime, 0.0), _YEARS, releases.shape)
    run = replace(run, stocking=lambda year: releases * (year < RELEASE_YEARS))
    return np.array([year.ssb_t for year in simulate(run)])


def _needed(stock: Stock, regime: Regime, tipping_t: float) -> float | None:
    """Bracketed around the recruits that would hold the stock at its tipping point, then narrowed once."""
    holding = tipping_t / float(regime.per_recruit.ssb)
    low, high = holding / 2, holding * 200
    for _ in range(2):
        releases = np.geomspace(low, high, _TRIALS)
        if not (over := _paths(stock, regime, releases)[-10:].mean(axis=0) > tipping_t).any():
            return None
        low, high = releases[max(over.argmax() - 1, 0)], releases[over.argmax()]
    return float(high)
