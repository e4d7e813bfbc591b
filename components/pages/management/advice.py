"""What catch is safe, and what waiting costs."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.management import advice_words as words
from components.pages.management.figures.delay import catch_figure, collapse_figure, rebuilding_figure
from components.pages.management.tables import options_rows, published_ssb_words
from components.pages.management.words import strategy_words, warnings_card
from components.ui.blocks import card, chart, columns, figures, prose, slot, table, verdict
from components.ui.elements import NativeInput, wildcards
from components.ui.glossary import explained
from components.ui.links import setter
from components.ui.persistence import cannot_persist
from components.ui.wording import risk_percent, rounded, tonnes
from model.analyses.management.advice import Advice, advice
from model.analyses.management.delay import acting_rule
from model.analyses.management.options import RECENT, YOUR_CATCH
from model.scenario.parameters import PARAMETERS
from model.today.status import status_of


def layout(context: RequestContext) -> list[Component | None]:
    box = NativeInput(
        id="try-catch",
        type="number",
        min=0,
        max=PARAMETERS["quota_t"].high,
        step="any",
        data_param="quota_t",
    )
    label = html.Label("Try any catch, in tonnes", htmlFor="try-catch")
    return [
        verdict("advice-verdict"),
        slot("advice-persistence"),
        slot("advice-figures", "headline"),
        html.Section(
            [
                html.Div(
                    [
                        html.H2(f"Catch options for {context.stock.first_year}"),
                        html.Div([label, box, setter("Clear", {"quota_t": None})], className="try-catch"),
                    ],
                    className="page-top",
                ),
                html.P(id="quota-verdict", **wildcards(aria_live="polite")),
                slot("catch-options"),
            ],
            className="card",
        ),
        card(
            "The cost of waiting",
            html.P(id="delay-verdict", **wildcards(aria_live="polite")),
            columns(
                chart("delay-rebuilding-chart", "Rebuilding", size="short"),
                chart("delay-catch-chart", "Catch", size="short"),
                chart("delay-risk-chart", "Risk", size="short"),
                class_name="three",
            ),
            html.P(id="delay-basis", className="note"),
        ),
        slot("advice-warnings"),
    ]


def safety_mark(text: str) -> Component:
    return html.Span(text, className=f"safety {text}")


def _figures(result: Advice) -> Component:
    stock, status, safe = result.stock, status_of(result.stock), result.safe
    where = f"{status.zone} zone; Blim is {tonnes(status.blim_t)}"
    return figures(
        (f"SSB in {status.year}", tonnes(status.ssb_t), where + published_ssb_words(stock, "; ")),
        (
            f"Largest safe catch in {stock.first_year}",
            tonnes(safe.quota_t or None, "not given" if safe.implausible else "none"),
            f"at F {rounded(safe.fbar)}" if safe.fbar else "",
        ),
        *(_rebuilding(result) if words.needs_rebuilding(result) else _at_recent_fishing(result)),
    )


def _rebuilding(result: Advice) -> list[tuple[str, str, str]]:
    unfished, own = (
        words.rebuild_words(result, year)
        for year in (result.rebuild_year_unfished, result.projection.rebuild_year)
    )
    return [
        ("Over Blim with no fishing", unfished, "in half of the runs"),
        ("Over Blim in your scenario", own, strategy_words(result.scenario)),
    ]


def _at_recent_fishing(result: Advice) -> list[tuple[str, str, str]]:
    recent = result.option(RECENT) or result.options[0]
    return [
        ("Catch at recent fishing", tonnes(recent.catch_t), f"at F {rounded(recent.fbar)}"),
        (
            "Its chance of being under Blim",
            risk_percent(recent.p_under_blim),
            "in the worst year; 5 % is safe",
        ),
    ]


def _options(result: Advice) -> list[Component]:
    header, rows = options_rows(result)
    tried = result.option(YOUR_CATCH)
    cells = [
        [html.Strong(name) if option is tried else name, catch, safety_mark(safe), *others]
        for option, (name, catch, safe, *others) in zip(result.options, rows, strict=True)
    ]
    caption = "Medians. The catch is taken as a quota; later years keep to its F, with no harvest rule"
    return [
        table(caption, header, cells, download=True),
        prose(f"{words.safe_meaning(result)} It is a ceiling, not a target.", "note"),
    ]


def _render(context: RequestContext) -> Updates:
    result = advice(context.stock, context.scenario)
    scenario = result.scenario
    stop = words.rule_cannot_cut(result) and scenario.fishing
    offer = [" ", setter("Stop the bycatch too", {"residual_fishing": 0})] if stop else []
    acting = strategy_words(replace(scenario, rule=acting_rule(scenario), delay=0))
    return {
        "advice-verdict": explained(words.bottom_line(result)),
        "advice-persistence": cannot_persist(context.stock, scenario),
        "advice-figures": _figures(result),
        "quota-verdict": words.quota_sentence(result) or None,
        "catch-options": _options(result),
        "delay-verdict": [*explained(words.delay_sentence(result)), *offer],
        "delay-rebuilding-chart": rebuilding_figure(result),
        "delay-catch-chart": catch_figure(result),
        "delay-risk-chart": collapse_figure(result),
        "delay-basis": f"Your scenario ({acting}), with each delay on the same good and bad years.",
        "advice-warnings": warnings_card(result.warnings),
    }


VIEWS = (
    View(
        "advice",
        _render,
        charts=("delay-rebuilding-chart", "delay-catch-chart", "delay-risk-chart"),
        slots=(
            *("advice-verdict", "advice-persistence", "advice-figures", "advice-warnings"),
            *("quota-verdict", "catch-options", "delay-verdict", "delay-basis"),
        ),
        tab="advice",
        on_release=True,
    ),
)
