"""Strategies against futures in sentences and rows, for the page and the command."""

from components.pages.management.rules.legacy import words as legacy
from components.pages.management.words import Table
from components.ui.allee_evidence import evidence_words
from components.ui.limits import limit_name
from components.ui.outcome_words import run_digits
from components.ui.verdicts import MARKS, risk_definition, risk_figure
from components.ui.wording import listed, percent, rounded, tonnes
from model.analyses.management.options import NO_FISHING
from model.analyses.robustness.outcomes import Outcome, Strategy
from model.analyses.robustness.strategies import Strategies
from model.scenario.notes import average_mortality_note
from model.scenario.resolve import breakpoints_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

BETWEEN = " · "
"""Between the figures of a cell."""
_NOTABLY_MORE = 1.1


def _is_legacy(result: Strategies) -> bool:
    return not result.scenario.edition.closed_loop


def is_hopeless(result: Strategies) -> bool:
    """The stock is under its limit whatever is done, so the risk cannot tell strategies apart."""
    return result.risk_measure != "p_under_blim"


def _lower(name: str) -> str:
    return name[0].lower() + name[1:]


def _worst(result: Strategies, strategy: Strategy) -> tuple[str, str]:
    """The future with the highest risk, and that risk."""
    name, risk = strategy.worst(result.risk_measure if _is_legacy(result) else "p_under_blim")
    label = next(one.label for one in result.futures if one.name == name) if risk else "None"
    return label, percent(risk) if _is_legacy(result) else risk_figure(risk, strategy.scenario)


def _years_under(result: Strategies) -> str:
    return "of years under " + ("today's level" if is_hopeless(result) else limit_name(result.stock))


def measured(result: Strategies, strategy: Strategy) -> str:
    """The worst future's figure that ranks it, as in "a risk of 12 %"."""
    share = strategy.worst(result.risk_measure)[1]
    if _is_legacy(result) or is_hopeless(result):
        return f"{percent(share)} {_years_under(result)}"
    return f"a risk of {risk_figure(share, strategy.scenario)}"


def measure_title(result: Strategies) -> str:
    if _is_legacy(result) or is_hopeless(result):
        return f"Share {_years_under(result)} in the worst future (%)"
    return "Risk in the worst future (%)"


def ranking_sentence(result: Strategies) -> str:
    ranked = result.ranked
    best, fishing = ranked[0], [one for one in ranked if one.name != NO_FISHING]
    if best.safe and best.mean_catch_t:
        clauses = [
            f"{listed(names)} {'is' if len(names) == 1 else 'are'} {verdict}"
            for verdict in ("borderline", "unsafe")
            if (names := [_lower(one.name) for one in ranked if one.worst_verdict == verdict])
        ]
        others = f" In the worst future, {', and '.join(clauses)}." if clauses else ""
        return (
            f"Of the strategies that are safe in all five futures, {_lower(best.name)} catches the most: "
            f"{tonnes(best.mean_catch_t)} a year.{others}"
        )
    opening = {
        "safe": "Of these strategies, only no fishing is safe in all five futures.",
        "borderline": "No strategy is clearly safe in all five futures, and even a closure is borderline.",
        "unsafe": "No strategy is safe in all five futures, not even a closure.",
    }[result.strategies[0].worst_verdict]
    if is_hopeless(result) and not _is_legacy(result):
        return f"{opening} {_fish_left(result)}"
    if not fishing:
        return opening
    name, risk = _lower(fishing[0].name), measured(result, fishing[0])
    return f"{opening} Of those that fish, {name} holds up best, with {risk} in its worst future."


def _fish_left(result: Strategies) -> str:
    unfished, *fishing = ((one.by_future["recent"].last_ssb_t, one.name) for one in result.strategies)
    most_t, name = max(fishing, default=unfished)
    return (
        f"The stock starts under {limit_name(result.stock)}. Under recent conditions, a closure leaves "
        f"{_ssb(result, unfished[0])} of spawners in {_last_year(result)}, and {_lower(name)} leaves "
        f"{_ssb(result, most_t)}."
    )


def _ssb(result: Strategies, ssb_t: float) -> str:
    return tonnes(ssb_t, digits=run_digits(result.scenario))


def _last_year(result: Strategies) -> int:
    return result.stock.first_year + result.years - 1


def table_caption(result: Strategies) -> str:
    if _is_legacy(result):
        return legacy.table_caption(result, _years_under(result))
    ssb = [f"the median SSB in {_last_year(result)}"] if is_hopeless(result) else []
    marks = ", ".join(f"{mark} {verdict}" for verdict, mark in MARKS.items())
    figures = listed([f"the mean yearly catch up to {_last_year(result)}", f"the risk ({marks})", *ssb])
    return f"Each cell has {figures}. {risk_definition(result.stock, result.strategies[0].scenario)}"


def table_notes(result: Strategies) -> list[str]:
    """What a reader needs so as not to misread the table."""
    stock, allee = result.stock, result.futures[-1]
    unfished = result.strategies[0].by_future
    notes = [average_mortality_note(stock)]
    if "model" in allee.changes:
        notes.append(f"The Allee effect is a supposition. {evidence_words(stock, result.scenario)}.")
        if unfished[allee.name].last_ssb_t > _NOTABLY_MORE * unfished["recent"].last_ssb_t:
            notes[-1] += (
                " That future can look kind, because its curve promises more recruits once the stock has "
                "grown. Explore shows what the effect itself costs."
            )
    if any(one.mean_catch_t and _knows_the_stock(one.scenario) for one in result.strategies):
        notes.append(
            "This scenario fishes exactly its F, as if the stock's size were known. The other strategies set "
            "a TAC from an assessment, which adds risk."
        )
    if any(one.safe for row in result.strategies for one in row.by_future.values()):
        notes.append(stock.agency.safety_caveat)
    return [note for note in notes if note]


def _knows_the_stock(scenario: Scenario) -> bool:
    is_exact = scenario.rule in ("none", "moratorium") and scenario.quota_t is None
    return is_exact and scenario.implementation == "tac" and scenario.assessment_error


def _cell(result: Strategies, strategy: Strategy, outcome: Outcome) -> list[str]:
    if _is_legacy(result):
        return [tonnes(outcome.mean_catch_t), legacy.cell_risk(result, outcome)]
    risk = f"{risk_figure(outcome.p_under_blim, strategy.scenario)} {MARKS[outcome.verdict]}"
    ssb = [f"SSB {_ssb(result, outcome.last_ssb_t)}"] if is_hopeless(result) else []
    return [tonnes(outcome.mean_catch_t), risk, *ssb]


def _worst_cell(result: Strategies, strategy: Strategy) -> list[str]:
    future, risk = _worst(result, strategy)
    return [future, risk if _is_legacy(result) else f"{risk}, {strategy.worst_verdict}"]


def row_cells(result: Strategies, strategy: Strategy) -> list[list[str]]:
    """For each future and then the worst, the lines of its cell. The second is the risk."""
    cells = [_cell(result, strategy, one) for one in strategy.by_future.values()]
    return [*cells, _worst_cell(result, strategy)]


def same_as_words(strategy: Strategy) -> str:
    return f"the same as {listed(map(_lower, strategy.also))}" if strategy.also else ""


def futures_rows(result: Strategies) -> Table:
    """Best first."""
    header = ["Strategy", *(one.label for one in result.futures), "Worst case"]
    rows = [
        [
            f"{one.name} ({same_as_words(one)})" if one.also else one.name,
            *map(BETWEEN.join, row_cells(result, one)),
        ]
        for one in result.ranked
    ]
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
        f"{tonnes(one.mean_catch_t)} a year, with {measured(result, one)}"
        for one in (frontier[0], frontier[-1])
    )
    boldest = f" The boldest catches {most}." if len(frontier) > 1 else ""
    return (
        f"No rule that was found is safe in all five futures. The most cautious one catches {least} in its "
        f"worst future.{boldest}"
    )


def point_lines(result: Strategies, rule: Strategy) -> list[str]:
    """What a point of the frontier is, and what it comes to."""
    future, risk = _worst_cell(result, rule)
    where = "" if future == "None" else f" ({_lower(future)})"
    return [
        f"{rule.name}: {custom_rule_words(result.stock, rule.scenario)}",
        f"Mean catch: {tonnes(rule.mean_catch_t)} a year",
        f"Worst risk: {risk}{where}",
    ]


def frontier_rows(result: Strategies) -> Table:
    header = ["Rule", "F", "From, t", "In full from, t", "Yearly change", "Catch, t", "Worst risk", "Verdict"]
    rows = [
        [
            one.name,
            f"{one.scenario.fishing:g}",
            *map(rounded, breakpoints_of(result.stock, one.scenario)),
            f"±{one.scenario.catch_limit:g} %" if one.scenario.catch_limit else "any",
            rounded(one.mean_catch_t),
            _worst(result, one)[1],
            one.worst_verdict,
        ]
        for one in result.frontier or ()
    ]
    return header, rows
