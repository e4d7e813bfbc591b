"""The good and bad years of a run: noise in recruits, SST and fishing."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from model.core.arrays import Array, Value, over_batch
from model.core.draws import CLIP_SIGMAS, normal_scores
from model.projection.run import Run

_VALUES_AT_ONCE = 16_000  # years × batch: enough to spread numpy's cost per call, and still in the cache


@dataclass(eq=False, slots=True)
class Weather:
    """One year of it. Every array has the batch's shape, or broadcasts to it."""

    run: Run
    index: int
    sst_c: Value
    """As the recruitment equation sees it."""
    recruit_factor: Value
    """Luck, acidification and whatever else multiplies the equation's recruits."""
    recruit_score: Value | None
    """The year's luck in recruits, in standard deviations."""
    temperature_factor: Array | None = None
    """None without noise, when recruits are the mean over the spread of SST."""
    fishing_factor: Array | None = None

    def realised_fbar(self, intended: Value) -> Value:
        """The intended Fbar is the median of the realised one."""
        return intended if self.fishing_factor is None else intended * self.fishing_factor

    def recruits(self, ssb: Array, ssb_n: Array) -> Array:
        """Thousands, from their parents' tonnes."""
        run = self.run
        if self.temperature_factor is None:
            mean = run.recruitment.mean_recruits(ssb, ssb_n, self.sst_c, run.sst_spread_c)
        else:
            mean = run.recruitment.mean_under(ssb, ssb_n, self.temperature_factor)
        recruits = self.recruit_factor * mean
        return recruits + run.stocking(self.index) if run.stocking else recruits


def weather_of(run: Run) -> Iterator[Weather]:
    """For each of the run's years. The stock has no effect on it, so it is drawn for many years at once."""
    score = run.last_recruit_score
    if not run.noise:
        yield from (Weather(run, year, *_climate(run, year), score) for year in range(run.years))
        return
    step = max(_VALUES_AT_ONCE // math.prod(run.batch), 1)
    for first in range(0, run.years, step):
        spell = _drawn(run, range(first, min(first + step, run.years)), score)
        yield from spell
        score = spell[-1].recruit_score


def _climate(run: Run, year: int) -> tuple[Value, Value]:
    """SST and the factor on recruits, before any luck."""
    sst, factor = run.sst_c(year), run.acidification(year)
    if run.recruit_factor:
        factor = factor * run.recruit_factor(year)
    if stated := run.stated_warming:
        return stated.baseline_c, factor * stated.factor(sst)
    return sst, factor


def _drawn(run: Run, years: range, last_score: Value | None) -> list[Weather]:
    def by_year(values: object) -> Array:
        return over_batch(np.asarray(values), len(run.batch))

    equation = run.recruitment
    draws = np.array([normal_scores(run.seed, run.first_draw + year, run.batch[-1]) for year in years])
    fresh, sst_scores, fishing_scores = map(by_year, draws.swapaxes(0, 1))
    sst, factor = map(by_year, zip(*(_climate(run, year) for year in years), strict=True))
    sst = sst + run.sst_spread_c * sst_scores
    scores = _correlated(fresh, equation.rho, last_score)
    # Lognormal with mean one, clipped at 3σ.
    factor = factor * np.exp(equation.sigma * _clipped(scores) - np.square(equation.sigma) / 2)
    columns = [years, sst, factor, scores, equation.temperature.factor(sst)]
    if np.any(run.fishing_noise):
        columns.append(np.exp(run.fishing_noise * _clipped(fishing_scores)))
    return [Weather(run, *row) for row in zip(*columns, strict=True)]


def _correlated(fresh: Array, rho: Value, last: Value | None) -> Array:
    """AR(1) along the first axis, with unit variance. With no `last` score it starts afresh."""
    scores: Array = np.sqrt(1 - np.square(rho)) * fresh
    first = fresh[0] if last is None else rho * last + scores[0]
    scores = scores + np.zeros(first.shape)
    scores[0] = first
    for before, score in pairwise(scores):
        score += rho * before
    return scores


def _clipped(score: Array) -> Array:
    return score.clip(-CLIP_SIGMAS, CLIP_SIGMAS)
