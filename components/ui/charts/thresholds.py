"""A projection's thresholds as marks along a chart's SSB axis."""

from dataclasses import replace

from components.ui.charts import theme
from components.ui.charts.marks import level, range_bar, upright
from components.ui.charts.theme import Mark, Style
from components.ui.wording import percent
from model.equilibrium.curves import paper_allee_threshold
from model.equilibrium.ranges import LEAST_SHARE, Range
from model.projection.result import Projection


def threshold_marks(
    along: str, style: Style, value: float | None, spread: Range | None, log: bool = False, lane: int = 0
) -> list[Mark | None]:
    """A single model's line; or the members' median, labelled with its chance, and a bar for their range."""
    if spread and spread.share_of_members < LEAST_SHARE:
        return []
    if spread:
        style, value = replace(style, name=f"{style.name} ({percent(spread.share_of_members)})"), spread.p50
    line = upright(style, value) if along == "x" else level(style, value, log)
    return [line, range_bar(along, spread.p05, spread.p95, style.colour, lane) if spread else None]


def allee_and_tipping_marks(along: str, projection: Projection, log: bool = False) -> list[Mark | None]:
    found, ranges = projection.thresholds, projection.threshold_ranges
    allee, tipping = (ranges.allee_threshold_t, ranges.tipping_point_t) if ranges else (None, None)
    paper = paper_allee_threshold(projection.stock, projection.scenario)
    return [
        *threshold_marks(along, theme.TIPPING, found.tipping_point_t, tipping, log, lane=1),
        *threshold_marks(along, theme.ALLEE, found.allee_threshold_t, allee, log),
        *threshold_marks(along, theme.PAPER_ALLEE, paper, None, log),
    ]
