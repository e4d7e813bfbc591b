"""The first screen's sentences: where the stock stands, what follows under which rule, and why."""

from typing import Any

from components.ui.glossary import explained
from components.ui.limits import limit_name
from components.ui.links import setter
from components.ui.outcome_words import RULE_NAMES
from components.ui.persistence import average_offer, cannot_persist_words
from components.ui.wording import counted, percent, rounded, unbroken
from model.analyses.diagnostics.hints import rule_cuts_fishing
from model.analyses.diagnostics.surprises import Surprise
from model.catalogue.bundled import assessed_ids
from model.projection.outcomes import IMPLAUSIBLE_MULTIPLE, YEARS_RUNNING, collapse_level
from model.projection.result import Projection
from model.scenario.resolve import parameters_of
from model.stock.history import RECENT_YEARS
from model.stock.stock import Stock
from model.today.status import status_of

_STEADY = 0.03  # change in SSB a year
_NEARLY_ALL = 0.9
_FAINT = 0.05
_FURTHER_CHANGES = (
    *("mortality_change", "weight_change", "acidification", "sst_effect", "selectivity_shift", "catch_limit"),
)


def standing(stock: Stock) -> str:
    if not len(stock.history.years):
        return f"{stock.name}: a model of cod that starts unfished."
    # An upload may be of any species.
    subject = f"{stock.name} cod" if stock.id in assessed_ids() else stock.name
    status = status_of(stock)
    ratio, change = status.ssb_t / status.blim_t, status.yearly_change
    if (stock.history.years >= status.year - RECENT_YEARS).sum() < 2:
        change = None  # a lone figure after a long gap says nothing of the trend now
    if ratio >= 1.95:
        place = f"{rounded(ratio, 2)} times"
    elif abs(ratio - 1) < 0.02:
        place = "just above" if ratio >= 1 else "just under"
    else:
        place = f"{percent(ratio - 1)} above" if ratio > 1 else f"at {percent(ratio)} of"
    limit = "its lower limit" if status.blim_is_official else limit_name(stock)
    trend = "steady" if abs(change or 0) < _STEADY else "rising" if (change or 0) > 0 else "falling"
    return f"{subject} was {place} {limit} in {status.year}{f', and {trend}' * (change is not None)}."


def what_follows(projection: Projection) -> list[Any]:
    scenario, end = projection.scenario, projection.years[-1]
    if not scenario.noise and projection.p_collapse in (0, 1):
        fate = f"it {'collapses' if projection.p_collapse else 'does not collapse'} by {end}"
    elif projection.p_collapse in (0, 1):
        verb, futures = ("collapses", "every") if projection.p_collapse else ("does not collapse", "any")
        fate = f"it {verb} by {end} in {futures} simulated future"
    else:
        fate = f"its chance of collapse by {end} is {percent(projection.p_collapse)}"
    clauses = filter(None, (_fishing(projection), _rule(projection), _climate(projection), fate))
    return [*explained(unbroken(f"{', '.join(clauses)}. ")), *_reason(projection)]


def _fishing(projection: Projection) -> str:
    scenario = projection.scenario
    if scenario.quota_t is not None:
        return f"Under a quota of {rounded(scenario.quota_t)} t a year"
    if not scenario.fishing:
        return "Left unfished"
    recent = parameters_of(projection.stock, scenario)["fishing"].default
    if not len(projection.stock.history.years) or not recent:
        return f"Fished at a rate of {scenario.fishing:g}"
    ratio = scenario.fishing / recent
    if abs(ratio - 1) < 0.02:
        return "Fished at its recent rate"
    if ratio < 1:
        return f"Fished at {percent(ratio)} of its recent rate"
    return f"Fished at {rounded(ratio, 3 if ratio < 1.1 else 2)} times its recent rate"


def _rule(projection: Projection) -> str:
    scenario = projection.scenario
    if not scenario.fishing and scenario.quota_t is None:
        return ""
    if scenario.rule == "none":
        return "with no rule to cut back"
    name = RULE_NAMES[scenario.rule]
    if not rule_cuts_fishing(scenario):
        return f"which is too light for {name} to cut"
    if scenario.rule != "moratorium":
        return (
            f"cut back by {name} {counted(scenario.delay, 'year') + ' late' if scenario.delay else 'at once'}"
        )
    if projection.p_closure > _NEARLY_ALL:
        return f"with a moratorium from about {projection.first_closure_year}"
    limit = "the limit" if projection.trigger_t == projection.stock.limits.blim_t else "the Allee threshold"
    wait = f"{counted(scenario.delay, 'year')} after" if scenario.delay else "as soon as"
    return f"with a moratorium {wait} any fall under {limit}"


def _climate(projection: Projection) -> str:
    scenario, parts = projection.scenario, []
    if rise := scenario.sst_rise:
        parts.append(f"in a sea {abs(rise):g} °C {'warmer' if rise > 0 else 'colder'}")
    if scenario.conditions != "recent" and len(projection.stock.history.years):
        parts.append("under average conditions" if scenario.conditions == "average" else "as conditions ease")
    table = parameters_of(projection.stock, scenario)
    if any(getattr(scenario, name) != table[name].default for name in _FURTHER_CHANGES):
        parts.append("with the changes under More")
    return ", ".join(parts)


def _reason(projection: Projection) -> list[Any]:
    """The one thing that a reader most needs in order to believe the figure."""
    stock, scenario = projection.stock, projection.scenario
    if projection.implausible:
        return [f"This result is implausible: the stock passes {IMPLAUSIBLE_MULTIPLE:g} times its record. "]
    lasts = projection.thresholds.equilibrium_t is not None
    if not lasts and (words := cannot_persist_words(stock, scenario)):
        offer = average_offer(stock, scenario)
        return [f"{words} ", *([offer, ". "] if offer else [])]
    if stock.ages.start.ssb_t[-1] < collapse_level(stock) and projection.p_collapse > _FAINT:
        return [f"It is that low already, and {YEARS_RUNNING} more years there count as collapse. "]
    if lasts or scenario.quota_t is not None or projection.p_collapse > 0.5:
        return []
    if scenario.rule != "none" and projection.fbar.p50.min() < (1 - _FAINT) * scenario.fishing:
        return ["Only the rule holds it up: fished like this throughout, it would die out. "]
    return ["That is only a matter of time: kept up for ever, this scenario leaves no stock. "]


def surprise_words(surprise: Surprise | None) -> list[Any]:
    if not surprise:
        return []
    chance = unbroken(percent(surprise.p_collapse))
    if "reopen" in surprise.change:
        words = "Most of the risk comes when the fishery reopens; "
        return [words, setter("kept closed", surprise.change), f", it is {chance}. "]
    cause = "the stock then recovers enough to reopen the fishery, and is fished down again"
    return ["With ", setter("half the warming", surprise.change), f" the risk is higher, {chance}: {cause}. "]
