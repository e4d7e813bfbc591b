"""Recruits = curve × weight effect × temperature effect, with a value for every parameter."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from model.core.arrays import Array, Value, over_batch, weighted_sum
from model.recruitment.curve import Curve
from model.recruitment.temperature import SPREAD_SCORES, SPREAD_WEIGHTS, TemperatureEffect

_NO_FISH_T = 1e-200  # keeps SSB/SSB_N defined, and 1, in an empty sea


class Recruitment(Protocol):
    """What the projector needs. σ and ρ broadcast against the batch."""

    @property
    def sigma(self) -> Value: ...

    @property
    def rho(self) -> Value: ...

    def mean_recruits(
        self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None
    ) -> Array: ...


@dataclass(frozen=True, eq=False)
class Equation:
    """Every `Value` is one number, or an array that broadcasts against the batch."""

    curve: Curve
    temperature: TemperatureEffect
    weight_exponent: Value
    ceiling_thousands: Value | None
    """Expected recruits never exceed it."""
    counts_abundance: bool
    """The curve takes SSB_N, not SSB."""
    gives_median: bool
    """Fitted to ln R, so its mean is exp(σ²/2) times higher."""
    sigma: Value = 0.0
    """Standard deviation of ln recruits around the equation."""
    rho: Value = 0.0
    """Their correlation from one year to the next."""

    def recruits(self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None) -> Array:
        """Thousands, as fitted: the median or the mean according to `gives_median`.

        `ssb` and `ssb_n` (t) are those of the spawning year, and `sst` (°C) that of the year in which the
        recruits are counted; all three broadcast together. With `sst_spread`, the result is the average
        when SST is normal around `sst` with that standard deviation.
        """
        recruits = self.curve.recruits(ssb_n if self.counts_abundance else ssb)
        if isinstance(self.weight_exponent, np.ndarray) or self.weight_exponent:
            recruits = recruits * ((ssb + _NO_FISH_T) / (ssb_n + _NO_FISH_T)) ** self.weight_exponent
        ceiling = self.ceiling_thousands
        if sst_spread is None:
            recruits = recruits * self.temperature.factor(sst)
            return recruits if ceiling is None else np.minimum(recruits, ceiling)
        scores = over_batch(SPREAD_SCORES, max(np.ndim(value) for value in (recruits, sst, sst_spread)))
        factors = self.temperature.factor(sst + sst_spread * scores)
        if ceiling is None:
            return recruits * weighted_sum(SPREAD_WEIGHTS, factors)
        by_sst = recruits * factors
        return weighted_sum(SPREAD_WEIGHTS, np.minimum(by_sst, ceiling, out=by_sst))

    def mean_recruits(self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None) -> Array:
        """Like `recruits`, but always the mean over good and bad years."""
        recruits = self.recruits(ssb, ssb_n, sst, sst_spread)
        return recruits * self._mean_over_median if self.gives_median else recruits

    @cached_property
    def _mean_over_median(self) -> Value:
        return np.exp(np.square(self.sigma) / 2)
