"""A projection's outcome, and how far to trust it."""

import math
from collections.abc import Sequence

from components.ui.allee import state_words
from components.ui.allee_evidence import evidence_words
from components.ui.charts.thresholds import allee_shown
from components.ui.wording import percent, rounded, span, tonnes
from model.analyses.diagnostics.disagreement import ModelOutcome
from model.projection.result import Projection
from model.scenario.scenario import Scenario
from model.stock.history import RECENT_YEARS
from model.stock.skill import BASELINE, TESTED_YEARS, as_run_scores, mean_rmsle
from model.stock.stock import Stock
from model.today.method import Recipe
from model.today.status import Status, status_of

RULE_NAMES = {
    "moratorium": "a moratorium",
    "ices": "the ICES rule",
    "dfo": "DFO's rule",
    "official": "the stock's own rule",
    "custom": "your own rule",
    "constant-f": "a constant F",
}
"""Within a sentence."""
_STEADY = 0.03  # change in SSB a year


def forecast_index(projection: Projection) -> int:
    """Of the year that results lead with: the last as far as forecasts are tested. A stock with no past makes
    no forecast, and leads with its last."""
    return TESTED_YEARS - 1 if len(projection.stock.history.years) else len(projection.years) - 1


def run_digits(scenario: Scenario) -> int:
    """Significant digits for tonnes that come from random runs. Another seed changes the third, which the
    editions from before the closed loop still print."""
    return 2 if scenario.noise and scenario.edition.closed_loop else 3


def last_size(status: Status) -> str:
    """A published figure is given to the tonne, as its assessors know it."""
    is_published = status.ssb_t >= 1 and abs((status.published_ssb_t or 0) - status.ssb_t) < 0.5
    return f"{status.ssb_t:,.0f} t" if is_published else f"about {tonnes(status.ssb_t)}"


def recent_trend(stock: Stock) -> float | None:
    """Change in SSB a year. A lone figure after a long gap says nothing of the trend now."""
    is_known = (stock.history.years >= stock.last_year - RECENT_YEARS).sum() > 1
    return status_of(stock).yearly_change if is_known else None


def trend_word(change: float) -> str:
    return "steady" if abs(change) < _STEADY else "rising" if change > 0 else "falling"


def long_run_caution(is_cod: bool) -> str:
    """Wherever a chance of being under the limit is given beyond ten years. See docs/validation.md."""
    found = "have been too hopeful for cod" if is_cod else "have often been wrong"
    return f"Beyond ten years this is a scenario: in tests, its chances of being under the limit {found}."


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
    if allee := allee_shown(projection):
        condition = "with the supposed" if projection.without_allee else "if the stock has an"
        evidence = evidence_words(projection.stock, projection.scenario, "such an effect")
        outlook = f"{condition} Allee effect, {state_words(allee, projection.status.ssb_t)}. {evidence}"
    elif found.equilibrium_t is None:
        outlook = "if this fishing and climate went on with no rule, the stock could not persist"
    elif ranges := projection.threshold_ranges:
        having = ranges.tipping_point_t.share_of_members
        outlook = (
            f"{percent(having)} of the model's members have a tipping point"
            if having
            else "none of the model's members has a tipping point"
        )
    elif found.tipping_point_t is None:
        outlook = "there is no tipping point"
    else:
        outlook = f"the tipping point is {tonnes(found.tipping_point_t)}"
    return f"{collapse_words(projection)}; {outlook}."


def risk_span(outcomes: Sequence[ModelOutcome]) -> str:
    return span([percent(risk) for risk in sorted(one.p_collapse for one in outcomes)])


def size_span(outcomes: Sequence[ModelOutcome], digits: int = 3) -> str:
    return span([tonnes(size, digits=digits) for size in sorted(one.final_ssb_t for one in outcomes)])


def skill_sentence(stock: Stock, model: str, recipe: Recipe) -> str:
    """As the page runs the model. An RMSLE is given as the factor by which a typical year is missed."""
    if not stock.trials:
        return "Forecasts are untested for this stock: it has too few assessed years to hide any."
    trials = stock.tests[recipe.key].trials
    as_run = as_run_scores(trials)
    errors = {name: one.rmsle for name, one in as_run.items()} or mean_rmsle(trials)
    if not errors.keys() >= {model, BASELINE}:
        return "This model's forecasts have not been tested on this stock."
    own, baseline = errors[model], errors[BASELINE]
    grade = (
        "much like"
        if abs(own - baseline) < 0.05 * baseline
        else "better than"
        if own < baseline
        else "worse than"
    )
    held = (
        f"; its 90 % band held {percent(as_run[model].coverage_90)} of them"
        if as_run
        else ", though it was told their weights and mortality"
    )
    return (
        f"On past years hidden from it, this model was typically off by a factor of "
        f"{rounded(math.exp(own), 2)}, {grade} assuming steady recruitment{held}."
    )
