"""The three thresholds and the equilibrium, all on the SSB axis. Any of them may not exist."""

from dataclasses import dataclass

import numpy as np

from model.equilibrium.equilibria import EXACT, find_equilibria
from model.equilibrium.per_recruit import per_recruit
from model.equilibrium.regime import Regime
from model.equilibrium.stability import growth_of_disturbance
from model.stock.stock import Stock

# Multiples of the largest observed SSB between which the peak is looked for.
_SHARES = np.concatenate(
    [np.geomspace(1e-9, 1e-2, 36, endpoint=False), np.geomspace(1e-2, 8, 150), np.geomspace(10, 1e9, 33)]
)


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


def thresholds(stock: Stock, regime: Regime) -> Thresholds:
    """Of one equation, at one Fbar and one SST."""
    settled, tipping = find_equilibria(regime, stock.largest_ssb_t, EXACT)
    return Thresholds(
        allee_threshold_t=allee_threshold(stock, regime),
        peak_recruits_per_spawner_t=peak_recruits_per_spawner(stock, regime),
        tipping_point_t=float(tipping[0]) if tipping[0] > 0 else None,
        equilibrium_t=float(settled[0]) or None,
        cycles=bool(settled[0] and growth_of_disturbance(regime, settled)[0] >= 1),
    )


def allee_threshold(stock: Stock, regime: Regime) -> float | None:
    """Of the regime's one curve, in tonnes of SSB; None where it has none."""
    threshold = regime.equation.curve.allee_threshold()
    if threshold is None or not regime.equation.counts_abundance:
        return threshold
    return threshold * recent_weight_ratio(stock, regime)


def peak_recruits_per_spawner(stock: Stock, regime: Regime) -> float | None:
    """The interior maximum of R/SSB."""
    ratio = recent_weight_ratio(stock, regime)
    ssb = _SHARES * stock.largest_ssb_t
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


def recent_weight_ratio(stock: Stock, regime: Regime) -> float:
    """SSB/SSB_N at recent F, so that the curve's own markers do not move with the fishing slider."""
    return float(per_recruit(regime.life, stock.ages.recent_fbar).weight_ratio)
