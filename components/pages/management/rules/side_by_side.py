"""Up to four strategies on the same good and bad years. A is the scenario itself."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.management.opening import on_explore
from components.pages.management.rules.legacy import words as legacy
from components.pages.management.words import strategy_words
from components.ui.blocks import bullets, chart, columns, slot, table
from components.ui.charts import theme
from components.ui.charts.marks import callout, level, upright
from components.ui.charts.theme import Figure, axis, figure, ssb_axis
from components.ui.charts.traces import line, points
from components.ui.controls import control
from components.ui.elements import live_only
from components.ui.glossary import explained
from components.ui.idle import Idle
from components.ui.limits import limit_name, limit_style
from components.ui.verdicts import judged, risk_and_verdict, risk_definition
from components.ui.wording import counted, decimal, listed, percent, risk_percent, rounded, tonnes
from model.analyses.management.safety import ACCEPTABLE_RISK
from model.analyses.management.strategies import Performance, performance
from model.projection.evaluation import as_option
from model.scenario.parameter import Parameter
from model.scenario.parameters import PARAMETERS
from model.stock.stock import Stock

LETTERS = "ABCD"
_SYMBOLS = ("circle", "square", "diamond", "triangle-up")


def _is_legacy(one: Performance) -> bool:
    return not one.scenario.edition.closed_loop


def _risk(one: Performance) -> float:
    return one.p_under_blim if _is_legacy(one) else one.risk.p_under_blim


def _safe_ones(results: Mapping[str, Performance]) -> tuple[list[str], str]:
    """Their letters, and a sentence that names them."""
    safe = [letter for letter, one in results.items() if one.risk.is_safe]
    if not safe:
        return [], "None of these strategies is safe."
    return safe, f"Only {safe[0]} is safe." if len(safe) == 1 else f"{listed(safe)} are safe."


def trade_off_sentence(stock: Stock, results: Mapping[str, Performance]) -> str:
    is_legacy = _is_legacy(results["A"])
    letters, opening = legacy.safe_in_the_long_run(stock, results) if is_legacy else _safe_ones(results)
    if not (safe := {letter: results[letter] for letter in letters}):
        return opening
    if not (catches := {letter: one.mean_catch_t for letter, one in safe.items() if not one.implausible}):
        return f"{opening} But the stock then passes three times its record, so the catch is implausible."
    best = max(catches, key=catches.__getitem__)
    most = " most," if len(catches) == len(safe) > 1 else ""
    return f"{opening} {best} catches{most} {tonnes(catches[best])} a year."


def trade_off_figure(stock: Stock, results: Mapping[str, Performance]) -> Figure:
    is_legacy = _is_legacy(results["A"])
    accepted = 100 * ACCEPTABLE_RISK if is_legacy else results["A"].scenario.risk_percent
    traces, marks = [], [upright(replace(theme.FIVE_PERCENT, name=f"{accepted:g} % risk"), accepted)]
    for letter, one in results.items():
        index, risk = LETTERS.index(letter), 100 * _risk(one)
        traces.append(
            points(
                letter,
                [risk],
                [one.mean_catch_t],
                theme.SERIES[index][0],
                13,
                _SYMBOLS[index],
                cliponaxis=False,
            )
        )
        marks.append(callout(letter, risk, one.mean_catch_t, theme.SERIES[index][0]))
    right = max(20, 115 * max(_risk(one) for one in results.values()))
    top = 1.3 * max(one.mean_catch_t for one in results.values()) or 1.0
    x = axis(f"Years under {limit_name(stock)} (%)" if is_legacy else "Risk (%)", -0.04 * right, right)
    return figure(
        traces, x, ssb_axis(top, "Mean catch (t a year)"), "Higher and further left is better.", marks
    )


def paths_figure(stock: Stock, results: Mapping[str, Performance], of_ssb: bool) -> Figure:
    paths = {letter: one.median_ssb_t if of_ssb else one.median_catch_t for letter, one in results.items()}
    years = stock.first_year + np.arange(len(paths["A"]))
    traces = [
        line(letter, years, path, *theme.SERIES[LETTERS.index(letter)]) for letter, path in paths.items()
    ]
    top = 1.1 * max(stock.limits.blim_t * of_ssb, *(path.max() for path in paths.values())) or 1.0
    summary = (
        f"In {years[-1]}: "
        + "; ".join(f"{letter} {tonnes(path[-1])}" for letter, path in paths.items())
        + "."
    )
    y, marks = (
        ssb_axis(top, f"Median {'SSB' if of_ssb else 'catch'} (t)"),
        [level(limit_style(stock), stock.limits.blim_t if of_ssb else None)],
    )
    return figure(traces, axis("Year", years[0], years[-1]), y, summary, marks, meta={"labelsInside": True})


_SETTINGS = ("rule", "fishing", "delay", "catch_limit", "selectivity_shift")
_OFF = "off"
_DEFAULT_RULES = {"B": "ices", "C": "dfo", "D": "none"}


def _name(letter: str, setting: str) -> str:
    return f"{letter.lower()}_{setting}"


def _option(letter: str, setting: str, **changes: object) -> Parameter:
    row = PARAMETERS[setting]
    return replace(row, name=_name(letter, setting), label=f"{letter}: {row.label}", **changes)  # type: ignore[arg-type]


OPTIONS = tuple(
    option
    for letter, rule in _DEFAULT_RULES.items()
    for option in (
        _option(
            letter, "rule", default=rule, choices={**PARAMETERS["rule"].choices, _OFF: "(leave this one out)"}
        ),
        _option(letter, "delay", default=0),
        _option(letter, "catch_limit"),
        _option(letter, "selectivity_shift"),
    )
)


def fishing_options(stock: Stock) -> tuple[Parameter, ...]:
    """B and C start at the official Fmsy, or at recent F where there is none; D at half of that."""
    recent = stock.age_structure.recent_fbar if stock.age_structure else 0.0
    target = min(stock.description.reference_points.fmsy or recent, PARAMETERS["fishing"].high or 0)
    defaults = {"B": target, "C": target, "D": target / 2}
    return tuple(
        _option(letter, "fishing", default=float(f"{fbar:.2g}"), default_word="")
        for letter, fbar in defaults.items()
    )


def _control(context: RequestContext, letter: str, setting: str) -> Component:
    rule = _name(letter, "rule")
    idle = Idle("No effect: this strategy is left out.", rule, (_OFF,))
    if setting == "delay":
        idle = Idle("No effect: there is no harvest rule to delay.", rule, (_OFF, "none"))
    return control(context.parameters[_name(letter, setting)], idle=None if setting == "rule" else idle)


def layout(context: RequestContext) -> list[Component]:
    editors = [
        html.Div([_control(context, letter, setting) for setting in _SETTINGS], className="stack")
        for letter in _DEFAULT_RULES
    ]
    return [
        html.P(id="strategies-verdict"),
        slot("strategies"),
        live_only(html.H3("Strategy A is your scenario. Set the others here", className="screen-only")),
        columns(*editors, class_name="knobs"),
        columns(
            chart("trade-off-chart", "Catch against risk"),
            chart("strategy-ssb-chart", "Spawning biomass"),
            chart("strategy-catch-chart", "Catch"),
            class_name="three",
        ),
        slot("strategies-warnings"),
    ]


def _row(context: RequestContext, letter: str, one: Performance) -> list[Component | str]:
    rebuild, risk = one.years_to_rebuild, one.risk
    kept = {name: text for name, text in context.link_values.items() if name in context.options}
    verdict = judged(risk_and_verdict(risk.p_under_blim, risk.verdict, one.scenario), risk.verdict)
    return [
        on_explore(
            context, f"{letter}: {strategy_words(one.scenario)}", one.scenario, f"Strategy {letter}", kept
        ),
        rounded(one.mean_catch_t) + (" (implausible)" if one.implausible else ""),
        percent(one.catch_variability),
        decimal(one.years_closed, 1),
        risk_percent(one.p_under_blim) if _is_legacy(one) else verdict,
        percent(one.p_collapse),
        "not in this run" if rebuild is None else counted(rebuild, "year") if rebuild else "there now",
    ]


def _warnings(results: Mapping[str, Performance]) -> Iterator[str]:
    """Those that hold for only some strategies. The tab lists the others."""
    for warning in dict.fromkeys(text for one in results.values() for text in one.warnings):
        letters = [letter for letter, one in results.items() if warning in one.warnings]
        if len(letters) < len(results):
            yield f"{listed(letters)}: {warning}"


def _render(context: RequestContext) -> Updates:
    stock, scenario = context.stock, context.scenario
    if is_closed_loop := scenario.edition.closed_loop:
        scenario = replace(scenario, replicates=as_option(stock, scenario).replicates)  # as in the futures
    scenarios = {"A": scenario}
    for letter in LETTERS[1:]:
        settings = {setting: context.options[_name(letter, setting)] for setting in _SETTINGS}
        if settings["rule"] != _OFF:
            scenarios[letter] = replace(scenario, quota_t=None, first_catch_t=None, **settings)
    results = {letter: performance(stock, one) for letter, one in scenarios.items()}
    header = [
        "Strategy",
        "Mean catch, t",
        "Yearly change in catch",
        "Years closed",
        "Risk" if is_closed_loop else legacy.long_run_heading(stock, scenario),
        "Collapse",
        "Time to reach Bpa",
    ]
    caption = f"All run for {scenario.years} years, on the same random draws."
    caption += f" {risk_definition(stock, scenario)}" if is_closed_loop else ""
    return {
        "strategies-verdict": explained(trade_off_sentence(stock, results)),
        "strategies": table(
            caption, header, [_row(context, *item) for item in results.items()], download=True
        ),
        "strategies-warnings": bullets(_warnings(results), "note"),
        "trade-off-chart": trade_off_figure(stock, results),
        "strategy-ssb-chart": paths_figure(stock, results, of_ssb=True),
        "strategy-catch-chart": paths_figure(stock, results, of_ssb=False),
    }


VIEWS = (
    View(
        "strategies",
        _render,
        charts=("trade-off-chart", "strategy-ssb-chart", "strategy-catch-chart"),
        slots=("strategies-verdict", "strategies", "strategies-warnings"),
        tab="rules",
        on_release=True,
    ),
)
