"""The ball in its landscape: still, and rolling as fishing tilts the ground."""

from typing import Any

import numpy as np

from components.pages.tipping.figures.members import share_words
from components.pages.tipping.figures.scale import stretched_axis
from components.ui.charts import theme
from components.ui.charts.marks import callout
from components.ui.charts.theme import Figure, Trace, axis, figure, tint
from components.ui.charts.traces import line, points
from components.ui.wording import tonnes
from model.analyses.tipping.hysteresis import Sweep
from model.analyses.tipping.landscape import Landscape, Tilting
from model.core.arrays import Array

_BANK = np.linspace(1, 0, 8, endpoint=False)  # scenery left of 0, so that an empty sea looks like a hollow
_BANK_WIDTH, _BANK_HEIGHT = 1.3, 0.45  # in knees; as a share of the relief


def landscape_sentence(ground: Landscape) -> str:
    valley, hilltop, members = ground.valley_t, ground.hilltop_t, len(ground.now_growth)
    if members > 1:
        among = share_words((ground.now_growth > 0).mean())
        return f"The ground is the median of {members} curves. From here, the stock grows in {among} of them."
    if valley is None:
        return "There is no valley but the empty sea: from anywhere, the stock rolls down to nothing."
    if hilltop is None:
        return f"There is no hilltop: from anywhere, the stock rolls to {tonnes(valley)}."
    side = "below it, and rolls away" if ground.now_ssb_t < hilltop else "above it"
    return (
        f"A hilltop at {tonnes(hilltop)} parts collapse from the valley at {tonnes(valley)}. The stock is "
        f"now {side}."
    )


def _with_bank(height: Array) -> Array:
    """Heights run along the last axis, as shares of the relief."""
    return np.concatenate([height[..., :1] + _BANK_HEIGHT * _BANK**2, height], axis=-1).round(4)


def _ground(ssb: Array, height: Array, knee_t: float, **meta: object) -> Trace:
    x = np.append(-_BANK_WIDTH * knee_t * _BANK, ssb)
    look: dict[str, Any] = {"fill": "tozeroy", "fillcolor": tint(theme.BLUE, 0.16), "hoverinfo": "skip"}
    trace = line("Ground", x, _with_bank(height), theme.BLUE, width=4, showlegend=False, **look)
    return trace | {"hovertemplate": None, "meta": {"scenery": True, **meta}}


def _ball(x: float, y: float, size: float, **more: Any) -> Trace:
    resting = {"standoff": size / 2 + 1, "angle": 180}
    return points("The stock", [x], [y], theme.INK, size, marker=resting, cliponaxis=False, **more)


def _sign(name: str, x: float, y: float, colour: str, position: str) -> Trace:
    words: dict[str, Any] = {
        "text": [name],
        "textposition": position,
        "textfont": {"color": colour, "weight": 600},
    }
    return points(
        name, [x], [y], colour, 12, mode="markers+text", showlegend=False, cliponaxis=False, **words
    )


def _axes(knee_t: float, reach_t: float, top: float) -> tuple[dict[str, Any], dict[str, Any]]:
    x = stretched_axis(knee_t, reach_t, -_BANK_WIDTH * knee_t, "Spawning biomass")
    return x, axis("Height", 0, top, visible=False)


_MARGIN = {"l": 14, "r": 14, "t": 10, "b": 42}


def _heading(growth: float) -> str:
    if not (rate := round(100 * np.expm1(growth))):
        return "holds steady"
    return f"grows {rate} % a year →" if rate > 0 else f"← shrinks {-rate} % a year"


def landscape_figure(ground: Landscape, knee_t: float, plain: bool = True) -> Figure:
    """`plain` adds the ground without its Allee effect."""
    ssb, many = ground.ssb_t, len(ground.now_growth) > 1
    # Lines are compared by their slopes, so all are made to meet under the ball.
    rows = np.vstack([ground.height, ground.plain_height])
    rows -= np.array([np.interp(ground.now_ssb_t, ssb, row) for row in rows])[:, None]
    height, plain_height = 0.2 + (rows - rows[0].min()) / (np.ptp(rows[0]) or 1.0)
    ball, growth = float(np.interp(ground.now_ssb_t, ssb, height)), float(np.median(ground.now_growth))
    traces = [
        _ground(ssb, height, knee_t),
        line("Without the Allee effect", ssb, plain_height, theme.INK, "dot", 1.5)
        if plain and not many and not np.allclose(height, plain_height)
        else None,
        line("Landscape", ssb, height, theme.BLUE, width=4),
        _ball(ground.now_ssb_t, ball, 20, showlegend=False),
    ]
    marks = [callout(_heading(growth), ground.now_ssb_t, ball + 0.16, theme.INK)]
    if at := ground.valley_t:
        traces.append(_sign("Valley", at, float(np.interp(at, ssb, height)), theme.BLUE, "bottom center"))
    if at := ground.hilltop_t:
        top, colour = float(np.interp(at, ssb, height)), theme.TIPPING.colour
        traces.append(points("Tipping point", [at], [top], colour, 12, showlegend=False))
        marks.append(callout("Tipping point", at, top + 0.02, colour))
    return figure(traces, *_axes(knee_t, ssb[-1], 1.6), landscape_sentence(ground), marks, margin=_MARGIN)


def rolling_figure(ground: Tilting, sweep: Sweep, knee_t: float) -> Figure:
    """The sweep's stock on each year's ground. assets/features/player.js moves between the poses."""
    ssb, path = ground.ssb_t, ground.path
    # Each pose is scaled to fill most of the chart, or the steepest would leave the others flat. The far
    # bank may leave the chart.
    heights = ground.height - ground.height.min(axis=1, keepdims=True)
    relief = np.maximum(heights[:, : len(ssb) // 2].max(axis=1, keepdims=True), 1e-9)
    heights = 0.27 + 1.15 * (relief / relief.max()) ** 0.25 * heights / relief
    pose = np.interp(sweep.fbar, ground.fbar, np.arange(len(ground.fbar)))
    yearly = np.array([np.interp(sweep.fbar, ground.fbar, column) for column in heights.T]).T

    def resting(places: Array) -> dict[str, Array]:
        on_ground = [np.interp(at, ssb, row) for at, row in zip(places, yearly, strict=True)]
        return {"x": places.round(1)[:, None], "y": np.round(on_ground, 4)[:, None]}

    def sign(name: str, places: Array, colour: str, position: str) -> Trace:
        poses = resting(places)
        return _sign(name, poses["x"][0, 0], poses["y"][0, 0], colour, position) | {"meta": {"poses": poses}}

    ball, valleys = resting(sweep.ssb_t), path.settled_t[:, 0]
    traces = [
        _ground(ssb, heights[0], knee_t, poses={"y": _with_bank(heights)}, at=pose.round(3)),
        sign("Empty sea", np.zeros(len(pose)), theme.MUTED, "bottom center"),
        sign("Tipping point", path.tipping_t[:, 0], theme.TIPPING.colour, "top center"),
        sign("Valley", np.where(valleys > 0, valleys, np.nan), theme.BLUE, "bottom center"),
        _ball(ball["x"][0, 0], ball["y"][0, 0], 34, showlegend=False, meta={"poses": ball}),
    ]
    summary = "The ball is the stock, and the slope under it is its growth rate. Fishing tilts the ground."
    return figure(traces, *_axes(knee_t, ssb[-1], 1.7), summary, margin=_MARGIN)
