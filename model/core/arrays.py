"""Array types, and helpers for arrays whose first axis is age or time and whose other axes are a batch."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Value: TypeAlias = float | Array
"""One number, or one for each member of a batch."""


def over_batch(array: Array, batch_axes: int) -> Array:
    """Insert axes after the first, so that the rest broadcast against a batch of this many axes."""
    return array[(slice(None),) + (None,) * (batch_axes + 1 - array.ndim)]


def quantiles(values: Array, shares: Sequence[float]) -> Array:
    """Along the last axis, which the shares replace. The same as np.quantile, at a fraction of its cost."""
    ordered, places = np.sort(values), np.asarray(shares) * (values.shape[-1] - 1)
    below, above = ordered[..., np.floor(places).astype(int)], ordered[..., np.ceil(places).astype(int)]
    return np.asarray(below + (above - below) * (places % 1))


def weighted_sum(weights: Array, values: Array) -> Array:
    """Σ weights·values along the first axis. `weights` is one per age, or broadcasts against `values`."""
    if weights.size != len(values):
        return np.asarray((weights * values).sum(axis=0))
    if values.ndim == 2:
        return np.asarray(np.dot(weights.ravel(), values))
    return (weights.ravel() @ values.reshape(len(values), -1)).reshape(values.shape[1:])
