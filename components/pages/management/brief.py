"""Catch options, in a brief that prints on one page."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import Updates, View, Visit
from components.pages.management.figures.rule import blim_sentence, zone_of
from components.pages.management.words import strategy_words
from components.ui.about import source_lines
from components.ui.blocks import bullets, chart, columns, slot, table
from components.ui.charts.projection import projection_figure
from components.ui.controls import action
from components.ui.elements import tag
from components.ui.outcome_words import collapse_words, disagreement_words, skill_sentence
from components.ui.wording import decimal, risk_percent, rounded, signed, tonnes
from model.analyses.management.blim_check import check_blim
from model.analyses.management.strategies import catch_options, risk_years
from model.projection.disagreement import compare_models, outcome_of
from model.projection.project import project
from model.projection.result import Projection
from model.recruitment.forms import MODELS
from model.scenario.link import link_values
from model.scenario.parameter import as_text

_SAID_ELSEWHERE = ("stock", "model", "rule", "fishing", "delay", "catch_limit", "sst_rise", "sst_ramp", "v")


def layout(visit: Visit) -> list[Component | None]:
    def part(title: str, slot_id: str) -> Component:
        return html.Div([html.H3(title), slot(slot_id)])

    stock = visit.stock
    brief = [
        html.Div(
            [html.H2(f"Brief: {stock.name}"), action("Print", "print", "primary screen-only")],
            className="page-top",
        ),
        columns(
            part("What the assessment and the models say", "brief-science"),
            part("What you chose", "brief-choices"),
            class_name="halves",
        ),
        html.H3("What follows from both"),
        html.P(id="brief-outcome", className="verdict"),
        slot("catch-options"),
        chart("brief-chart", "Spawning biomass under your rule", size="short"),
        html.Div(
            [part("Caveats", "brief-caveats"), html.H3("Sources"), bullets(source_lines(stock))],
            className="small-print",
        ),
        html.P(
            ["Scenarios from simple models, not official advice. ", tag("Span", data_link_text="true")],
            className="small-print",
        ),
    ]
    return [html.Section(brief, className="card brief")]


def _science(projection: Projection) -> list[str]:
    stock, scenario, history = projection.stock, projection.scenario, projection.stock.history
    fishing = f" F was {history.fbar[-1]:.2f}." if len(history.years) else ""
    return [
        f"In {stock.last_year} SSB was {tonnes(stock.ages.start.ssb_t[-1])}, in the "
        f"{zone_of(stock, scenario.rule)} zone; "
        f"Blim is {tonnes(stock.limits.blim_t)}.{fishing}",
        f"The {MODELS[scenario.model].label} model's Allee threshold: "
        f"{tonnes(projection.thresholds.allee_threshold_t)}.",
        skill_sentence(stock, scenario.model),
    ]


def _choices(visit: Visit) -> list[str]:
    scenario = visit.scenario
    rows = [
        visit.parameters[name] for name in link_values(visit.stock, scenario) if name not in _SAID_ELSEWHERE
    ]
    return [
        f"Recruitment model: {MODELS[scenario.model].label}.",
        f"Warming: {signed(scenario.sst_rise, '°C', 2)} over {scenario.sst_ramp} years.",
        f"Fishing: {strategy_words(scenario)}.",
        "; ".join(f"{row.label}: {as_text(getattr(scenario, row.name))} {row.unit}".strip() for row in rows)
        + ".",
    ]


def _options_table(visit: Visit) -> Component:
    year, scenario = visit.stock.last_year + 1, visit.scenario
    header = [
        "Option",
        f"F in {year}",
        f"Catch in {year}, t",
        f"SSB in {year + 1}, t",
        f"Under Blim in {year + 1}",
        f"Under Blim, last {risk_years(scenario)} years",
        f"Collapse in {scenario.years} years",
    ]
    rows = [
        [
            label,
            decimal(one.first_fbar, 3),
            rounded(one.median_catch_t[0]),
            rounded(one.median_ssb_t[1]),
            *map(risk_percent, (one.p_under_blim_next_year, one.p_under_blim, one.p_collapse)),
        ]
        for label, one in catch_options(visit.stock, scenario).items()
    ]
    return table(
        "Catch options (medians). All but the rule keep their F for the whole run",
        header,
        rows,
        download=True,
    )


def _render(visit: Visit) -> Updates:
    stock, scenario = visit.stock, visit.scenario
    projection = project(stock, scenario)
    sentences = [
        f"{collapse_words(projection)}.",
        blim_sentence(stock, projection.thresholds, check_blim(stock, scenario)),
    ]
    outcomes = compare_models(stock, scenario, outcome_of(projection))
    caveats = [
        f"Across {len(outcomes)} models, {disagreement_words(outcomes)}.",
        *(
            ()
            if stock.fits[scenario.model].members
            else ("The last assessed year is taken as exact, so next year's risk is understated.",)
        ),
        *projection.warnings,
        *stock.description.caveats,
    ]
    return {
        "brief-science": bullets(_science(projection)),
        "brief-choices": bullets(_choices(visit)),
        "brief-outcome": " ".join(sentences),
        "catch-options": _options_table(visit),
        "brief-chart": projection_figure(projection),
        "brief-caveats": bullets(caveats),
    }


VIEWS = (View("brief", _render, tab="brief"),)
