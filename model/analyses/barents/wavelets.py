"""Morlet wavelet and cross-wavelet spectra of yearly series."""

from dataclasses import dataclass

import numpy as np
import pywt

from model.core.arrays import Array

PERIODS = np.geomspace(3, 40, 46)
"""Years."""
_OMEGA = 6.0  # the usual Morlet wavelet: exp(-t²/2)·exp(6it)
_CENTRE = _OMEGA / (2 * np.pi)
_SCALES = PERIODS * _CENTRE


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Periods × years, and perhaps × runs."""

    product: Array
    """W(leader)·conj(W(follower)) over the scale, which puts equal amplitudes at equal power."""

    @property
    def power(self) -> Array:
        return np.abs(self.product)

    @property
    def cone(self) -> Array:
        """For each year, the longest period that the ends of the series do not distort."""
        years = np.arange(self.product.shape[1])
        return (np.minimum(years, years[::-1]) + 0.5) / (np.sqrt(2) * _CENTRE)

    def _inside_cone(self, values: Array) -> Array:
        inside = PERIODS[:, None] <= self.cone
        by_year = values.reshape(*inside.shape, -1).mean(axis=2)
        return (by_year * inside).sum(axis=1) / np.maximum(inside.sum(axis=1), 1)

    @property
    def period(self) -> float:
        """With the most power inside the cone."""
        return float(PERIODS[self._inside_cone(self.power).argmax()])

    @property
    def lag(self) -> float:
        """Years by which the follower trails the leader at that period, from 0 to a whole period."""
        phase = np.angle(self._inside_cone(self.product)[self._inside_cone(self.power).argmax()])
        return float(phase / (2 * np.pi) % 1 * self.period)


def _transform(series: Array) -> Array:
    spread = series.std(axis=0)
    # A constant series has only rounding error to show.
    scores = (series - series.mean(axis=0)) / np.where(spread > 1e-9 * np.abs(series).max(), spread, np.inf)
    return np.asarray(pywt.cwt(scores, _SCALES, f"cmor2.0-{_CENTRE:.6f}", method="fft", axis=0)[0])


def spectrum(leader: Array, follower: Array | None = None) -> Spectrum:
    """Of one series, or across two. Years run along the first axis; each series is standardised."""
    first = _transform(leader)
    second = first if follower is None else _transform(follower)
    return Spectrum(first * second.conj() / _SCALES.reshape(-1, *[1] * leader.ndim))
