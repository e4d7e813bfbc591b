"""Patterns across stocks in words."""

from model.analyses.comparison.pooled import Pooled
from model.analyses.comparison.published import BREAKPOINT_PERCENT

ASSESSMENTS = "Assessments by ICES, DFO, NOAA and NAFO"


def breakpoint_sentence(thesis: Pooled, newer: Pooled) -> str:
    first, second = (
        f"recruits per spawner {'fall' if one.slope_below > 0 else 'rise'} as stocks shrink below "
        f"{one.breakpoint:.1f} %"
        for one in (thesis.segments, newer.segments)
    )
    moves = {name: abs(one.breakpoint - newer.segments.breakpoint) for name, one in newer.without.items()}
    decisive = [name for name, move in moves.items() if move > 2 * newer.segments.standard_error]
    rests = f", and that rests on {decisive[0]} cod alone" if len(decisive) == 1 else ""
    return (
        f"In the thesis's data, {first} of their largest SSB (published: {BREAKPOINT_PERCENT} %). "
        f"In newer assessments, {second}{rests}."
    )
