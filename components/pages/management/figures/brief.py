"""The brief's one chart: the stock's recent past, and its course with and without fishing."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import level
from components.ui.charts.theme import Figure, Style, axis, figure, ssb_axis
from components.ui.charts.traces import band, line
from components.ui.wording import tonnes
from model.analyses.management.advice import Advice
from model.analyses.management.options import LARGEST_SAFE, NO_FISHING, RECENT

_YEARS_BACK, _YEARS_AHEAD = 30, 20
_LINES = ((theme.BLUE, "solid"), (theme.PURPLE, "dashdot"))


def brief_figure(advice: Advice) -> Figure:
    stock, history, interim = advice.stock, advice.stock.history, advice.projection.interim
    past = history.years >= stock.first_year - _YEARS_BACK
    years = advice.projection.years[:_YEARS_AHEAD]
    careful = advice.option(LARGEST_SAFE) or advice.option(NO_FISHING)
    traces, tops = [], [stock.limits.blim_t, *history.ssb_t[past]]
    if past.any():
        traces.append(line("Assessed", history.years[past], history.ssb_t[past], theme.INK))
    if past.any() and interim:
        between = np.append(history.ssb_t[-1], [*interim.ssb_t.p50, advice.options[0].ssb_bands_t[1, 0]])
        traces.append(
            line("Simulated since", [stock.last_year, *interim.years, years[0]], between, theme.MUTED, "dot")
        )
    ends = []
    for option, (colour, dash) in zip(dict.fromkeys([careful, advice.option(RECENT)]), _LINES, strict=False):
        if option:
            low, median, high = option.ssb_bands_t[:, :_YEARS_AHEAD]
            traces.insert(
                0, band(f"{option.name}, 9 in 10 runs", years, low, high, colour, 0.13, showlegend=False)
            )
            traces.append(line(option.name, years, median, colour, dash, 2.6))
            tops.append(min(high.max(), 1.5 * median.max()))
            ends.append(f"{option.name}: {tonnes(median[-1])} in {years[-1]}.")
    x = axis("", history.years[past][0] if past.any() else years[0], years[-1])
    marks = [level(Style("Limit (Blim)", theme.BLIM.colour, theme.BLIM.dash), stock.limits.blim_t)]
    margin = {"l": 56, "r": 14, "t": 10, "b": 24}
    return figure(
        traces,
        x,
        ssb_axis(1.12 * max(tops), "Spawning stock (t)"),
        " ".join(ends),
        marks,
        margin=margin,
        meta={"labelsInside": True},
    )
