"""Field types that pydantic checks on the way in from a profile and writes out as plain JSON."""

from typing import Annotated, Any

import numpy as np
from pydantic import Field, PlainSerializer, PlainValidator

from model.core.arrays import Array

_DIGITS = 9  # far finer than any assessment, and keeps profiles small


def _read(values: Any, *, gaps: bool = False, signed: bool = False) -> Array:
    try:
        array = np.array(values, dtype=float)
    except (TypeError, OverflowError):
        raise ValueError("should be a list of numbers") from None
    if array.ndim != 1 or np.isinf(array).any() or (not gaps and np.isnan(array).any()):
        raise ValueError("should be a list of finite numbers")
    if not signed and (array < 0).any():
        raise ValueError("should hold no negative number")
    array.flags.writeable = False
    return array


def _write(array: Array) -> list[float | None]:
    return [None if np.isnan(value) else float(f"{value:.{_DIGITS}g}") for value in array]


Amounts = Annotated[Array, PlainValidator(lambda values: _read(values)), PlainSerializer(_write)]
"""Finite and not negative."""

Series = Annotated[
    Array, PlainValidator(lambda values: _read(values, gaps=True, signed=True)), PlainSerializer(_write)
]
"""May have gaps: NaN in memory, null in JSON."""

Years = Annotated[
    Array,
    PlainValidator(lambda values: _read(values).astype(int)),
    PlainSerializer(lambda years: years.tolist()),
]

Finite = Annotated[float, Field(allow_inf_nan=False)]
Positive = Annotated[float, Field(gt=0, allow_inf_nan=False)]
NotNegative = Annotated[float, Field(ge=0, allow_inf_nan=False)]
Year = Annotated[int, Field(ge=0, le=9999)]
