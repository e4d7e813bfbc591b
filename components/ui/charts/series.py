"""The series that the main chart can show, and how far its axis reaches."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from components.ui.charts.theme import axis
from model.core.arrays import Array
from model.projection.bands import Bands
from model.scenario.notes import thin_record_note
from model.stock.stock import Stock

_DEPLETED_SHARE = 0.1  # of the record: under it, a linear axis would lay today's stock on the floor
_LOG_DEPTH = 30.0  # a log axis stops so many times under the lowest known, or extinction flattens all else
_LOG_DECADES = 4
_FIRST_FALL_YEARS = 4
_HEADROOM = (
    3.0  # times the record and the median: the bands leave a linear axis rather than squash those more
)


@dataclass(frozen=True)
class Series:
    tab: str
    title: str
    unit: str


SERIES = {
    "ssb_t": Series("Spawners", "Spawning biomass", "t"),
    "catch_t": Series("Catch", "Catch", "t"),
    "fbar": Series("Fishing", "Fishing pressure", "per year"),
    "recruits_thousands": Series("Recruits", "Recruits", "thousands"),
    "sst_c": Series("SST", "Sea surface temperature", "°C"),
}


def needs_log_axis(stock: Stock) -> bool:
    """True of a stock that starts today at a small share of its record, or whose range ahead is very wide."""
    if not stock.age_structure or stock.first_year == stock.stored.first_year:
        return False
    is_depleted = stock.ages.start.ssb_t[-1] < _DEPLETED_SHARE * stock.largest_ssb_t
    return bool(is_depleted or thin_record_note(stock))


def extent(
    known: Array, bands: Bands, others: list[Bands], levels: list[float], floats: bool, log: bool
) -> tuple[float, float]:
    """The axis's ends. `floats` is for a quantity whose axis need not start at 0."""
    known = known[~np.isnan(known)]
    # A stock with no history starts unfished, far above all that follows: that fall may leave the chart.
    first = 0 if len(known) or log or floats else _FIRST_FALL_YEARS
    central = np.concatenate([known, bands.p50[first:], *(one.p50[first:] for one in others)])
    if floats:
        return min(central.min(), bands.p05.min()) - 0.3, max(central.max(), bands.p95.max()) + 0.6
    highest = central.max() or 1.0
    widest = max(highest, bands.p95[first:].max(), *(value for value in levels if value < 3 * highest))
    if not log:
        return 0.0, 1.14 * min(widest, _HEADROOM * highest)
    least_known = known[known > 0].min(initial=highest)
    deepest = least_known / _LOG_DEPTH if len(known) else highest / 10**_LOG_DECADES
    lowest = min([central.min(), max(bands.p05.min(), central.min() / 4), *levels])
    return max(lowest, deepest, highest / 10 ** (_LOG_DECADES + 1)) / 1.3, 2.5 * min(
        widest, _LOG_DEPTH * highest
    )


def value_axis(series: Series, low: float, high: float, log: bool) -> dict[str, Any]:
    title = f"{series.title} ({series.unit}{', log scale' if log else ''})"
    if not log:
        return axis(
            title, low, high, **({"tickformat": ",~r" if high < 1e4 else "~s"} if high > 2000 else {})
        )
    return log_axis(title, low, high)


def log_axis(title: str, low: float, high: float) -> dict[str, Any]:
    ends = math.log10(low), math.log10(high)
    steps = (1,) if ends[1] - ends[0] > 2.5 else (1, 3) if ends[1] - ends[0] > 1.2 else (1, 2, 5)
    ticks = [step * 10.0**power for power in range(math.floor(ends[0]), math.ceil(ends[1])) for step in steps]
    return axis(title, *ends, type="log", tickvals=ticks, ticktext=list(map(_tick, ticks)))


def _tick(value: float) -> str:
    size, suffix = next(((s, x) for s, x in ((1e6, "M"), (1e3, "k")) if value >= s), (1, ""))
    return f"{value / size:g}{suffix}"
