"""The one chart theme: colours, axes and the figure itself."""

import html
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

Figure: TypeAlias = dict[str, Any]
Trace: TypeAlias = dict[str, Any]

# After Okabe and Ito, darkened where needed so that labels in these colours can be read on white.
INK, MUTED, GRID = "#1d2b36", "#5b6872", "#e6eaed"
BLUE, SKY, GREEN, ORANGE, RED, PURPLE = "#0068a5", "#4aa3d8", "#00785a", "#9a6500", "#c04a00", "#96468c"
TEAL = "#007f86"
YELLOW = "#e6b400"  # for areas only: too pale for text
SERIES = ((BLUE, "solid"), (RED, "dash"), (GREEN, "dashdot"), (PURPLE, "dot"), (MUTED, "longdash"))
RISK_SCALE = [[0, "#f7f5ee"], [0.35, "#f3c98b"], [0.7, "#dd7f4b"], [1, "#a63f22"]]
HOPE_SCALE = [[0, "#f7f5ee"], [0.5, "#9ccbe0"], [1, "#2f7fb3"]]
DIVERGING_SCALE = [[0, "#2f7fb3"], [0.5, "#f3f1ea"], [1, "#c0501f"]]
_FONT = '-apple-system, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", Arial, sans-serif'


@dataclass(frozen=True)
class Style:
    name: str
    colour: str
    dash: str


# A threshold has one name, one colour and one dash everywhere.
BLIM = Style("Blim", RED, "dash")
ALLEE = Style("Allee threshold", PURPLE, "dashdot")
PAPER_ALLEE = Style("Refit's Allee threshold", PURPLE, "dot")
TIPPING = Style("Tipping point", ORANGE, "solid")
PEAK = Style("Peak", GREEN, "dot")
FIVE_PERCENT = Style("5 % risk", RED, "dash")
COLLAPSE = Style("Collapse level", MUTED, "dot")


@dataclass(frozen=True)
class Mark:
    """A line or an area with its label. assets/features/labels.js keeps the labels apart."""

    shape: dict[str, Any] | None
    label: dict[str, Any] | None


def tint(colour: str, opacity: float) -> str:
    return f"rgba({int(colour[1:3], 16)},{int(colour[3:5], 16)},{int(colour[5:7], 16)},{opacity})"


def plain(text: str) -> str:
    """Plotly reads some HTML in any text; users' text must stay text."""
    return html.escape(text, quote=False)


def axis(title: str, low: float | None = None, high: float | None = None, **more: Any) -> dict[str, Any]:
    """On a log axis, the ends are given as powers of ten."""
    return {
        "title": {"text": title, "standoff": 8, "font": {"color": MUTED}},
        "gridcolor": GRID,
        "zeroline": False,
        "fixedrange": True,
        "tickfont": {"color": MUTED},
        **({} if low is None or high is None else {"range": [float(low), float(high)]}),
        **more,
    }


def ssb_axis(high: float, title: str = "Spawning biomass (t)", low: float = 0.0) -> dict[str, Any]:
    return axis(title, low, high, tickformat="~s")


def figure(
    traces: Sequence[Trace | None],
    x: dict[str, Any],
    y: dict[str, Any],
    summary: str,
    marks: Sequence[Mark | None] = (),
    **layout: Any,
) -> Figure:
    """`summary` says in words what the chart shows. assets/features/legend.js draws the legend."""
    return {
        "data": [trace for trace in traces if trace],
        "layout": {
            "font": {"family": _FONT, "size": 12, "color": INK},
            "margin": {"l": 56, "r": 14, "t": 10, "b": 42},
            "paper_bgcolor": "#fff",
            "plot_bgcolor": "#fff",
            "showlegend": False,
            "hovermode": "closest",
            "dragmode": False,
            "xaxis": {"showgrid": False, "showline": True, "linecolor": MUTED, "ticks": "outside", **x},
            "yaxis": y,
            "shapes": [mark.shape for mark in marks if mark and mark.shape],
            "annotations": [mark.label for mark in marks if mark and mark.label],
            **layout,
            "meta": {"summary": summary, **layout.get("meta", {})},
        },
    }


def empty_figure(reason: str) -> Figure:
    """In place of a chart that has nothing to show; the reason is written across it."""
    return figure([], {"visible": False}, {"visible": False}, reason, meta={"empty": True})
