"""Maps of cycles and of the gain in catch, over cannibalism and the capelin link."""

from typing import Any

import numpy as np

from components.pages.evidence.barents.figures import LIMIT_LABELS
from components.pages.evidence.barents.words import CREDIT
from components.ui.charts import theme
from components.ui.charts.theme import Figure, Trace, axis, figure
from components.ui.charts.traces import colour_bar, heatmap, points
from components.ui.wording import signed
from model.analyses.barents.ecosystem import LINKS, STRENGTHS
from model.analyses.barents.regimes import regime_grid

_FITTED = (list(LINKS).index(1), list(STRENGTHS).index(1))
_GAIN_REACH = 40  # %, where the colours end


def _map(cells: Trace, chosen: tuple[float, float] | None, summary: str) -> Figure:
    rings: dict[str, Any] = {"marker": {"line": {"width": 2}}, "hoverinfo": "skip", "hovertemplate": None}
    traces = [
        cells
        | {"texttemplate": "%{text}", "textfont": {"color": theme.INK, "size": 11}, "xgap": 1, "ygap": 1},
        points("Fitted", [1], [1], theme.INK, 25, "circle-open", **rings),
        points("Your setting", [chosen[0]], [chosen[1]], theme.PURPLE, 33, "circle-open", **rings)
        if chosen
        else None,
    ]
    summary += " The map is for varying capelin, so your ecosystem is not on it." if chosen is None else ""
    x = axis("Cannibalism (× fitted)", -0.25, STRENGTHS[-1] + 0.25)
    return figure(
        traces,
        x,
        axis("Capelin link (× fitted)", -0.5, LINKS[-1] + 0.5, showgrid=False),
        summary,
        meta=CREDIT,
    )


def cycles_figure(limit: int, chosen: tuple[float, float] | None) -> Figure:
    """`limit` is an index of `LIMITS`; `chosen` is the strength and the link."""
    swings, periods = (regime_grid(name)[..., limit] for name in ("ssb_cv", "period_years"))
    cells = heatmap(
        "CV of SSB",
        STRENGTHS,
        LINKS,
        swings,
        theme.RISK_SCALE,
        0.2,
        1.5,
        colorbar=colour_bar("CV of SSB"),
        text=periods.round().astype(int).tolist(),
        hovertemplate="CV %{z:.2f}; strongest cycle %{text} years<extra></extra>",
    )
    name = f"a limit of {LIMIT_LABELS[limit]}" if limit else "no limit"
    summary = (
        f"Numbers give the strongest cycle, in years. With {name}, SSB has a CV of {swings[_FITTED]:.2f} as "
        f"fitted, {swings[_FITTED[0], 0]:.2f} with no cannibalism, and at most {swings.max():.2f}."
    )
    return _map(cells, chosen, summary)


def gain_figure(limit: int, chosen: tuple[float, float] | None) -> Figure:
    """With no limit chosen, each cell shows the limit that does best there."""
    every = regime_grid("catch_change_percent")
    limits = np.full(every.shape[:2], limit) if limit else every[..., 1:].argmax(axis=2) + 1
    gains, risks = (
        np.take_along_axis(grid, limits[..., None], 2)[..., 0] for grid in (every, regime_grid("risk"))
    )
    cells = heatmap(
        "Change in catch, %",
        STRENGTHS,
        LINKS,
        gains.round(1),
        theme.DIVERGING_SCALE,
        -_GAIN_REACH,
        _GAIN_REACH,
        reversescale=True,
        colorbar=colour_bar("Change in mean catch (%)"),
        text=[[signed(gain) for gain in row] for row in gains],
        customdata=(100 * risks).round(1),
        hovertemplate="Catch %{text} %; under Blim in %{customdata} % of years<extra></extra>",
    )
    paying = STRENGTHS[gains[_FITTED[0]] >= 1]
    where = (
        f"At the fitted link it pays from {paying[0]:g} times the fitted cannibalism."
        if len(paying)
        else "At the fitted link it pays at no strength of cannibalism."
    )
    name = f"a limit of {LIMIT_LABELS[limit]}" if limit else "the best limit"
    change = (
        f"changes the catch by {signed(gains[_FITTED], '%')}" if round(gains[_FITTED]) else "gains nothing"
    )
    return _map(cells, chosen, f"With the food web as fitted, {name} {change}. {where}")
