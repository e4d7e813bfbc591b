"""The Rules tab: which way of fishing holds up in five futures, and the user's own rule."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.management.opening import on_explore
from components.pages.management.rules import frontier, guard, side_by_side, words
from components.pages.management.rules.figures import rule_figure
from components.pages.management.words import assumptions_fold, strategy_words, warning_list
from components.ui.blocks import card, chart, columns, fold, prose, slot, stack, table, verdict
from components.ui.controls import control
from components.ui.glossary import explained, term
from components.ui.links import setter
from components.ui.persistence import cannot_persist
from components.ui.slider_marks import marks_of
from components.ui.verdicts import judged
from components.ui.wording import unbroken
from model.analyses.management.options import RECENT
from model.analyses.robustness.outcomes import THIS_SCENARIO, Strategy
from model.analyses.robustness.strategies import SEARCH, Strategies, strategies
from model.projection.risk import Verdict
from model.scenario.biology import biology_of
from model.scenario.parameter import Parameter

EDITED = ("fishing", "rule_lower_t", "rule_upper_t", "residual_fishing", "catch_floor_t", "catch_limit")
"""These are set beside the rule's chart, not in the sidebar."""
_WORKING = "Trying each strategy in five futures…"
FIRST = Parameter(
    "first",
    "First section",
    "The section of Rules that leads, unfolded.",
    "futures",
    choices={
        "futures": "Five futures",
        "guard": "The limit and the tipping point",
        "side-by-side": "Side by side",
    },
)


def layout(context: RequestContext) -> list[Component | None]:
    first = context.options[FIRST.name]
    sections = {
        "futures": stack(
            verdict("futures-verdict"),
            slot("futures-persistence"),
            html.Div(html.Div(html.P(_WORKING, className="note"), id="futures"), className="card"),
        ),
        "own": _own_rule(context),
        "search": frontier.section(context),
        "guard": fold(
            "guard", "Does the limit guard the tipping point?", *guard.layout(), is_open=first == "guard"
        ),
        "side-by-side": fold(
            "side-by-side",
            "Four strategies of your choice, in one future",
            *side_by_side.layout(context),
            is_open=first == "side-by-side",
        ),
    }
    order = dict.fromkeys([first, *(["own"] if first == "guard" else []), *sections])
    return [*(sections[name] for name in order), assumptions_fold("futures")]


def _own_rule(context: RequestContext) -> Component:
    editor = stack(*(control(context.parameters[name], marks_of(context, name)) for name in EDITED))
    drawn = chart("rule-chart", "The F that a rule sets at each size of the stock", size="grows")
    return card("Your own rule", html.P(id="rule-words"), columns(editor, drawn, class_name="editor"))


def _table(context: RequestContext, result: Strategies) -> Component:
    heads = ["Strategy", *(term(one.label, one.meaning) for one in result.futures), "Worst case"]
    rows = []
    for strategy in result.ranked:
        *cells, (worst, *worst_lines) = words.row_cells(result, strategy)
        row: list[Any] = [_label(strategy)]
        for future, (catch, *lines) in zip(result.futures, cells, strict=True):
            there, name = replace(strategy.scenario, **future.changes), f"{strategy.name}: {future.label}"
            opened = on_explore(context, catch, there, name)
            row.append(_cell(opened, lines, strategy.by_future[future.name].verdict))
        rows.append([*row, _cell(worst, worst_lines, strategy.worst_verdict)])
    grid = table(words.table_caption(result), heads, rows, download=True)
    return html.Div([grid, *(prose(note, "note") for note in words.table_notes(result))], className="futures")


def _label(strategy: Strategy) -> list[Component | str]:
    settings = {RECENT: f"F {strategy.scenario.fishing:g}", THIS_SCENARIO: strategy_words(strategy.scenario)}
    notes = [settings.get(strategy.name), words.same_as_words(strategy)]
    return [strategy.name, *(html.Small(f" {note}") for note in notes if note)]


def _cell(first: Component | str, lines: Sequence[str], verdict: Verdict) -> list[Component | str]:
    risk, *more = lines
    return [first, " ", html.Small(judged(risk, verdict)), *(html.Small(f" {line}") for line in more)]


def _futures(context: RequestContext) -> Updates:
    result = strategies(context.stock, context.scenario)
    return {
        "futures-verdict": explained(unbroken(words.ranking_sentence(result))),
        "futures-persistence": cannot_persist(context.stock, context.scenario),
        "futures": _table(context, result),
        "futures-warnings": warning_list(result.warnings),
    }


def _drawn(context: RequestContext) -> Updates:
    stock, scenario = context.stock, context.scenario
    offer = None if scenario.rule == "custom" else setter("Use it on every page", {"rule": "custom"})
    return {
        "rule-words": [f"{words.custom_rule_words(stock, scenario)}. ", offer],
        "rule-chart": rule_figure(biology_of(stock, scenario)),
    }


OPTIONS = (FIRST, SEARCH, *side_by_side.OPTIONS)
VIEWS = (
    View(
        "futures",
        _futures,
        slots=("futures-verdict", "futures-persistence", "futures", "futures-warnings"),
        tab="rules",
        on_release=True,
    ),
    View("rule", _drawn, charts=("rule-chart",), slots=("rule-words",), tab="rules"),
    *frontier.VIEWS,
    *guard.VIEWS,
    *side_by_side.VIEWS,
)
