"""The Decision tab: one leading catch, the options, the plan and the costs. Printed, it is the brief."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View, scenario_but
from components.pages.management.decision import headline, plan
from components.pages.management.decision import options_words as words
from components.pages.management.decision.caveats import caveats, ices_sentence, record_sentences
from components.pages.management.decision.cost_words import delay_sentence, rule_cannot_cut, warming_sentence
from components.pages.management.decision.delay_figures import (
    catch_figure,
    collapse_figure,
    rebuilding_figure,
)
from components.pages.management.decision.figures import advice_figure
from components.pages.management.decision.printout import assumptions, printout
from components.pages.management.opening import on_explore
from components.pages.management.words import assumptions_fold, strategy_words, warning_list
from components.ui.blocks import chart, columns, figures, fold, slot, table, verdict
from components.ui.controls import number_box
from components.ui.elements import live_only, wildcards
from components.ui.links import setter
from components.ui.persistence import cannot_persist
from components.ui.tabbed import said
from components.ui.verdicts import judged
from model.analyses.decision.advice import Advice
from model.analyses.decision.delay import acting_rule
from model.analyses.decision.methods import advice_for
from model.scenario.parameters import PARAMETERS

_LIVE = wildcards(aria_live="polite")


def layout(context: RequestContext) -> list[Component | None]:
    stock = context.stock
    lead = [
        verdict("advice-verdict"),
        html.P(stock.agency.safety_caveat, className="warnings") if _is_caveated(context) else None,
        slot("advice-figures"),
        html.P(id="advice-status", className="print-only"),
        html.P(id="advice-basis", className="note"),
        live_only(slot("advice-persistence", "screen-only")),
    ]
    options = [
        html.Div([html.H3("The options"), _try_catch()], className="page-top"),
        html.P(id="advice-ceiling", **_LIVE),
        html.P(id="quota-verdict", **_LIVE),
        slot("catch-options"),
        chart("advice-chart", "The spawning stock: the median, and 9 in 10 runs", size="short"),
    ]
    costs = [
        html.H3("The costs of waiting and of warming"),
        html.P(id="delay-verdict"),
        html.P(id="warming-verdict"),
    ]
    trust = [
        html.H3("How far to trust this"),
        html.P(id="advice-record"),
        html.P(id="advice-ices"),
        slot("advice-caveats"),
    ]
    choices = [html.Section(options, className="stack"), plan.section(context)]
    if context.options[plan.PLAN_FIRST.name]:
        choices.reverse()
    brief = [*lead, *choices, *(html.Section(one, className="stack") for one in (costs, trust))]
    waiting = columns(
        chart("delay-rebuilding-chart", "Rebuilding", size="short"),
        chart("delay-catch-chart", "Catch", size="short"),
        chart("delay-risk-chart", "Collapse", size="short"),
        class_name="three",
    )
    has_figures = stock.on_published_scale and any(one.quantity != "catch" for one in stock.agency.figures)
    return [
        printout(context, "advice", brief),
        fold("official", "The agencies' advice and TACs", slot("official-figures")) if has_figures else None,
        fold(
            "waiting", "What each year of waiting costs", waiting, html.P(id="delay-basis", className="note")
        ),
        assumptions_fold("advice"),
    ]


def _is_caveated(context: RequestContext) -> bool:
    return bool(context.stock.agency.safety_caveat) and context.stock.blim_kind != "own"


def _try_catch() -> Component:
    box = number_box(PARAMETERS["quota_t"], id="try-catch", data_param="quota_t")
    label = html.Label("Try any catch, in tonnes", htmlFor="try-catch")
    clear = setter("Clear", {"quota_t": None, "first_catch_t": None})
    return live_only(html.Div([label, box, clear], className="try-catch screen-only"))


def _advice(context: RequestContext) -> Advice:
    return advice_for(context.stock, context.scenario, **plan.goal_of(context))


def _lead(context: RequestContext) -> Updates:
    advice = _advice(context)
    advice.require_affordable(headline_only=True)
    return {
        "advice-verdict": said(headline.headline(advice)),
        "advice-figures": figures(*headline.key_figures(advice)),
        "advice-status": headline.status_sentence(advice),
        "advice-basis": headline.basis_sentences(advice) or None,
        "advice-persistence": cannot_persist(context.stock, context.scenario),
        "advice-assumptions": assumptions(context, plan.GOAL),
        "official-figures": table("With each source's remarks", *words.official_rows(advice), wordy=True),
    }


def _table(context: RequestContext, advice: Advice) -> Component:
    header, rows = words.options_rows(advice)
    goal = {name: text for name, text in context.link_values.items() if name in plan.GOAL}
    cells: list[list[object]] = []
    for option, (name, *texts) in zip(advice.options, rows, strict=True):
        opened = on_explore(context, name, option.scenario, option.name, goal) if option.scenario else name
        is_lead = advice.lead and advice.lead.name in option.names
        values = [
            judged(text, option.verdict) if head == words.RISK else text
            for head, text in zip(header[1:], texts, strict=True)
        ]
        cells.append([html.Strong(opened) if is_lead else opened, *values])
    return table(words.options_caption(advice), header, cells, download=True)


def _options(context: RequestContext) -> Updates:
    advice = _advice(context)
    advice.require_affordable()
    ceiling = [
        words.ceiling_sentence(advice) if advice.lead else "",
        words.added_risk_sentence(advice),
        words.rebuilding_sentence(advice),
    ]
    stop = live_only(setter("Stop the bycatch too", {"residual_fishing": 0}, "link screen-only"))
    can_stop = rule_cannot_cut(advice) and context.scenario.fishing
    return {
        "advice-ceiling": " ".join(filter(None, ceiling)) or None,
        "quota-verdict": words.quota_sentence(advice) or None,
        "catch-options": _table(context, advice),
        "advice-chart": advice_figure(advice),
        "delay-verdict": [delay_sentence(advice), " ", stop if can_stop else None],
        "warming-verdict": warming_sentence(advice),
        "advice-record": record_sentences(advice),
        "advice-ices": ices_sentence(advice) or None,
        "advice-caveats": html.Ol([html.Li(one) for one in caveats(advice)]),
        "advice-warnings": warning_list(advice.warnings),
    }


def _waiting(context: RequestContext) -> Updates:
    stock, scenario = context.stock, context.scenario
    advice = advice_for(stock, scenario)
    advice.require_affordable()
    acting = strategy_words(replace(scenario, rule=acting_rule(scenario), delay=0))
    return {
        "delay-rebuilding-chart": rebuilding_figure(stock, scenario, advice.cost_of_delay),
        "delay-catch-chart": catch_figure(stock, scenario, advice.cost_of_delay),
        "delay-risk-chart": collapse_figure(scenario, advice.cost_of_delay),
        "delay-basis": f"This is your scenario ({acting}). Every delay meets the same good and bad years.",
    }


VIEWS = (
    View(
        "advice",
        _lead,
        slots=(
            *("advice-verdict", "advice-figures", "advice-status", "advice-basis", "advice-persistence"),
            *("advice-assumptions", "official-figures"),
        ),
        tab="decision",
        on_release=True,
    ),
    View(
        "options",
        _options,
        charts=("advice-chart",),
        slots=(
            *("advice-ceiling", "quota-verdict", "catch-options", "delay-verdict", "warming-verdict"),
            *("advice-record", "advice-ices", "advice-caveats", "advice-warnings"),
        ),
        tab="decision",
        on_release=True,
    ),
    plan.VIEW,
    View(
        "waiting",
        _waiting,
        scenario_but("risk_percent", "risk_years"),
        charts=("delay-rebuilding-chart", "delay-catch-chart", "delay-risk-chart"),
        slots=("delay-basis",),
        tab="decision",
        on_release=True,
    ),
)
