"""Figures made of small panels. assets/features/panels.js sets them in rows that suit the box."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from components.pages.stocks.words import ASSESSMENTS
from components.ui.charts import theme
from components.ui.charts.theme import Figure, Trace, axis, figure, plain

CREDIT = {"model": "Our counterpart of a figure by Winter, Vasilyeva and Vladimirov", "source": ASSESSMENTS}
_TICKS = {"tickmode": "auto", "nticks": 4, "ticklen": 3, "tickangle": 0}


@dataclass(frozen=True)
class Panel:
    title: str
    traces: Sequence[Trace | None]
    """One with `yaxis="right"` is drawn against `right`."""
    x: dict[str, Any]
    y: dict[str, Any]
    right: dict[str, Any] | None = None
    stock_id: str = ""
    """The stock that a click on the panel opens."""


def panel_axis(low: float, high: float, **more: Any) -> dict[str, Any]:
    return axis("", low, high, **_TICKS | more)


def _placed(trace: Trace, panel: Panel, x: str, y: str) -> Trace:
    """Its name says which panel it is in, for the hover label and the CSV."""
    placed = trace | {"name": f"{plain(panel.title)}: {trace['name']}", "showlegend": False}
    opens = {"customdata": [f"stock={panel.stock_id}"] * len(trace["x"])} if panel.stock_id else {}
    return placed | {"xaxis": f"x{x}", "yaxis": f"y{y}"} | opens


def _key(panels: Sequence[Panel]) -> list[Trace]:
    """An empty trace of each kind, which stands for all its panels in the legend."""
    kinds = {
        one["name"]: one for panel in panels for one in panel.traces if one and one.get("showlegend", True)
    }
    key = []
    for name, one in kinds.items():
        look: Trace = {
            part: one[part] for part in ("type", "mode", "line", "fill", "fillcolor") if part in one
        }
        if marker := one.get("marker"):
            colour = marker["color"] if isinstance(marker["color"], str) else theme.MUTED
            look["marker"] = {"symbol": marker["symbol"], "size": 7, "color": colour}
        key.append(look | {"name": name, "x": [None], "y": [None], "meta": {"scenery": True}})
    return key


def panel_figure(panels: Sequence[Panel], titles: Sequence[str], summary: str, **layout: Any) -> Figure:
    """`titles` are those of the x axes, of the y axes and of any axes on the right."""
    traces, headings = _key(panels), []
    axes: dict[str, Any] = {}
    for index, panel in enumerate(panels):
        own, beside = (str(index + 1) if index else ""), str(len(panels) + index + 1)
        base = {"showgrid": False, "showline": True, "linecolor": theme.MUTED, "ticks": "outside"}
        axes[f"xaxis{own}"] = base | panel.x | {"anchor": f"y{own}"}
        axes[f"yaxis{own}"] = panel.y | {"anchor": f"x{own}"}
        if panel.right:
            overlay = {"anchor": f"x{own}", "overlaying": f"y{own}", "side": "right", "showgrid": False}
            axes[f"yaxis{beside}"] = panel.right | overlay
        traces += [
            _placed(one, panel, own, beside if one.get("yaxis") == "right" else own)
            for one in panel.traces
            if one
        ]
        corner = {"xref": f"x{own} domain", "yref": f"y{own} domain", "x": 0, "y": 1}
        anchors = {"xanchor": "left", "yanchor": "bottom", "showarrow": False}
        headings.append({"name": "panel", "text": f"<b>{plain(panel.title)}</b>", **corner, **anchors})
    x, y = (
        axes.pop(name) | {"title": axis(title)["title"]}
        for name, title in zip(("xaxis", "yaxis"), titles, strict=False)
    )
    meta: dict[str, Any] = {"panels": {"count": len(panels), "titles": list(titles)}, **CREDIT}
    if panels[0].stock_id:
        meta["links"] = {"path": ""}
        layout["hoverdistance"] = -1  # so that a click anywhere in a panel finds one of its points
    return figure(traces, x, y, summary, annotations=headings, meta=meta, **axes, **layout)
