"""Random numbers that depend on seed, replicate and year alone, so that no slider reshuffles them."""

from collections.abc import Iterable, Iterator

import numpy as np

from model.core.arrays import Array, Value
from model.core.cache import cached

_CLIP_SIGMAS = 3.0
DEVIATIONS, ANNUAL_ERRORS = 0, 2
"""Independent streams: for recruits, SST and fishing; and for M, weight and assessments."""
_MEMBERS, _PRODUCTIVITY = 1, 3
_BLOCK_YEARS = 64
_BEFORE_THE_START = 10  # added to a stream's number for negative years
_MOST_CACHED_REPLICATES = 1000


def seeded(*key: int) -> np.random.RandomState:
    # numpy freezes RandomState's algorithms, unlike Generator's, so links outlive numpy upgrades.
    return np.random.RandomState(np.random.PCG64(key))


def clipped(scores: Value) -> Array:
    """Normal scores, held within 3σ."""
    return np.asarray(scores).clip(-_CLIP_SIGMAS, _CLIP_SIGMAS)


def ar1(innovations: Iterable[Array], rho: Value, last: Value | None = None) -> Iterator[Array]:
    """A first-order autoregressive series with unit variance, from standard normal scores by year.

    `last` is the value of the year before the first. Without it the series starts stationary.
    """
    fresh_share = np.sqrt(1 - np.square(rho))
    for innovation in innovations:
        last = score = innovation if last is None else rho * last + fresh_share * innovation
        yield score


def normal_scores(seed: int, year: int, replicates: int, stream: int = DEVIATIONS) -> Array:
    """Standard normal scores for one year, 0 being the first projected: 3 × replicates."""
    draw = _cached_draw if replicates <= _MOST_CACHED_REPLICATES else _draw
    return draw(stream, seed, year, replicates)


def _draw(stream: int, seed: int, year: int, replicates: int) -> Array:
    key = (stream, seed, year) if year >= 0 else (stream + _BEFORE_THE_START, seed, -year)
    return seeded(*key).standard_normal((replicates, 3)).T.copy()


_cached_draw = cached(_draw)


def member_choices(seed: int, replicates: int, members: int) -> Array:
    """Which member of an ensemble each replicate follows."""
    return (seeded(_MEMBERS, seed).random_sample(replicates) * members).astype(int)


def productivity_scores(seed: int, years: int, replicates: int) -> Array:
    """Standard normal scores for the first years after the last known one: years × replicates."""
    blocks = range(-(-years // _BLOCK_YEARS))
    drawn = [
        seeded(_PRODUCTIVITY, seed, block).standard_normal((replicates, _BLOCK_YEARS)) for block in blocks
    ]
    return np.hstack(drawn).T[:years]
