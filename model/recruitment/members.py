"""What the models of many members share: even draws, short numbers, and the member that stands for all."""

from collections.abc import Sequence
from statistics import NormalDist

import numpy as np

from model.core.arrays import Array
from model.recruitment.fit import Fit
from model.recruitment.pairs import Pairs

_DIGITS = 6


def even_scores(count: int) -> Array:
    """Evenly spread normal scores, so that few members still centre on 0."""
    return np.array([NormalDist().inv_cdf((index + 0.5) / count) for index in range(count)])


def evenly_drawn(log_weights: Array, along: Array, count: int) -> Array:
    """Indices of `count` weighted candidates, spread evenly along the values of `along`."""
    order = np.argsort(along, kind="stable")
    weights = np.exp(log_weights - log_weights.max())[order]
    return order[np.searchsorted(weights.cumsum() / weights.sum(), (np.arange(count) + 0.5) / count)]


def member(form: str, parameters: dict[str, float], sigma: float, rho: float) -> Fit:
    """To six digits, which keeps profiles small."""
    return Fit(form, {key: _short(value) for key, value in parameters.items()}, _short(sigma), _short(rho))


def _short(value: float) -> float:
    return float(f"{value:.{_DIGITS}g}")


def distances_from_median(members: Sequence[Fit], pairs: Pairs, ssb: Array) -> Array:
    """How far each member's ln recruits lie from the members' median, over these SSB at recent SST."""
    sst = np.nan_to_num(pairs.sst_c[-10:]).mean() + np.array([0.0, 1.0])
    curves = np.log(
        np.maximum([one.mean_recruits(ssb[:, None], ssb[:, None], sst) for one in members], 1e-300)
    )
    return np.asarray(np.square(curves - np.median(curves, axis=0)).sum(axis=(1, 2)))


def start_factors(members: Sequence[Fit], choices: Array) -> Array:
    """For each replicate, its member's multiplier on the starting numbers."""
    return np.array([member.start_factor for member in members])[choices]
