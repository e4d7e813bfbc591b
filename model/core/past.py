"""The last few years of a series, for lags."""

import numpy as np

from model.core.arrays import Array, over_batch


class Past:
    """A ring of the newest `depth` years, so that memory does not grow with the length of a run."""

    def __init__(self, known: Array, depth: int, batch: tuple[int, ...]) -> None:
        """`known` is oldest first. Years before it take its oldest value."""
        rows = np.maximum(np.arange(len(known) - depth, len(known)), 0)
        self._ring = np.empty((depth, *batch))
        self._ring[:] = over_batch(known[rows], len(batch))
        self._next, self._depth = 0, depth

    def add(self, values: Array) -> None:
        self._ring[self._next] = values
        self._next = (self._next + 1) % self._depth

    def ago(self, years: int | Array) -> Array:
        """1 is the year added last. An array gives each member of the batch its own lag."""
        row = (self._next - years) % self._depth
        if not isinstance(row, np.ndarray):
            return self._ring[row]
        return np.take_along_axis(self._ring, over_batch(row[None], self._ring.ndim - 1), axis=0)[0]
