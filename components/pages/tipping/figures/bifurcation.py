"""The bifurcation diagram of one recruitment curve."""

from collections.abc import Mapping

from components.pages.tipping.figures.scale import stretched_axis
from components.ui.charts import theme
from components.ui.charts.marks import callout, level, upright
from components.ui.charts.theme import Figure, Mark, Style, Trace, axis, empty_figure, figure
from components.ui.charts.traces import line, points
from components.ui.wording import listed, rounded, signed, tonnes
from model.analyses.tipping.bifurcation import Bifurcation, Fold
from model.analyses.tipping.landscape import knee_t
from model.scenario.parameters import PARAMETERS
from model.stock.stock import Stock

_KINDS = {
    "stable": ("Stable", theme.BLUE, "solid"),
    "unstable": ("Unstable (tipping point)", theme.TIPPING.colour, "dash"),
    "cycling": ("Unstable (the stock cycles)", theme.BLUE, "dot"),
}
WITHOUT = "Without the Allee effect"
RIVAL_COLOURS = (theme.INK, theme.GREEN, theme.RED, theme.PURPLE)
SCENARIO = Style("This scenario", theme.MUTED, "dot")
_FAR_BEYOND = 3  # times the largest observed SSB
_FARTHEST = 12  # of the largest observed SSB; an equilibrium beyond it may leave the chart


def place_text(parameter: str, value: float) -> str:
    if parameter != "fishing":
        return signed(value, "°C", 2)
    return f"F = {value:.2f}" if value >= 0.01 else f"F = {value:.3f}"


def _branches(diagram: Bifurcation, name: str | None = None, colour: str = "") -> list[Trace]:
    """A named diagram is a comparison: thin, in one colour, and without its empty sea."""
    if name is None:
        names = [
            _KINDS[b.kind][0] if b.ssb_t.any() or b.kind == "stable" else "Empty sea, unstable"
            for b in diagram.branches
        ]
        return [
            line(one, b.along, b.ssb_t, *_KINDS[b.kind][1:], 3, showlegend=bool(b.ssb_t.any()))
            for one, b in zip(names, diagram.branches, strict=True)
        ]
    stable_first = sorted((b for b in diagram.branches if b.ssb_t.any()), key=lambda b: b.kind != "stable")
    return [
        line(
            name,
            b.along,
            b.ssb_t,
            colour,
            "dot" if name == WITHOUT else _KINDS[b.kind][2],
            1.5,
            showlegend=not index,
        )
        for index, b in enumerate(stable_first)
    ]


def _highest(diagram: Bifurcation) -> float:
    return max((float(branch.ssb_t.max()) for branch in diagram.branches), default=0.0)


def _fold_text(parameter: str, fold: Fold) -> str:
    return f"Fold: {place_text(parameter, fold.at)}, {tonnes(fold.ssb_t)}"


def diagram_axes(
    stock: Stock, parameter: str, reach: float, highest_t: float
) -> tuple[dict[str, object], dict[str, object]]:
    """`reach` is the last value along the horizontal axis at which anything is drawn."""
    row, largest = PARAMETERS[parameter], stock.largest_ssb_t
    top = 1.6 * max(min(highest_t, _FARTHEST * largest), float(stock.ages.start.ssb_t[-1]), largest)
    x = axis(f"{row.label} ({row.unit})", row.low, min(max(0.6, reach) + 0.2, row.high or 0))
    return x, stretched_axis(knee_t(stock), top, name="Spawning biomass")


def record_mark(stock: Stock) -> Mark | None:
    """An unfished equilibrium can stand far above anything seen, where the curve is only extrapolated."""
    seen = stock.largest_ssb_t if len(stock.history.years) else None
    return level(Style("Largest on record", theme.MUTED, "longdash"), seen)


def beyond_record(stock: Stock, ssb_t: float) -> str:
    """A sentence to follow an equilibrium far above anything seen; otherwise nothing."""
    if not len(stock.history.years) or (times := ssb_t / stock.largest_ssb_t) < _FAR_BEYOND:
        return ""
    return f" That is {rounded(times, 2)} times the record, so do not rely on it."


def stock_now(stock: Stock, slider: float) -> tuple[Trace, Mark]:
    now_t = float(stock.ages.start.ssb_t[-1])
    point = points(
        "Stock now", [slider], [now_t], theme.INK, 11, "diamond", cliponaxis=False, showlegend=False
    )
    return point, callout(" Stock now ", slider, now_t, theme.INK)


def bifurcation_figure(
    stock: Stock,
    diagram: Bifurcation,
    rivals: Mapping[str, Bifurcation],
    slider: float,
    tipping_t: float | None = None,
) -> Figure:
    """`tipping_t` marks the tipping point at the slider's value."""
    folds, every = diagram.folds, (diagram, *rivals.values())
    if not any(map(_highest, every)):
        pressure = PARAMETERS[diagram.parameter].label.replace("Fishing", "fishing")
        return empty_figure(f"At every {pressure} on the slider, the only equilibrium is an empty sea.")
    now, now_label = stock_now(stock, slider)
    traces: list[Trace | None] = [
        trace
        for (name, rival), colour in zip(rivals.items(), RIVAL_COLOURS, strict=False)
        for trace in _branches(rival, name, colour)
    ]
    traces += [
        *_branches(diagram),
        points(
            "Fold",
            [f.at for f in folds],
            [f.ssb_t for f in folds],
            theme.TIPPING.colour,
            11,
            showlegend=False,
        )
        if folds
        else None,
        points(
            theme.TIPPING.name, [slider], [tipping_t], theme.TIPPING.colour, 10, "square", showlegend=False
        )
        if tipping_t
        else None,
        now,
    ]
    marks = [
        record_mark(stock),
        upright(SCENARIO, slider),
        now_label,
        callout(f" Tipping point: {tonnes(tipping_t)} ", slider, tipping_t, theme.TIPPING.colour, before=True)
        if tipping_t
        else None,
        *(callout(_fold_text(diagram.parameter, f), f.at, f.ssb_t, theme.TIPPING.colour) for f in folds),
    ]
    reach = max([slider, *(float(b.along.max()) for one in every for b in one.branches if b.ssb_t.any())])
    others = (
        listed(name.lower() for name, one in rivals.items() if _highest(one)) if not _highest(diagram) else ""
    )
    summary = (
        f"The largest equilibrium is {tonnes(_highest(diagram))}.{beyond_record(stock, _highest(diagram))} "
        if _highest(diagram)
        else f"In this scenario the only equilibrium is an empty sea. The thin lines are for {others}. "
    ) + " ".join(f"{_fold_text(diagram.parameter, fold)}." for fold in folds)
    axes = diagram_axes(stock, diagram.parameter, reach, max(map(_highest, every)))
    return figure(traces, *axes, summary.strip(), marks, meta={"labelsInside": True})
