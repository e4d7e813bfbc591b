"""Forecast scores in words."""

import math

from components.ui.wording import counted, listed, percent
from model.stock.skill import BASELINE, Reliability, Scores

BASELINE_LABEL = "Recruits as before"
FEWEST_YEARS = 20
"""In a class of chances, for the share that came true to be quoted."""
_ALIKE = 0.05  # of the baseline's error
_HONEST_COVERAGE = (0.85, 0.93)
_OFF = 0.1  # between a chance and the share that came true


def miss(rmsle: float) -> str:
    """An RMSLE as the factor by which a typical year is missed."""
    return f"×{math.exp(rmsle):.2f}"


def grade(own: Scores, baseline: Scores) -> str:
    excess = own.rmsle / baseline.rmsle - 1
    if abs(excess) < _ALIKE:
        return "about as well as"
    return ("a little " if abs(excess) < 2 * _ALIKE else "") + ("worse than" if excess > 0 else "better than")


def band_words(scores: Scores) -> str:
    low, high = _HONEST_COVERAGE
    width = (
        "too narrow"
        if scores.coverage_90 < low
        else "too wide"
        if scores.coverage_90 > high
        else "about right"
    )
    return f"90 % band held {percent(scores.coverage_90)} of the years, so is {width}"


def horizon_words(scores: Scores) -> str:
    held = (
        f"{percent(share)} at {years.replace('-', ' to ')}"
        for years, share in scores.coverage_90_by_horizon.items()
    )
    return f"{listed(held)} years ahead"


def well_tried(scores: Scores) -> list[Reliability]:
    return [one for one in scores.reliability if one.years >= FEWEST_YEARS]


def reliability_sentence(scores: Scores) -> str:
    """Empty where the chance of being under the limit was not scored."""
    if len(classes := well_tried(scores)) < 2:
        return (
            "These years are too few to judge its chance of being under the limit."
            if scores.reliability
            else ""
        )
    worst = max(classes, key=lambda one: abs(one.observed - one.forecast))
    if abs(gap := worst.observed - worst.forecast) <= _OFF:
        return "Its chance of being under the limit came true about as often as it said."
    off = [one for one in classes if (one.observed - one.forecast) * gap > _OFF * abs(gap)]
    where = " in the middle of the range" if all(one.low > 0 and one.high < 1 for one in off) else ""
    return (
        f"Its chance of being under the limit is too {'hopeful' if gap > 0 else 'gloomy'}{where}: where it "
        f"said about {percent(worst.forecast)}, that happened in {percent(worst.observed)} of "
        f"{worst.years} years."
    )


def long_run_sentence(folds: int, scores: dict[str, Scores], model: str) -> str:
    """Of years 11 to 30. Empty where this model was not tested so far ahead."""
    if model not in scores:
        return ""
    own, baseline = scores[model], scores[BASELINE]
    return (
        f"From 11 to 30 years ahead, in {counted(folds, 'test')}, it typically missed by {miss(own.rmsle)} "
        f"against {miss(baseline.rmsle)} for recruits as before, and its band held "
        f"{percent(own.coverage_90)} of the years."
    )
