"""The long-run catch of Northeast Arctic cod over warming and acidification."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.theme import Figure, axis, figure
from components.ui.charts.traces import heatmap, points
from model.analyses.comparison.arctic import RISES_C, SURVIVALS, THESIS_RISE_C, Fishery, place
from model.analyses.comparison.published import ARCTIC_ACIDIFICATION

# Pale enough for the numbers on it.
_LESS_TO_MORE = [
    [0, theme.tint(theme.RED, 0.55)],
    [0.5, theme.tint(theme.MUTED, 0.05)],
    [1, theme.tint(theme.BLUE, 0.5)],
]
_CREDIT = {
    "subject": "Northeast Arctic cod, long-run catch",
    "model": "Northeast Arctic cod at equilibrium, after Winter 2021, paper III",
    "source": "ICES 2021",
}


def catch_figure(fishery: Fishery, today_t: float) -> Figure:
    """As a share of `today_t`. The rows are not evenly spaced in survival, so their axis is of categories."""
    shares, rows = 100 * fishery.catch_t / today_t, [f"{100 * share:.0f} %" for share in SURVIVALS]
    thesis = place(ARCTIC_ACIDIFICATION, THESIS_RISE_C)
    cells = heatmap(
        "Catch, % of that in today's climate",
        RISES_C,
        np.array(rows),
        shares.round(),
        _LESS_TO_MORE,
        0,
        200,
        showscale=False,
        texttemplate="%{z}",
        textfont={"color": theme.INK, "size": 10},
        xgap=1,
        ygap=1,
        hovertemplate="+%{x} °C, %{y} survive: %{z} %<extra></extra>",
    )
    ring = points("The thesis's 2100", [THESIS_RISE_C], [rows[thesis[0]]], theme.INK, 28, "circle-open")
    summary = (
        "Long-run catch, where 100 is today's climate fished as before. In the ringed climate of 2100 it is "
        f"{shares[thesis]:.0f}."
    )
    y = axis("Recruits that survive acidification", -0.5, len(rows) - 0.5, type="category", showgrid=False)
    traces = [cells, ring | {"showlegend": False, "hoverinfo": "skip", "hovertemplate": None}]
    return figure(traces, axis("SST rise (°C)", -0.25, RISES_C[-1] + 0.25), y, summary, meta=_CREDIT)
