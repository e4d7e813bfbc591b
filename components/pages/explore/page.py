"""The Explore page's layout and its views."""

import orjson
from dash import html
from dash.development.base_component import Component

from components.framework.page import Page, RequestContext, Updates, View, scenario_but
from components.framework.services import result_cache
from components.pages.explore.context import trust, welcome
from components.pages.explore.outcome import headline_figures, threshold_table, warning_count
from components.pages.explore.pin import pin_bar, pin_card, pinned_projection
from components.pages.explore.rivals import disagreement_line, disagreement_table
from components.pages.explore.story import standing, surprise_words, what_follows
from components.ui.about import model_card, source_card
from components.ui.blocks import bullets, card, chart, columns, slot, stack
from components.ui.charts.projection import projection_figure
from components.ui.charts.recruitment import per_spawner_figure, temperature_figure
from components.ui.charts.series import SERIES, needs_log_axis
from components.ui.controls import action, tabs
from components.ui.editions import edition_switch
from components.ui.elements import wildcards
from components.ui.glossary import explained
from components.ui.hints import HINTS, hint_updates
from components.ui.sidebar import with_sidebar
from model.analyses.diagnostics.disagreement import ModelOutcome, compare_models, outcome_of
from model.analyses.diagnostics.surprises import Clues, clues_of, surprise_in
from model.equilibrium.curves import temperature_curve
from model.projection.project import project, project_without
from model.projection.result import Projection
from model.scenario.parameter import Parameter
from model.scenario.scenario import Scenario
from model.stock.profile import digest
from model.stock.stock import Stock

_AXIS = Parameter(
    "axis", "Axis", "The main chart's scale.", "linear", choices={"linear": "Linear", "log": "Log"}
)
_OPTIONS = (
    Parameter(
        "series",
        "Series",
        "What the main chart shows.",
        "ssb_t",
        choices={n: s.tab for n, s in SERIES.items()},
    ),
    _AXIS,
)


def _fitted_options(stock: Stock, scenario: Scenario) -> tuple[Parameter, ...]:
    return (_AXIS.with_default("log" if needs_log_axis(stock) else "linear"),)


def _layout(context: RequestContext) -> Component:
    stock = context.stock
    stock.require_ages()
    below = [
        slot("pinned"),
        slot("warnings"),
        columns(
            card("Thresholds", slot("thresholds", "stack")),
            card("How far the models disagree", slot("disagreement", "stack")),
        ),
        columns(
            stack(
                chart("temperature-chart", "The temperature effect", size="grows"),
                model_card(stock, context.scenario.model, folded=True),
            ),
            source_card(stock),
        ),
    ]
    return with_sidebar(context, [_first_screen(context), *below], top=edition_switch(context))


def _first_screen(context: RequestContext) -> Component:
    main = chart(
        "ssb-chart",
        f"{context.stock.name}: past and future",
        tabs(context.parameters["series"]),
        tabs(context.parameters["axis"]),
        action("Pin scenario", "pin"),
        slot("pin-bar", "pin-bar screen-only"),
        size="main",
        csv="api/v1/projection.csv",
    )
    story = [
        html.Span("Working it out…", id="outcome", **wildcards(aria_live="polite")),
        html.Span(id="disagreement-line"),
    ]
    parts = [
        welcome(),
        html.H1(explained(standing(context.stock)), id="standing"),
        html.P(story, className="story"),
        slot("headline", "headline"),
        html.H2("Charts", className="unseen"),
        columns(
            main, chart("per-spawner-chart", "Recruits per spawner", size="beside-main"), class_name="lead"
        ),
        trust(context),
    ]
    return html.Div(parts, className="first-screen")


def _render(context: RequestContext) -> Updates:
    options, pin = context.options, pinned_projection(context)
    # The sentences read SSB and Fbar. Any other series is needed only for its chart, or beside a pin.
    unwanted = () if pin.projection else {"catch_t", "recruits_thousands"} - {options["series"]}
    projection = project_without(context.stock, context.scenario, unwanted)
    updates: Updates = {
        "ssb-chart": projection_figure(
            projection, options["series"], options["axis"] == "log", pin.projection
        ),
        "per-spawner-chart": per_spawner_figure(projection),
        "outcome": what_follows(projection),
        "headline": headline_figures(projection),
    }
    if context.dragging:
        return updates
    result_cache().put(_outcome_key(context), _summary(projection))
    # The rest costs little once the projection is made, but waits for the release: most is off the screen,
    # and a hint that came or went in mid-drag would move the slider under the pointer.
    return updates | {
        **hint_updates(projection),
        "pin-bar": pin_bar(pin),
        "pinned": pin_card(pin, projection),
        "thresholds": threshold_table(projection),
        "warning-count": warning_count(projection),
        "warnings": bullets(projection.warnings, "warnings"),
    }


def _outcome_key(context: RequestContext) -> object:
    """Under it, the main view leaves its result for the comparison, which may run in another worker."""
    return "outcome", digest(context.stock), context.scenario


def _summary(projection: Projection) -> bytes:
    return orjson.dumps([outcome_of(projection), clues_of(projection)])


def _compare(context: RequestContext) -> Updates:
    stock, scenario = context.stock, context.scenario
    left = result_cache().fetch(_outcome_key(context), lambda: _summary(project(stock, scenario)))
    own, clues = orjson.loads(left)
    outcomes = compare_models(stock, scenario, ModelOutcome(**own))
    surprise = surprise_words(surprise_in(stock, scenario, Clues(**clues)))
    return {
        "disagreement-line": [*surprise, *disagreement_line(outcomes, stock)],
        "disagreement": disagreement_table(outcomes, stock, scenario),
    }


def _temperature(context: RequestContext) -> Updates:
    return {"temperature-chart": temperature_figure(temperature_curve(context.stock, context.scenario))}


_VIEWS = (
    View(
        "explore",
        _render,
        charts=("ssb-chart", "per-spawner-chart"),
        slots=("outcome", "headline", "pin-bar", "pinned", "thresholds", "warning-count", "warnings", *HINTS),
        drag_runs=100,
    ),
    View("models", _compare, scenario_but(), slots=("disagreement-line", "disagreement"), on_release=True),
    View(
        "temperature",
        _temperature,
        ("model", "start", "scale", "recipe", "sst_rise", "sst_effect"),
        charts=("temperature-chart",),
    ),
)
EXPLORE = Page("", "Explore", _layout, _VIEWS, _OPTIONS, fitted_options=_fitted_options)
