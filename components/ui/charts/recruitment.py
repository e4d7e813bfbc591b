"""Recruits per spawner, and the temperature effect."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from components.ui.allee import threshold_words
from components.ui.charts import theme
from components.ui.charts.allee import SHRINKING, TWIN
from components.ui.charts.marks import callout, level, top_label, upright, zone
from components.ui.charts.series import log_axis
from components.ui.charts.theme import Figure, Mark, Style, Trace, axis, empty_figure, figure
from components.ui.charts.thresholds import Marker, allee_marker, allee_shown, markers_of, marks_in_full
from components.ui.charts.traces import band, line, points
from components.ui.wording import percent, signed, tonnes
from model.core.arrays import Array, quantiles
from model.core.cache import cached
from model.equilibrium.curves import RecruitsPerSpawner, TemperatureCurve, recruits_per_spawner
from model.projection.allee import Allee
from model.projection.result import Projection
from model.stock.stock import Stock

_NOTABLE = 0.03  # a change in recruits, as a share
_DEPTH = 3000.0  # the axis stops so many times under its top, or a curve that plunges would flatten all else
_HEADROOM = 0.17  # of the axis, for the labels at its top
PER_SPAWNER = "Recruits per kg of spawners"
_REPLACEMENT = Style("Replacement line", theme.MUTED, "solid")
_OUTLINED: dict[str, Any] = {"marker": {"line": {"color": "#fff", "width": 1.5}}, "showlegend": False}


def per_spawner_figure(projection: Projection, all_markers: bool = False) -> Figure:
    """Both axes are logarithmic: an Allee effect acts at a small share of the stock's range."""
    stock, allee = projection.stock, allee_shown(projection)
    tipping = allee.tipping_point_t if allee else None
    view = recruits_per_spawner(stock, projection.scenario, projection.thresholds, tipping)
    ssb, (low, high) = view.ssb_t, _extent(stock, view)
    own = _allee_parts(allee, view) if allee else _model_parts(projection, view, all_markers)
    when = f"Stock in {stock.last_year}" if len(stock.history.years) else "Stock at the start"
    traces = [
        band("90 % of curves", ssb, *view.spread, theme.BLUE, 0.12) if view.spread and all_markers else None,
        _observed(stock),
        *own.traces,
        points(when, [view.now_ssb_t], [view.now], theme.INK, 11, "diamond", **_OUTLINED)
        | {"showlegend": bool(allee)},
    ]
    marks = [
        *own.marks,
        level(_REPLACEMENT, view.replacement, log=True),
        # Beside the Allee curve's crossing there is no room for it, and the legend names the point.
        None if allee else callout(when, math.log10(view.now_ssb_t), math.log10(view.now), theme.INK),
    ]
    x = log_axis("Spawning biomass (t, log scale)", ssb[0], ssb[-1])
    y = log_axis(f"{PER_SPAWNER} (log scale)", low, high)
    return figure(traces, x, y, own.summary, marks, meta={"labelsInside": True})


class _Parts(NamedTuple):
    traces: list[Trace | None]
    marks: list[Mark | None]
    summary: str


def _allee_parts(allee: Allee, view: RecruitsPerSpawner) -> _Parts:
    """The Allee curve, beside the forecast's or beside its twin."""
    ssb, tipping, colour = view.ssb_t, allee.tipping_point_t, theme.TIPPING.colour
    if view.without_allee is None:
        other = _curve("Forecast", ssb, view.scenario, theme.BLUE)
    else:
        other = _curve(TWIN.name, ssb, view.without_allee, TWIN.colour, TWIN.dash, 2)
    name = "If it has an Allee effect" if view.without_allee is None else "With the Allee effect"
    curve = _curve(name, ssb, view.scenario if view.with_allee is None else view.with_allee, theme.PURPLE)
    # A gap where there is none, so that a drag neither adds nor removes a trace.
    crossing = points(theme.TIPPING.name, [tipping or np.nan], [view.replacement], colour, 11, **_OUTLINED)
    shade, opacity = SHRINKING
    marks = [
        zone("x", ssb[0], ssb[-1] if allee.state == "lost" else tipping, shade, opacity=opacity),
        upright(theme.ALLEE, allee.threshold_t, log=True),
        callout(theme.TIPPING.name, math.log10(tipping), math.log10(view.replacement), colour, before=True)
        if tipping
        else None,
    ]
    meaning = {
        "none": "The purple curve starts above the replacement line, so there is no tipping point.",
        "tipping": "The stock shrinks where the purple curve is under the replacement line.",
        "lost": "The purple curve never reaches the replacement line, so there is no tipping point to pass.",
    }[allee.state]
    return _Parts([other, curve, crossing], marks, f"{meaning} {threshold_words(allee)}")


def _model_parts(projection: Projection, view: RecruitsPerSpawner, all_markers: bool) -> _Parts:
    """The model's own curve and thresholds, beside that curve with no slider moved."""
    ssb, markers = view.ssb_t, markers_of(projection)
    today = view.scenario if view.today is None else view.today
    # The members' median peak is not the peak of the curve that is drawn.
    peak = None if projection.threshold_ranges else projection.thresholds.peak_recruits_per_spawner_t
    if (marker := allee_marker(markers)) and marker.style == theme.ALLEE and peak:
        # A ceiling on recruits can end their rise per spawner well under the threshold.
        marker = replace(marker, ssb_t=min(marker.ssb_t, peak))
    traces = [
        # Always there, if only under the scenario's, so that a drag adds no trace.
        _curve("Unchanged", ssb, today, theme.MUTED, "dot", 1.6) | {"showlegend": False},
        _curve("Average curve" if view.spread else "Fitted curve", ssb, view.scenario, theme.BLUE),
        None
        if view.with_allee is None
        else _curve("With an Allee effect", ssb, view.with_allee, theme.PURPLE),
    ]
    marks = _allee_zone(marker, ssb[0])
    if all_markers:
        marks += [*marks_in_full("x", markers, True), upright(theme.PEAK, peak, log=True)]
    if np.abs(view.scenario / today - 1).max() > _NOTABLE:
        at = len(ssb) // 3
        marks.append(callout("Unchanged", math.log10(ssb[at]), math.log10(today[at]), theme.MUTED))
    return _Parts(traces, marks, _per_spawner_words(marker))


def _curve(name: str, x: Array, y: Array, colour: str, dash: str = "solid", width: float = 2.6) -> Trace:
    trace = line(name, x, y, colour, dash, width)
    trace["line"]["simplify"] = False  # Plotly would drop points, and leave corners
    return trace


def _extent(stock: Stock, view: RecruitsPerSpawner) -> tuple[float, float]:
    """The odd failed or bumper year class may leave the chart."""
    observed = stock.pairs.per_spawner
    usual = quantiles(observed, [0.02, 0.98]) if len(observed) else observed
    curves = [
        one for one in (view.today, view.scenario, view.with_allee, view.without_allee) if one is not None
    ]
    values = np.concatenate([*curves, usual, [view.replacement]])
    high = float(values[np.isfinite(values)].max())
    low = min(max(float(values.min()), high / _DEPTH), high / 3) / 1.4
    return low, high * (high / low) ** _HEADROOM


def _allee_zone(marker: Marker | None, start_t: float) -> list[Mark | None]:
    if not marker:
        return []
    name = "Refit's Allee zone" if marker.style == theme.PAPER_ALLEE else "Allee zone"
    lines = f"{'Possible ' if marker.spread else ''}{name}:", "too few to breed well"
    labels = [top_label(words, math.log10(start_t) + 1e-6, theme.PURPLE).label or {} for words in lines]
    return [
        zone("x", start_t, marker.ssb_t, theme.PURPLE, opacity=0.1),
        *(Mark(None, label | {"bgcolor": theme.tint(theme.PURPLE, 0)}) for label in labels),
    ]


def _per_spawner_words(marker: Marker | None) -> str:
    grows = "The stock grows where the curve is above the replacement line."
    if not marker:
        return f"{grows} This model has no Allee threshold here."
    zone_words = f"Under {tonnes(marker.ssb_t)}, fewer spawners"
    if marker.spread:
        share = f"{percent(marker.spread.share_of_members)} of the curves that allow it"
        return f"{zone_words} may mean fewer young each, as in {share}. {grows}"
    if marker.style == theme.PAPER_ALLEE:
        refit = f"Our refit of the paper's model has an Allee threshold at {tonnes(marker.ssb_t)}"
        return f"{refit}, but this model has none. {grows}"
    return f"{zone_words} mean fewer young each. {grows}"


@cached
def _observed(stock: Stock) -> Trace | None:
    pairs = stock.pairs
    if not len(pairs.ssb_t):
        return None
    return points(
        "Past years",
        pairs.ssb_t,
        pairs.per_spawner,
        theme.tint(theme.MUTED, 0.35),
        5,
        text=pairs.spawning_years,
        hovertemplate="%{text}: %{y:,.3~r} per kg at %{x:,.3~r} t<extra></extra>",
    )


def temperature_figure(curve: TemperatureCurve | None) -> Figure:
    if curve is None:
        return empty_figure("This stock came with no SST, so no model has a temperature effect.")
    observed = (curve.sst_c >= curve.lowest_c) & (curve.sst_c <= curve.highest_c)
    top = 1.35 * max(curve.relative[observed].max(initial=1.0), curve.in_scenario)
    traces = [
        band("90 % of curves", curve.sst_c, *curve.spread, theme.BLUE, 0.14) if curve.spread else None,
        line("Extrapolated", curve.sst_c, curve.relative, theme.BLUE, "dot", 1.6),
        line("Observed range", curve.sst_c[observed], curve.relative[observed], theme.BLUE, width=2.8),
    ]
    marks = [
        zone("x", curve.sst_c[0], curve.lowest_c, theme.RED, "Never observed"),
        zone("x", curve.highest_c, curve.sst_c[-1], theme.RED),
        upright(Style("Today", theme.INK, "dash"), curve.baseline_c),
        upright(Style("Scenario", theme.BLUE, "solid"), curve.scenario_c)
        if curve.scenario_c != curve.baseline_c
        else None,
    ]
    summary = f"The sea stays at today's {curve.baseline_c:.1f} °C."
    if curve.scenario_c != curve.baseline_c:
        change = signed(100 * (curve.in_scenario - 1), "%")
        effect = "leaves recruits as at" if change == "0 %" else f"changes recruits by {change} from"
        summary = f"At {curve.scenario_c:.2f} °C, temperature {effect} today's {curve.baseline_c:.2f} °C."
    summary += f" Observed: {curve.lowest_c:.1f} to {curve.highest_c:.1f} °C."
    x = axis("Sea surface temperature (°C)", curve.sst_c[0], curve.sst_c[-1])
    return figure(traces, x, axis("Recruits, relative to today", 0, top), summary, marks)
