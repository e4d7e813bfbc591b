"""All stocks at once: the map, depletion against recovery, and pooled recruits per spawner."""

import json
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import callout, upright, zone
from components.ui.charts.theme import Figure, Style, Trace, axis, figure, plain
from components.ui.charts.traces import colour_bar, line, points
from components.ui.wording import percent
from model.analyses.comparison.pooled import Pooled
from model.analyses.comparison.published import BREAKPOINT_ERROR, BREAKPOINT_PERCENT
from model.analyses.comparison.traits import lowest_share, traits
from model.catalogue.bundled import PROFILES
from model.projection.result import Projection
from model.stock.stock import Stock

_LONGITUDES, _LATITUDES = (-78, 45), (37, 78)
COLOURINGS = {
    "sst": ("SST", "SST over the stock's mean (°C)"),
    "weight": ("Weight", "Spawner weight over its mean (%)"),
}


@cache
def _land() -> Trace:
    shapes = json.loads((PROFILES / "maps" / "land.geojson").read_bytes())["features"][0]["geometry"][
        "coordinates"
    ]
    outline = np.concatenate([[*rings[0], [np.nan, np.nan]] for rings in shapes]).round(1)
    fill: Trace = {
        "fill": "toself",
        "fillcolor": "#dfe4dc",
        "showlegend": False,
        "hoverinfo": "skip",
        "hovertemplate": None,
        "meta": {"scenery": True},
    }
    return line("Land", outline[:, 0], outline[:, 1], "#b9c2b8", width=0.5, **fill)


def map_figure(projections: Sequence[Projection]) -> Figure:
    """Stocks are numbered in the order given. A click opens one in Explore."""
    placed = {
        n: (one, at) for n, one in enumerate(projections, start=1) if (at := one.stock.description.position)
    }
    shown, positions = zip(*placed.values(), strict=True)
    scale = {
        "colorscale": theme.RISK_SCALE,
        "cmin": 0,
        "cmax": 100,
        "colorbar": colour_bar("Chance of collapse, %"),
        "line": {"color": theme.INK, "width": 1},
    }
    stocks = points(
        "Stock",
        [at[0] for at in positions],
        [at[1] for at in positions],
        [round(100 * one.p_collapse) for one in shown],
        19,
        mode="markers+text",
        text=list(placed),
        hovertemplate="%{hovertext}<extra></extra>",
        marker=scale,
        textfont={"size": 11, "color": ["#fff" if one.p_collapse > 0.75 else theme.INK for one in shown]},
        hovertext=[f"{plain(one.stock.name)}: collapse {percent(one.p_collapse)}" for one in shown],
        customdata=[one.link.removeprefix("/?") for one in shown],
    )
    hidden: dict[str, Any] = {"visible": False, "constrain": "domain"}
    # At 55° north, a degree of latitude is as long as 1.75 of longitude.
    x, y = (
        axis("Longitude", *_LONGITUDES, **hidden),
        axis("Latitude", *_LATITUDES, scaleanchor="x", scaleratio=1.75, **hidden),
    )
    summary = "Numbers match the panels below. Coastline: Natural Earth."
    return figure(
        [_land(), stocks],
        x,
        y,
        summary,
        meta={"follows": True},
        margin={"l": 0, "r": 0, "t": 0, "b": 0},
        plot_bgcolor="#f3f8fb",
    )


def recovery_figure(stocks: Sequence[Stock]) -> Figure:
    left = np.array([100 * lowest_share(stock) for stock in stocks])
    years = [traits(stock).recovery_years or 0 for stock in stocks]
    dots = points("Stock", left, years, theme.BLUE, 8, text=[plain(stock.name) for stock in stocks])
    logs = np.log10(left)
    marks = [
        callout(str(n), x, y, theme.INK)
        for n, (x, y) in enumerate(zip(logs.tolist(), years, strict=True), start=1)
    ]
    summary = (
        "Deeper falls and longer waits go together with a correlation of "
        f"{np.corrcoef(-logs, years)[0, 1]:.2f}."
    )
    x = axis(
        "Lowest SSB (% of the largest): deeper →",
        logs.max() + 0.12,
        logs.min() - 0.12,
        type="log",
        tickvals=[1, 2, 5, 10, 20, 50],
    )
    return figure([dots], x, axis("Recovery time (years)", -1.5, 1.12 * max(years)), summary, marks)


def pooled_figure(pooled: Pooled, colouring: str) -> Figure:
    values = pooled.sst_anomaly_c if colouring == "sst" else pooled.weight_anomaly_percent
    reach, segments = float(np.percentile(np.abs(values), 95)), pooled.segments
    scale = {
        "colorscale": theme.DIVERGING_SCALE,
        "cmin": -reach,
        "cmax": reach,
        "colorbar": colour_bar(COLOURINGS[colouring][1]),
        "line": {"color": "#8a949c", "width": 0.4},
    }
    ends = np.array([0, segments.breakpoint, 100])
    traces = [
        points(
            "Year classes",
            pooled.ssb_percent,
            pooled.score,
            values.round(2),
            6,
            marker=scale,
            text=pooled.labels,
        ),
        line("Segmented regression", ends, segments.at(ends), theme.INK, width=2.6),
    ]
    marks = [
        zone(
            "x",
            BREAKPOINT_PERCENT - 2 * BREAKPOINT_ERROR,
            BREAKPOINT_PERCENT + 2 * BREAKPOINT_ERROR,
            theme.PURPLE,
        ),
        upright(Style(f"Published: {BREAKPOINT_PERCENT} %", theme.PURPLE, "dashdot"), BREAKPOINT_PERCENT),
        upright(Style(f"Ours: {segments.breakpoint:.1f} %", theme.INK, "dot"), segments.breakpoint),
    ]
    summary = (
        f"{len(pooled.score)} year classes. Resampling whole stocks puts our breakpoint between "
        f"{segments.interval[0]:.0f} and {segments.interval[1]:.0f} % (95 %)."
    )
    y = axis("ln recruits per spawner, standardised", pooled.score.min() - 0.2, pooled.score.max() + 1)
    return figure(traces, axis("SSB (% of the stock's largest)", 0, 102), y, summary, marks)
