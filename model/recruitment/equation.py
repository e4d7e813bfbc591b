"""Recruits = curve × weight effect × temperature effect, with a value for every parameter."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from model.core.arrays import Array, Value, over_batch, weighted_sum
from model.recruitment.curve import Curve
from model.recruitment.temperature import SPREAD_SCORES, SPREAD_WEIGHTS, TemperatureEffect

_NO_FISH = 1e-200  # keeps ratios defined in an empty sea, and SSB/SSB_N at 1


@dataclass(frozen=True, eq=False)
class Equation:
    """Every `Value` is one number, or an array that broadcasts against the batch."""

    curve: Curve
    temperature: TemperatureEffect
    weight_exponent: Value
    ceiling_thousands: Value | None
    """Expected recruits never exceed it."""
    counts_abundance: bool | Array
    """The curve takes SSB_N, not SSB."""
    gives_median: bool | Array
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
        if sst_spread is None:
            return self._under(ssb, ssb_n, self.temperature.factor(sst))
        recruits, ceiling = self._from_spawners(ssb, ssb_n), self.ceiling_thousands
        scores = over_batch(SPREAD_SCORES, max(np.ndim(value) for value in (recruits, sst, sst_spread)))
        factors = self.temperature.factor(sst + sst_spread * scores)
        if ceiling is not None:
            factors = np.minimum(factors, ceiling / (recruits + _NO_FISH))
        return recruits * weighted_sum(SPREAD_WEIGHTS, factors)

    def mean_recruits(self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None) -> Array:
        """Like `recruits`, but always the mean over good and bad years."""
        return self._as_mean(self.recruits(ssb, ssb_n, sst, sst_spread))

    def mean_under(self, ssb: Array, ssb_n: Array, temperature_factor: Array) -> Array:
        """`mean_recruits` for a caller that has worked out the temperature effect of many years at once."""
        return self._as_mean(self._under(ssb, ssb_n, temperature_factor))

    def _from_spawners(self, ssb: Array, ssb_n: Array) -> Array:
        counts = self.counts_abundance
        spawners = (
            np.where(counts, ssb_n, ssb) if isinstance(counts, np.ndarray) else ssb_n if counts else ssb
        )
        recruits = self.curve.recruits(spawners)
        if isinstance(self.weight_exponent, np.ndarray) or self.weight_exponent:
            recruits = recruits * ((ssb + _NO_FISH) / (ssb_n + _NO_FISH)) ** self.weight_exponent
        return recruits

    def _under(self, ssb: Array, ssb_n: Array, temperature_factor: Array) -> Array:
        recruits = self._from_spawners(ssb, ssb_n) * temperature_factor
        return recruits if self.ceiling_thousands is None else np.minimum(recruits, self.ceiling_thousands)

    def _as_mean(self, recruits: Array) -> Array:
        return recruits if self.gives_median is False else recruits * self._mean_over_fitted

    @cached_property
    def _mean_over_fitted(self) -> Value:
        return np.exp(self.gives_median * np.square(self.sigma) / 2)
