"""The Rebuilding tab. Printed, it is a plan of one A4 page."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View, scenario_but
from components.pages.management.decision import plan_words as words
from components.pages.management.decision.plan_figure import plan_figure
from components.pages.management.decision.printout import assumptions, printout
from components.pages.management.words import assumptions_fold, warning_list
from components.ui.blocks import bullets, chart, columns, figures, slot, table, verdict
from components.ui.controls import control
from components.ui.elements import live_only
from components.ui.glossary import explained
from components.ui.links import setter
from components.ui.wording import plain_warnings, unbroken
from model.analyses.rebuilding.plan import LONGEST_YEARS, OPTIONS, RebuildingPlan, rebuilding_plan
from model.analyses.rebuilding.standards import standard_of
from model.scenario.parameter import Parameter
from model.stock.stock import Stock

_RULES_OWN = (
    *("rule", "trigger", "reopen", "official_rules", "catch_limit", "rule_lower_t", "rule_upper_t"),
    *("risk_years", "fcv", "fphi"),
)
WARNED_OF = ("quota_t", "risk_percent")


def fitted_options(stock: Stock) -> tuple[Parameter, ...]:
    standard, target, chance, by = OPTIONS
    years = replace(by, low=stock.first_year + 1, high=stock.first_year + LONGEST_YEARS - 1)
    return replace(standard, default=standard_of(stock)), target, chance, years


def layout(context: RequestContext) -> list[Component | None]:
    goal = live_only(
        html.Div([control(context.parameters[row.name]) for row in OPTIONS], className="goal screen-only")
    )
    plan = [
        verdict("plan-verdict"),
        html.P(id="plan-remedy"),
        slot("plan-figures"),
        goal,
        chart("plan-chart", "The way to the target, at a constant F"),
        columns(slot("plan-milestones"), slot("plan-setbacks", "stack")),
        slot("plan-cautions", "print-only"),
    ]
    return [printout(context, "plan", "a rebuilding plan", "Print the plan", plan), assumptions_fold("plan")]


def _remedy(plan: RebuildingPlan) -> list[Component | str | None]:
    helps = any(one.change == "average-conditions" and one.year for one in plan.remedies)
    offer = (
        live_only(setter("Try average conditions", {"conditions": "average"}, "link screen-only"))
        if helps
        else None
    )
    return [f"{words.recent_sentence(plan)} {words.remedy_sentence(plan)} ".lstrip(), offer]


def _render(context: RequestContext) -> Updates:
    plan = rebuilding_plan(
        context.stock, context.scenario, **{row.name: context.options[row.name] for row in OPTIONS}
    )
    setbacks = bullets(words.setback_sentences(plan))
    return {
        "plan-verdict": explained(unbroken(words.plan_sentence(plan))),
        "plan-remedy": _remedy(plan),
        "plan-figures": figures(*words.plan_figures(plan)),
        "plan-chart": plan_figure(plan),
        "plan-milestones": table(words.milestone_caption(plan), *words.milestone_rows(plan), download=True),
        "plan-setbacks": [
            *([html.H3("What would hold it back"), setbacks] if setbacks else []),
            html.P(words.standard_words(plan), className="note"),
        ],
        "plan-cautions": bullets(plain_warnings(plan.warnings[:3]), "note"),
        "plan-assumptions": assumptions(plan.stock, plan.scenario),
        "plan-warnings": warning_list(plan.warnings),
    }


VIEWS = (
    View(
        "plan",
        _render,
        (*scenario_but(*_RULES_OWN), *(row.name for row in OPTIONS)),
        charts=("plan-chart",),
        slots=(
            *("plan-verdict", "plan-remedy", "plan-figures", "plan-milestones", "plan-setbacks"),
            *("plan-cautions", "plan-assumptions", "plan-warnings"),
        ),
        tab="rebuilding",
        on_release=True,
    ),
)
