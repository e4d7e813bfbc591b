"""The Explore page's layout and its views: one for the first screen, and one for each fold under it."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import Page, RequestContext, Updates, View, scenario_but
from components.pages.explore.cautions import caution_updates
from components.pages.explore.outcome import headline_figures, long_run
from components.pages.explore.pin import Pin, pin_bar, pin_card, pinned_projection
from components.pages.explore.rivals import disagreement_line, disagreement_table
from components.pages.explore.story import standing, what_follows
from components.pages.explore.thresholds import threshold_table
from components.ui.about import model_parts, record_credit, source_parts
from components.ui.allee import fishing_states, is_supposing
from components.ui.allee_evidence import evidence_link
from components.ui.blocks import chart, columns, fold, prose, slot
from components.ui.charts.projection import projection_figure
from components.ui.charts.recruitment import per_spawner_figure, temperature_figure
from components.ui.charts.series import SERIES, needs_log_axis
from components.ui.charts.thresholds import allee_shown
from components.ui.controls import action, control, tabs
from components.ui.elements import live_only, wildcards
from components.ui.glossary import explained
from components.ui.hints import HINTS, hint_updates
from components.ui.links import link
from components.ui.outcome_words import run_digits, skill_sentence
from components.ui.sidebar import with_sidebar
from model.analyses.diagnostics.disagreement import compare_models, outcome_of
from model.analyses.rebuilding.plan import OPTIONS as PLAN_OPTIONS
from model.equilibrium.curves import temperature_curve
from model.projection.grid import once
from model.projection.project import project_without
from model.projection.result import Projection
from model.recruitment.forms import MODELS
from model.scenario.allee_curve import shows_allee_curve
from model.scenario.biology import biology_of
from model.scenario.link import parse_link
from model.scenario.parameter import Parameter
from model.scenario.parameters import PARAMETERS, REGIME, STARTING_POINT
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_LONGEST_NAME = 80
_WAYS_IN = {"management": "Manage a stock", "learn": "Teach or learn", "evidence": "See the evidence"}


def welcome() -> Component:
    """assets/features/welcome.js shows it until it is dismissed."""
    words = "Why do cod stocks collapse, and why do some not come back? Pick a stock and move a slider."
    ways = [link(label, path) for path, label in _WAYS_IN.items()]
    close = action("×", "welcomed", "close", aria_label="Dismiss this introduction")
    parts = [html.P(words), html.Div(ways, className="ways"), close]
    return live_only(
        html.Section(parts, className="welcome screen-only", **wildcards(aria_label="Introduction"))
    )


def way_back(context: RequestContext) -> Component | None:
    """For a scenario that was opened as one of Management's options."""
    if not (back := parse_link(context.options["back"])):
        return None
    known = (*PARAMETERS, "show", *(row.name for row in PLAN_OPTIONS))
    changes = {name: value or None for name, value in back.items() if name in known}
    option = context.options["option"][:_LONGEST_NAME]
    words = f"Opened from Management as “{option}”. " if option else ""
    return live_only(html.P([words, link("Back to Management", "management", changes)], id="way-back"))


def source_line(stock: Stock, supposed: bool) -> Component:
    words = "Scenarios, not official advice."
    if supposed:
        words = "A supposition, not a forecast or official advice."
    elif len(stock.history.years):
        words = "Ten years are a forecast; the rest is a scenario. Not official advice."
    credit = record_credit(stock)
    source = html.Span([html.A("Source", href="#sources"), f": {credit}. "], id="record-line")
    return html.P([source if credit else None, words, html.Span(id="warning-count")], className="trust")


_AXIS = Parameter(
    "axis", "Axis", "The main chart's scale.", "linear", choices={"linear": "Linear", "log": "Log"}
)
_FROM_MANAGEMENT = (
    Parameter("option", "Option", "The name of Management's option that the scenario was opened as.", ""),
    Parameter("back", "Way back", "The query that leads back to Management.", ""),
)
"""They are among the fitted options so that they do not follow the user to another stock."""
_OPTIONS = (
    Parameter(
        "series",
        "Series",
        "What the main chart shows.",
        "ssb_t",
        choices={n: s.tab for n, s in SERIES.items()},
    ),
    _AXIS,
    Parameter(
        "markers",
        "All markers",
        "Every threshold with its range, the collapse level and the moratorium.",
        False,
    ),
)
_UNSPOKEN = frozenset({"catch_t", "recruits_thousands"})
"""The words read only SSB and Fbar. These series are needed only for their charts, or beside a pin."""


def _fitted_options(stock: Stock, scenario: Scenario) -> tuple[Parameter, ...]:
    return (_AXIS.with_default("log" if needs_log_axis(stock) else "linear"), *_FROM_MANAGEMENT)


def _layout(context: RequestContext) -> Component:
    context.stock.require_ages()
    results = [_first_screen(context), slot("warnings"), slot("pinned"), _folds(context)]
    strips = {"fishing": slot("fishing-states", "states")} if shows_allee_curve(context.scenario) else None
    return with_sidebar(context, results, strips=strips, lean=True)


def _first_screen(context: RequestContext) -> Component:
    main = chart(
        "ssb-chart",
        f"{context.stock.name}: past and future",
        tabs(context.parameters["series"]),
        tabs(context.parameters["axis"]),
        control(context.parameters["markers"]),
        action("Pin scenario", "pin", "link"),
        live_only(slot("pin-bar", "pin-bar screen-only")),
        size="main",
        csv="api/v1/projection.csv",
    )
    is_for_cod = context.stock.description.is_cod or not len(context.stock.history.years)
    outcome = html.Span("Working it out…", id="outcome", **wildcards(aria_live="polite"))
    evidence = html.Span(id="allee-evidence") if shows_allee_curve(context.scenario) else None
    parts = [
        way_back(context) or (welcome() if is_for_cod else None),
        html.H1(explained(standing(context.stock)), id="standing"),
        html.P([outcome, " ", evidence], className="story"),
        slot("headline", "headline"),
        html.H2("Charts", className="unseen"),
        columns(
            main, chart("per-spawner-chart", "Recruits per spawner", size="beside-main"), class_name="lead"
        ),
        source_line(context.stock, is_supposing(context.scenario)),
    ]
    return html.Div(parts, className="first-screen")


def _folds(context: RequestContext) -> Component:
    stock, model = context.stock, context.scenario.model
    tests = (
        live_only(link("See the tests", "evidence", {"show": "forecasts"}, "screen-only"))
        if stock.trials
        else None
    )
    skill = html.P([skill_sentence(stock, model, context.scenario.starting_point.recipe), " ", tests])
    summary, *workings = model_parts(stock, model)
    if is_supposing(context.scenario):  # its fitted values follow the strength slider
        summary, workings = prose(MODELS[model].summary), [slot("allee-workings", "stack")]
    folds = [
        fold("long-run-fold", "The long run: collapse and recovery", slot("long-run", "stack")),
        fold("thresholds-fold", "Thresholds", slot("thresholds", "stack")),
        fold(
            "models-fold",
            "What other models say",
            html.P(id="disagreement-line"),
            slot("disagreement", "stack"),
        ),
        fold("temperature-fold", "How warming acts", chart("temperature-chart", "The temperature effect")),
        fold(
            "equations",
            f"The model: {MODELS[model].label}",
            summary,
            skill if len(stock.history.years) else None,
            *workings,
        ),
        fold("sources", "Sources and caveats", *source_parts(stock)),
    ]
    return html.Div(folds, className="folds")


def _unwanted(context: RequestContext, is_pinned: bool) -> set[str]:
    """What the first screen can do without, since every move of a slider pays for the rest."""
    unwanted = set() if is_pinned else {*_UNSPOKEN} - {context.options["series"]}
    if context.dragging:
        unwanted.add("warnings")
    # The Allee curve's markers replace the model's own. Only a supposition's warnings still read those.
    if shows_allee_curve(context.scenario) and (context.dragging or not is_supposing(context.scenario)):
        unwanted.add("thresholds")
    return unwanted


def _render(context: RequestContext) -> Updates:
    options, pin = context.options, pinned_projection(context)
    projection = project_without(context.stock, context.scenario, _unwanted(context, bool(pin.projection)))
    main = projection_figure(
        projection, options["series"], options["axis"] == "log", pin.projection, options["markers"]
    )
    # A saved page asks for each series in turn, and only the main chart depends on it.
    key = "explore", context.stock, context.scenario, options["markers"], options["pin"]
    return {"ssb-chart": main} | once(key, lambda: _beside_main_chart(context, projection, pin))


def _beside_main_chart(context: RequestContext, projection: Projection, pin: Pin) -> Updates:
    options = context.options
    updates: Updates = {
        "per-spawner-chart": per_spawner_figure(projection, options["markers"]),
        "outcome": explained(what_follows(projection), known=["spawners"]),
        "headline": headline_figures(projection),
        "fishing-states": fishing_states(allee_shown(projection), is_supposing(context.scenario)),
    }
    if context.dragging:
        return updates
    # The rest costs little once the projection is made, but waits for the release: most is off the screen,
    # and a hint that came or went in mid-drag would move the slider under the pointer.
    return updates | {
        **hint_updates(projection),
        **caution_updates(projection),
        "pin-bar": pin_bar(pin),
        "pinned": pin_card(pin, projection),
    }


def _projected(context: RequestContext) -> Projection:
    return project_without(context.stock, context.scenario, _UNSPOKEN)


def _long_run(context: RequestContext) -> Updates:
    return {"long-run": long_run(_projected(context))}


def _thresholds(context: RequestContext) -> Updates:
    return {"thresholds": threshold_table(biology_of(context.stock, context.scenario))}


def _evidence(context: RequestContext) -> Updates:
    return {"allee-evidence": [evidence_link(context.stock, context.scenario, "the effect"), "."]}


def _workings(context: RequestContext) -> Updates:
    return {"allee-workings": model_parts(context.stock, context.scenario.model)[1:]}


def _compare(context: RequestContext) -> Updates:
    stock, scenario = context.stock, context.scenario
    outcomes = compare_models(stock, scenario, outcome_of(_projected(context)))
    return {
        "disagreement-line": disagreement_line(outcomes, stock, run_digits(scenario)),
        "disagreement": disagreement_table(outcomes, stock, scenario),
    }


def _temperature(context: RequestContext) -> Updates:
    return {"temperature-chart": temperature_figure(temperature_curve(context.stock, context.scenario))}


_OF_THE_CURVE = ("model", "allee_strength", "allee_at_t", *STARTING_POINT)
_VIEWS = (
    View(
        "explore",
        _render,
        charts=("ssb-chart", "per-spawner-chart"),
        slots=(
            "outcome",
            "headline",
            "fishing-states",
            "pin-bar",
            "pinned",
            "warning-count",
            "warnings",
            *HINTS,
        ),
        drag_runs=100,
    ),
    # Apart, because the first weighing of a stock's evidence would hold up its charts.
    View("allee-evidence", _evidence, STARTING_POINT, slots=("allee-evidence",), on_release=True),
    View("allee-workings", _workings, _OF_THE_CURVE, slots=("allee-workings",), on_release=True),
    View("long-run", _long_run, scenario_but(), slots=("long-run",), on_release=True),
    View("thresholds", _thresholds, REGIME, slots=("thresholds",), on_release=True),
    View("models", _compare, scenario_but(), slots=("disagreement-line", "disagreement"), on_release=True),
    View(
        "temperature",
        _temperature,
        ("model", "start", "scale", "recipe", "sst_rise", "sst_effect"),
        charts=("temperature-chart",),
        on_release=True,
    ),
)
EXPLORE = Page("", "Explore", _layout, _VIEWS, _OPTIONS, fitted_options=_fitted_options)
