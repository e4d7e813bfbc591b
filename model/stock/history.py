"""The assessed past: yearly series, stock-recruit pairs and the observed climate."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.core.fields import Amounts, Finite, NotNegative, Series, Years
from model.recruitment.pairs import Pairs

RECENT_YEARS = 5
BASELINE_YEARS = 10


@dataclass(frozen=True, eq=False)
class History:
    """One value per assessed year. Recruits stand in the year they are counted."""

    years: Years
    ssb_t: Amounts
    """Computed from the age tables, as in the projection."""
    ssb_n_t: Amounts
    """The same sum with each age's mean weight: abundance alone."""
    recruits_thousands: Series
    fbar: Series
    total_fishing: Series
    """Biomass-weighted fishing mortality over all ages."""
    catch_t: Series
    sst_c: Series
    published_ssb_t: Series
    published_ssb_low_t: Series
    published_ssb_high_t: Series

    def __post_init__(self) -> None:
        if len({len(series) for series in vars(self).values()}) != 1 or (np.diff(self.years) <= 0).any():
            raise ValueError("should have rising years and one value for each in every list")


def pair_by_year(history: History, recruitment_age: int) -> Pairs:
    """Match by year, never by row, so that a gap in the series loses pairs but shifts none."""
    _, parents, young = np.intersect1d(history.years, history.years - recruitment_age, return_indices=True)
    usable = (history.ssb_t[parents] > 0) & (history.recruits_thousands[young] > 0)
    parents, young = parents[usable], young[usable]
    return Pairs(
        spawning_years=history.years[parents],
        ssb_t=history.ssb_t[parents],
        ssb_n_t=history.ssb_n_t[parents],
        recruits_thousands=history.recruits_thousands[young],
        sst_c=history.sst_c[young],
        spawning_sst_c=history.sst_c[parents],
    )


def missing_years(years: Array) -> list[int]:
    """The years absent between the first and the last."""
    return sorted(set(range(int(years.min()), int(years.max()) + 1)) - set(years.tolist()))


def year_ranges(years: Iterable[int]) -> str:
    """As in "1990-1993, 2002"."""
    ordered = np.unique(list(years))
    runs = np.split(ordered, np.flatnonzero(np.diff(ordered) > 1) + 1)
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


@dataclass(frozen=True, eq=False)
class Climate:
    """Sea surface temperature, °C. The summary figures describe the assessed years."""

    baseline_c: Finite
    """The mean of the last ten."""
    spread_c: NotNegative
    """Standard deviation around the linear trend."""
    mean_c: Finite
    lowest_c: Finite
    highest_c: Finite
    years: Years
    """Every year with an SST, which may run on past the assessment."""
    sst_c: Series

    def __post_init__(self) -> None:
        if len(self.years) != len(self.sst_c):
            raise ValueError("should have one SST for each year")

    def covers(self, sst_c: float) -> bool:
        return self.lowest_c <= sst_c <= self.highest_c


def describe_climate(years: Array, sst_c: Array, assessed_years: Array) -> Climate:
    """`sst_c` (°C) has one value for each of `years`."""
    assessed = np.isin(years, assessed_years)
    time, observed = years[assessed] - years[0], sst_c[assessed]
    detrended = observed - np.polyval(np.polyfit(time, observed, 1), time)
    return Climate(
        baseline_c=float(observed[-BASELINE_YEARS:].mean()),
        spread_c=float(detrended.std(ddof=2)),
        mean_c=float(observed.mean()),
        lowest_c=float(observed.min()),
        highest_c=float(observed.max()),
        years=years,
        sst_c=sst_c,
    )


def latest_climate(climate: Climate | None) -> Climate | None:
    """The baseline is the latest ten years of SST, which may run on past the assessment."""
    if climate is None or not len(sst := climate.sst_c[~np.isnan(climate.sst_c)]):
        return climate
    return replace(
        climate,
        baseline_c=float(sst[-BASELINE_YEARS:].mean()),
        lowest_c=min(climate.lowest_c, float(sst.min())),
        highest_c=max(climate.highest_c, float(sst.max())),
    )
