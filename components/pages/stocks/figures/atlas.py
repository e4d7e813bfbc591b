"""The map of all stocks."""

import json
from collections.abc import Sequence
from functools import cache
from typing import Any
from urllib.parse import urlencode

import numpy as np

from components.pages.stocks.words import ASSESSMENTS
from components.ui.charts import theme
from components.ui.charts.theme import Figure, Trace, axis, figure, plain
from components.ui.charts.traces import colour_bar, line, points
from components.ui.wording import percent
from model.analyses.comparison.prospects import Prospect
from model.catalogue.bundled import PROFILES
from model.recruitment.forms import MODELS

_LONGITUDES, _LATITUDES = (-78, 45), (37, 78)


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


def map_figure(found: Sequence[Prospect]) -> Figure:
    """Stocks are numbered in the order given. A click opens that very run in Explore."""
    placed = {n: one for n, one in enumerate(found, start=1) if one.projection.stock.description.position}
    shown = [one.projection for one in placed.values()]
    positions = [at for one in shown if (at := one.stock.description.position)]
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
        customdata=[urlencode(one.link_values) for one in placed.values()],
    )
    hidden: dict[str, Any] = {"visible": False, "constrain": "domain"}
    # At 55° north, a degree of latitude is as long as 1.75 of longitude.
    x, y = (
        axis("Longitude", *_LONGITUDES, **hidden),
        axis("Latitude", *_LATITUDES, scaleanchor="x", scaleratio=1.75, **hidden),
    )
    key = ", ".join(
        f"{number}\N{NO-BREAK SPACE}{one.stock.name}" for number, one in zip(placed, shown, strict=True)
    )
    summary = f"{key}. Coastline: Natural Earth."
    return figure(
        [_land(), stocks],
        x,
        y,
        summary,
        meta={
            "links": {"path": "", "keep": []},
            "model": f"All stocks, {MODELS[shown[0].scenario.model].label}",
            "source": ASSESSMENTS,
        },
        margin={"l": 0, "r": 70, "t": 0, "b": 0},
        plot_bgcolor="#f3f8fb",
    )
