"""Random numbers that depend on seed, replicate and year alone, so that no slider reshuffles them."""

from functools import lru_cache

import numpy as np

from model.core.arrays import Array, Value

_CLIP_SIGMAS = 3.0
_YEARS, _MEMBERS, _SLOW = 0, 1, 2  # independent streams
_BEFORE_THE_START = 10  # added to a stream's number for negative years
_MOST_CACHED_REPLICATES = 1000


def seeded(*key: int) -> np.random.RandomState:
    # numpy freezes RandomState's algorithms, unlike Generator's, so links outlive numpy upgrades.
    return np.random.RandomState(np.random.PCG64(key))


def clipped(scores: Value) -> Array:
    """Normal scores, held within 3σ."""
    return np.asarray(scores).clip(-_CLIP_SIGMAS, _CLIP_SIGMAS)


def _draw(stream: int, seed: int, year: int, replicates: int) -> Array:
    key = (stream, seed, year) if year >= 0 else (stream + _BEFORE_THE_START, seed, -year)
    scores = seeded(*key).standard_normal((replicates, 3)).T.copy()
    scores.flags.writeable = False
    return scores


_draw_cached = lru_cache(maxsize=1024)(_draw)


def normal_scores(seed: int, year: int, replicates: int, *, slow: bool = False) -> Array:
    """Standard normal scores for one year, 0 being the first projected: 3 × replicates.

    They are for recruits, SST and fishing; or with `slow`, for survival, weight and assessment error.
    """
    draw = _draw_cached if replicates <= _MOST_CACHED_REPLICATES else _draw
    return draw(_SLOW if slow else _YEARS, seed, year, replicates)


@lru_cache(maxsize=64)
def member_choices(seed: int, replicates: int, members: int) -> Array:
    """Which member of an ensemble each replicate follows."""
    choices = (seeded(_MEMBERS, seed).random_sample(replicates) * members).astype(int)
    choices.flags.writeable = False
    return choices
