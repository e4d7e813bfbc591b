"""A first look at an upload: an assessment's own series, or a stock's with its new rows."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import level
from components.ui.charts.theme import Figure, axis, empty_figure, figure, ssb_axis
from components.ui.charts.traces import line, points
from components.ui.limits import limit_style
from components.ui.wording import rounded, tonnes
from model.core.arrays import Array
from model.stock.history import History
from model.stock.stock import Stock

_YEARS_SHOWN = 30


def history_figures(history: History) -> tuple[Figure, Figure]:
    """SSB, beside the reported SSB where that differs; and recruits."""
    years, ssb, reported = history.years, history.ssb_t, history.published_ssb_t
    if np.isnan(history.recruits_thousands).all():
        return empty_figure("There is no assessed history."), empty_figure("There are no recruits.")
    latest = reported[-1] if reported[-1] > 0 else ssb[-1]
    differs = not np.isnan(reported).all() and not np.array_equal(ssb, reported)
    traces = [
        line("From the age tables" if differs else "SSB", years, ssb, theme.INK),
        points("As reported", years, reported, theme.RED, 5) if differs else None,
    ]
    x, most = axis("Year", years[0], years[-1]), float(np.nanmax(history.recruits_thousands))
    recruits = [line("Recruits", years, history.recruits_thousands, theme.BLUE)]
    return (
        figure(
            traces, x, ssb_axis(1.08 * np.nanmax([ssb, reported])), f"SSB in {years[-1]}: {tonnes(latest)}."
        ),
        figure(
            recruits,
            x,
            ssb_axis(1.08 * most, "Recruits (thousands)"),
            f"The largest year class: {rounded(most)} thousand fish.",
        ),
    )


def update_figure(before: Stock, after: Stock, new_years: Array) -> Figure:
    """The last decades of SSB, with the new years marked, against the limit that will hold."""
    last = int(after.history.years[-1])
    first = max(after.history.years[0], last - _YEARS_SHOWN)

    def recent(history: History) -> tuple[Array, Array]:
        return history.years[history.years >= first], history.ssb_t[history.years >= first]

    (years, ssb), (old_years, old_ssb) = recent(after.history), recent(before.history)
    is_revised = not np.allclose(np.interp(old_years, years, ssb), old_ssb, rtol=0.005)
    is_new, limit = np.isin(years, new_years), after.limits.blim_t
    every = np.arange(first, last + 1)  # so that a gap in the record is a gap in the line
    unbroken = np.where(np.isin(every, years), np.interp(every, years, ssb), np.nan)
    traces = [
        line("Before", old_years, old_ssb, theme.MUTED, "dot", 1.6) if is_revised else None,
        line("The record", every, unbroken, theme.INK, mode="lines+markers", marker={"size": 4}),
        points("Your rows", years[is_new], ssb[is_new], theme.BLUE, 9) if is_new.any() else None,
    ]
    return figure(
        traces,
        axis("Year", first - 0.5, last + 1),
        ssb_axis(1.12 * max(*ssb, *old_ssb, limit)),
        f"SSB from {first} to {last}, as it will be shown.",
        [level(limit_style(after), limit)],
    )
