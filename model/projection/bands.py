"""Percentiles over replicates."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value

_SHARES = np.array([0.05, 0.25, 0.5, 0.75, 0.95])


@dataclass(frozen=True, eq=False)
class Bands:
    """Percentiles by year."""

    p05: Array
    p25: Array
    p50: Array
    p75: Array
    p95: Array

    def to_json(self) -> dict[str, list[float]]:
        return {name: values.tolist() for name, values in vars(self).items()}


class BandTally:
    """Takes several series a year at a time and keeps only the replicates next to each percentile."""

    def __init__(self, series: int, years: int, replicates: int) -> None:
        position = _SHARES * (replicates - 1)
        self._ranks = np.concatenate([np.floor(position), np.ceil(position)]).astype(int)
        self._upper_share = position - np.floor(position)
        self._year = np.empty((series, replicates))
        self._kept = np.empty((years, series, len(self._ranks)))

    def add(self, year: int, *series: Value) -> None:
        for row, values in enumerate(series):
            self._year[row] = values
        self._year.sort()
        self._year.take(self._ranks, axis=1, out=self._kept[year])

    def bands(self) -> list[Bands]:
        lower, upper = np.split(self._kept, 2, axis=2)
        return [
            Bands(*one) for one in (lower + (upper - lower) * self._upper_share).transpose(1, 2, 0).copy()
        ]
