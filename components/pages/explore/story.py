"""The headline and the sentence under it: where the stock stands, and what follows under which rule."""

from components.ui.allee import state_words
from components.ui.charts.thresholds import allee_shown
from components.ui.limits import limit_name
from components.ui.outcome_words import (
    RULE_NAMES,
    forecast_index,
    last_size,
    recent_trend,
    run_digits,
    trend_word,
)
from components.ui.wording import counted, percent, times, tonnes, unbroken
from model.analyses.diagnostics.hints import as_ruled, rule_cuts_fishing
from model.catalogue.bundled import assessed_ids
from model.projection.result import Projection
from model.scenario.resolve import parameters_of
from model.stock.stock import Stock
from model.today.status import status_of

_ALIKE = 0.05  # two sizes, as a share
_NEARLY_ALL = 0.9
_FURTHER_CHANGES = (
    *("mortality_change", "weight_change", "acidification", "sst_effect", "selectivity_shift", "catch_limit"),
    *("catch_floor_t", "allee_below_t"),
)


def standing(stock: Stock) -> str:
    if not len(stock.history.years):
        return f"{stock.name}: a model of cod that starts unfished."
    # An upload's name is its owner's, and it may be of any species.
    subject = f"{stock.name} cod" if stock.id in assessed_ids() else stock.name
    status = status_of(stock)
    ratio, change = status.ssb_t / status.blim_t, recent_trend(stock)
    if ratio >= 1.95:
        place = times(ratio)
    elif abs(ratio - 1) < 0.02:
        place = "just above" if ratio >= 1 else "just under"
    else:
        place = f"{percent(ratio - 1)} above" if ratio > 1 else f"{percent(ratio)} of"
    limit = "its lower limit" if status.blim_is_official else limit_name(stock)
    ending = "" if change is None else f", and {trend_word(change)}"
    return unbroken(
        f"{subject} had {last_size(status)} of spawners in {status.year}: {place} {limit}{ending}."
    )


def what_follows(projection: Projection) -> str:
    clauses = [part(projection) for part in (_fishing, _first_catch, _rule, _climate, _forecast)]
    words = f"{', '.join(filter(None, clauses))}.".replace(", until", " until")
    if allee := allee_shown(projection):
        condition = "With the effect" if projection.without_allee else "If it has an Allee effect"
        words += f" {condition}, {state_words(allee, projection.status.ssb_t)}."
    return unbroken(words)


def _fishing(projection: Projection) -> str:
    scenario = as_ruled(projection.stock, projection.scenario)
    if scenario.rule == "official" and not scenario.delay:
        return "If the stock's own rule sets the fishing"
    if scenario.quota_t:
        return f"Under a quota of {tonnes(scenario.quota_t)} a year"
    if scenario.quota_t == 0 or not scenario.fishing:
        return "If fishing stops" if len(projection.stock.history.years) else "With no fishing"
    recent = parameters_of(projection.stock, scenario)["fishing"].default
    if not len(projection.stock.history.years) or not recent:
        return f"At a fishing pressure of {scenario.fishing:g}"
    ratio = scenario.fishing / recent
    if abs(ratio - 1) < 0.02:
        return "If fishing stays at its recent rate"
    if ratio < 1:
        return f"If fishing falls to {percent(ratio)} of its recent rate"
    if ratio < 1.95:
        return f"If fishing rises by {percent(ratio - 1)}"
    return f"If fishing rises to {times(ratio)} its recent rate"


def _first_catch(projection: Projection) -> str:
    catch = projection.scenario.first_catch_t
    return "" if catch is None else f"after a catch of {tonnes(catch)} in {projection.years[0]}"


def _rule(projection: Projection) -> str:
    scenario = as_ruled(projection.stock, projection.scenario)
    if (
        not (scenario.fishing if scenario.quota_t is None else scenario.quota_t)
        and scenario.rule != "official"
    ):
        return ""
    if scenario.rule == "none":
        return "with no rule to cut back"
    if scenario.rule == "constant-f":
        return "with each year's catch set from the assessment"
    name = RULE_NAMES[scenario.rule]
    if scenario.rule == "official":
        return f"until {name} takes over in {projection.years[0] + scenario.delay}" if scenario.delay else ""
    if not rule_cuts_fishing(scenario):
        return ""
    if scenario.rule != "moratorium":
        return f"unless {name} cuts it" + (
            f" ({counted(scenario.delay, 'year')} late)" if scenario.delay else ""
        )
    if projection.p_closure > _NEARLY_ALL:
        return f"with a moratorium from about {projection.first_closure_year}"
    limit = "the limit" if projection.trigger_t == projection.stock.limits.blim_t else "the Allee threshold"
    if not scenario.delay:
        return f"with a moratorium if the stock falls under {limit}"
    return f"with a moratorium {counted(scenario.delay, 'year')} after any fall under {limit}"


def _climate(projection: Projection) -> str:
    scenario, parts = projection.scenario, []
    if rise := scenario.sst_rise:
        year = projection.years[0] + max(scenario.sst_ramp, 1) - 1
        parts.append(f"in a sea {abs(rise):g} °C {'warmer' if rise > 0 else 'colder'} by {year}")
    if scenario.conditions != "recent" and len(projection.stock.history.years):
        parts.append("under average conditions" if scenario.conditions == "average" else "as conditions ease")
    table = parameters_of(projection.stock, scenario)
    if any(getattr(scenario, name) != table[name].default for name in _FURTHER_CHANGES):
        parts.append("with the changes under More")
    return ", ".join(parts)


def _forecast(projection: Projection) -> str:
    index, status = forecast_index(projection), projection.status
    year, median = projection.years[index], float(projection.ssb_t.p50[index])
    is_under = median < status.blim_t
    if not len(projection.stock.history.years):
        return f"the typical run ends {'under' if is_under else 'over'} the limit"
    digits = run_digits(projection.scenario)
    if projection.without_allee and projection.implausible:
        return "the stock grows implausibly far past its record under the supposed Allee effect"
    if twin := projection.without_allee:
        own, without = (tonnes(ssb, digits=digits) for ssb in (median, float(twin.ssb_t.p50[index])))
        if own == without:
            return f"there are {own} of spawners in {year}, with or without the supposed Allee effect"
        return (
            f"there are {own} of spawners in {year} with the supposed Allee effect, and {without} without it"
        )
    ratio = median / status.ssb_t
    if ratio < 0.01:
        return f"the forecast for {year} is almost no spawners"
    if abs(ratio - 1) < _ALIKE:
        change = "about as many spawners"
    elif ratio >= 1.95:
        change = f"{times(ratio)} as many spawners"
    else:
        step = 0.01 if digits > 2 or ratio < 0.1 else 0.05
        share = step * round(abs(ratio - 1) / step)
        change = f"{percent(share)} {'more' if ratio > 1 else 'fewer'} spawners"
    places = {
        (True, True): ", still under the limit",
        (True, False): ", back over the limit",
        (False, True): ", which is under the limit",
    }
    return f"the forecast for {year} is {change}{places.get((status.is_under, is_under), '')}"
