"""The Allee curve's tipping point through the years, for any chart of projected SSB."""

import math

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import callout, end_label
from components.ui.charts.theme import Mark, Style, Trace
from components.ui.charts.traces import band, line
from model.core.arrays import Array
from model.projection.allee import Allee

TWIN = Style("No Allee effect", theme.MUTED, "dot")
SHRINKING = "#f0455f", 0.17
"""The colour and opacity of the zone in which the stock shrinks. Orange would turn grey over a blue band."""
_BEYOND = 100.0  # the zone reaches so many times past the axis, which holds still while a slider is dragged


def tipping_traces(years: Array, allee: Allee, supposed: bool, low: float, high: float) -> list[Trace]:
    """The zone in which the stock shrinks, and its upper edge. `low` and `high` (t) are the axis's ends."""
    tipping, floor = allee.by_year_t, low / _BEYOND
    name = "The stock shrinks" if supposed else "Shrinks, if it has an Allee effect"
    edge = np.where(_exists(tipping), tipping, np.nan)
    return [
        band(name, years, floor + 0 * years, np.clip(tipping, floor, high * _BEYOND), *SHRINKING),
        line(theme.TIPPING.name, years, edge, theme.TIPPING.colour, showlegend=False),
    ]


def tipping_labels(
    years: Array, allee: Allee, supposed: bool, low: float, high: float, log: bool
) -> list[Mark]:
    """The line's name at its end, and the words for any years in which the stock is lost."""

    def height(ssb_t: float) -> float:
        return math.log10(ssb_t) if log else ssb_t

    tipping, colour, labels = allee.by_year_t, theme.TIPPING.colour, []
    if len(shown := np.flatnonzero(_exists(tipping) & (tipping > low) & (tipping < high))):
        last = shown[-1]
        labels.append(
            end_label(theme.TIPPING, height(tipping[last]))
            if last == len(years) - 1
            else callout(theme.TIPPING.name, int(years[last]), height(tipping[last]), colour)
        )
    if len(lost := np.flatnonzero(np.isinf(tipping))):
        words = "Lost at any size" if supposed else "Lost, if Allee effect"
        near_top = 0.15 * height(low) + 0.85 * height(high)
        to_end = lost[-1] == len(years) - 1  # the words then stand at that end, clear of the record
        labels.append(
            callout(words, int(years[lost[-1 if to_end else 0]]), near_top, colour, before=bool(to_end))
        )
    return labels


def _exists(tipping_t: Array) -> Array:
    return np.asarray((tipping_t > 0) & np.isfinite(tipping_t))
