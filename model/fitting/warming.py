"""Derives what ships about warming."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from model.assessment.assessment import Assessment
from model.core.errors import InputError, quoted
from model.recruitment.thermal import Slope, own_slope
from model.stock.history import pair_by_year
from model.stock.warming import Warming

_PATHWAYS = ("ssp126", "ssp245", "ssp585")
_YEARS = tuple(range(2005, 2101, 5))


def fit_warming(assessments: Sequence[Assessment], pathways: Path) -> Warming:
    """`pathways` has the world ocean's SST by `year`, in a column such as `ssp126_c` for each pathway."""
    try:
        ocean = pd.read_csv(pathways, index_col="year").loc[list(_YEARS), [f"{name}_c" for name in _PATHWAYS]]
    except (OSError, KeyError, ValueError):
        raise InputError(f"{quoted(pathways, 200)} is no table of SST by year and pathway.") from None
    rises = (ocean - ocean.iloc[0]).round(3)
    by_pathway = {name: tuple(rises[f"{name}_c"].tolist()) for name in _PATHWAYS}
    return Warming(_slopes(assessments, False), _slopes(assessments, True), _YEARS, by_pathway)


def _slopes(assessments: Sequence[Assessment], with_trend: bool) -> dict[str, Slope]:
    slopes = {}
    for one in assessments:
        pairs = pair_by_year(one.history, one.recruitment_age)
        if one.climate and (slope := own_slope(pairs, one.climate.mean_c, with_trend)):
            slopes[one.id] = Slope(*(round(value, 4) for value in vars(slope).values()))
    return slopes
