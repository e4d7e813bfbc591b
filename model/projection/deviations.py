"""The chance in a run's recruits, SST and fishing. No main slider changes it."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from model.core.arrays import Array, Value, over_batch
from model.core.draws import clipped, normal_scores
from model.core.keyed import Keyed
from model.projection.run import Run

_VALUES_AT_ONCE = 50_000  # years × batch: 400 kB an array


class Luck(NamedTuple):
    """Of some years in a row. They are each array's first axis, and the others fit the batch."""

    years: range
    recruit_factor: Array
    """Lognormal with mean one, clipped at 3σ."""
    sst_scores: Array
    fishing_factor: Array | None
    """Lognormal with median one."""
    last_recruit_score: Array
    """The last year's luck in recruits, in standard deviations."""


def luck_of(run: Run) -> Iterator[Luck]:
    """For as many years at once as is quick. That of a small run is kept."""
    last, step = run.last_recruit_score, max(_VALUES_AT_ONCE // math.prod(run.batch), 1)
    if 1 < run.years <= step:
        values = (run.recruitment.sigma, run.recruitment.rho, run.fishing_noise, last)
        contents = (
            None if one is None else (np.shape(one), np.array(one, float).tobytes()) for one in values
        )
        yield _kept(Keyed((run.seed, run.first_draw, run.years, run.batch, *contents), run))
        return
    for first in range(0, run.years, step):
        luck = _drawn(run, range(first, min(first + step, run.years)), last)
        yield luck
        last = luck.last_recruit_score


@lru_cache(maxsize=64)  # the settled chart, the drag and the rivals of every bundled stock
def _kept(keyed: Keyed[Run]) -> Luck:
    run = keyed.value
    return _drawn(run, range(run.years), run.last_recruit_score)


def _drawn(run: Run, years: range, last_score: Value | None) -> Luck:
    draws = [normal_scores(run.seed, run.first_draw + year, run.batch[-1]) for year in years]
    fresh, sst, fishing = (over_batch(np.array(one), len(run.batch)) for one in zip(*draws, strict=True))
    sigma, scores = run.recruitment.sigma, _correlated(fresh, run.recruitment.rho, last_score)
    return Luck(
        years,
        np.exp(sigma * clipped(scores) - np.square(sigma) / 2),
        sst,
        np.exp(run.fishing_noise * clipped(fishing)) if np.any(run.fishing_noise) else None,
        scores[-1].copy(),
    )


def _correlated(fresh: Array, rho: Value, last: Value | None) -> Array:
    """AR(1) along the first axis, with unit variance. With no `last` score it starts afresh."""
    scores: Array = np.sqrt(1 - np.square(rho)) * fresh
    first = fresh[0] if last is None else rho * last + scores[0]
    scores = scores + np.zeros(first.shape)
    scores[0] = first
    for before, score in pairwise(scores):
        score += rho * before
    return scores
