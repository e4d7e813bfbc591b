"""The bifurcation diagram and the ball in its landscape."""

from collections.abc import Mapping

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import callout, upright
from components.ui.charts.theme import Figure, Style, Trace, axis, figure, ssb_axis
from components.ui.charts.traces import band, line, points
from components.ui.wording import listed, signed, tonnes
from model.analyses.tipping.bifurcation import Bifurcation, Fold
from model.analyses.tipping.landscape import Landscape
from model.scenario.parameters import PARAMETERS

_KINDS = {
    "stable": ("Stable", theme.BLUE, "solid"),
    "unstable": ("Unstable (tipping point)", theme.TIPPING.colour, "dash"),
    "cycling": ("Unstable (the stock cycles)", theme.BLUE, "dot"),
}
_RIVAL_COLOURS = (theme.INK, theme.GREEN, theme.RED)
_HEADROOM = 1.5  # comparisons may leave the chart rather than squash the scenario


def place_text(parameter: str, value: float) -> str:
    return f"F = {value:.2f}" if parameter == "fishing" else signed(value, "°C", 2)


def fate_sentence(diagram: Bifurcation) -> str:
    """What the diagram says of tipping, in a sentence."""
    pressure = "fishing" if diagram.parameter == "fishing" else "temperature"
    if diagram.folds:
        places = listed(
            place_text(diagram.parameter, fold.at) for fold in sorted(diagram.folds, key=lambda f: f.at)
        )
        return (
            f"At {places} the stock passes a fold: it drops abruptly, and going back a little does "
            "not undo it."
        )
    if diagram.fades_at:
        return (
            "There is no fold: the stock fades smoothly, and is gone at "
            f"{place_text(diagram.parameter, diagram.fades_at[0])}."
        )
    if any(branch.ssb_t.any() for branch in diagram.branches):
        return f"There is no fold within the range of {pressure} shown."
    return f"The stock cannot persist at any {pressure} shown."


def _branches(diagram: Bifurcation, name: str | None = None, colour: str = "") -> list[Trace]:
    """A named diagram is a comparison: thin, in one colour, and without its empty sea."""
    if name is None:
        names = [
            _KINDS[b.kind][0] if b.ssb_t.any() or b.kind == "stable" else "Empty sea, unstable"
            for b in diagram.branches
        ]
        return [
            line(one, b.along, b.ssb_t, *_KINDS[b.kind][1:], 3)
            for one, b in zip(names, diagram.branches, strict=True)
        ]
    stable_first = sorted((b for b in diagram.branches if b.ssb_t.any()), key=lambda b: b.kind != "stable")
    return [
        line(name, b.along, b.ssb_t, colour, _KINDS[b.kind][2], 1.2, showlegend=not index)
        for index, b in enumerate(stable_first)
    ]


def _highest(diagram: Bifurcation) -> float:
    return max((float(branch.ssb_t.max()) for branch in diagram.branches), default=0.0)


def _fold_text(parameter: str, fold: Fold) -> str:
    return f"Fold: {place_text(parameter, fold.at)}, {tonnes(fold.ssb_t)}"


def bifurcation_figure(
    diagram: Bifurcation,
    rivals: Mapping[str, Bifurcation],
    slider: float,
    now_ssb_t: float,
    largest_ssb_t: float,
) -> Figure:
    row, folds = PARAMETERS[diagram.parameter], diagram.folds
    own = max(_highest(diagram), now_ssb_t, largest_ssb_t / 2)
    # Unfished stocks can stand far above the record, which would flatten the fold into the axis.
    ceiling = max([2.5 * largest_ssb_t, *(2 * fold.ssb_t for fold in folds)])
    top = 1.08 * min(max([own, *map(_highest, rivals.values())]), _HEADROOM * own, ceiling)
    traces: list[Trace | None] = [
        trace
        for (name, rival), colour in zip(rivals.items(), _RIVAL_COLOURS, strict=False)
        for trace in _branches(rival, name, colour)
    ]
    traces += [
        *_branches(diagram),
        *(
            [points("Fold", [f.at for f in folds], [f.ssb_t for f in folds], theme.TIPPING.colour, 11)]
            if folds
            else []
        ),
        points("Stock now", [slider], [now_ssb_t], theme.INK, 11, "diamond") if now_ssb_t < top else None,
    ]
    marks = [
        upright(Style("Scenario", theme.MUTED, "dot"), slider),
        *(callout(_fold_text(diagram.parameter, f), f.at, f.ssb_t, theme.TIPPING.colour) for f in folds),
    ]
    reach = [
        float(b.along.max()) for one in (diagram, *rivals.values()) for b in one.branches if b.ssb_t.any()
    ]
    x = axis(f"{row.label} ({row.unit})", row.low, min(max([1.0, slider, *reach]) + 0.2, row.high or 0))
    summary = (
        f"The largest equilibrium is {tonnes(_highest(diagram))}. "
        if _highest(diagram)
        else "The only equilibrium is an empty sea."
    ) + " ".join(f"{_fold_text(diagram.parameter, fold)}." for fold in folds)
    return figure(traces, x, ssb_axis(top, "Equilibrium SSB (t)", low=-0.02 * top), summary, marks)


def landscape_sentence(ground: Landscape) -> str:
    found = ground.thresholds
    if found.equilibrium_t is None:
        return "There is no valley but the empty sea: from anywhere, the stock rolls down to nothing."
    if found.tipping_point_t is None:
        return f"There is no hilltop: from anywhere, the stock rolls to {tonnes(found.equilibrium_t)}."
    side = "below it, and rolls away" if ground.now_ssb_t < found.tipping_point_t else "above it"
    return (
        f"A hilltop at {tonnes(found.tipping_point_t)} parts collapse from the valley at "
        f"{tonnes(found.equilibrium_t)}. The stock is now {side}."
    )


def landscape_figure(ground: Landscape) -> Figure:
    ssb, height, found = ground.ssb_t, ground.height, ground.thresholds
    span = float(np.ptp(np.append(height, ground.plain_height))) or 1.0
    low = min(height.min(), ground.plain_height.min()) - 0.12 * span
    ball = float(np.interp(ground.now_ssb_t, ssb, height))
    rolling = f"{signed(100 * np.expm1(ground.now_growth), '%')} a year"
    traces = [
        band(
            "Ground",
            ssb,
            np.full(len(ssb), low),
            height,
            theme.BLUE,
            0.13,
            showlegend=False,
            meta={"scenery": True},
        ),
        None
        if np.allclose(height, ground.plain_height)
        else line("Without the Allee effect", ssb, ground.plain_height, theme.INK, "dot", 1.3),
        line("Landscape", ssb, height, theme.BLUE, width=3),
        points("Stock now", [ground.now_ssb_t], [ball + 0.04 * span], theme.INK, 19, cliponaxis=False),
    ]
    marks = [
        upright(theme.TIPPING, found.tipping_point_t),
        upright(Style("Equilibrium", theme.BLUE, "dot"), found.equilibrium_t),
        callout(
            f"   {rolling} →" if ground.now_growth > 0 else f"   ← {rolling}",
            ground.now_ssb_t,
            ball + 0.08 * span,
            theme.INK,
        ),
    ]
    y = axis(
        "Height (the slope is the growth rate)", low, low + 1.42 * span, showticklabels=False, showgrid=False
    )
    return figure(traces, ssb_axis(ssb[-1]), y, landscape_sentence(ground), marks)
