"""Results in words, shared by the pages, the API and the command line."""

import math
from collections.abc import Sequence
from typing import Any

from components.wording import counted, percent, rounded, signed, tonnes
from model.management.reference_points import HIGHEST_CRASH
from model.projection.disagreement import ModelOutcome
from model.projection.result import Projection
from model.projection.rules import RULES
from model.scenario.parameters import PARAMETERS
from model.scenario.scenario import Scenario
from model.stock.catalogue import load_stock, stock_ids
from model.stock.skill import BASELINE, mean_rmsle
from model.stock.stock import Stock
from model.tipping.risk import SafeSpace

NO_CRASH = f"over {HIGHEST_CRASH:g}"


def stock_list() -> list[dict[str, Any]]:
    return [
        {
            "id": stock.id,
            "name": stock.name,
            "area": stock.description.area,
            "region": stock.description.region,
            "last_year": stock.last_year,
            "models": list(stock.fits),
        }
        for stock in map(load_stock, stock_ids())
    ]


def outcome_sentence(projection: Projection) -> str:
    share, found = projection.p_collapse, projection.thresholds
    if not projection.scenario.noise and share in (0, 1):
        fate = "the stock collapses" if share else "the stock does not collapse"
    elif share in (0, 1):
        fate = "every run collapses" if share else "no run collapses"
    elif not 0.05 <= share < 0.95:
        fate = "almost no run collapses" if share < 0.5 else "almost every run collapses"
    else:
        tenths = int(10 * share + 0.5)
        fate = f"{tenths} in 10 runs collapse{'s' if tenths == 1 else ''}"
    if found.equilibrium_t is None:
        outlook = "if this fishing and climate went on, the stock could not persist"
    elif found.tipping_point_t is None:
        outlook = "there is no tipping point"
    else:
        outlook = f"the tipping point is {tonnes(found.tipping_point_t)}"
    return f"In {projection.scenario.years} years, {fate}; {outlook}."


def safe_space_sentences(safe: SafeSpace, scenario: Scenario) -> tuple[str, str]:
    fbar, delay = safe.highest_safe_fishing, safe.longest_affordable_delay
    warming = f"At {signed(scenario.sst_rise, '°C', 1)}"
    if fbar is None:
        fishing = f"{warming} no fishing pressure is safe: over 1 in 10 runs collapse even with none."
    elif fbar == PARAMETERS["fishing"].high:
        fishing = f"{warming} at most 1 in 10 runs collapse at any F up to {fbar:g}."
    else:
        fishing = f"{warming} the highest safe F is {fbar:g}: up to it, at most 1 in 10 runs collapse."
    opening = f"At F = {scenario.fishing:g}"
    if not safe.any_run_falls:
        return fishing, f"{opening} no run falls under the trigger, so delay costs nothing."
    if delay is None:
        return (
            fishing,
            f"{opening} no delay is affordable: even acting at once, under 9 in 10 fallen runs recover.",
        )
    if delay == PARAMETERS["delay"].high:
        return fishing, f"{opening} at least 9 in 10 fallen runs recover with any delay up to {delay} years."
    return (
        fishing,
        f"{opening} the longest affordable delay, for 9 in 10 fallen runs to recover, is "
        f"{counted(delay, 'year')}.",
    )


def strategy_words(scenario: Scenario) -> str:
    words = [RULES[scenario.rule].label if scenario.rule != "none" else "No rule", f"F {scenario.fishing:g}"]
    words += (
        [f"delay {counted(scenario.delay, 'year')}"] if scenario.delay and scenario.rule != "none" else []
    )
    return ", ".join(words + ([f"catch within ±{scenario.catch_limit:g} %"] if scenario.catch_limit else []))


def span(texts: Sequence[str]) -> str:
    """From the first to the last."""
    return texts[0] if texts[0] == texts[-1] else f"{texts[0]} to {texts[-1]}"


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
