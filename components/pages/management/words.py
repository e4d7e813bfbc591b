"""Strategies and reference points in words."""

from components.ui.wording import counted
from model.analyses.management.reference_points import HIGHEST_CRASH
from model.scenario.rules import RULES
from model.scenario.scenario import Scenario

NO_CRASH = f"over {HIGHEST_CRASH:g}"


def strategy_words(scenario: Scenario) -> str:
    words = [RULES[scenario.rule].label if scenario.rule != "none" else "No rule", f"F {scenario.fishing:g}"]
    words += (
        [f"delay {counted(scenario.delay, 'year')}"] if scenario.delay and scenario.rule != "none" else []
    )
    return ", ".join(words + ([f"catch within ±{scenario.catch_limit:g} %"] if scenario.catch_limit else []))
