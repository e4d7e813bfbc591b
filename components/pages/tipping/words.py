"""The risk maps' limits in words."""

from components.ui.wording import counted, rounded, signed
from model.analyses.tipping.risk import SafeSpace
from model.scenario.parameters import PARAMETERS
from model.scenario.scenario import Scenario

_RELIES_ON = {
    "none": "with no harvest rule",
    "moratorium": "relying on a moratorium whenever the stock is low",
}


def safe_sentence(limits: SafeSpace) -> str:
    safe = limits.safe
    meaning = f"the chance of being under Blim stays within 5 % in every year to {safe.until}"
    if safe.implausible:
        return "This model's stock grows implausibly large, so no F is given as safe."
    if safe.fbar:
        return f"The highest safe F is {rounded(safe.fbar)}: up to it, with no harvest rule, {meaning}."
    if safe.first_unsafe_year is None:
        return f"No fishing pressure is safe: only with none {meaning}."
    return (
        "No fishing pressure is safe: even with none, the chance of being under Blim is over 5 % in "
        f"{safe.first_unsafe_year}."
    )


def map_sentences(safe: SafeSpace, scenario: Scenario) -> tuple[str, str]:
    fbar, delay = safe.fishing_short_of_collapse, safe.longest_affordable_delay
    rule = _RELIES_ON.get(scenario.rule, "relying on the harvest rule to cut fishing when the stock is low")
    warming = f"At {signed(scenario.sst_rise, '°C', 1)}, over {scenario.years} years,"
    if fbar is None:
        fishing = f"{warming} over 1 in 10 runs collapse even with no fishing."
    else:
        reach = "any F up to" if fbar == PARAMETERS["fishing"].high else "F up to"
        fishing = f"{warming} {rule}, at most 1 in 10 runs collapse at {reach} {fbar:g}."
    opening = f"At F = {scenario.fishing:g}" if scenario.quota_t is None else "With this quota"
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
