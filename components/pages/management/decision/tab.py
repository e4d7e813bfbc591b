"""The Advice tab: next year's catch. Printed, it is a brief of one A4 page."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View, scenario_but
from components.pages.management.decision import words
from components.pages.management.decision.caveats import caveats, status_words
from components.pages.management.decision.cost_words import delay_sentence, rule_cannot_cut, warming_sentence
from components.pages.management.decision.delay_figures import (
    catch_figure,
    collapse_figure,
    rebuilding_figure,
)
from components.pages.management.decision.figures import advice_figure
from components.pages.management.decision.printout import assumptions, printout
from components.pages.management.decision.tables import official_rows, options_rows
from components.pages.management.words import (
    assumptions_fold,
    published_ssb_words,
    strategy_words,
    warning_list,
)
from components.ui.blocks import chart, columns, figures, fold, slot, table, verdict
from components.ui.elements import NativeInput, live_only, wildcards
from components.ui.glossary import explained
from components.ui.limits import standing_words
from components.ui.links import setter
from components.ui.persistence import cannot_persist
from components.ui.wording import rounded, tonnes, unbroken
from model.analyses.decision.advice import Advice, advice
from model.analyses.decision.delay import acting_rule, cost_of_delay
from model.analyses.management.options import OWN_RULE, RECENT, YOUR_CATCH
from model.scenario.biology import biology_of
from model.scenario.parameters import PARAMETERS
from model.today.status import status_of

_LIVE = wildcards(aria_live="polite")


def layout(context: RequestContext) -> list[Component | None]:
    stock = context.stock
    options = html.Div([html.H3("The options"), _try_catch()], className="page-top")
    brief = [
        verdict("advice-verdict"),
        slot("advice-figures"),
        html.P(id="advice-rule", className="note"),
        html.P(id="advice-status", className="print-only"),
        live_only(slot("advice-persistence", "screen-only")),
        options,
        html.P(id="advice-ceiling", **_LIVE),
        html.P(id="quota-verdict", **_LIVE),
        slot("catch-options"),
        chart("advice-chart", "The spawning stock: middle outcomes, and 9 in 10 runs", size="short"),
        html.H3("The costs of waiting and of warming"),
        html.P(id="delay-verdict", **_LIVE),
        html.P(id="warming-verdict"),
        html.H3("What could make this wrong"),
        slot("advice-caveats"),
    ]
    waiting = columns(
        chart("delay-rebuilding-chart", "Rebuilding", size="short"),
        chart("delay-catch-chart", "Catch", size="short"),
        chart("delay-risk-chart", "Risk", size="short"),
        class_name="three",
    )
    has_official = stock.on_published_scale and any(one.quantity != "catch" for one in stock.agency.figures)
    return [
        printout(context, "advice", f"the catch for {stock.first_year}", "Print a brief", brief),
        fold("official", "Official advice and TACs", slot("official-figures")) if has_official else None,
        fold(
            "waiting", "What each year of waiting costs", waiting, html.P(id="delay-basis", className="note")
        ),
        assumptions_fold("advice"),
    ]


def _try_catch() -> Component:
    box = NativeInput(
        id="try-catch", type="number", min=0, max=PARAMETERS["quota_t"].high, step="any", data_param="quota_t"
    )
    label = html.Label("Try any catch, in tonnes", htmlFor="try-catch")
    return live_only(
        html.Div([label, box, setter("Clear", {"quota_t": None})], className="try-catch screen-only")
    )


def _figures(result: Advice) -> Component:
    stock, status, safe = result.stock, status_of(result.stock), result.safe
    year, own, official = stock.first_year, result.option(OWN_RULE), words.official_figure(result)
    items = [
        (
            f"SSB in {status.year}",
            tonnes(status.ssb_t),
            standing_words(stock) + published_ssb_words(stock, "; "),
        )
    ]
    if own and result.rule_advice:
        catch = tonnes(result.rule_advice.catch_t)
        items.append((f"By its own rule, for {year}", catch, f"at F {rounded(own.fbar)}" if own.fbar else ""))
    elif recent := result.option(RECENT):
        items.append(
            (f"At recent fishing, in {year}", tonnes(recent.catch_t), f"at F {rounded(recent.fbar)}")
        )
    ceiling = (
        f"Largest safe catch in {year}",
        tonnes(safe.quota_t or None, "not given" if safe.implausible else "none"),
        f"at F {rounded(safe.fbar)}; a ceiling, not a target" if safe.fbar else "",
    )
    return figures(*items, *filter(None, [official]), ceiling)


def _options(result: Advice) -> Component:
    header, rows = options_rows(result)
    stressed = result.option(YOUR_CATCH) or words.leading_option(result)
    cells = [
        [
            html.Strong(name) if option is stressed else name,
            *(html.Span(one, className=f"safety {one}") if one in ("yes", "no") else one for one in others),
        ]
        for option, (name, *others) in zip(result.options, rows, strict=True)
    ]
    caption = f"Medians. Later years keep to each catch's F, with no rule. {words.safe_meaning(result)}"
    return table(caption, header, cells, download=True)


def _render(context: RequestContext) -> Updates:
    result = advice(context.stock, context.scenario)
    stop = rule_cannot_cut(result) and result.scenario.fishing
    offer = (
        [" ", live_only(setter("Stop the bycatch too", {"residual_fishing": 0}, "link screen-only"))]
        if stop
        else []
    )
    ceiling = [
        words.bottom_line(result) if words.leading_option(result) else "",
        words.added_risk_sentence(result),
        words.rebuilding_sentence(result),
    ]
    small_print = [words.official_credit(result), assumptions(result.stock, result.scenario)]
    return {
        "advice-verdict": explained(unbroken(words.lead_sentence(result))),
        "advice-figures": _figures(result),
        "advice-rule": words.rule_note(result) or None,
        "advice-status": status_words(result),
        "advice-persistence": cannot_persist(context.stock, result.scenario),
        "advice-ceiling": " ".join(filter(None, ceiling)) or None,
        "quota-verdict": words.quota_sentence(result) or None,
        "catch-options": _options(result),
        "advice-chart": advice_figure(result),
        "delay-verdict": [delay_sentence(result), *offer],
        "warming-verdict": warming_sentence(result),
        "advice-caveats": html.Ol([html.Li(one) for one in caveats(result)]),
        "advice-assumptions": " ".join(filter(None, small_print)),
        "official-figures": table("With each source's own remarks", *official_rows(result), wordy=True),
        "advice-warnings": warning_list(result.warnings),
    }


def _waiting(context: RequestContext) -> Updates:
    stock, scenario = context.stock, context.scenario
    delays = cost_of_delay(biology_of(stock, scenario))
    acting = strategy_words(replace(scenario, rule=acting_rule(scenario), delay=0))
    return {
        "delay-rebuilding-chart": rebuilding_figure(stock, scenario, delays),
        "delay-catch-chart": catch_figure(stock, scenario, delays),
        "delay-risk-chart": collapse_figure(scenario, delays),
        "delay-basis": f"Your scenario ({acting}), with each delay on the same good and bad years.",
    }


VIEWS = (
    View(
        "advice",
        _render,
        charts=("advice-chart",),
        slots=(
            *("advice-verdict", "advice-figures", "advice-rule", "advice-status", "advice-persistence"),
            *("advice-ceiling", "quota-verdict", "catch-options", "delay-verdict", "warming-verdict"),
            *("advice-caveats", "advice-assumptions", "official-figures", "advice-warnings"),
        ),
        tab="advice",
        on_release=True,
    ),
    View(
        "waiting",
        _waiting,
        scenario_but("risk_percent", "risk_years"),
        charts=("delay-rebuilding-chart", "delay-catch-chart", "delay-risk-chart"),
        slots=("delay-basis",),
        tab="advice",
        on_release=True,
    ),
)
