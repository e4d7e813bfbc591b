"""Random deviations in a run's recruits, SST and fishing. No main slider changes them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from model.core.arrays import Array, Value, over_batch
from model.core.cache import cached
from model.core.draws import ar1, clipped, normal_scores, productivity_scores
from model.projection.run import Run

_VALUES_AT_ONCE = 50_000  # years × batch: 400 kB an array
_PRODUCTIVITY_RHO = 0.95


class Deviations(NamedTuple):
    """For a block of consecutive years. Each array is years × axes that broadcast against the batch."""

    recruit_factor: Array
    """exp of the recruitment deviation: lognormal AR(1) with mean one, clipped at 3σ."""
    sst_scores: Array
    """Standard normal."""
    fishing_factor: Array | None
    """Implementation error, as realised over intended F: lognormal with median one."""
    last_recruit_score: Array
    """The last year's recruitment deviation, in standard deviations."""


def deviations_of(run: Run) -> Iterator[tuple[range, Deviations]]:
    """In blocks of years, by their index, since numpy is slow on one year and memory is short for all."""
    last, step = run.last_recruit_score, max(_VALUES_AT_ONCE // math.prod(run.batch), 1)
    draw = _cached_deviations if 1 < run.years <= step else _deviations
    sigma, rho = run.recruitment.sigma, run.recruitment.rho
    for first in range(0, run.years, step):
        years = range(first, min(first + step, run.years))
        drawn = range(run.first_draw + years.start, run.first_draw + years.stop)
        block = draw(run.seed, run.paired, drawn, run.batch, sigma, rho, run.fishing_noise, last)
        yield years, block
        last = block.last_recruit_score


def _deviations(
    seed: int,
    paired: bool,
    years: range,
    batch: tuple[int, ...],
    sigma: Value,
    rho: Value,
    fishing_sd: Value,
    last_score: Value | None,
) -> Deviations:
    draws = [normal_scores(seed, year, batch[-1], paired=paired) for year in years]
    innovations, sst, fishing = (over_batch(np.array(one), len(batch)) for one in zip(*draws, strict=True))
    innovations = innovations + np.zeros(np.shape(rho))  # or a stationary first year would lack its axes
    scores = np.array(list(ar1(innovations, rho, last_score)))
    return Deviations(
        np.exp(sigma * clipped(scores) - np.square(sigma) / 2),
        sst,
        np.exp(fishing_sd * clipped(fishing)) if np.any(fishing_sd) else None,
        scores[-1].copy(),
    )


_cached_deviations = cached(_deviations)


def productivity_of(run: Run) -> Array | None:
    """The slow term in ln recruits, in its stationary standard deviations: the run's years × replicates."""
    if not np.any(run.process_error.productivity_sd):
        return None
    since = run.years_since_assessed
    return _productivity(run.seed, since + run.years, run.batch[-1], run.paired)[since:]


@cached
def _productivity(seed: int, years: int, replicates: int, paired: bool) -> Array:
    return clipped(
        np.array(list(ar1(productivity_scores(seed, years, replicates, paired), _PRODUCTIVITY_RHO, last=0.0)))
    )
