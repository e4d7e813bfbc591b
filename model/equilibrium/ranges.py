"""An ensemble's thresholds: each is a range over the members that have one."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.equilibrium.batch import settled_ssb, tipping_ssb
from model.equilibrium.thresholds import regime_of
from model.recruitment.mixture import mixture
from model.scenario.scenario import Scenario
from model.stock.stock import Stock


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


def threshold_ranges(stock: Stock, scenario: Scenario) -> ThresholdRanges | None:
    """None for a single model."""
    if not (members := stock.fits[scenario.model].members):
        return None
    shared = regime_of(stock, scenario)
    groups = mixture(members, np.arange(len(members)), scenario.weight_exponent).parts
    regimes = [replace(shared, relation=relation) for _, relation in groups]
    curves = [(member.shape.curve, member.parameters) for member in members]
    return ThresholdRanges(
        _range(np.array([curve.allee_threshold(p) or 0.0 for curve, p in curves])),
        _range(np.array([curve.peak(p) or 0.0 for curve, p in curves])),
        *(
            _range(np.concatenate([find(regime, stock.largest_ssb_t) for regime in regimes]))
            for find in (tipping_ssb, settled_ssb)
        ),
    )


def _range(values: Array) -> Range:
    """A member that has none holds 0 or NaN."""
    found = values[values > 0]
    return Range(
        len(found) / len(values), *(np.percentile(found, [5, 50, 95]).tolist() if len(found) else ())
    )
