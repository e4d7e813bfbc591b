"""Random numbers that depend on seed, replicate and year alone, so that no slider reshuffles them."""

from functools import lru_cache

import numpy as np

from model.core.arrays import Array

CLIP_SIGMAS = 3.0
_YEARS, _MEMBERS = 0, 1  # independent streams
_MOST_CACHED_REPLICATES = 1000


def seeded(*key: int) -> np.random.RandomState:
    # numpy freezes RandomState's algorithms, unlike Generator's, so links outlive numpy upgrades.
    return np.random.RandomState(np.random.PCG64(key))


def _draw(seed: int, year: int, replicates: int) -> Array:
    scores = seeded(_YEARS, seed, year).standard_normal((replicates, 3)).T.copy()
    scores.flags.writeable = False
    return scores


_draw_cached = lru_cache(maxsize=1024)(_draw)


def normal_scores(seed: int, year: int, replicates: int) -> Array:
    """Standard normal scores for recruits, SST and fishing in one year: 3 × replicates."""
    return (_draw_cached if replicates <= _MOST_CACHED_REPLICATES else _draw)(seed, year, replicates)


def member_choices(seed: int, replicates: int, members: int) -> Array:
    """Which member of an ensemble each replicate follows."""
    return (seeded(_MEMBERS, seed).random_sample(replicates) * members).astype(int)
