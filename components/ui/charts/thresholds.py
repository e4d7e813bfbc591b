"""A projection's thresholds as marks along a chart's SSB axis."""

from dataclasses import dataclass, replace

from components.ui.charts import theme
from components.ui.charts.marks import level, range_bar, upright
from components.ui.charts.theme import Mark, Style
from components.ui.wording import percent
from model.editions import allee_candidates
from model.equilibrium.curves import paper_allee_threshold
from model.equilibrium.ranges import LEAST_SHARE, Range
from model.projection.allee import Allee
from model.projection.result import Projection
from model.recruitment.fit import Fit
from model.scenario.allee_curve import shows_allee_curve


@dataclass(frozen=True)
class Marker:
    style: Style
    ssb_t: float
    spread: Range | None = None
    """Over a model's members, whose median `ssb_t` then is."""


def allee_shown(projection: Projection) -> Allee | None:
    """The Allee curve, where the projection's charts and words take their thresholds from it."""
    return projection.allee if shows_allee_curve(projection.scenario) else None


def markers_of(projection: Projection) -> list[Marker]:
    """The model's Allee threshold, the refit's and the tipping point: those that exist, in that order.

    The Allee curve has only its threshold here, since its tipping point is drawn year by year.
    """
    if allee := allee_shown(projection):
        return [Marker(theme.ALLEE, allee.threshold_t)]
    found, ranges = projection.thresholds, projection.threshold_ranges
    candidates = (
        (theme.ALLEE, found.allee_threshold_t, ranges.allee_threshold_t if ranges else None),
        (theme.PAPER_ALLEE, paper_allee_threshold(projection.stock, projection.scenario), None),
        (theme.TIPPING, found.tipping_point_t, ranges.tipping_point_t if ranges else None),
    )
    return [
        Marker(style, ssb, spread)
        for style, single, spread in candidates
        if (ssb := (spread.share_of_members >= LEAST_SHARE and spread.p50) if spread else single)
    ]


def allee_marker(markers: list[Marker]) -> Marker | None:
    """The one that a chart shows by default: the model's own, else that of our refit of the paper's."""
    return next((one for one in markers if one.style != theme.TIPPING), None)


def marks_in_full(along: str, markers: list[Marker], log: bool) -> list[Mark | None]:
    """Each one's line. Of members, its label has its chance, and a bar shows their range."""
    marks: list[Mark | None] = []
    for one in markers:
        style, spread = one.style, one.spread
        if spread:
            style = replace(style, name=f"{style.name} ({percent(spread.share_of_members)})")
            marks.append(range_bar(along, spread.p05, spread.p95, style.colour, one.style == theme.TIPPING))
        marks.append(upright(style, one.ssb_t, log=log) if along == "x" else level(style, one.ssb_t, log))
    return marks


def allee_chance(spread: Range, fit: Fit) -> str:
    """As in "65 % among the twenty curved members"."""
    members = (
        "twenty curved members"
        if allee_candidates(fit) < len(fit.members)
        else f"model's {spread.members} members"
    )
    return f"{percent(spread.share_of_members)} among the {members}"
