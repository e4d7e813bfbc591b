"""The main chart: a series' record and its projection."""

import math

import numpy as np

from components.ui.allee import is_supposing, state_words
from components.ui.charts import theme
from components.ui.charts.allee import TWIN, tipping_labels, tipping_traces
from components.ui.charts.marks import callout, end_label, level, top_label, upright, zone
from components.ui.charts.series import SERIES, Series, extent, value_axis
from components.ui.charts.theme import Figure, Mark, Style, Trace, axis, empty_figure, figure
from components.ui.charts.thresholds import allee_chance, allee_marker, allee_shown, markers_of, marks_in_full
from components.ui.charts.traces import band, fan, line
from components.ui.limits import limit_style
from components.ui.outcome_words import forecast_index, run_digits
from components.ui.wording import percent, rounded, span, tonnes, tonnes_between
from model.analyses.diagnostics.hints import rule_cuts_fishing
from model.core.arrays import Array
from model.core.cache import cached
from model.projection.bands import Bands
from model.projection.outcomes import collapse_level
from model.projection.result import Projection
from model.recruitment.forms import MODELS
from model.stock.stock import Stock

_RESCALED = 0.02


@cached
def record_trace(stock: Stock, name: str) -> Trace | None:
    """`name` is a series of the history. No slider changes it, so it is made once."""
    history = stock.history
    if not len(history.years):
        return None
    known_years, values = history.years, getattr(history, name)
    if name == "sst_c" and stock.climate and stock.first_year > stock.stored.first_year:
        # After the observations end, the history holds the baseline in their place.
        kept = stock.climate.years >= history.years[0]
        known_years, values = stock.climate.years[kept], stock.climate.sst_c[kept]
    years = np.arange(known_years[0], known_years[-1] + 1)
    record = np.full(len(years), np.nan)
    record[known_years - years[0]] = values
    trace = line("Record", years, record, theme.INK, width=2, showlegend=False)
    # A year between two gaps would else not show.
    known = np.pad(~np.isnan(record), 1)
    if (alone := known[1:-1] & ~known[:-2] & ~known[2:]).any():
        dots = {"size": 7 * alone, "color": theme.INK, "opacity": 1, "line": {"width": 0}}
        trace |= {"mode": "lines+markers", "marker": dots}
    return trace


def record_label(stock: Stock, name: str, last_year: int) -> str:
    """A later record's recruits are put on the scale of the tables by age, which may be far from its own."""
    bridge, later = stock.bridge, stock.later
    if name == "recruits_thousands" and bridge and later and bridge.scaled.recruits_thousands:
        shown, published = max(bridge.scaled.recruits_thousands.values()), np.nanmax(later.recruits)
        if abs(shown / published - 1) > _RESCALED:
            return f"Record to {last_year}, rescaled"
    return f"Record to {last_year}"


def interim_traces(projection: Projection, name: str, floor: float) -> list[Trace]:
    """From the last known year to the scenario's first, so that the line does not break."""
    interim, stock = projection.interim, projection.stock
    if not interim or not hasattr(interim, name):
        return []
    last_known = getattr(stock.history, name)[-1]
    years = np.concatenate([[stock.last_year], interim.years, projection.years[:1]])

    def through(percentile: str) -> Array:
        simulated, ahead = (getattr(getattr(one, name), percentile) for one in (interim, projection))
        return np.asarray(np.maximum(np.concatenate([[last_known], simulated, ahead[:1]]), floor))

    known = slice(int(np.isnan(last_known)), None)
    years, (low, middle, high) = years[known], (through(one)[known] for one in ("p05", "p50", "p95"))
    label = f"Simulated to {stock.first_year}"
    return [
        band(f"{label}, 90 % of runs", years, low, high, theme.BLUE, 0.13, showlegend=False),
        line(label, years, middle, theme.BLUE, "dot", 2, showlegend=False),
    ]


_HARDLY_ANY, _NEARLY_ALL = 0.05, 0.95
_MEDIAN, _PINNED = Style("Median", theme.BLUE, "solid"), Style("Pinned median", theme.GREEN, "dash")


def projection_figure(
    projection: Projection,
    name: str = "ssb_t",
    log: bool = False,
    pinned: Projection | None = None,
    all_markers: bool = True,
) -> Figure:
    """Without `all_markers`, SSB has only its limit, one Allee threshold and any yearly tipping point."""
    stock, series = projection.stock, SERIES[name]
    bands: Bands | None = getattr(projection, name)
    if bands is None:
        return empty_figure("This stock came with no SST.")
    record, rival = record_trace(stock, name), getattr(pinned, name, None)
    log = log and name != "sst_c"
    marks = _level_marks(projection, log, all_markers) if name == "ssb_t" else []
    levels = [mark.shape["y0"] for mark in marks if mark and mark.shape and mark.label]
    allee, twin = (allee_shown(projection), projection.without_allee) if name == "ssb_t" else (None, None)
    if allee:
        levels += [ssb for ssb in allee.by_year_t[[0, -1]].tolist() if 0 < ssb < np.inf]
    known, others = (
        record["y"] if record else np.empty(0),
        [one for one in (rival, twin and twin.ssb_t) if one],
    )
    low, high = extent(known, bands, others, levels, name == "sst_c", log)
    floor = low / 2 if log else -np.inf

    def height(value: float) -> float:
        within = min(max(value, low), high)
        return math.log10(within) if log else within

    fit = stock.fits[projection.scenario.model]
    is_single = not projection.scenario.noise and not fit.members
    outer, inner, median = fan(projection.years, bands, theme.BLUE, floor)
    median |= {"name": "Projection (mean recruits)"} if is_single else {"showlegend": False}
    under, edge = tipping_traces(projection.years, allee, bool(twin), low, high) if allee else (None, None)
    traces = [
        *interim_traces(projection, name, floor),
        *([] if is_single else [outer, inner]),
        under,
        edge,
        record,
        median,
    ]
    if allee:
        marks += tipping_labels(projection.years, allee, bool(twin), low, high, log)
    if twin:
        without = np.maximum(twin.ssb_t.p50, floor)
        traces.append(line(TWIN.name, projection.years, without, TWIN.colour, TWIN.dash, showlegend=False))
        marks.append(end_label(TWIN, height(without[-1])))
    marks.append(None if is_single else end_label(_MEDIAN, height(bands.p50[-1])))
    if pinned and rival:
        traces += _pinned_traces(pinned, rival, floor, projection.scenario.model)
        marks.append(end_label(_PINNED, height(rival.p50[-1])))
    if all_markers and name == "ssb_t" and len(hindcast := fit.hindcast_ssb_t):
        traces.append(
            line("Hindcast", stock.history.years, np.maximum(hindcast, floor), theme.SKY, "dot", 1.8)
        )
    if record and len(counted := np.flatnonzero(~np.isnan(known))):
        # Over its highest point, on the side away from the projection if that is near.
        peak, years = int(np.nanargmax(record["y"])), record["x"].tolist()
        place = years[peak], height(record["y"][peak])
        marks.append(
            callout(record_label(stock, name, years[counted[-1]]), *place, theme.INK, peak > len(years) / 2)
        )
    marks = [*_horizon_marks(projection), *marks, _moratorium(projection) if all_markers else None]
    if all_markers and name == "ssb_t" and not projection.threshold_ranges:
        marks.append(zone("y", low, projection.thresholds.allee_threshold_t, theme.PURPLE, "Allee zone"))
    if name == "sst_c" and stock.climate:
        marks += [
            zone("y", start, end, theme.RED, "Never observed")
            for start, end in ((-50, stock.climate.lowest_c), (stock.climate.highest_c, 50))
        ]
    first = int(stock.history.years[0]) if record else int(projection.years[0])
    x, y = axis("Year", first, projection.years[-1]), value_axis(series, low, high, log)
    summary = _summary(projection, series, bands) + (_marker_words(projection, all_markers) if levels else "")
    return figure(traces, x, y, summary, marks)


def _pinned_traces(pinned: Projection, bands: Bands, floor: float, model: str) -> list[Trace]:
    p25, p50, p75 = (np.maximum(values, floor) for values in (bands.p25, bands.p50, bands.p75))
    other = f" ({MODELS[pinned.scenario.model].label})" if pinned.scenario.model != model else ""
    return [
        band(f"Pinned{other}: 50 % of runs", pinned.years, p25, p75, _PINNED.colour, 0.14),
        line(_PINNED.name, pinned.years, p50, _PINNED.colour, _PINNED.dash, showlegend=False),
    ]


def _summary(projection: Projection, series: Series, bands: Bands) -> str:
    index = forecast_index(projection)
    low, middle, high = (float(value[index]) for value in (bands.p05, bands.p50, bands.p95))
    digits = run_digits(projection.scenario)
    median, between = tonnes(middle, digits=digits), tonnes_between(low, high, digits)
    if series.unit != "t":
        first, median, last = (
            rounded(round(value, 3), 3 if series.unit == "°C" else digits) for value in (low, middle, high)
        )
        median, between = f"{median} {series.unit}", f"{span([first, last])} {series.unit}"
    spread = f"; 90 % of runs: {between}" if between != median else ""
    beyond = " Ten years are a forecast; the rest is a scenario." if index < len(projection.years) - 1 else ""
    if is_supposing(projection.scenario):
        beyond = " This is a supposition, not a forecast."
    return f"{series.title} in {projection.years[index]}: median {median}{spread}.{beyond}"


def _marker_words(projection: Projection, all_markers: bool) -> str:
    if allee := allee_shown(projection):
        condition = "With the supposed" if projection.without_allee else "If it has an"
        return f" {condition} Allee effect, {state_words(allee, projection.status.ssb_t)}."
    marker, fit = allee_marker(markers_of(projection)), projection.stock.fits[projection.scenario.model]
    words = ""
    if marker and marker.spread:
        words = f" The chance of an Allee threshold is {allee_chance(marker.spread, fit)}."
    if all_markers and projection.threshold_ranges:
        words += " A threshold's % is the chance that it exists, and the bar at its end is its range."
    return words


def _level_marks(projection: Projection, log: bool, all_markers: bool) -> list[Mark | None]:
    """In order of rank: of many lines, those that would overprint an earlier one are left out."""
    stock, markers = projection.stock, markers_of(projection)
    limit = level(limit_style(stock), stock.limits.blim_t, log)
    if all_markers:
        return [limit, level(theme.COLLAPSE, collapse_level(stock), log), *marks_in_full("y", markers, log)]
    marker = allee_marker(markers)
    return [limit, level(marker.style, marker.ssb_t, log) if marker else None]


def _horizon_marks(projection: Projection) -> list[Mark | None]:
    """Where testing ends. What lies beyond is paler. A supposition has no tested part."""
    if is_supposing(projection.scenario):
        return [top_label("Supposition", int(projection.years[0]), theme.MUTED)]
    year, last = int(projection.years[forecast_index(projection)]), int(projection.years[-1])
    if not (veil := zone("x", year, last, "#ffffff", opacity=0.3)) or not veil.shape:
        return []
    return [
        Mark(veil.shape | {"layer": "above"}, None),
        upright(Style(f"Forecast to {year}", theme.MUTED, "dot"), year, before=True),
        top_label("Scenario", year, theme.MUTED),
    ]


def _moratorium(projection: Projection) -> Mark | None:
    year, scenario = projection.first_closure_year, projection.scenario
    if scenario.rule != "moratorium" or not rule_cuts_fishing(scenario) or projection.p_closure < _HARDLY_ANY:
        return None
    share = f" ({percent(projection.p_closure)} of runs)" if projection.p_closure <= _NEARLY_ALL else ""
    return upright(Style(f"Moratorium {year}{share}", theme.BLUE, "dot"), year)
