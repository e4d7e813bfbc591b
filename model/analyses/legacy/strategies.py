"""Strategies as editions 1 to 3 try them, with the share of all years under Blim and two verdicts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from model.analyses.management.futures import Future, added_allee_future, futures_of
from model.analyses.management.options import NO_FISHING, OWN_RULE, RECENT
from model.analyses.robustness.outcomes import (
    THIS_SCENARIO,
    YOUR_RULE,
    Outcome,
    Strategy,
    outcome_of,
    recent_fbar,
)
from model.projection.evaluation import Evaluation
from model.projection.plan import management_of
from model.projection.risk import judged_years
from model.scenario.biology import biology_of
from model.scenario.rules.official import rule_words
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_PLAIN: dict[str, Any] = {
    "rule": "none",
    "delay": 0,
    "quota_t": None,
    "first_catch_t": None,
    "catch_limit": None,
    "catch_floor_t": 0.0,
}


class PooledRisk:
    """The steps of `robustness.strategies` that differ from today's."""

    most_measured = 24

    @staticmethod
    def years(scenario: Scenario) -> int:
        """Twenty, or as many as must be safe."""
        return max(min(20, scenario.years), judged_years(scenario).stop)

    @staticmethod
    def futures(stock: Stock, scenario: Scenario) -> tuple[Future, ...]:
        return futures_of(stock, scenario, added_allee_future(stock, scenario))

    @staticmethod
    def judge(runs: Evaluation) -> Outcome:
        outcome = outcome_of(runs)
        safe = outcome.p_under_blim <= runs.scenario.risk_percent / 100
        pooled = float(runs.p_under_blim.mean())
        return replace(outcome, p_under_blim=pooled, safe=safe, verdict="safe" if safe else "unsafe")

    @staticmethod
    def named(stock: Stock, scenario: Scenario) -> dict[str, Scenario]:
        named = {
            NO_FISHING: replace(scenario, **_PLAIN, fishing=0.0),
            RECENT: replace(scenario, **_PLAIN, fishing=recent_fbar(stock)),
        }
        if stock.agency.rule == "zones" or rule_words(management_of(biology_of(stock, scenario))):
            named[OWN_RULE] = replace(named[RECENT], rule="official")
        named[YOUR_RULE] = replace(scenario, rule="custom", delay=0, quota_t=None, first_catch_t=None)
        idle = replace(scenario, delay=0) if scenario.rule == "none" else scenario
        return named if idle in named.values() else named | {THIS_SCENARIO: scenario}

    @staticmethod
    def twins(named: Mapping[str, Scenario]) -> dict[str, tuple[str, ...]]:
        return dict.fromkeys(named, ())

    @staticmethod
    def shortlist(frontier: Sequence[Strategy], measure: str) -> list[Strategy]:
        rows = np.unique(np.linspace(0, len(frontier) - 1, PooledRisk.most_measured).round().astype(int))
        return sorted((frontier[row] for row in rows), key=lambda one: one.scenario.catch_limit is not None)

    @staticmethod
    def thinned(frontier: Sequence[Strategy], measure: str) -> list[Strategy]:
        return list(frontier)

    @staticmethod
    def completed(stock: Stock, strategy: Strategy) -> Strategy:
        return strategy
