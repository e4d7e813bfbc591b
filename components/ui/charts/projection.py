"""The main chart: a series' history and its projection."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import level, upright, zone
from components.ui.charts.past import interim_traces, known_traces
from components.ui.charts.series import SERIES, Series, extent, value_axis
from components.ui.charts.theme import Figure, Mark, Style, Trace, axis, empty_figure, figure
from components.ui.charts.thresholds import allee_and_tipping_marks
from components.ui.charts.traces import band, fan, line
from components.ui.limits import limit_style
from components.ui.wording import percent, rounded, tonnes
from model.analyses.diagnostics.hints import rule_cuts_fishing
from model.projection.bands import Bands
from model.projection.outcomes import collapse_level
from model.projection.result import Projection

_HARDLY_ANY, _NEARLY_ALL = 0.05, 0.95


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
    past, rival = known_traces(stock, name), getattr(pinned, name, None)
    log = log and name != "sst_c"
    marks = _level_marks(projection, log) if name == "ssb_t" else []
    levels = [mark.shape["y0"] for mark in marks if mark and mark.shape and mark.label]
    known = np.concatenate([np.empty(0), *(trace["y"] for trace in past)])
    low, high = extent(known, bands, rival, levels, name == "sst_c", log)
    floor = low / 2 if log else -np.inf

    fit = stock.fits[projection.scenario.model]
    traces = [*past, *interim_traces(projection, name, floor)]
    if name == "ssb_t" and len(hindcast := fit.hindcast_ssb_t):
        traces.append(
            line("Hindcast", stock.history.years, np.maximum(hindcast, floor), theme.SKY, "dot", 1.8)
        )
    traces += fan(projection.years, bands, theme.BLUE, floor)
    if not projection.scenario.noise and not fit.members:
        traces[-3:] = [traces[-1] | {"name": "Projection (mean recruits)"}]
    if pinned and rival:
        traces += _pinned_traces(pinned_name, pinned, rival, floor)

    marks += _time_marks(projection)
    if name == "ssb_t" and not projection.threshold_ranges:
        marks.append(zone("y", low, projection.thresholds.allee_threshold_t, theme.PURPLE, "Allee zone"))
    if name == "sst_c" and stock.climate:
        marks += [
            zone("y", start, end, theme.RED, "Never observed")
            for start, end in ((-50, stock.climate.lowest_c), (stock.climate.highest_c, 50))
        ]
    first = int(stock.history.years[0]) if past else int(projection.years[0])
    x, y = axis("Year", first, projection.years[-1]), value_axis(series, low, high, log)
    summary = _summary(series, bands, int(projection.years[-1]))
    if name == "ssb_t" and projection.threshold_ranges:
        summary += " A threshold's % is the chance that it exists, and the bar at its end is its range."
    return figure(traces, x, y, summary, marks)


def _pinned_traces(name: str, pinned: Projection, bands: Bands, floor: float) -> list[Trace]:
    p25, p50, p75 = (np.maximum(values, floor) for values in (bands.p25, bands.p50, bands.p75))
    return [
        band(f"{name}, 50 % of runs", pinned.years, p25, p75, theme.GREEN, 0.1, showlegend=False),
        line(name, pinned.years, p50, theme.GREEN, "dash"),
    ]


def _summary(series: Series, bands: Bands, year: int) -> str:
    median, lowest, highest = (
        tonnes(value[-1]) if series.unit == "t" else f"{rounded(round(value[-1], 3))} {series.unit}"
        for value in (bands.p50, bands.p05, bands.p95)
    )
    return f"{series.title} in {year}: median {median}; 90 % of runs: {lowest} to {highest}."


def _level_marks(projection: Projection, log: bool) -> list[Mark | None]:
    """In order of rank: of two lines that would overprint, the first is drawn."""
    stock = projection.stock
    return [
        level(limit_style(stock), stock.limits.blim_t, log),
        level(theme.COLLAPSE, collapse_level(stock), log),
        *allee_and_tipping_marks("y", projection, log),
    ]


def _time_marks(projection: Projection) -> list[Mark | None]:
    stock, marks = projection.stock, []
    if len(stock.history.years):
        known = "Assessed" if stock.last_year == stock.stored.last_year else "Known"
        marks.append(
            upright(Style(f"{known} to {stock.last_year}", theme.MUTED, "solid"), stock.last_year, True)
        )
    year, scenario = projection.first_closure_year, projection.scenario
    if scenario.rule == "moratorium" and rule_cuts_fishing(scenario) and projection.p_closure >= _HARDLY_ANY:
        share = f" ({percent(projection.p_closure)} of runs)" * (projection.p_closure <= _NEARLY_ALL)
        marks.append(upright(Style(f"Moratorium {year}{share}", theme.BLUE, "dot"), year))
    return marks
