"""The Explore page's layout and its view."""

import orjson
from dash import html
from dash.development.base_component import Component

from components.framework.page import Page, Updates, View, Visit, scenario_but
from components.framework.services import result_cache
from components.pages.explore.outcome import (
    disagreement_line,
    disagreement_table,
    headline_figures,
    skill_line,
    warning_count,
)
from components.pages.explore.pin import pin_bar, pinned_projection
from components.ui.about import model_card, source_card
from components.ui.blocks import bullets, card, chart, columns, slot
from components.ui.charts.projection import SERIES, projection_figure
from components.ui.charts.recruitment import per_spawner_figure, temperature_figure
from components.ui.controls import action, tabs
from components.ui.elements import tag
from components.ui.glossary import explained
from components.ui.hints import hint_updates
from components.ui.outcome_words import outcome_sentence
from components.ui.sidebar import with_sidebar
from model.equilibrium.curves import recruits_per_spawner, temperature_curve
from model.projection.disagreement import ModelOutcome, compare_models, outcome_of
from model.projection.project import project
from model.scenario.parameter import Parameter
from model.stock.profile import digest

_OPTIONS = (
    Parameter(
        "series",
        "Series",
        "What the main chart shows.",
        "ssb_t",
        choices={n: s.tab for n, s in SERIES.items()},
    ),
    Parameter(
        "axis", "Axis", "The main chart's scale.", "linear", choices={"linear": "Linear", "log": "Log"}
    ),
    Parameter("pin", "Pinned scenario", "The query of a second scenario to compare against.", ""),
)


def _layout(visit: Visit) -> Component:
    stock = visit.stock
    stock.require_ages()
    main = chart(
        "ssb-chart",
        f"{stock.name}: past and future",
        tabs(visit.parameters["series"]),
        tabs(visit.parameters["axis"]),
        action("Pin scenario", "pin"),
        tag(
            "A",
            "Download CSV",
            className="button",
            href="api/v1/projection.csv",
            data_download="true",
            download="",
        ),
        size="main",
    )
    return with_sidebar(
        visit,
        [
            tag("H1", "Working it out…", id="outcome", className="outcome", aria_live="polite"),
            slot("headline", "headline"),
            html.Div(
                [
                    html.P(
                        [html.Span(id="disagreement-line"), html.Span(id="warning-count")],
                        className="on-release",
                    ),
                    skill_line(stock, visit.scenario.model),
                ],
                className="trust",
            ),
            slot("pinned"),
            html.H2("Charts", className="unseen"),
            columns(
                main,
                chart("per-spawner-chart", "Recruits per spawner", size="beside-main"),
                class_name="lead",
            ),
            slot("warnings"),
            columns(
                card("How far the models disagree", slot("disagreement", "on-release")),
                chart("temperature-chart", "The temperature effect"),
            ),
            columns(model_card(stock, visit.scenario.model), source_card(stock)),
        ],
    )


def _render(visit: Visit) -> Updates:
    stock, scenario, options = visit.stock, visit.scenario, visit.options
    projection, pinned = project(stock, scenario), pinned_projection(visit)
    updates: Updates = {
        "ssb-chart": projection_figure(
            projection, options["series"], options["axis"] == "log", pinned.projection
        ),
        "per-spawner-chart": per_spawner_figure(
            recruits_per_spawner(stock, scenario, projection.thresholds), projection.threshold_ranges
        ),
        "outcome": explained(outcome_sentence(projection)),
        "headline": headline_figures(projection),
        "pinned": pin_bar(pinned, scenario),
        "warnings": bullets(projection.warnings, "warnings"),
        "temperature-chart": temperature_figure(temperature_curve(stock, scenario)),
    }
    if visit.dragging:
        return updates
    result_cache().put(_outcome_key(visit), orjson.dumps(outcome_of(projection)))
    # Hints wait for the release: one that came or went in mid-drag would move the slider under the pointer.
    return updates | hint_updates(projection) | {"warning-count": warning_count(projection)}


def _outcome_key(visit: Visit) -> object:
    """Under it, the main view leaves its result for the comparison, which may run in another worker."""
    return "outcome", digest(visit.stock), visit.scenario


def _compare(visit: Visit) -> Updates:
    stock, scenario = visit.stock, visit.scenario
    own = result_cache().fetch(
        _outcome_key(visit), lambda: orjson.dumps(outcome_of(project(stock, scenario)))
    )
    outcomes = compare_models(stock, scenario, ModelOutcome(**orjson.loads(own)))
    return {
        "disagreement-line": disagreement_line(outcomes),
        "disagreement": disagreement_table(outcomes, stock, scenario),
    }


EXPLORE = Page(
    "",
    "Explore",
    _layout,
    (View("explore", _render), View("models", _compare, scenario_but(), on_release=True)),
    _OPTIONS,
)
