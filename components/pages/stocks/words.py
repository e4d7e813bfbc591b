"""Patterns across stocks in words."""

from model.analyses.comparison.pooled import Segments
from model.analyses.comparison.published import BREAKPOINT_PERCENT


def breakpoint_sentence(segments: Segments) -> str:
    below = (
        "fall as stocks shrink, as with an Allee effect"
        if segments.slope_below > 0
        else "rise as stocks shrink: no pooled Allee effect"
    )
    return (
        f"Our breakpoint is {segments.breakpoint:.1f} % of the largest SSB, against the published "
        f"{BREAKPOINT_PERCENT} %. Below ours, recruits per spawner {below}."
    )
