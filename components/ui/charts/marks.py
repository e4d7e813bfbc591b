"""Labelled lines and zones. None in means None out: what does not exist is never drawn at 0."""

import math

from components.ui.charts.theme import Mark, Style, tint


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


def end_label(style: Style, y: float) -> Mark:
    """Names a line at its right end, in place of a legend."""
    return Mark(None, _label("level", style.name, style.colour, xref="paper", x=1, y=float(y), align="right"))


def upright(style: Style, x: float | None, before: bool = False, log: bool = False) -> Mark | None:
    """A vertical line, labelled at its top: after the line if there is room, or `before` it."""
    if x is None:
        return None
    shape = _stroke(style) | {"yref": "paper", "y0": 0, "y1": 1, "x0": x, "x1": x}
    return Mark(shape, top_label(style.name, math.log10(x) if log else x, style.colour, before).label)


def top_label(text: str, x: float, colour: str, before: bool = False) -> Mark:
    """At the chart's top, in the first free row. On a log axis `x` is a power of ten."""
    side = {"align": "right"} if before else {}
    return Mark(None, _label("upright", text, colour, yref="paper", y=1, x=x, **side))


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


def range_bar(along: str, start: float | None, end: float | None, colour: str, lane: int = 0) -> Mark | None:
    """A thin bar over a stretch of the x or the y axis, at the chart's foot or its right edge."""
    if start is None or not (mark := zone(along, start, end, colour, opacity=0.55)) or not mark.shape:
        return None
    across, thickness = ("y", 0.016) if along == "x" else ("x", 0.011)
    near, far = 1.4 * lane * thickness, (1.4 * lane + 1) * thickness
    ends = (near, far) if along == "x" else (1 - far, 1 - near)
    return Mark(mark.shape | {"layer": "above", f"{across}0": ends[0], f"{across}1": ends[1]}, None)


def callout(text: str, x: float, y: float, colour: str, before: bool = False) -> Mark:
    """A label beside a point."""
    return Mark(None, _label("callout", text, colour, x=x, y=y, **({"align": "right"} if before else {})))
