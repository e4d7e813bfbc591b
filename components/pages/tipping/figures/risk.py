"""Risk maps."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.theme import Figure, Trace, axis, empty_figure, figure
from components.ui.charts.traces import compact, heatmap
from components.ui.wording import percent, signed, span
from model.analyses.tipping.risk import RiskMap
from model.core.arrays import Array
from model.scenario.parameters import PARAMETERS

_CONTOURS = {10: "dot", 50: "solid", 90: "dash"}


def _contour(risk: RiskMap, z: Array, at: int, dash: str) -> Trace:
    return {
        "type": "contour",
        "name": f"{at} %",
        "x": risk.sst_rise,
        "y": risk.values,
        "z": z,
        "contours": {"coloring": "none", "start": at, "end": at, "size": 1},
        "line": {"color": theme.INK, "width": 1.3, "dash": dash},
        "connectgaps": False,
        "hoverinfo": "skip",
    }


def risk_figure(risk: RiskMap, layer: str = "p") -> Figure:
    """`layer` is `p`, `p_without_allee` or `difference`. A click sets the two sliders."""
    p: Array = getattr(risk, layer)
    if np.isnan(p).all():
        return empty_figure("No run falls under the trigger anywhere on this map, so none has to recover.")
    outcome, across = ("collapse" if risk.across == "fishing" else "recovery"), PARAMETERS[risk.across]
    z = np.ascontiguousarray(compact(100 * p.T))
    cells = (risk.sst_rise, risk.values, z)
    where = f"+%{{x}} °C, {across.label.lower()} %{{y}}: "
    if layer == "difference":
        # Red is the harmful direction on both maps.
        traces = [
            heatmap(
                "Difference, percentage points",
                *cells,
                theme.DIVERGING_SCALE,
                -100,
                100,
                hovertemplate=where + "%{z:+.0f} points<extra></extra>",
                reversescale=outcome == "recovery",
            )
        ]
        most = p.ravel()[np.nanargmax(np.abs(p))]
        summary = f"The Allee effect changes the chance of {outcome} by up to {signed(100 * most, 'points')}."
        summary = summary if most else "The Allee effect makes no difference here."
    else:
        scale = theme.RISK_SCALE if outcome == "collapse" else theme.HOPE_SCALE
        traces = [
            heatmap(
                f"Chance of {outcome}, %",
                *cells,
                scale,
                0,
                100,
                hovertemplate=where + "%{z:.0f} %<extra></extra>",
            )
        ]
        traces += [
            _contour(risk, z, at, dash) for at, dash in _CONTOURS.items() if np.nanmin(z) < at < np.nanmax(z)
        ]
        summary = f"The chance of {outcome} is {span([percent(np.nanmin(p)), percent(np.nanmax(p))])}."
    summary += " Blank: no run falls." if np.isnan(p).any() else ""

    def ends(values: Array) -> tuple[float, float]:
        return values[0] - (values[1] - values[0]) / 2, values[-1] + (values[-1] - values[-2]) / 2

    x, y = (
        axis("SST rise (°C)", *ends(risk.sst_rise)),
        axis(f"{across.label} ({across.unit})", *ends(risk.values), showgrid=False),
    )
    return figure(traces, x, y, summary, meta={"sets": {"x": "sst_rise", "y": risk.across}})
