"""A tool's own array of years × ages, or of years alone, as a checked series."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from model.core.arrays import Array
from model.core.errors import InputError
from model.importing.findings import Found, require_within_limits
from model.importing.opening.sheets import Cell
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES, UNITS
from model.importing.tables.cells import ROUNDED_SHARE
from model.importing.tables.numbers import read_age, read_year


def labelled(
    name: str, values: Array, source: Origin, years: Sequence[Cell], ages: Sequence[Cell] | None = None
) -> pd.Series:
    """`values` has a row for each year, and a column for each age if there are ages."""
    levels = {"year": [read_year(year) for year in years[:1000]]}
    if ages is not None:
        levels["age"] = [age[0] if (age := read_age(label)) else None for label in ages[:1000]]
    if values.shape != tuple(map(len, levels.values())) or any(
        None in level or len(set(level)) < max(len(level), 1) for level in levels.values()
    ):
        raise InputError(f"{source} is not labelled with one {' and one '.join(levels)} for each value.")
    index = pd.MultiIndex.from_product(list(levels.values()), names=list(levels))
    require_within_limits(index, source)
    series = pd.Series(values.ravel(), index if ages is not None else index.get_level_values(0))
    quantity = QUANTITIES[name]
    highest = ROUNDED_SHARE if quantity.highest == 1 else quantity.highest
    if len(odd := np.flatnonzero((series < quantity.lowest) | (series > highest))):
        place = ", ".join(f"{level} {at}" for level, at in zip(levels, index[int(odd[0])], strict=True))
        raise InputError(
            f"{source}, {place}: {series.iloc[int(odd[0])]:g} is not possible for {quantity.label}, "
            f"which runs from {quantity.lowest:g} to {quantity.highest:g}."
        )
    return series


def in_usual_unit(
    name: str, values: Array, source: Origin, years: Sequence[Cell], ages: Sequence[Cell] | None = None
) -> Found:
    """For a tool that names no units, but works in thousands, kg and tonnes by custom."""
    answer = QUANTITIES[name].unit_answer
    series = labelled(name, values, source, years, ages)
    return Found(name, series, source, UNITS[answer][1] if answer else "", unit_is_custom=True)
