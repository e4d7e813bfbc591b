"""Find a rule: the frontier of catch against worst-case risk. A click adopts one of its rules."""

import json
from dataclasses import replace
from html import escape
from textwrap import wrap
from urllib.parse import urlencode

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View, scenario_but
from components.pages.management.rules import words
from components.ui.blocks import chart, fold, job_status, prose, slot, table
from components.ui.charts import theme
from components.ui.charts.marks import callout
from components.ui.charts.theme import Figure, axis, figure, ssb_axis
from components.ui.charts.traces import line, points
from components.ui.elements import live_only, wildcards
from components.ui.links import setter
from components.ui.wording import unbroken
from model.analyses.management.options import OWN_RULE, RECENT
from model.analyses.robustness.outcomes import Strategy
from model.analyses.robustness.search import RULES_TRIED
from model.analyses.robustness.strategies import SEARCH, Strategies, strategies
from model.scenario.parameter import as_text

_SETTINGS = (
    "rule",
    "fishing",
    "rule_lower_t",
    "rule_upper_t",
    "residual_fishing",
    "catch_limit",
    "delay",
    "quota_t",
    "first_catch_t",
)
"""The search sets these itself, so adopting a rule leaves the frontier as it is."""
_POINTS = {
    "safe": ("Safe in every future", theme.GREEN, "circle"),
    "borderline": ("Borderline", theme.ORANGE, "triangle-up"),
    "unsafe": ("Not safe", theme.BLUE, "diamond"),
}
_METHOD = (
    f"The search tries {RULES_TRIED} settings of your own rule in the five futures. The best are then "
    "measured again on fresh good and bad years, so that the search cannot flatter them."
)
_WORKING = f"Trying {RULES_TRIED} rules in five futures. This takes some seconds."


def section(context: RequestContext) -> Component:
    children: list[Component] = [setter("Find a rule", {"search": True}, "primary"), prose(_METHOD, "note")]
    if context.options[SEARCH.name]:
        children = [
            job_status("frontier", automatic=True),
            html.P(_WORKING, id="frontier-verdict", **wildcards(aria_live="polite")),
            html.P(id="frontier-adopted", className="adopted", role="status"),
            chart("frontier-chart", "More catch costs more risk: click a rule to adopt it", note=_METHOD),
            fold("frontier-rules", "These rules as a table", slot("frontier-table")),
        ]
    classes = "card search" + (" screen-only" if not context.options[SEARCH.name] else "")
    card = html.Section([html.H2("Search for a better rule"), *children], id="search", className=classes)
    return card if context.options[SEARCH.name] else live_only(card)


def _changes(rule: Strategy) -> dict[str, str]:
    return {name: as_text(getattr(rule.scenario, name)) for name in _SETTINGS}


def _hover(result: Strategies, rule: Strategy) -> str:
    """In short lines, since Plotly does not wrap them and a phone is narrow."""
    lines = (*words.point_lines(result, rule), "Click to adopt it.")
    return "<br>".join(part for text in lines for part in wrap(escape(unbroken(text)), 40))


def frontier_figure(result: Strategies) -> Figure:
    def risk(strategy: Strategy) -> float:
        return 100 * strategy.worst(result.risk_measure)[1]

    frontier = result.frontier or ()
    # DFO's zones cut to the residual F, which the search does not read.
    names = (RECENT,) if result.stock.agency.rule == "zones" else (RECENT, OWN_RULE)
    others = [one for one in result.strategies if one.name in names]
    edge = line(
        "Frontier", [*map(risk, frontier)], [one.mean_catch_t for one in frontier], theme.SKY, width=1.2
    )
    traces = [edge | {"showlegend": False, "hoverinfo": "skip", "hovertemplate": None}]
    for verdict, (name, colour, symbol) in _POINTS.items():
        if rules := [one for one in frontier if one.worst_verdict == verdict]:
            traces.append(
                points(
                    name,
                    [*map(risk, rules)],
                    [one.mean_catch_t for one in rules],
                    colour,
                    12,
                    symbol,
                    text=[words.custom_rule_words(result.stock, one.scenario) for one in rules],
                    hovertext=[_hover(result, one) for one in rules],
                    hovertemplate="%{hovertext}<extra></extra>",
                    customdata=[urlencode(_changes(one)) for one in rules],
                    cliponaxis=False,
                )
            )
    traces += [
        points(
            one.name,
            [risk(one)],
            [one.mean_catch_t],
            theme.MUTED,
            8,
            "square",
            showlegend=False,
            cliponaxis=False,
        )
        for one in others
    ]
    marks = [callout(one.name, risk(one), one.mean_catch_t, theme.MUTED) for one in others]
    right = min(max(10, 1.15 * max(map(risk, (*frontier, *others)))), 104)
    top = 1.15 * max(one.mean_catch_t for one in (*frontier, *others)) or 1.0
    x = axis(words.measure_title(result), -0.03 * right, right)
    y = ssb_axis(top, "Mean catch (t a year)")
    return figure(traces, x, y, "Higher and further left is better.", marks, meta={"adopts": True})


def _render(context: RequestContext) -> Updates:
    if not context.options[SEARCH.name]:
        return {}
    plain = {name: context.parameters[name].default for name in _SETTINGS}
    result = strategies(context.stock, replace(context.scenario, **plain), True, context.progress)
    header, rows = words.frontier_rows(result)
    buttons = [
        html.Button(
            "Adopt",
            type="button",
            className="link",
            **wildcards(data_jump=json.dumps(_changes(one)), aria_label=f"Adopt {one.name}"),
        )
        for one in result.frontier or ()
    ]
    cells = [[*row, button] for row, button in zip(rows, buttons, strict=True)]
    return {
        "frontier-verdict": words.frontier_sentence(result),
        "frontier-chart": frontier_figure(result),
        "frontier-table": table(
            "From the least risk to the most catch", [*header, "Use it"], cells, download=True
        ),
    }


VIEWS = (
    View(
        "frontier",
        _render,
        (*scenario_but(*_SETTINGS), SEARCH.name),
        charts=("frontier-chart",),
        slots=("frontier-verdict", "frontier-table"),
        slow=True,
        tab="rules",
    ),
)
