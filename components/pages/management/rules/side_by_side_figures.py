"""Strategies side by side."""

from collections.abc import Mapping

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import callout, level, upright
from components.ui.charts.theme import Figure, axis, figure, ssb_axis
from components.ui.charts.traces import line, points
from components.ui.limits import limit_name, limit_style
from components.ui.wording import listed, tonnes
from model.analyses.management.safety import ACCEPTABLE_RISK
from model.analyses.management.strategies import Performance, risk_years
from model.stock.stock import Stock

LETTERS = "ABCD"
_SYMBOLS = ("circle", "square", "diamond", "triangle-up")


def trade_off_sentence(stock: Stock, results: Mapping[str, Performance]) -> str:
    limit = limit_name(stock)
    years = f"in the last {risk_years(results['A'].scenario)} years"
    safe = {letter: one for letter, one in results.items() if one.p_under_blim <= ACCEPTABLE_RISK}
    if not safe:
        return f"None of these strategies is safe, even {years}: each is under {limit} over 5 % of the time."
    among = f"Only {listed(safe)} is" if len(safe) == 1 else f"{listed(safe)} are"
    opening = f"{among} safe {years}, being under {limit} at most 5 % of the time."
    if not (catches := {letter: one.mean_catch_t for letter, one in safe.items() if not one.implausible}):
        return f"{opening} But the stock then passes three times its record, so the catch is implausible."
    best = max(catches, key=catches.__getitem__)
    most = " most," if len(catches) == len(safe) > 1 else ""
    return f"{opening} {best} catches{most} {tonnes(catches[best])} a year."


def trade_off_figure(stock: Stock, results: Mapping[str, Performance]) -> Figure:
    traces, marks = [], [upright(theme.FIVE_PERCENT, 100 * ACCEPTABLE_RISK)]
    for letter, one in results.items():
        index, risk = LETTERS.index(letter), 100 * one.p_under_blim
        traces.append(
            points(
                letter,
                [risk],
                [one.mean_catch_t],
                theme.SERIES[index][0],
                13,
                _SYMBOLS[index],
                cliponaxis=False,
            )
        )
        marks.append(callout(letter, risk, one.mean_catch_t, theme.SERIES[index][0]))
    right = max(20, 115 * max(one.p_under_blim for one in results.values()))
    top = 1.3 * max(one.mean_catch_t for one in results.values()) or 1.0
    x = axis(f"Years under {limit_name(stock)} (%)", -0.04 * right, right)
    return figure(
        traces, x, ssb_axis(top, "Mean catch (t a year)"), "Higher and further left is better.", marks
    )


def paths_figure(stock: Stock, results: Mapping[str, Performance], of_ssb: bool) -> Figure:
    paths = {letter: one.median_ssb_t if of_ssb else one.median_catch_t for letter, one in results.items()}
    years = stock.first_year + np.arange(len(paths["A"]))
    traces = [
        line(letter, years, path, *theme.SERIES[LETTERS.index(letter)]) for letter, path in paths.items()
    ]
    top = 1.1 * max(stock.limits.blim_t * of_ssb, *(path.max() for path in paths.values())) or 1.0
    summary = (
        f"In {years[-1]}: "
        + "; ".join(f"{letter} {tonnes(path[-1])}" for letter, path in paths.items())
        + "."
    )
    y, marks = (
        ssb_axis(top, f"Median {'SSB' if of_ssb else 'catch'} (t)"),
        [level(limit_style(stock), stock.limits.blim_t if of_ssb else None)],
    )
    return figure(traces, axis("Year", years[0], years[-1]), y, summary, marks, meta={"labelsInside": True})
