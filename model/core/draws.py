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
_GOLDEN_RATIO = (1 + 5**0.5) / 2
_BEFORE_THE_START = 10  # added to a stream's number for negative years
_MOST_CACHED_REPLICATES = 1000


def seeded(*key: int) -> np.random.RandomState:
    """A generator whose draws depend on these numbers alone."""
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


def normal_scores(
    seed: int, year: int, replicates: int, stream: int = DEVIATIONS, paired: bool = False
) -> Array:
    """Standard normal scores for one year, 0 being the first projected: 3 × replicates.

    With `paired`, every second replicate mirrors the one before it, here and in the functions below.
    """
    draw = _cached_draw if replicates <= _MOST_CACHED_REPLICATES else _draw
    return draw(stream, seed, year, replicates, paired)


def _draw(stream: int, seed: int, year: int, replicates: int, paired: bool) -> Array:
    key = (stream, seed, year) if year >= 0 else (stream + _BEFORE_THE_START, seed, -year)
    return _scores(seeded(*key), replicates, 3, paired).T.copy()


_cached_draw = cached(_draw)


def _scores(random: np.random.RandomState, replicates: int, each: int, paired: bool) -> Array:
    if not paired:
        return random.standard_normal((replicates, each))
    half = random.standard_normal(((replicates + 1) // 2, each))
    return np.stack([half, -half], axis=1).reshape(-1, each)[:replicates]


def member_choices(seed: int, replicates: int, members: int, paired: bool = False) -> Array:
    """Which member of an ensemble each replicate follows. Pairs are dealt to the members in turn."""
    random = seeded(_MEMBERS, seed)
    if not paired:
        return (random.random_sample(replicates) * members).astype(int)
    # In this order a last, unfinished round is still spread evenly over the kinds of member.
    turns = np.argsort((random.random_sample() + _GOLDEN_RATIO * np.arange(members)) % 1)
    return turns[np.arange(replicates) // 2 % members]


def productivity_scores(seed: int, years: int, replicates: int, paired: bool = False) -> Array:
    """Standard normal scores for the first years after the last known one: years × replicates."""
    blocks = range(-(-years // _BLOCK_YEARS))
    drawn = [
        _scores(seeded(_PRODUCTIVITY, seed, block), replicates, _BLOCK_YEARS, paired) for block in blocks
    ]
    return np.hstack(drawn).T[:years]
