"""The three thresholds and the equilibrium, all on the SSB axis. Any of them may not exist."""

from dataclasses import dataclass

import numpy as np

from model.equilibrium.equilibria import SEARCH_SHARES, Regime, find_equilibria
from model.equilibrium.per_recruit import per_recruit
from model.recruitment.relation import Relation
from model.scenario.scenario import Scenario
from model.stock.stock import Stock


@dataclass(frozen=True)
class Thresholds:
    allee_threshold_t: float | None
    """Where the recruitment curve turns from convex to concave."""
    peak_recruits_per_spawner_t: float | None
    tipping_point_t: float | None
    """The unstable equilibrium."""
    equilibrium_t: float | None
    """The largest equilibrium that is not a tipping point. None: the stock cannot persist."""
    cycles: bool
    """The stock circles that equilibrium and does not settle."""


def regime_of(stock: Stock, scenario: Scenario, relation: Relation | None = None) -> Regime:
    """The scenario in the long run: the full SST rise, the slider's F, and no harvest rule."""
    return Regime(
        life=stock.ages.life_history.with_weight_change(scenario.weight_change),
        relation=(relation or stock.fits[scenario.model]).with_weight_exponent(scenario.weight_exponent),
        fbar=scenario.fishing,
        sst_c=stock.baseline_sst_c + scenario.sst_rise,
        sst_spread_c=stock.sst_spread_c * scenario.sst_noise,
        acidification=scenario.acidification,
    )


def thresholds(stock: Stock, regime: Regime) -> Thresholds:
    equilibria = find_equilibria(regime, stock.largest_ssb_t)
    tipping = [point for point in equilibria if point.tipping]
    settled = [point for point in equilibria if not point.tipping]
    return Thresholds(
        allee_threshold_t=allee_threshold(stock, regime),
        peak_recruits_per_spawner_t=peak_recruits_per_spawner(stock, regime),
        tipping_point_t=tipping[-1].ssb_t if tipping else None,
        equilibrium_t=settled[-1].ssb_t if settled else None,
        cycles=bool(settled) and not settled[-1].stable,
    )


def allee_threshold(stock: Stock, regime: Regime) -> float | None:
    relation = regime.relation
    threshold = relation.shape.curve.allee_threshold(relation.parameters)
    if threshold is None or not relation.shape.counts_abundance:
        return threshold
    return threshold * _weight_ratio(stock, regime)


def peak_recruits_per_spawner(stock: Stock, regime: Regime) -> float | None:
    """The interior maximum of R/SSB."""
    ratio = _weight_ratio(stock, regime)
    ssb = SEARCH_SHARES * stock.largest_ssb_t
    per_spawner = regime.recruits(ssb, ssb / ratio) / ssb
    # The margin keeps rounding error on a flat curve from passing as a rise.
    rising = np.flatnonzero(per_spawner[1:] > per_spawner[:-1] * (1 + 1e-9))
    if not len(rising) or rising[-1] + 2 >= len(ssb):
        return None
    top = rising[-1] + 1
    for _ in range(2):
        ssb = np.linspace(ssb[max(top - 1, 0)], ssb[min(top + 1, len(ssb) - 1)], 65)
        top = np.argmax(regime.recruits(ssb, ssb / ratio) / ssb)
    return float(ssb[top])


def _weight_ratio(stock: Stock, regime: Regime) -> float:
    """SSB/SSB_N at recent F, so that the curve's own markers do not move with the fishing slider."""
    return float(per_recruit(regime.life, stock.ages.recent_fbar).weight_ratio)
