"""An assessment's or a later record's own series, for a first look at an upload."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.theme import Figure, axis, empty_figure, figure, ssb_axis
from components.ui.charts.traces import line, points
from components.ui.wording import rounded, tonnes
from model.core.arrays import Array
from model.stock.history import History
from model.stock.later import LaterRecord


def history_figures(history: History) -> tuple[Figure, Figure]:
    """SSB, beside the reported SSB where that differs; and recruits."""
    years, ssb, reported = history.years, history.ssb_t, history.published_ssb_t
    if np.isnan(history.recruits_thousands).all():
        return empty_figure("There is no assessed history."), empty_figure("There are no recruits.")
    differs = not np.isnan(reported).all() and not np.array_equal(ssb, reported)
    traces = [
        line("From the age tables" if differs else "SSB", years, ssb, theme.INK),
        points("As reported", years, reported, theme.RED, 5) if differs else None,
    ]
    x, most = axis("Year", years[0], years[-1]), float(np.nanmax(history.recruits_thousands))
    recruits = [line("Recruits", years, history.recruits_thousands, theme.BLUE)]
    return (
        figure(
            traces, x, ssb_axis(1.08 * np.nanmax([ssb, reported])), f"SSB in {years[-1]}: {tonnes(ssb[-1])}."
        ),
        figure(
            recruits,
            x,
            ssb_axis(1.08 * most, "Recruits (thousands)"),
            f"The largest year class: {rounded(most)} thousand fish.",
        ),
    )


def later_figures(base: History, record: LaterRecord) -> tuple[Figure, Figure]:
    """SSB and recruits as published, over those of the stock that they update."""
    x = axis("Year", min(base.years[0], record.years[0]), max(base.years[-1], record.years[-1]))

    def beside(ours: Array, theirs: Array, is_index: bool, title: str, name: str) -> Figure:
        if not (known := theirs > 0).any():
            return empty_figure(f"The record has no {name}.")
        _, in_base, in_record = np.intersect1d(base.years[ours > 0], record.years[known], return_indices=True)
        ratios = theirs[known][in_record] / ours[ours > 0][in_base]
        ratio = float(np.median(ratios)) if len(ratios) else None
        summary = "The two share no years."
        if is_index and ratio is None:
            return empty_figure(f"The index of {name} shares no years with the stock.")
        if is_index and ratio:
            theirs, summary = (
                theirs / ratio,
                f"The index is drawn to the scale of the {len(ratios)} shared years.",
            )
        elif ratio:
            summary = (
                f"In the {len(ratios)} shared years, the new figures are typically {ratio:.2f} times the old."
            )
        traces = [
            line("As assessed", base.years, ours, theme.INK),
            points("Your files", record.years, theirs, theme.RED, 5),
        ]
        return figure(traces, x, ssb_axis(1.08 * max(np.nanmax(ours), np.nanmax(theirs)), title), summary)

    return (
        beside(base.ssb_t, record.ssb, "ssb" in record.indices, "Spawning biomass (t)", "SSB"),
        beside(
            base.recruits_thousands,
            record.recruits,
            "recruits" in record.indices,
            "Recruits (thousands)",
            "recruits",
        ),
    )
