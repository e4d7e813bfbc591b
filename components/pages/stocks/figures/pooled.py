"""The pooled breakpoint in two data sets."""

from collections.abc import Mapping

import numpy as np

from components.pages.stocks.words import ASSESSMENTS
from components.ui.charts import theme
from components.ui.charts.marks import callout, upright, zone
from components.ui.charts.theme import Figure, Mark, Style, axis, figure, plain
from components.ui.charts.traces import compact, line, points
from model.analyses.comparison.pooled import CLASS_EDGES, Pooled
from model.analyses.comparison.published import BREAKPOINT_ERROR, BREAKPOINT_PERCENT
from model.analyses.comparison.source_data import RAM_CREDIT

_CREDIT = {"model": "Pooled breakpoint, after Winter et al. 2020", "source": f"{RAM_CREDIT}; {ASSESSMENTS}"}
_SYMBOLS = ("circle", "diamond")
_PUBLISHED = Style(f"Published: {BREAKPOINT_PERCENT} %", theme.PURPLE, "dashdot")


def pooled_figure(data_sets: Mapping[str, Pooled]) -> Figure:
    traces = []
    for index, (name, pooled) in enumerate(data_sets.items()):
        (colour, dash), (low, median, high) = theme.SERIES[index], pooled.quartiles
        ends = np.array([1, pooled.segments.breakpoint, 100])
        bars = {"array": compact(high - median), "arrayminus": compact(median - low), "width": 0}
        traces += [
            points(
                f"{name}, medians",
                CLASS_EDGES[1:] - 5.8 + 1.6 * index,  # side by side within each class
                median,
                theme.tint(colour, 0.7),
                6,
                _SYMBOLS[index],
                error_y=bars | {"color": theme.tint(colour, 0.35), "thickness": 2},
                showlegend=False,
            ),
            line(name, ends, pooled.segments.at(ends), colour, dash, 2.6),
        ]
    summary = " ".join(
        f"{name}: {one.segments.breakpoint:.1f} % (standard error {one.segments.standard_error:.1f}), from "
        f"{len(one.without)} stocks."
        for name, one in data_sets.items()
    )
    x, y = (
        axis("SSB (% of the stock's largest)", 0, 102),
        axis("ln recruits per spawner, standardised", -2, 2.4),
    )
    return figure(traces, x, y, summary, [upright(_PUBLISHED, BREAKPOINT_PERCENT)], meta=_CREDIT)


def leave_one_out_figure(data_sets: Mapping[str, Pooled]) -> Figure:
    reach = 2 * BREAKPOINT_ERROR
    marks: list[Mark | None] = [
        zone("x", BREAKPOINT_PERCENT - reach, BREAKPOINT_PERCENT + reach, theme.PURPLE),
        upright(_PUBLISHED, BREAKPOINT_PERCENT),
    ]
    traces, spans = [], []
    for index, (name, pooled) in enumerate(data_sets.items()):
        colour, labels = theme.SERIES[index][0], [f"Without {plain(stock)}" for stock in pooled.without]
        breaks = np.array([one.breakpoint for one in pooled.without.values()])
        moves = np.abs(breaks - pooled.segments.breakpoint)
        heights = np.linspace(-0.3, 0.3, len(breaks))[moves.argsort().argsort()] - index
        hover = "%{text}: %{x} %<extra></extra>"
        traces.append(
            points(name, breaks, heights, colour, 7, _SYMBOLS[index], text=labels, hovertemplate=hover)
        )
        furthest = moves.argmax()
        marks.append(callout(labels[furthest], float(breaks[furthest]), float(heights[furthest]), colour))
        spans.append(f"{name}: {breaks.min():.1f} to {breaks.max():.1f} %.")
    y = axis("", 0.4 - len(data_sets), 0.7, visible=False)
    x = axis("Breakpoint (% of the largest SSB)", 0, 82)
    return figure(
        traces, x, y, " ".join(spans), marks, margin={"l": 14, "r": 14, "t": 10, "b": 42}, meta=_CREDIT
    )
