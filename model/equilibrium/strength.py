"""Allee strength: how far recruits per spawner fall below their peak, within the observed abundance."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.recruitment.relation import Relation
from model.stock.stock import Stock

_GRID_POINTS = 200
_BANDWIDTH = 0.15  # of the observed range of SSB_N


@dataclass(frozen=True)
class AlleeStrength:
    """strength = 1 - min(R/SSB_N below the threshold) / max(R/SSB_N), from 0 (none) to 1."""

    threshold_ssb_n_t: float | None
    strength: float | None
    """None where a threshold exists but no observed year lies below it."""


def inherent_strength(stock: Stock, relation: Relation) -> AlleeStrength:
    """From the curve alone."""
    curve = relation.equation.curve
    threshold = curve.allee_threshold()
    if threshold is None:
        return AlleeStrength(None, 0.0)
    if not len(stock.history.years):
        return AlleeStrength(threshold, None)
    abundance = _spanning(stock.history.ssb_n_t[stock.history.ssb_n_t > 0])
    return _strength(abundance, curve.recruits(abundance) / abundance, threshold)


def emergent_strength(stock: Stock, relation: Relation) -> AlleeStrength:
    """From modelled recruits with each year's weights and SST. The threshold is the smoothed peak."""
    pairs = stock.pairs
    if len(pairs.ssb_t) < 3:
        return AlleeStrength(None, None)
    modelled = relation.mean_recruits(pairs.ssb_t, pairs.ssb_n_t, np.nan_to_num(pairs.sst_c))
    abundance = _spanning(pairs.ssb_n_t)
    distance = (abundance[:, None] - pairs.ssb_n_t) / (_BANDWIDTH * np.ptp(pairs.ssb_n_t) or 1.0)
    kernel = np.exp(-(distance**2) / 2)
    smoothed = kernel @ (modelled / pairs.ssb_n_t) / kernel.sum(axis=1)
    if (peak := int(smoothed.argmax())) == 0:
        return AlleeStrength(None, 0.0)
    return _strength(abundance, smoothed, float(abundance[peak]))


def _spanning(observed: Array) -> Array:
    return np.linspace(observed.min(), observed.max(), _GRID_POINTS)


def _strength(abundance: Array, per_spawner: Array, threshold: float) -> AlleeStrength:
    below = per_spawner[abundance <= threshold]
    return AlleeStrength(threshold, float(1 - below.min() / per_spawner.max()) if len(below) else None)
