"""An assessment's own series, for a first look at an upload."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.theme import Figure, axis, empty_figure, figure, ssb_axis
from components.ui.charts.traces import line, points
from components.ui.wording import rounded, tonnes
from model.stock.history import History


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
