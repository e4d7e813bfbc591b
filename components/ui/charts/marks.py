"""Labelled lines and zones. None in means None out: what does not exist is never drawn at 0."""

import math
from dataclasses import replace

from components.ui.charts.theme import Mark, Style, tint
from components.ui.wording import percent
from model.equilibrium.ranges import Range


def _label(kind: str, text: str, colour: str, **place: object) -> dict[str, object]:
    return {"name": kind, "text": text, "showarrow": False, "font": {"color": colour}, **place}


def _stroke(style: Style) -> dict[str, object]:
    return {
        "type": "line",
        "name": style.name,
        "line": {"color": style.colour, "dash": style.dash, "width": 1.4},
    }


def level(style: Style, y: float | None, log: bool = False) -> Mark | None:
    """A horizontal line, labelled at its right end."""
    if y is None or (log and y <= 0):
        return None
    shape = _stroke(style) | {"xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y}
    return Mark(
        shape, _label("level", style.name, style.colour, xref="paper", x=1, y=math.log10(y) if log else y)
    )


def upright(style: Style, x: float | None) -> Mark | None:
    """A vertical line, labelled at its top."""
    if x is None:
        return None
    shape = _stroke(style) | {"yref": "paper", "y0": 0, "y1": 1, "x0": x, "x1": x}
    return Mark(shape, _label("upright", style.name, style.colour, yref="paper", y=1, x=x))


def zone(
    along: str, start: float, end: float | None, colour: str, name: str = "", opacity: float = 0.07
) -> Mark | None:
    """A shaded stretch of the x or the y axis. The name shows in the legend."""
    if end is None or end <= start:
        return None
    across = "y" if along == "x" else "x"
    shape = {
        "type": "rect",
        "layer": "below",
        "line": {"width": 0},
        "fillcolor": tint(colour, opacity),
        "name": name,
    }
    extent = {f"{along}0": start, f"{along}1": end, f"{across}ref": "paper", f"{across}0": 0, f"{across}1": 1}
    return Mark(shape | extent, None)


def threshold_marks(
    along: str, style: Style, value: float | None, spread: Range | None, log: bool = False
) -> list[Mark | None]:
    """A single model's line; or an ensemble's range, with a line at its median labelled with the share."""
    if spread:
        style, value = replace(style, name=f"{style.name} ({percent(spread.share_of_members)})"), spread.p50
    line = upright(style, value) if along == "x" else level(style, value, log)
    return [line, zone(along, spread.p05 or 0, spread.p95, style.colour, opacity=0.1) if spread else None]


def callout(text: str, x: float, y: float, colour: str) -> Mark:
    """A label beside a point."""
    return Mark(None, _label("callout", text, colour, x=x, y=y))
