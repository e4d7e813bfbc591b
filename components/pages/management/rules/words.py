"""Strategies against futures in sentences and rows, for the page and the command."""

from components.pages.management.words import Table
from components.ui.limits import limit_name
from components.ui.wording import listed, percent, rounded, tonnes
from model.analyses.management.options import NO_FISHING
from model.analyses.management.safety import judged_years
from model.analyses.robustness.strategies import Strategies, Strategy
from model.scenario.resolve import breakpoints_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

BETWEEN = " · "
"""A cell's catch and its risk."""


def risk_words(result: Strategies) -> str:
    """What the risk measures, as in "of years under Blim"."""
    level = limit_name(result.stock) if result.risk_measure == "p_under_blim" else "today's level"
    return f"of years under {level}"


def _name(strategy: Strategy) -> str:
    return strategy.name[0].lower() + strategy.name[1:]


def _worst(result: Strategies, strategy: Strategy) -> tuple[str, float]:
    name, risk = strategy.worst(result.risk_measure)
    return next(one.label for one in result.futures if one.name == name), risk


def ranking_sentence(result: Strategies) -> str:
    ranked = result.ranked
    best, fishing = ranked[0], [one for one in ranked if one.name != NO_FISHING]
    if best.safe and best.mean_catch_t:
        unsafe = [_name(one) for one in ranked if not one.safe]
        others = f" Not safe in all of them: {listed(unsafe)}." if unsafe else ""
        return (
            f"Of the strategies that are safe in all five futures, {_name(best)} catches most: "
            f"{tonnes(best.mean_catch_t)} a year.{others}"
        )
    opening = (
        "Of these strategies, only no fishing is safe in all five futures."
        if best.safe
        else "No strategy is safe in all five futures, not even a closure."
    )
    if len(risks := {percent(_worst(result, one)[1]) for one in fishing}) == 1:
        each = f"each has {risks.pop()} {risk_words(result)} at worst"
        most = f"{_name(fishing[0])} leaves the most fish"
        return f"{opening} The others hold up about equally: {each}, and {most}."
    first, *rest = (f"{_name(one)} ({percent(_worst(result, one)[1])}" for one in fishing)
    then = f", then {listed(f'{one})' for one in rest)}" if rest else ""
    return f"{opening} Of the others, {first} {risk_words(result)} at worst) holds up best{then}."


def table_caption(result: Strategies) -> str:
    limit, scenario = limit_name(result.stock), result.scenario
    return (
        f"Mean yearly catch, and the share {risk_words(result)}, over {result.years} years. Safe (✓) is at "
        f"most a {scenario.risk_percent:g} % chance of being under {limit} in each of the next "
        f"{judged_years(scenario).stop - 1}."
    )


def futures_rows(result: Strategies) -> Table:
    """Best first."""
    header = ["Strategy", *(one.label for one in result.futures), "Worst case"]
    rows = []
    for strategy in result.ranked:
        future, risk = _worst(result, strategy)
        cells = [
            tonnes(one.mean_catch_t)
            + BETWEEN
            + percent(getattr(one, result.risk_measure))
            + (" ✓" if one.safe else "")
            for one in strategy.by_future.values()
        ]
        rows.append([strategy.name, *cells, f"{future if risk else 'None'}{BETWEEN}{percent(risk)}"])
    return header, rows


def custom_rule_words(stock: Stock, scenario: Scenario) -> str:
    lower, upper = breakpoints_of(stock, scenario)
    floor = min(scenario.residual_fishing, scenario.fishing)
    shape = f"F {floor:g} up to {tonnes(lower)}, rising to {scenario.fishing:g} at {tonnes(upper)}"
    if floor == scenario.fishing:
        shape = f"F {floor:g} at any stock size"
    more = [
        scenario.catch_floor_t and f"at least {tonnes(scenario.catch_floor_t)} a year",
        scenario.catch_limit and f"catch within ±{scenario.catch_limit:g} % of the last",
    ]
    return "; ".join(str(one) for one in (shape, *more) if one)


def frontier_sentence(result: Strategies) -> str:
    frontier = result.frontier or ()
    if safe := [one for one in frontier if one.safe]:
        best = max(safe, key=lambda one: one.mean_catch_t)
        opening = (
            f"The best rule found that is safe in all five futures catches {tonnes(best.mean_catch_t)} a year"
        )
        return f"{opening}: {custom_rule_words(result.stock, best.scenario)}."
    least, most = (
        f"{tonnes(one.mean_catch_t)} a year at {percent(_worst(result, one)[1])}"
        for one in (frontier[0], frontier[-1])
    )
    span = f"gives {least}" if len(frontier) == 1 else f"range from {least} to {most}"
    return f"No rule found is safe in all five futures. The best {span} {risk_words(result)}, at worst."


def frontier_rows(result: Strategies) -> Table:
    header = ["Rule", "F", "From, t", "In full from, t", "Yearly change", "Catch, t", "Worst risk", "Safe?"]
    rows = [
        [
            one.name,
            f"{one.scenario.fishing:g}",
            *map(rounded, breakpoints_of(result.stock, one.scenario)),
            f"±{one.scenario.catch_limit:g} %" if one.scenario.catch_limit else "any",
            rounded(one.mean_catch_t),
            percent(_worst(result, one)[1]),
            "yes" if one.safe else "no",
        ]
        for one in result.frontier or ()
    ]
    return header, rows
