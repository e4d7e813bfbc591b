"""Up to four strategies on the same good and bad years. A is the scenario itself."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.management.rules.side_by_side_figures import (
    LETTERS,
    paths_figure,
    trade_off_figure,
    trade_off_sentence,
)
from components.pages.management.words import strategy_words
from components.ui.blocks import bullets, chart, columns, slot, table
from components.ui.controls import control
from components.ui.elements import live_only
from components.ui.glossary import explained
from components.ui.idle import Idle
from components.ui.limits import limit_name
from components.ui.wording import counted, decimal, listed, percent, risk_percent, rounded
from model.analyses.management.strategies import Performance, performance, risk_years
from model.scenario.parameter import Parameter
from model.scenario.parameters import PARAMETERS
from model.stock.stock import Stock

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


def _row(letter: str, one: Performance) -> list[str]:
    rebuild = one.years_to_rebuild
    return [
        f"{letter}: {strategy_words(one.scenario)}",
        rounded(one.mean_catch_t) + (" (implausible)" if one.implausible else ""),
        percent(one.catch_variability),
        decimal(one.years_closed, 1),
        risk_percent(one.p_under_blim),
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
    scenarios = {"A": scenario}
    for letter in LETTERS[1:]:
        settings = {setting: context.options[_name(letter, setting)] for setting in _SETTINGS}
        if settings["rule"] != _OFF:
            scenarios[letter] = replace(scenario, quota_t=None, **settings)
    results = {letter: performance(stock, one) for letter, one in scenarios.items()}
    header = [
        "Strategy",
        "Mean catch, t",
        "Yearly change in catch",
        "Years closed",
        f"Under {limit_name(stock)}, last {risk_years(scenario)} years",
        "Collapse",
        "Time to reach Bpa",
    ]
    caption = f"{scenario.years} years, on the same random draws"
    return {
        "strategies-verdict": explained(trade_off_sentence(stock, results)),
        "strategies": table(caption, header, [_row(*item) for item in results.items()], download=True),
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
