"""An ensemble's thresholds: each is a range over the members that have one."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.equilibrium.equilibria import find_equilibria
from model.equilibrium.regime import Regime
from model.recruitment.mixture import mixture
from model.scenario.biology import Biology


@dataclass(frozen=True)
class Range:
    share_of_members: float
    p05: float | None = None
    p50: float | None = None
    p95: float | None = None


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
    found = [find_equilibria(one, biology.stock.largest_ssb_t) for one in member_regimes(biology, regime)]
    settled, tipping = np.concatenate(found, axis=1)
    allee, peak = np.array(
        [(one.curve.allee_threshold() or 0.0, one.curve.peak() or 0.0) for one in members]
    ).T
    return ThresholdRanges(*map(_range, (allee, peak, tipping, settled)))


def _range(values: Array) -> Range:
    """A member that has none holds 0 or NaN."""
    found = values[values > 0]
    return Range(
        len(found) / len(values), *(np.percentile(found, [5, 50, 95]).tolist() if len(found) else ())
    )
