"""What each year of waiting costs."""

from collections.abc import Sequence

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import upright
from components.ui.charts.theme import Figure, Style, axis, figure
from components.ui.charts.traces import line
from components.ui.wording import decimal, percent, tonnes
from model.analyses.management.advice import Advice


def _against_delay(
    advice: Advice, values: Sequence[float], colour: str, y: dict[str, object], ends: Sequence[str]
) -> Figure:
    """`ends` are the first and the last value in words."""
    delays, name = [one.delay for one in advice.cost_of_delay], str(y["title"]["text"])  # type: ignore[index]
    trace = line(name, delays, np.array(values, dtype=float), colour, mode="lines+markers", cliponaxis=False)
    mark = upright(Style("Your delay", theme.MUTED, "dot"), advice.scenario.delay)
    summary = f"Acting at once: {ends[0]}. After {delays[-1]} years: {ends[-1]}."
    return figure([trace], axis("Years of waiting", -0.4, delays[-1] + 0.4), y, summary, [mark])


def rebuilding_figure(advice: Advice) -> Figure:
    """The year of rebuilding where every delay has one to come; else the years spent under Blim."""
    years = [one.rebuild_year or 0 for one in advice.cost_of_delay]
    if min(years) > advice.stock.first_year:
        y = axis("Back over Blim in", advice.stock.first_year, max(years) + 2, tickformat="d", nticks=5)
        return _against_delay(advice, years, theme.BLUE, y, [str(year) for year in years])
    under = [one.years_under_blim for one in advice.cost_of_delay]
    y = axis(f"Years under Blim, of {advice.scenario.years}", 0, max(1.15 * max(under), 5))
    return _against_delay(advice, under, theme.BLUE, y, [f"{decimal(one, 1)} years" for one in under])


def catch_figure(advice: Advice) -> Figure:
    totals = [one.total_catch_t for one in advice.cost_of_delay]
    lost = [totals[0] - one for one in totals]
    # A difference of a few in a thousand should look as small as it is.
    room = 0.15 * max(*np.abs(lost), 0.1 * totals[0], 10.0)
    y = axis(
        f"Catch lost by {advice.safe.until} (t)", min(lost) - room / 3, max(lost) + room, tickformat="~s"
    )
    return _against_delay(advice, lost, theme.GREEN, y, [f"{tonnes(one)} caught" for one in totals])


def collapse_figure(advice: Advice) -> Figure:
    chances = [one.p_collapse for one in advice.cost_of_delay]
    y = axis("Chance of collapse (%)", 0, min(max(130 * max(chances), 10), 105))
    return _against_delay(advice, [100 * one for one in chances], theme.RED, y, [*map(percent, chances)])
