"""The Decision tab's section on rebuilding."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View, scenario_but
from components.pages.management.decision import plan_words as words
from components.pages.management.decision.plan_figure import plan_figure
from components.pages.management.words import warning_list
from components.ui.blocks import bullets, chart, columns, figures, fold, slot, table
from components.ui.controls import control
from components.ui.elements import live_only, wildcards
from components.ui.links import setter
from components.ui.tabbed import said
from model.analyses.decision.methods import plan_for
from model.analyses.rebuilding.plan import LONGEST_YEARS, OPTIONS, RebuildingPlan
from model.analyses.rebuilding.standards import standard_of
from model.scenario.parameter import Parameter
from model.stock.stock import Stock

PLAN_FIRST = Parameter("plan_first", "Plan first", "The rebuilding plan comes before the options.", False)
GOAL = tuple(row.name for row in OPTIONS)
_UNREAD = (
    *("rule", "trigger", "reopen", "catch_limit", "first_catch_t", "rule_lower_t", "rule_upper_t"),
    *("fcv", "fphi"),
)


def fitted_options(stock: Stock) -> tuple[Parameter, ...]:
    standard, target, chance, by = OPTIONS
    years = replace(by, low=stock.first_year + 1, high=stock.first_year + LONGEST_YEARS - 1)
    return replace(standard, default=standard_of(stock)), target, chance, years


def goal_of(context: RequestContext) -> dict[str, object]:
    return {name: context.options[name] for name in GOAL}


def section(context: RequestContext) -> Component:
    goal = live_only(html.Div([control(context.parameters[name]) for name in GOAL], className="goal"))
    more = fold(
        "plan-goal",
        "The goal, and the chance of meeting it in each year",
        goal,
        chart("plan-chart", "The way to the target"),
        slot("plan-warnings", "note"),
        is_open=context.options[PLAN_FIRST.name],
    )
    return html.Section(
        [
            html.H3("Rebuilding"),
            html.P(id="plan-verdict", **wildcards(aria_live="polite")),
            slot("plan-details", "stack"),
            html.Div(more, className="screen-only"),
        ],
        id="plan",
        className="stack",
    )


def _remedy(plan: RebuildingPlan) -> Component | None:
    sentences = " ".join(
        filter(None, [words.recent_sentence(plan), words.risk_sentence(plan), words.remedy_sentence(plan)])
    )
    helps = any(one.change == "average-conditions" and one.year for one in plan.remedies)
    offer = live_only(setter("Try average conditions", {"conditions": "average"}, "link screen-only"))
    return html.P([sentences, " ", offer if helps else None]) if sentences else None


def _details(plan: RebuildingPlan) -> list[Component | None]:
    standard = html.P(words.standard_words(plan), className="note")
    if plan.deadline_year is None:
        return [_remedy(plan), standard]
    setbacks = bullets(words.setback_sentences(plan))
    milestones = table(words.milestone_caption(plan), *words.milestone_rows(plan), download=True)
    beside = [html.P("What would change the earliest year:") if setbacks else None, setbacks, standard]
    return [
        _remedy(plan),
        figures(*words.plan_figures(plan)),
        columns(milestones, html.Div(beside, className="stack")),
    ]


def _render(context: RequestContext) -> Updates:
    plan = plan_for(context.stock, context.scenario, **goal_of(context))
    plan.require_affordable()
    # Editions 1 to 3 give a plan even to a stock that is over its target, but only a link to it shows that.
    is_shown = plan.needed and (context.options[PLAN_FIRST.name] or not plan.is_rebuilt)
    return {
        "plan-verdict": said(words.plan_sentence(plan) if is_shown else words.no_need_sentence(plan)),
        "plan-details": _details(plan) if is_shown else None,
        "plan-chart": plan_figure(plan),
        "plan-warnings": warning_list(plan.warnings),
    }


VIEW = View(
    "plan",
    _render,
    (*scenario_but(*_UNREAD), *GOAL, PLAN_FIRST.name),
    charts=("plan-chart",),
    slots=("plan-verdict", "plan-details", "plan-warnings"),
    tab="decision",
    on_release=True,
)
