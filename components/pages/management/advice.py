"""What catch is safe, and what waiting costs."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import Updates, View, Visit
from components.pages.management import advice_words as words
from components.pages.management.figures.delay import catch_figure, collapse_figure, rebuilding_figure
from components.pages.management.tables import options_rows, published_ssb_words
from components.pages.management.words import strategy_words, warnings_card
from components.ui.blocks import card, chart, columns, figures, prose, slot, table, verdict
from components.ui.controls import setter
from components.ui.elements import NativeInput, tag
from components.ui.glossary import explained
from components.ui.persistence import cannot_persist
from components.ui.wording import rounded, tonnes
from model.analyses.management.advice import Advice, advice
from model.analyses.management.delay import acting_rule
from model.analyses.management.options import YOUR_CATCH
from model.scenario.parameters import PARAMETERS
from model.today.status import status_of


def layout(visit: Visit) -> list[Component | None]:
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
                        html.H2(f"Catch options for {visit.stock.first_year}"),
                        html.Div([label, box, setter("Clear", {"quota_t": None})], className="try-catch"),
                    ],
                    className="page-top",
                ),
                tag("P", id="quota-verdict", aria_live="polite"),
                slot("catch-options"),
            ],
            className="card",
        ),
        card(
            "The cost of waiting",
            tag("P", id="delay-verdict", aria_live="polite"),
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
        (
            "Over Blim with no fishing",
            words.rebuild_words(result, result.rebuild_year_unfished),
            "an even chance",
        ),
        (
            "Over Blim in your scenario",
            words.rebuild_words(result, result.projection.rebuild_year),
            strategy_words(result.scenario),
        ),
    )


def _options(result: Advice) -> list[Component]:
    header, rows = options_rows(result)
    tried = result.option(YOUR_CATCH)
    cells = [
        [html.Strong(name) if option is tried else name, catch, safety_mark(safe), *others]
        for option, (name, catch, safe, *others) in zip(result.options, rows, strict=True)
    ]
    caption = "Medians. The catch is taken as a quota; later years keep to its F, with no harvest rule"
    return [table(caption, header, cells, download=True), prose(words.safe_meaning(result), "note")]


def _render(visit: Visit) -> Updates:
    result = advice(visit.stock, visit.scenario)
    scenario = result.scenario
    stop = words.rule_cannot_cut(result) and scenario.fishing
    offer = [" ", setter("Stop the bycatch too", {"residual_fishing": 0})] if stop else []
    acting = strategy_words(replace(scenario, rule=acting_rule(scenario), delay=0))
    return {
        "advice-verdict": explained(words.bottom_line(result)),
        "advice-persistence": cannot_persist(visit.stock, scenario),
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


VIEWS = (View("advice", _render, tab="advice", on_release=True),)
