"""The good and bad years of a run: noise in recruits, SST and fishing."""

import numpy as np

from model.core.arrays import Array, Value
from model.core.draws import CLIP_SIGMAS, normal_scores
from model.projection.run import Run


def _clipped(score: Array) -> Array:
    return np.minimum(np.maximum(score, -CLIP_SIGMAS), CLIP_SIGMAS)


class Weather:
    """Every array has the batch's shape, or broadcasts to it."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._fresh_share = np.sqrt(1 - np.square(run.recruitment.rho))
        self._half_variance = np.square(run.recruitment.sigma) / 2
        self._fishing_varies = run.noise and bool(np.any(run.fishing_noise))
        self.recruit_score = run.last_recruit_score
        """The year's luck in recruits, in standard deviations."""

    def advance(self, year: int) -> None:
        """Call once for each year, in order, with its index from 0."""
        run, self._year = self._run, year
        if run.noise:
            fresh, self._sst_score, self._fishing_score = normal_scores(
                run.seed, run.first_draw + year, run.batch[-1]
            )
            last = self.recruit_score  # AR(1) with unit variance
            self.recruit_score = (
                fresh if last is None else run.recruitment.rho * last + self._fresh_share * fresh
            )

    def realised_fbar(self, intended: Value) -> Value:
        """The intended Fbar is the median of the realised one."""
        if not self._fishing_varies:
            return intended
        return intended * np.exp(self._run.fishing_noise * _clipped(self._fishing_score))

    def recruits(self, ssb: Array, ssb_n: Array) -> Array:
        """Thousands, from their parents' tonnes. Without noise, the mean over the spread of SST."""
        run = self._run
        sst, surviving = run.sst_c(self._year), run.acidification(self._year)
        if run.recruit_factor:
            surviving = surviving * run.recruit_factor(self._year)
        if stated := run.stated_warming:
            sst, surviving = stated.baseline_c, surviving * stated.factor(sst)
        if run.noise:
            # Lognormal with mean one, clipped at 3σ.
            luck = surviving * np.exp(
                run.recruitment.sigma * _clipped(np.asarray(self.recruit_score)) - self._half_variance
            )
            recruits = luck * run.recruitment.mean_recruits(
                ssb, ssb_n, sst + run.sst_spread_c * self._sst_score
            )
        else:
            recruits = surviving * run.recruitment.mean_recruits(ssb, ssb_n, sst, run.sst_spread_c)
        return recruits + run.stocking(self._year) if run.stocking else recruits
