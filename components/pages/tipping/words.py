"""The risk maps' limits in words."""

from components.ui.wording import counted, signed
from model.analyses.tipping.risk import SafeSpace
from model.scenario.parameters import PARAMETERS
from model.scenario.scenario import Scenario


def safe_space_sentences(safe: SafeSpace, scenario: Scenario) -> tuple[str, str]:
    fbar, delay = safe.highest_safe_fishing, safe.longest_affordable_delay
    rule = "no harvest rule" if scenario.rule == "none" else "this harvest rule"
    warming = f"At {signed(scenario.sst_rise, '°C', 1)}, over {scenario.years} years with {rule},"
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
