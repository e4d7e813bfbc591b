"""What each year of waiting costs. A line that would be flat gives way to a sentence."""

from collections.abc import Sequence

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import upright
from components.ui.charts.theme import Figure, Style, axis, empty_figure, figure
from components.ui.charts.traces import line
from components.ui.limits import limit_name
from components.ui.wording import decimal, percent, tonnes
from model.analyses.decision.delay import NOTICED_CATCH, NOTICED_RISK, Delay
from model.scenario.scenario import Scenario
from model.stock.stock import Stock


def _against_delay(
    scenario: Scenario, by_delay: dict[int, float], colour: str, y: dict[str, object], ends: Sequence[str]
) -> Figure:
    """`ends` are the first and the last value in words."""
    delays, name = list(by_delay), str(y["title"]["text"])  # type: ignore[index]
    values = np.array([*by_delay.values()], dtype=float)
    trace = line(name, delays, values, colour, mode="lines+markers", cliponaxis=False)
    mark = upright(Style("Your delay", theme.MUTED, "dot"), scenario.delay)
    summary = f"Acting at once: {ends[0]}. After {delays[-1]} years: {ends[-1]}."
    return figure([trace], axis("Years of waiting", -0.4, delays[-1] + 0.4), y, summary, [mark])


def _flat(delays: Sequence[Delay], words: str) -> Figure:
    return empty_figure(f"With any delay up to {delays[-1].delay} years, {words}.")


def rebuilding_figure(stock: Stock, scenario: Scenario, delays: Sequence[Delay]) -> Figure:
    """The year of rebuilding where every delay has one to come; else the years spent under the limit."""
    limit, years = limit_name(stock), {one.delay: float(one.rebuild_year or 0) for one in delays}
    if stock.first_year < min(years.values()) < max(years.values()):
        y = axis(f"Back over {limit} in", stock.first_year, max(years.values()) + 2, tickformat="d", nticks=5)
        return _against_delay(scenario, years, theme.BLUE, y, [f"{year:.0f}" for year in years.values()])
    under = {one.delay: one.years_under_blim for one in delays}
    if np.ptp([*under.values()]) < 0.5:
        return _flat(delays, f"the stock spends about {under[0]:.0f} of {scenario.years} years under {limit}")
    y = axis(f"Years under {limit}, of {scenario.years}", 0, max(1.15 * max(under.values()), 5))
    return _against_delay(
        scenario, under, theme.BLUE, y, [f"{decimal(one, 1)} years" for one in under.values()]
    )


def catch_figure(stock: Stock, scenario: Scenario, delays: Sequence[Delay]) -> Figure:
    totals, last_year = [one.total_catch_t for one in delays], stock.first_year + scenario.years - 1
    if np.ptp(totals) <= NOTICED_CATCH * totals[0]:
        return _flat(delays, f"the catch by {last_year} comes to about {tonnes(totals[0])}")
    lost = {one.delay: totals[0] - one.total_catch_t for one in delays}
    # A difference of one in a hundred should look as small as it is.
    room = 0.15 * max(*map(abs, lost.values()), 0.1 * totals[0], 10.0)
    low, high = min(lost.values()) - room / 3, max(lost.values()) + room
    y = axis(f"Catch lost by {last_year} (t)", low, high, tickformat="~s")
    return _against_delay(scenario, lost, theme.GREEN, y, [f"{tonnes(one)} caught" for one in totals])


def collapse_figure(scenario: Scenario, delays: Sequence[Delay]) -> Figure:
    chances = [one.p_collapse for one in delays]
    if np.ptp(chances) < NOTICED_RISK:
        return _flat(delays, f"the chance of collapse is about {percent(chances[0])}")
    y = axis("Chance of collapse (%)", 0, min(max(130 * max(chances), 10), 105))
    by_delay = {one.delay: 100 * one.p_collapse for one in delays}
    return _against_delay(scenario, by_delay, theme.RED, y, [*map(percent, chances)])
