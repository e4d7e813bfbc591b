"""Equilibria over a model's many members: their spread, and the shares that persist and that can tip."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from components.pages.tipping.figures.bifurcation import (
    RIVAL_COLOURS,
    beyond_record,
    diagram_axes,
    place_text,
    record_mark,
    stock_now,
)
from components.ui.charts import theme
from components.ui.charts.marks import upright
from components.ui.charts.theme import Figure, Style, Trace, axis, figure
from components.ui.charts.traces import band, line
from components.ui.wording import percent, span, tonnes
from model.analyses.tipping.members import MemberEquilibria
from model.core.arrays import Array
from model.stock.stock import Stock

_SCENARIO = Style("Scenario", theme.MUTED, "dot")


def member_fan(
    x: Array, ssb: Array, colour: str, name: str, held: int = 90, **more: Any
) -> list[Trace | None]:
    """A line; with many members, their median and a band that holds `held` %. `ssb` has a column for each."""
    low, median, high = np.percentile(ssb, [50 - held / 2, 50, 50 + held / 2], axis=1)
    return [
        band(f"{held} % of members", x, low, high, colour, 0.13, **more) if ssb.shape[1] > 1 else None,
        line(name, x, median, colour, width=3.5, **more),
    ]


def members_sentence(parameter: str, here: MemberEquilibria, found: MemberEquilibria) -> str:
    """`here` is at the scenario's own fishing and warming."""
    persisting, tipping = here.share_persisting[0], here.share_tipping[0]
    count = here.settled_t.shape[1]
    text = (
        f"In this scenario the stock can persist in {percent(persisting)} of the model's {count} members, "
        "and "
        + (f"has a tipping point in {percent(tipping)}." if tipping else "has a tipping point in none.")
        if persisting
        else f"In this scenario the stock can persist in none of the model's {count} members."
    )
    limit = found.half_lost_at
    return text if limit is None else f"{text} In most it cannot last beyond {place_text(parameter, limit)}."


def _tipping_trace(found: MemberEquilibria) -> Trace | None:
    """A line for each member: those that can tip differ from place to place, so a median would jump about."""
    tips = found.tipping_t[:, (found.tipping_t > 0).any(axis=0)]
    if not tips.size:
        return None
    x, y = np.tile(np.append(found.along, np.nan), tips.shape[1]), np.insert(tips, len(tips), np.nan, axis=0)
    colour = theme.tint(theme.TIPPING.colour, 0.55)
    look: dict[str, Any] = {"mode": "lines+markers", "marker": {"size": 3, "color": colour}}
    return line("Tipping points of single members", x, y.T.ravel(), colour, width=1.2, **look)


def members_figures(
    stock: Stock,
    parameter: str,
    found: MemberEquilibria,
    rivals: Mapping[str, MemberEquilibria],
    slider: float,
) -> tuple[Figure, Figure]:
    """The spread of the equilibria, and the shares of members, along one axis."""
    x, medians = found.along, {name: np.median(one.settled_t, axis=1) for name, one in rivals.items()}
    low, median, high = np.percentile(found.settled_t, [5, 50, 95], axis=1)
    wide, middle = member_fan(x, found.settled_t, theme.BLUE, "Settles at (median)")
    traces = [
        wide,
        _tipping_trace(found),
        *(
            line(name, x, values, colour, "dot", 1.6)
            for (name, values), colour in zip(medians.items(), RIVAL_COLOURS[1:], strict=False)
        ),
        middle,
        stock_now(stock, slider),
    ]
    drawn = np.max([high, *medians.values()], axis=0)
    across, up = diagram_axes(stock, parameter, x[drawn > 0].max(initial=slider), drawn.max())
    best = int(median.argmax() if median.any() else high.argmax())
    summary = (
        f"At {place_text(parameter, x[best])} the median member settles at {tonnes(median[best])}; 90 % of "
        f"members: {span([tonnes(low[best]), tonnes(high[best])])}."
    ) + beyond_record(stock, median[best])
    marks = [upright(_SCENARIO, slider)]
    shares = [
        line("Can persist", x, 100 * found.share_persisting, theme.BLUE, width=3),
        line("Has a tipping point", x, 100 * found.share_tipping, theme.TIPPING.colour, "dash", 2.4),
        *(
            line(f"Can persist: {name.lower()}", x, 100 * one.share_persisting, colour, "dot", 1.6)
            for (name, one), colour in zip(rivals.items(), RIVAL_COLOURS[1:], strict=False)
        ),
    ]
    at_most = (
        f"At best the stock can persist in {percent(found.share_persisting.max())} of members; at most "
        f"{percent(found.share_tipping.max())} have a tipping point."
    )
    return (
        figure(traces, across, up, summary, [*marks, record_mark(stock)], meta={"labelsInside": True}),
        figure(shares, across, axis("Members (%)", -3, 108), at_most, marks),
    )
