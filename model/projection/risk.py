"""The one risk, and the one verdict on it.

The risk is the highest yearly chance of being under Blim in the `risk_years` after the first (ICES's Prob3).
"""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

from model.core.arrays import Array
from model.scenario.scenario import Scenario

Verdict: TypeAlias = Literal["safe", "borderline", "unsafe"]
_STANDARD_ERRORS = 2


@dataclass(frozen=True)
class Risk:
    """Chances are shares of the runs, from 0 to 1."""

    p_under_blim: float
    verdict: Verdict
    year: int
    """The first year with that chance."""
    first_year: int
    """Of the years that are judged."""
    last_year: int
    limit: float
    """The acceptable risk."""
    margin: float
    """A risk within this distance of the limit is borderline."""

    @property
    def is_safe(self) -> bool:
        return self.verdict == "safe"


def judged_years(scenario: Scenario) -> slice:
    """Of a run's. The first is left out: most of its spawners are counted before its catch is taken."""
    return slice(1, min(1 + (scenario.risk_years or scenario.years), scenario.years))


def margin_of(scenario: Scenario) -> float:
    """Two standard errors of a chance that lies at the limit. It is 0 where nothing is random.

    The runs are taken to be independent. Mirrored pairs narrow the error of a 5 % chance by only 3 %.
    """
    limit = scenario.risk_percent / 100
    return _STANDARD_ERRORS * math.sqrt(limit * (1 - limit) / scenario.replicates) if scenario.noise else 0.0


def safe_level(scenario: Scenario) -> float:
    """The highest risk that is called safe. With too few runs it is negative, and nothing is."""
    return scenario.risk_percent / 100 - margin_of(scenario)


def verdict_of(risk: float, scenario: Scenario) -> Verdict:
    """`risk` is a share of the scenario's runs."""
    if risk <= safe_level(scenario):
        return "safe"
    return "borderline" if risk <= scenario.risk_percent / 100 + margin_of(scenario) else "unsafe"


def risk_of(p_under_blim: Array, scenario: Scenario, first_year: int) -> Risk:
    """`p_under_blim` is by year, from `first_year`, the first projected one, to at least the last judged."""
    judged = judged_years(scenario)
    worst = judged.start + int(p_under_blim[judged].argmax())
    risk = float(p_under_blim[worst])
    return Risk(
        p_under_blim=risk,
        verdict=verdict_of(risk, scenario),
        year=first_year + worst,
        first_year=first_year + judged.start,
        last_year=first_year + judged.stop - 1,
        limit=scenario.risk_percent / 100,
        margin=margin_of(scenario),
    )
