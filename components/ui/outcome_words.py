"""A projection's outcome, and how far to trust it."""

import math
from collections.abc import Sequence

from components.ui.wording import percent, rounded, span, tonnes
from model.projection.disagreement import ModelOutcome
from model.projection.result import Projection
from model.stock.skill import BASELINE, mean_rmsle
from model.stock.stock import Stock


def collapse_words(projection: Projection) -> str:
    share = projection.p_collapse
    if not projection.scenario.noise and share in (0, 1):
        fate = "the stock collapses" if share else "the stock does not collapse"
    elif share in (0, 1):
        fate = "every run collapses" if share else "no run collapses"
    elif not 0.05 <= share < 0.95:
        fate = "almost no run collapses" if share < 0.5 else "almost every run collapses"
    else:
        tenths = int(10 * share + 0.5)
        fate = f"{tenths} in 10 runs collapse{'s' if tenths == 1 else ''}"
    return f"In {projection.scenario.years} years, {fate}"


def outcome_sentence(projection: Projection) -> str:
    found = projection.thresholds
    if ranges := projection.threshold_ranges:
        having = ranges.tipping_point_t.share_of_members
        outlook = (
            f"{percent(having)} of the ensemble's curves have a tipping point"
            if having
            else "none of the ensemble's curves has a tipping point"
        )
    elif found.equilibrium_t is None:
        outlook = "if this fishing and climate went on, the stock could not persist"
    elif found.tipping_point_t is None:
        outlook = "there is no tipping point"
    else:
        outlook = f"the tipping point is {tonnes(found.tipping_point_t)}"
    return f"{collapse_words(projection)}; {outlook}."


def disagreement_words(outcomes: Sequence[ModelOutcome]) -> str:
    risks = span([percent(risk) for risk in sorted(outcome.p_collapse for outcome in outcomes)])
    sizes = span([tonnes(size) for size in sorted(outcome.final_ssb_t for outcome in outcomes)])
    return f"collapse is {risks} and the final SSB {sizes}"


def skill_sentence(stock: Stock, model: str) -> str:
    """An RMSLE is given as the factor by which a typical year is missed."""
    scores = mean_rmsle(stock.trials)
    if not scores.keys() >= {model, BASELINE}:
        return "Forecasts are untested for this stock: it has too few assessed years to hide any."
    own, baseline = scores[model], scores[BASELINE]
    grade = (
        "about as well as"
        if abs(own - baseline) < 0.05 * baseline
        else "better than"
        if own < baseline
        else "worse than"
    )
    factors = f"typical miss ×{rounded(math.exp(own))}, against ×{rounded(math.exp(baseline))}"
    return f"On hidden years this model forecast {grade} “recruitment stays as it has been” ({factors})."
