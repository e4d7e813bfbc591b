"""Equilibria over a model's many members, which the screen calls its curves."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from components.pages.tipping.figures.bifurcation import (
    RIVAL_COLOURS,
    SCENARIO,
    beyond_record,
    diagram_axes,
    place_text,
    record_mark,
    stock_now,
)
from components.ui.charts import theme
from components.ui.charts.marks import callout, upright, zone
from components.ui.charts.theme import Figure, Mark, Style, Trace, axis, empty_figure, figure
from components.ui.charts.traces import band, line, points
from components.ui.wording import percent, span, tonnes
from model.analyses.tipping.members import MemberEquilibria
from model.core.arrays import Array
from model.equilibrium.ranges import LEAST_SHARE, ThresholdRanges
from model.stock.stock import Stock

_PRESSURES = {"fishing": "fishing pressure", "sst_rise": "SST rise"}


def share_words(share: float) -> str:
    """Before "of the curves"."""
    return {0.0: "none", 1.0: "all"}.get(share, percent(share))


def member_fan(
    x: Array, ssb: Array, colour: str, name: str, held: int = 90, **more: Any
) -> list[Trace | None]:
    """A line; with many members, their median and a band that holds `held` %. `ssb` has a column for each."""
    low, median, high = np.percentile(ssb, [50 - held / 2, 50, 50 + held / 2], axis=1)
    return [
        band(f"{held} % of curves", x, low, high, colour, 0.13, **more) if ssb.shape[1] > 1 else None,
        line(name, x, median, colour, width=3.5, **more),
    ]


def _where_most_have_one(values: Array) -> Array:
    """The 5th, 50th and 95th percentiles over the members that have one, by row; NaN where most have none."""
    found, most = np.full((3, len(values)), np.nan), (values > 0).mean(axis=1) >= 0.5
    if most.any():
        found[:, most] = np.nanpercentile(np.where(values > 0, values, np.nan)[most], [5, 50, 95], axis=1)
    return found


def _summary(stock: Stock, parameter: str, found: MemberEquilibria, here: ThresholdRanges) -> str:
    settled, limit, sentences = here.equilibrium_t, found.half_lost_at, []
    if settled.share_of_members >= 0.5 and settled.p50:
        ends = span([tonnes(settled.p05), tonnes(settled.p95)])
        sentences.append(
            f"In this scenario the stock settles near {tonnes(settled.p50)} ({ends} over the curves in which "
            f"it lasts).{beyond_record(stock, settled.p50)}"
        )
    if limit is not None:
        sentences.append(f"In most curves it cannot last beyond {place_text(parameter, limit)}.")
    elif found.share_persisting.max() < 0.5:
        sentences.append(f"In most curves the stock cannot last at any {_PRESSURES[parameter]} shown.")
    return " ".join(sentences) or "In most curves the stock lasts only where the line is drawn."


def _lost_marks(parameter: str, found: MemberEquilibria) -> list[Mark | None]:
    if found.share_persisting.max() < 0.5:
        return [zone("x", found.along[0], found.along[-1], theme.RED, opacity=0.06)]
    if (limit := found.half_lost_at) is None or found.share_persisting[-1] >= 0.5:
        return []
    edge = Style(f"Lost beyond {place_text(parameter, limit)}", theme.RED, "solid")
    return [zone("x", limit, found.along[-1], theme.RED, opacity=0.06), upright(edge, limit)]


def settling_figure(
    stock: Stock,
    parameter: str,
    found: MemberEquilibria,
    here: ThresholdRanges,
    rivals: Mapping[str, MemberEquilibria],
    slider: float,
) -> Figure:
    """Medians are over the members that have one, as on Explore, which `here` comes from."""
    x, (low, median, high) = found.along, _where_most_have_one(found.settled_t)
    others = {name: _where_most_have_one(one.settled_t)[1] for name, one in rivals.items()}
    summary, lasts = _summary(stock, parameter, found, here), median > 0
    drawn = np.nan_to_num([high, *others.values()]).max(axis=0)
    if not drawn.any():
        return empty_figure(summary)
    tipping, mark = _where_most_have_one(found.tipping_t)[1], here.tipping_point_t
    mark_t = mark.p50 if mark.share_of_members >= LEAST_SHARE else None
    colour = theme.TIPPING.colour
    compared = [(*one, hue) for one, hue in zip(others.items(), RIVAL_COLOURS[1:], strict=False)]
    traces = [
        band("90 % of curves", x[lasts], low[lasts], high[lasts], theme.BLUE, 0.15) if lasts.any() else None,
        *(line(name, x, values, hue, "dot", 1.8, showlegend=False) for name, values, hue in compared),
        line("Settles at", x, median, theme.BLUE, width=3.5) if lasts.any() else None,
        line(theme.TIPPING.name, x, tipping, colour, "dash", 2.6) if (tipping > 0).any() else None,
        points("Tipping point here", [slider], [mark_t], colour, 10, showlegend=False) if mark_t else None,
    ]
    now, now_label = stock_now(stock, slider)
    marks = [record_mark(stock), upright(SCENARIO, slider), *_lost_marks(parameter, found), now_label]
    for name, values, hue in compared:
        if len(shown := np.flatnonzero(values > 0)):
            at = shown[len(shown) // 2]
            marks.append(callout(f"With {name.lower()}", x[at], values[at], hue))
    if mark_t:
        marks.append(callout(f"Tipping point ({percent(mark.share_of_members)})", slider, mark_t, colour))
    axes = diagram_axes(stock, parameter, max(x[drawn > 0].max(), slider), drawn.max())
    return figure([*traces, now], *axes, summary, marks, meta={"labelsInside": True})


def shares_figure(
    stock: Stock, parameter: str, found: MemberEquilibria, here: ThresholdRanges, slider: float
) -> Figure:
    lasting, tipping = (
        share_words(one.share_of_members) for one in (here.equilibrium_t, here.tipping_point_t)
    )
    shares = f"the stock lasts in {lasting} of the curves, and has a tipping point in {tipping}"
    if not (np.ptp(found.share_persisting) or np.ptp(found.share_tipping)):
        return empty_figure(f"At every {_PRESSURES[parameter]} on the slider, {shares}.")
    traces = [
        line("The stock lasts", found.along, 100 * found.share_persisting, theme.BLUE, width=3),
        line("It has a tipping point", found.along, 100 * found.share_tipping, theme.TIPPING.colour, "dash"),
    ]
    x, _ = diagram_axes(stock, parameter, found.along[-1], 0.0)
    y = axis("Share of curves (%)", -3, 112)
    return figure(traces, x, y, f"In this scenario {shares}.", [upright(SCENARIO, slider)])
