"""Risk maps. A click on one sets its two sliders, and assets/features/maps.js rings where they are."""

import math
from typing import Any

import numpy as np

from components.ui.charts import theme
from components.ui.charts.theme import Figure, Trace, axis, empty_figure, figure
from components.ui.charts.traces import colour_bar, compact, heatmap
from components.ui.wording import counted, percent, span
from model.analyses.tipping.risk import RiskMap
from model.core.arrays import Array
from model.scenario.parameters import PARAMETERS

_CONTOURS = {10: "dot", 50: "solid", 90: "dash"}
_FLAT = 0.02  # chances that differ by less make a map of one colour
_FAINT = 0.05  # on a scale to ±100 points, a smaller difference has no colour to see
_NONE_FALL = "Too few runs fall anywhere on this map to give a chance of recovery."


def _outcome(risk: RiskMap) -> str:
    return "collapse" if risk.across == "fishing" else "recovery"


def _cells(risk: RiskMap, p: Array, key: str, scale: object, low: int, hover: str, **more: Any) -> Trace:
    where = f"+%{{x}} °C, {PARAMETERS[risk.across].label.lower()} %{{y}}: "
    z, look = np.ascontiguousarray(compact(100 * p.T)), {"hovertemplate": f"{where}{hover}<extra></extra>"}
    return heatmap(
        key, risk.sst_rise, risk.values, z, scale, low, 100, colorbar=colour_bar(key), **look, **more
    )


def _contour(cells: Trace, at: int, dash: str) -> Trace:
    return {
        "type": "contour",
        "name": f"{at} % chance",
        **{name: cells[name] for name in "xyz"},
        "contours": {"coloring": "none", "start": at, "end": at, "size": 1},
        "line": {"color": theme.INK, "width": 1.3, "dash": dash},
        "connectgaps": False,
        "hoverinfo": "skip",
    }


def _map(risk: RiskMap, traces: list[Trace], summary: str) -> Figure:
    def ends(values: Array) -> tuple[float, float]:
        return values[0] - (values[1] - values[0]) / 2, values[-1] + (values[-1] - values[-2]) / 2

    across = PARAMETERS[risk.across]
    x = axis("SST rise (°C)", *ends(risk.sst_rise))
    y = axis(f"{across.label} ({across.unit})", *ends(risk.values), showgrid=False)
    summary += " The ring is this scenario."
    summary += " Blank: too few runs fall." if np.isnan(traces[0]["z"]).any() else ""
    return figure(traces, x, y, summary, meta={"sets": {"x": "sst_rise", "y": risk.across}})


def _twin(risk: RiskMap) -> tuple[list[Trace], str]:
    """The even chance without the Allee effect as a line, and that map's range in words."""
    p = risk.measured(without_allee=True)
    if np.isnan(p).all():
        return [], ""
    low, high = np.nanmin(p), np.nanmax(p)
    look = {
        "name": "50 % chance without the Allee effect",
        "line": {"color": theme.PURPLE, "width": 2.4, "dash": "dot"},
    }
    lines = [_contour(_cells(risk, p, "", None, 0, ""), 50, "dot") | look] if low < 0.5 < high else []
    return lines, f" Without the Allee effect it is {span([percent(low), percent(high)])}."


def risk_figure(risk: RiskMap, without_allee: bool = False, twin: bool = False) -> Figure:
    """`twin` adds what the map would be without the Allee effect."""
    twin_lines, twin_words = _twin(risk) if twin else ([], "")
    p, outcome = risk.measured(without_allee), _outcome(risk)
    if np.isnan(p).all():
        return empty_figure(_NONE_FALL)
    low, high = np.nanmin(p), np.nanmax(p)
    if high - low < _FLAT:
        level = percent(low) if low == high else f"about {round(50 * (low + high))} %"
        level = f"under {math.floor(100 * high) + 1} %" if low < high < _FLAT else level
        where = "wherever enough runs fall" if np.isnan(p).any() else "at every warming"
        other = "F" if risk.across == "fishing" else "delay"
        return empty_figure(f"The chance of {outcome} is {level} {where}, whatever the {other}.{twin_words}")
    scale = theme.RISK_SCALE if outcome == "collapse" else theme.HOPE_SCALE
    cells = _cells(risk, p, f"Chance of {outcome} (%)", scale, 0, "%{z:.0f} %")
    levels = {50: "solid"} if twin else _CONTOURS
    contours = [
        _contour(cells, at, dash) for at, dash in levels.items() if low < at / 100 < high
    ] + twin_lines
    key = f" The line is a {contours[0]['name']}." if len(contours) == 1 else ""  # one entry gets no legend
    return _map(
        risk, [cells, *contours], f"The map goes from {percent(low)} to {percent(high)}.{twin_words}{key}"
    )


def difference_figure(risk: RiskMap) -> Figure:
    difference, outcome = risk.measured() - risk.measured(without_allee=True), _outcome(risk)
    if np.isnan(difference).all():
        return empty_figure(_NONE_FALL)
    most = difference.ravel()[np.nanargmax(np.abs(difference))]
    if not (points := round(100 * abs(most))):
        return empty_figure(f"The Allee effect makes no difference to the chance of {outcome}.")
    verb = "raises" if most > 0 else "lowers"
    summary = f"The Allee effect {verb} the chance of {outcome} by {counted(points, 'point')} at most."
    if abs(most) < _FAINT:
        return empty_figure(summary)
    harm_is_red = {"reversescale": outcome == "recovery"}
    key, hover = "Change (percentage points)", "%{z:+.0f} points"
    return _map(
        risk, [_cells(risk, difference, key, theme.DIVERGING_SCALE, -100, hover, **harm_is_red)], summary
    )
