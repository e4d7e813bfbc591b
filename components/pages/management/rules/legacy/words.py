"""Editions 1 to 3 show the share of years under Blim, beside a verdict that rests on another figure."""

from collections.abc import Mapping

from components.ui.limits import limit_name
from components.ui.wording import listed, percent
from model.analyses.management.safety import ACCEPTABLE_RISK
from model.analyses.management.strategies import Performance, risk_years
from model.analyses.robustness.outcomes import Outcome
from model.analyses.robustness.strategies import Strategies
from model.projection.risk import judged_years
from model.scenario.scenario import Scenario
from model.stock.stock import Stock


def cell_risk(result: Strategies, outcome: Outcome) -> str:
    return percent(getattr(outcome, result.risk_measure)) + (" ✓" if outcome.safe else "")


def table_caption(result: Strategies, years_under: str) -> str:
    limit, scenario = limit_name(result.stock), result.scenario
    return (
        f"Mean yearly catch, and the share {years_under}, over {result.years} years. Safe (✓) is "
        f"at most a {scenario.risk_percent:g} % chance of being under {limit} in each of the next "
        f"{judged_years(scenario).stop - 1}."
    )


def long_run_heading(stock: Stock, scenario: Scenario) -> str:
    return f"Under {limit_name(stock)}, last {risk_years(scenario)} years"


def safe_in_the_long_run(stock: Stock, results: Mapping[str, Performance]) -> tuple[list[str], str]:
    """The letters of the strategies that are, and a sentence that says so."""
    limit, years = limit_name(stock), f"in the last {risk_years(results['A'].scenario)} years"
    safe = [letter for letter, one in results.items() if one.p_under_blim <= ACCEPTABLE_RISK]
    if not safe:
        return (
            [],
            f"None of these strategies is safe, even {years}: each is under {limit} over 5 % of the time.",
        )
    among = f"Only {listed(safe)} is" if len(safe) == 1 else f"{listed(safe)} are"
    return safe, f"{among} safe {years}, being under {limit} at most 5 % of the time."
