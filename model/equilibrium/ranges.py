"""An ensemble's thresholds: each is a range over the members that have one."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from model.core.arrays import Array, quantiles
from model.core.cache import cached
from model.editions import allee_candidates
from model.equilibrium.equilibria import ROUGH, USUAL, find_equilibria, persists
from model.equilibrium.regime import Regime, regime_of
from model.equilibrium.thresholds import Thresholds, allee_threshold, recent_weight_ratio, thresholds
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.recruitment.forms import MODELS
from model.recruitment.mixture import mixture
from model.scenario.allee_curve import shows_allee_curve
from model.scenario.biology import Biology, biology_of
from model.scenario.parameters import REGIME
from model.scenario.resolve import fitted_model

LEAST_SHARE = 0.1
"""Of a pooled model's members must have a threshold for their median to count as the model's."""


@dataclass(frozen=True)
class Range:
    share_of_members: float
    p05: float | None = None
    p50: float | None = None
    p95: float | None = None
    members: int = 0
    """How many the share is of."""


@dataclass(frozen=True)
class ThresholdRanges:
    allee_threshold_t: Range
    peak_recruits_per_spawner_t: Range
    tipping_point_t: Range
    equilibrium_t: Range


def member_regimes(biology: Biology, regime: Regime) -> list[Regime]:
    """`regime` under every member: one for each kind of equation, with its members along the last axis."""
    members = biology.members or (biology.equation,)
    groups = mixture(members, np.arange(len(members)), biology.equation.weight_exponent).parts
    return [replace(regime, equation=equation) for _, equation in groups]


def threshold_ranges(biology: Biology, regime: Regime) -> ThresholdRanges | None:
    """None for a single model."""
    if not (members := biology.members):
        return None
    search = ROUGH if MODELS[fitted_model(biology.scenario.model)].pools_members else USUAL
    found = [
        find_equilibria(one, biology.stock.largest_ssb_t, search) for one in member_regimes(biology, regime)
    ]
    settled, tipping = np.concatenate(found, axis=1)
    allee, peak = np.array(
        [(one.curve.allee_threshold() or 0.0, one.curve.peak() or 0.0) for one in members]
    ).T
    to_ssb = np.where(
        [bool(one.counts_abundance) for one in members], recent_weight_ratio(biology.stock, regime), 1
    )
    curved = slice(allee_candidates(biology.fit))
    return ThresholdRanges(
        *map(_range, ((allee * to_ssb)[curved], (peak * to_ssb)[curved], tipping, settled))
    )


def _regime_key(biology: Biology) -> tuple[object, ...]:
    return biology.stock, biology.equation, *(getattr(biology.scenario, name) for name in REGIME)


@partial(cached, key=_regime_key)
def scenario_thresholds(biology: Biology) -> tuple[Thresholds, ThresholdRanges | None]:
    """The markers of a scenario, and their ranges where its model has members."""
    regime = regime_of(biology)
    ranges = threshold_ranges(biology, regime)
    if not (ranges and MODELS[biology.scenario.model].pools_members):
        return thresholds(biology.stock, regime), ranges
    markers = (ranges.allee_threshold_t, ranges.peak_recruits_per_spawner_t, ranges.tipping_point_t)
    allee, peak, tipping = (one.p50 if one.share_of_members >= LEAST_SHARE else None for one in markers)
    settled = ranges.equilibrium_t.p50 if ranges.equilibrium_t.share_of_members >= 0.5 else None
    return Thresholds(allee, peak, tipping, settled, cycles=False), ranges


def marked_allee_threshold(biology: Biology) -> float | None:
    """The one that the scenario's charts show, in tonnes of SSB."""
    if not shows_allee_curve(biology.scenario):
        return scenario_thresholds(biology)[0].allee_threshold_t
    supposed = biology_of(biology.stock, replace(biology.scenario, model=ALLEE_MODEL))
    return allee_threshold(supposed.stock, regime_of(supposed))


def share_persisting_unfished(biology: Biology) -> float:
    """Of the model's members: those with an equilibrium above 0 under the scenario but with no fishing."""
    unfished = member_regimes(biology, replace(regime_of(biology), fbar=0.0))
    return float(np.concatenate([persists(one, biology.stock.largest_ssb_t) for one in unfished]).mean())


def _range(values: Array) -> Range:
    """A member that has none holds 0 or NaN."""
    found = values[values > 0]
    if not len(found):
        return Range(0.0, members=len(values))
    low, median, high = quantiles(found, [0.05, 0.5, 0.95]).tolist()
    return Range(len(found) / len(values), low, median, high, len(values))
