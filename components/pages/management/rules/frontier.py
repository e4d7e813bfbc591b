"""Find a rule: the frontier of catch against worst-case risk. A click adopts one of its rules."""

import json
from dataclasses import replace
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
from components.ui.elements import wildcards
from components.ui.links import setter
from model.analyses.management.options import OWN_RULE, RECENT
from model.analyses.robustness.search import RULES_TRIED
from model.analyses.robustness.strategies import SEARCH, Strategies, Strategy, strategies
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
)
"""The search sets these itself, so adopting a rule leaves the frontier as it is."""
_METHOD = (
    f"The search tries {RULES_TRIED} settings of your own rule in the five futures. The best are then "
    "measured again on fresh good and bad years, so that the search cannot flatter them."
)


def section(context: RequestContext) -> Component:
    children: list[Component] = [setter("Find a rule", {"search": True}, "primary"), prose(_METHOD, "note")]
    if context.options[SEARCH.name]:
        children = [
            job_status("frontier", automatic=True),
            html.P(id="frontier-verdict", **wildcards(aria_live="polite")),
            chart("frontier-chart", "More catch costs more risk: click a rule to adopt it", note=_METHOD),
            fold("frontier-rules", "These rules as a table", slot("frontier-table")),
        ]
    classes = "card search" + (" screen-only" if not context.options[SEARCH.name] else "")
    return html.Section([html.H2("Search for a better rule"), *children], id="search", className=classes)


def _changes(rule: Strategy) -> dict[str, str]:
    return {name: as_text(getattr(rule.scenario, name)) for name in _SETTINGS}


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
    for name, safe, symbol in (("Safe in every future", True, "circle"), ("Not safe", False, "diamond")):
        if rules := [one for one in frontier if one.safe == safe]:
            traces.append(
                points(
                    name,
                    [*map(risk, rules)],
                    [one.mean_catch_t for one in rules],
                    theme.GREEN if safe else theme.BLUE,
                    12,
                    symbol,
                    text=[words.custom_rule_words(result.stock, one.scenario) for one in rules],
                    hovertemplate="%{text}<extra></extra>",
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
    x = axis(f"Share {words.risk_words(result)} in the worst future (%)", -0.03 * right, right)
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
