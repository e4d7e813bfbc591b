"""The main chart: a series' history and its projection."""

import math
from dataclasses import dataclass

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import level, threshold_marks, upright, zone
from components.ui.charts.theme import Figure, Mark, Style, axis, empty_figure, figure
from components.ui.charts.traces import band, fan, line
from components.ui.wording import rounded, tonnes
from model.core.arrays import Array
from model.projection.bands import Bands
from model.projection.outcomes import collapse_level
from model.projection.result import Projection

_LOG_DECADES = 4  # a log axis stops this far under the record, or an extinction would flatten all else
_FIRST_FALL_YEARS = 4
_BAND_HEADROOM = 2.0  # the 90 % band may leave the chart rather than squash the median


@dataclass(frozen=True)
class Series:
    tab: str
    title: str
    unit: str


SERIES = {
    "ssb_t": Series("SSB", "Spawning biomass", "t"),
    "catch_t": Series("Catch", "Catch", "t"),
    "fbar": Series("F", "Fishing pressure", "per year"),
    "recruits_thousands": Series("Recruits", "Recruits", "thousands"),
    "sst_c": Series("SST", "Sea surface temperature", "°C"),
}


def projection_figure(
    projection: Projection,
    name: str = "ssb_t",
    log: bool = False,
    pinned: Projection | None = None,
    pinned_name: str = "Pinned median",
) -> Figure:
    stock, series = projection.stock, SERIES[name]
    bands: Bands | None = getattr(projection, name)
    if bands is None:
        return empty_figure("This stock came with no SST.")
    past, rival = getattr(stock.history, name), getattr(pinned, name, None)
    log = log and name != "sst_c"
    marks = _level_marks(projection, log) if name == "ssb_t" else []
    levels = [mark.shape["y0"] for mark in marks if mark and mark.shape and mark.label]
    low, high = _extent(past, bands, rival, levels, name == "sst_c", log)
    floor = low / 2 if log else -np.inf

    traces = [line("Assessed" if name != "sst_c" else "Observed", stock.history.years, past, theme.INK)]
    hindcast = stock.fits[projection.scenario.model].hindcast_ssb_t
    if name == "ssb_t" and len(hindcast):
        traces.append(
            line("Hindcast", stock.history.years, np.maximum(hindcast, floor), theme.SKY, "dot", 1.8)
        )
    traces = [*(traces if len(past) else []), *fan(projection.years, bands, theme.BLUE, floor)]
    if not projection.scenario.noise and not stock.fits[projection.scenario.model].members:
        traces[-3:] = [traces[-1] | {"name": "Projection (mean recruits)"}]
    if pinned and rival:
        p25, p50, p75 = (np.maximum(values, floor) for values in (rival.p25, rival.p50, rival.p75))
        traces.append(
            band(f"{pinned_name}, 50 % of runs", pinned.years, p25, p75, theme.GREEN, 0.1, showlegend=False)
        )
        traces.append(line(pinned_name, pinned.years, p50, theme.GREEN, "dash"))

    first = int(stock.history.years[0]) if len(past) else int(projection.years[0])
    marks += _time_marks(projection)
    if name == "ssb_t" and not projection.threshold_ranges:
        marks.append(zone("y", low, projection.thresholds.allee_threshold_t, theme.PURPLE, "Allee zone"))
    if name == "sst_c" and stock.climate:
        marks += [
            zone("y", start, end, theme.RED, "Never observed")
            for start, end in ((-50, stock.climate.lowest_c), (stock.climate.highest_c, 50))
        ]
    title = f"{series.title} ({series.unit})"
    ticks = {"tickformat": "~s"} if high > 2000 else {}
    y = (
        axis(title, math.log10(low), math.log10(high), type="log", **ticks)
        if log
        else axis(title, low, high, **ticks)
    )
    median, lowest, highest = (
        tonnes(value[-1]) if series.unit == "t" else f"{rounded(round(value[-1], 3))} {series.unit}"
        for value in (bands.p50, bands.p05, bands.p95)
    )
    summary = (
        f"{series.title} in {projection.years[-1]}: median {median}; 90 % of runs: {lowest} to {highest}."
    )
    return figure(traces, axis("Year", first, projection.years[-1]), y, summary, marks)


def _level_marks(projection: Projection, log: bool) -> list[Mark | None]:
    stock, found, ranges = projection.stock, projection.thresholds, projection.threshold_ranges
    return [
        level(theme.BLIM, stock.limits.blim_t, log),
        *threshold_marks(
            "y", theme.ALLEE, found.allee_threshold_t, ranges.allee_threshold_t if ranges else None, log
        ),
        *threshold_marks(
            "y", theme.TIPPING, found.tipping_point_t, ranges.tipping_point_t if ranges else None, log
        ),
        level(theme.COLLAPSE, collapse_level(stock), log),
    ]


def _time_marks(projection: Projection) -> list[Mark | None]:
    stock = projection.stock
    marks = [upright(Style(f"Assessed to {stock.last_year}", theme.MUTED, "solid"), stock.last_year)]
    if (year := projection.first_closure_year) and projection.scenario.rule == "moratorium":
        share = (
            "" if projection.p_closure > 0.95 else f" ({max(100 * projection.p_closure, 1):.0f} % of runs)"
        )
        marks.append(upright(Style(f"Moratorium {year}{share}", theme.BLUE, "dot"), year))
    return marks if len(stock.history.years) else marks[1:]


def _extent(
    past: Array, bands: Bands, rival: Bands | None, levels: list[float], floats: bool, log: bool
) -> tuple[float, float]:
    """`floats` is for a quantity whose axis need not start at 0."""
    central = np.concatenate([past[~np.isnan(past)], bands.p50, rival.p50 if rival else []])
    if floats:
        return min(central.min(), bands.p05.min()) - 0.3, max(central.max(), bands.p95.max()) + 0.6
    # A stock with no history starts unfished, far above all that follows: that fall may leave the chart.
    first = 0 if len(past) or log else _FIRST_FALL_YEARS
    top = (
        np.append(bands.p50[first:], rival.p50[first:] if rival else []) if first else central
    ).max() or 1.0
    top = max(top, bands.p95.max() if log else min(bands.p95[first:].max(), _BAND_HEADROOM * top))
    top = max([top, *(value for value in levels if value < 3 * top)])
    if not log:
        return 0.0, 1.12 * top
    lowest = min([central.min(), bands.p05.min(), *levels])
    return max(lowest, (central.max() or 1.0) / 10**_LOG_DECADES) / 1.3, 2 * top
