"""The good and bad years of a run: noise in recruits, SST and fishing."""

import numpy as np

from model.core.arrays import Array, Value
from model.core.draws import CLIP_SIGMAS, normal_scores
from model.projection.run import Run


def _clipped(score: Array) -> Array:
    return np.minimum(np.maximum(score, -CLIP_SIGMAS), CLIP_SIGMAS)


def lognormal_factor(score: Array, sigma: Value) -> Array:
    """A factor of mean one from a standard normal score, clipped at 3σ."""
    return np.exp(sigma * _clipped(score) - sigma**2 / 2)


class Weather:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._fresh_share = np.sqrt(1 - np.square(run.recruitment.rho))
        self._fishing_varies = run.noise and bool(np.any(run.fishing_noise))
        self._recruit_score: Array = np.zeros(())

    def advance(self, year: int) -> None:
        """Call once for each year, in order."""
        self._year = year
        if self._run.noise:
            fresh, self._sst_score, self._fishing_score = normal_scores(
                self._run.seed, year, self._run.batch[-1]
            )
            # AR(1) with unit variance from the first year on.
            carried = self._run.recruitment.rho * self._recruit_score
            self._recruit_score = carried + self._fresh_share * fresh if year else fresh

    def realised_fbar(self, intended: Value) -> Value:
        """The intended Fbar is the median of the realised one."""
        if not self._fishing_varies:
            return intended
        return intended * np.exp(self._run.fishing_noise * _clipped(self._fishing_score))

    def recruits(self, ssb: Array, ssb_n: Array) -> Array:
        """This year's recruits from their parents. Without noise, the mean over the SST spread."""
        run = self._run
        sst, surviving = run.sst_c(self._year), run.acidification(self._year)
        if run.noise:
            luck = surviving * lognormal_factor(self._recruit_score, run.recruitment.sigma)
            recruits = luck * run.recruitment.mean_recruits(
                ssb, ssb_n, sst + run.sst_spread_c * self._sst_score
            )
        else:
            recruits = surviving * run.recruitment.mean_recruits(ssb, ssb_n, sst, run.sst_spread_c)
        return recruits + run.stocking(self._year) if run.stocking else recruits
