"""Lines, bands and points."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from components.ui.charts.theme import Trace, tint
from model.core.arrays import Array
from model.projection.bands import Bands

_DIGITS = 5


def compact(values: ArrayLike) -> Array:
    """Rounded to five significant digits, which halves the JSON. NaN stays, and is a gap in a line."""
    array = np.asarray(values)
    if array.dtype.kind != "f":
        return array
    size = np.floor(np.log10(np.fmin(np.fmax(np.abs(array), 1e-12), 1e300))) - _DIGITS + 1
    # Dividing by an exact power of ten gives the shortest decimal; multiplying by its inverse does not.
    up, down = 10.0 ** np.maximum(-size, 0), 10.0 ** np.maximum(size, 0)
    return np.rint(array * up / down) * down / up


def _scatter(name: str, x: ArrayLike, y: ArrayLike, mode: str, more: dict[str, Any]) -> Trace:
    hover = "%{x:,.4~r}, %{y:,.3~r}<extra>%{fullData.name}</extra>"
    xs = compact(x)
    if xs.dtype.kind != "f":
        hover = hover.replace("%{x:,.4~r},", "%{x}:")
    return {
        "type": "scatter",
        "mode": mode,
        "name": name,
        "x": xs,
        "y": compact(y),
        "hovertemplate": hover,
        **more,
    }


def line(
    name: str, x: ArrayLike, y: ArrayLike, colour: str, dash: str = "solid", width: float = 2.2, **more: Any
) -> Trace:
    return _scatter(
        name,
        x,
        y,
        more.pop("mode", "lines"),
        {"line": {"color": colour, "dash": dash, "width": width}, **more},
    )


def points(
    name: str, x: ArrayLike, y: ArrayLike, colour: Any, size: float = 6, symbol: Any = "circle", **more: Any
) -> Trace:
    marker = {"color": colour, "size": size, "symbol": symbol, **more.pop("marker", {})}
    if "text" in more:
        more.setdefault("hovertemplate", "%{text}: %{x:,.3~r}, %{y:,.3~r}<extra></extra>")
    return _scatter(name, x, y, more.pop("mode", "markers"), {"marker": marker, **more})


def band(
    name: str, x: ArrayLike, low: ArrayLike, high: ArrayLike, colour: str, opacity: float, **more: Any
) -> Trace:
    """One closed outline: along the upper edge and back along the lower."""
    xs = np.asarray(x)
    outline = {
        "fill": "toself",
        "fillcolor": tint(colour, opacity),
        "line": {"width": 0},
        "hoverinfo": "skip",
    }
    trace = _scatter(
        name, np.append(xs, xs[::-1]), np.append(high, np.asarray(low)[::-1]), "lines", outline | more
    )
    del trace["hovertemplate"]
    return trace


def fan(years: Array, bands: Bands, colour: str, floor: float = -np.inf) -> list[Trace]:
    """The median with its 50 % and 90 % bands. A log axis needs a floor under them."""
    p05, p25, p50, p75, p95 = (np.maximum(values, floor) for values in vars(bands).values())
    return [
        band("90 % of runs", years, p05, p95, colour, 0.12),
        band("50 % of runs", years, p25, p75, colour, 0.26),
        line("Median", years, p50, colour, width=2.6),
    ]


def colour_bar(title: str = "") -> dict[str, Any]:
    return {"thickness": 9, "outlinewidth": 0, "xpad": 4, "title": {"text": title, "side": "right"}}


def heatmap(
    name: str, x: Array, y: Array, z: Array, scale: object, low: float, high: float, **more: Any
) -> Trace:
    """`z` has a row for each y. NaN leaves a cell blank."""
    limits = {"colorscale": scale, "zmin": low, "zmax": high, "colorbar": colour_bar()}
    return {"type": "heatmap", "name": name, "x": compact(x), "y": compact(y), "z": z, **limits, **more}
