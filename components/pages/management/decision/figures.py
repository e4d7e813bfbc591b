"""The stock's recent past, and its course under two of the options."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import end_label, level
from components.ui.charts.theme import Figure, Style, axis, figure, ssb_axis
from components.ui.charts.traces import band, line
from components.ui.limits import limit_style
from components.ui.outcome_words import run_digits
from components.ui.wording import tonnes
from model.analyses.decision.advice import Advice
from model.analyses.decision.table import LARGEST_SAFE, PLAN, YOUR_CATCH, Option
from model.analyses.management.options import NO_FISHING, OWN_RULE, RECENT

_YEARS_BACK, _YEARS_AHEAD = 25, 11
_ALIKE = 0.15  # catches that differ by a smaller share give lines that lie on one another
_LINES = ((theme.BLUE, "solid"), (theme.PURPLE, "dashdot"))


def _lead(advice: Advice) -> Option | None:
    """Its row in the table."""
    return advice.lead and advice.option(advice.lead.name)


def _hides(option: Option, leading: Option) -> bool:
    """Editions 1 to 3 keep the lines that they were released with."""
    return bool(option.scenario) and abs(option.catch_t - leading.catch_t) <= _ALIKE * leading.catch_t


def advice_figure(advice: Advice) -> Figure:
    stock, history, interim = advice.stock, advice.stock.history, advice.projection.interim
    past = history.years >= stock.first_year - _YEARS_BACK
    years = advice.projection.years[:_YEARS_AHEAD]
    leading = advice.option(YOUR_CATCH) or _lead(advice) or advice.option(LARGEST_SAFE)
    others = (advice.option(name) for name in (PLAN, RECENT, LARGEST_SAFE, NO_FISHING))
    apart = (one for one in others if one and not (leading and _hides(one, leading)))
    shown = [*dict.fromkeys(filter(None, [leading, *apart]))][:2]
    traces, tops = [], [stock.limits.blim_t, *history.ssb_t[past]]
    if past.any():
        traces.append(line("Assessed", history.years[past], history.ssb_t[past], theme.INK, showlegend=False))
        # Where fishing comes before spawning, the first year's SSB already differs between options.
        for option in shown:
            since = [history.ssb_t[-1], *(interim.ssb_t.p50 if interim else ()), option.ssb_bands_t[1, 0]]
            between = np.arange(stock.last_year, stock.first_year + 1)
            traces.append(line("Simulated since", between, since, theme.MUTED, "dot", showlegend=False))
    ends, marks = [], [level(limit_style(stock), stock.limits.blim_t)]
    for option, (colour, dash) in zip(shown, _LINES, strict=False):
        low, median, high = option.ssb_bands_t[:, :_YEARS_AHEAD]
        name = OWN_RULE if OWN_RULE in option.also else option.name
        if option is shown[0]:
            traces.insert(0, band(f"{name}, 9 in 10 runs", years, low, high, colour, 0.13, showlegend=False))
        traces.append(line(name, years, median, colour, dash, 2.6, showlegend=False))
        marks.append(end_label(Style(name, colour, dash), median[-1]))
        tops.append(min(high.max(), 4 * median.max()) if option is shown[0] else median.max())
        ends.append(f"{name}: {tonnes(median[-1], digits=run_digits(advice.scenario))} in {years[-1]}.")
    x = axis("", history.years[past][0] if past.any() else years[0], years[-1])
    margin = {"l": 56, "r": 14, "t": 10, "b": 24}
    return figure(
        traces,
        x,
        ssb_axis(1.12 * max(tops), "Spawning stock (t)"),
        " ".join(ends),
        marks,
        margin=margin,
    )
