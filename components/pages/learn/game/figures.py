"""The game's charts: what the manager sees during it, and the truth after it."""

import numpy as np

from components.pages.tipping.figures.scale import stretched_axis
from components.ui.charts import theme
from components.ui.charts.marks import level
from components.ui.charts.theme import Figure, Trace, axis, figure, ssb_axis
from components.ui.charts.traces import compact, line, points
from components.ui.limits import limit_style
from components.ui.wording import tonnes
from model.analyses.tipping.game import YEARS, Played
from model.analyses.tipping.landscape import knee_t
from model.core.arrays import Array
from model.stock.stock import Stock

_ICES = "The ICES rule"


def _year_axis() -> dict[str, object]:
    return axis("Year", 0.3, YEARS + 1.7, tickvals=[1, *range(5, YEARS + 1, 5)])


def _years(values: Array) -> Array:
    return np.arange(1, len(values) + 1)


def assessed_figure(played: Played, stock: Stock) -> Figure:
    """It holds nothing of the true stock."""
    seen, blim_t = played.assessed_ssb_t, stock.limits.blim_t
    traces = [
        line("Assessed", _years(seen), seen, theme.INK, mode="lines+markers"),
        points("This year", [len(seen)], seen[-1:], theme.BLUE, 14, cliponaxis=False),
    ]
    summary = f"The assessment for year {len(seen)} is {tonnes(seen[-1])}."
    y = ssb_axis(1.25 * max(seen.max(), blim_t), "Assessed SSB (t)")
    marks = [level(limit_style(stock), blim_t)]
    return figure(traces, _year_axis(), y, summary, marks, meta={"labelsInside": True})


def truth_figure(played: Played, ices: Played, tipping_t: Array, stock: Stock) -> Figure:
    years, tips = _years(played.ssb_t), bool((tipping_t > 0).any())
    traces = [
        line("What you were told", years, played.assessed_ssb_t, theme.MUTED, "dot", 1.8),
        line(_ICES, years, ices.ssb_t, theme.GREEN, "dash", 2.8),
        line(theme.TIPPING.name, years, tipping_t, theme.TIPPING.colour, width=2) if tips else None,
        line("Your true stock", years, played.ssb_t, theme.BLUE, width=3.6),
    ]
    top = 1.4 * max(played.assessed_ssb_t.max(), played.ssb_t.max(), ices.ssb_t.max())
    summary = (
        f"Your stock ends at {tonnes(played.ssb_t[-1])}, and the ICES rule's at {tonnes(ices.ssb_t[-1])}."
    )
    summary += (
        f" Under the tipping point, by then {tonnes(tipping_t[-1])}, even a closure fails."
        if tipping_t[-1] > 0
        else ""
    )
    marks = [level(limit_style(stock), stock.limits.blim_t)]
    y = stretched_axis(knee_t(stock), top)
    return figure(traces, _year_axis(), y, summary, marks, meta={"labelsInside": True})


def _bars(name: str, years: Array, values: Array, colour: str) -> Trace:
    hover = "Year %{x}: %{y:,.3~r} t<extra>%{fullData.name}</extra>"
    look = {"marker": {"color": colour}, "width": 0.75, "hovertemplate": hover}
    return {"type": "bar", "name": name, "x": years, "y": compact(values), **look}


def catch_figure(played: Played, next_quota_t: float | None, ices: Played | None) -> Figure:
    years, short = _years(played.catch_t), played.catch_t < 0.99 * played.quota_t
    traces: list[Trace | None] = [
        _bars("Your catch", years, played.catch_t, theme.tint(theme.BLUE, 0.45) if ices else theme.BLUE),
        None
        if next_quota_t is None
        else _bars(
            "Next quota", np.array([len(years) + 1]), np.array([next_quota_t]), theme.tint(theme.BLUE, 0.3)
        ),
        points("Quota not filled", years[short], played.quota_t[short], theme.RED, 8, "x")
        if short.any()
        else None,
        line(_ICES, years, ices.catch_t, theme.GREEN, "dash", 2.8) if ices else None,
    ]
    landed = played.catch_t.sum()
    top = 1.15 * max(300_000, *(trace["y"].max(initial=0) for trace in traces if trace))
    summary = f"You have landed {tonnes(landed)} in all." if landed else "You have landed nothing."
    return figure(traces, _year_axis(), ssb_axis(top, "Catch (t)"), summary, barmode="overlay")
