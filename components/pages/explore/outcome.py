"""The headline numbers, and how far the models disagree about them."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from components.ui.blocks import figures, table
from components.ui.controls import setter
from components.ui.elements import tag
from components.ui.outcome_words import disagreement_words, skill_sentence
from components.ui.wording import abridged, counted, percent, span, tonnes
from model.equilibrium.ranges import Range
from model.projection.disagreement import MOST_REPLICATES, ModelOutcome
from model.projection.result import Projection
from model.recruitment.forms import MODELS
from model.scenario.scenario import Scenario
from model.stock.stock import Stock


def headline_figures(projection: Projection) -> Component:
    ssb = projection.ssb_t
    fell = (
        f"of the {percent(projection.p_fell)} that fall"
        if projection.p_fell
        else "no run falls under the trigger"
    )
    return figures(
        ("Chance of collapse", percent(projection.p_collapse), f"by {projection.years[-1]}"),
        ("Chance of recovery", percent(projection.p_recovery), fell),
        (
            f"Median SSB in {projection.years[-1]}",
            tonnes(ssb.p50[-1]),
            f"{tonnes(projection.stock.ages.start.ssb_t[-1])} at the start",
        ),
        *_threshold_figures(projection),
    )


def _threshold_figures(projection: Projection) -> list[tuple[str, str, str]]:
    found = projection.thresholds
    if ranges := projection.threshold_ranges:
        return [
            ("Allee threshold", *_range_words(ranges.allee_threshold_t)),
            ("Tipping point", *_range_words(ranges.tipping_point_t)),
            ("Equilibrium", *_range_words(ranges.equilibrium_t)),
        ]
    return [
        ("Allee threshold", tonnes(found.allee_threshold_t), "in this model"),
        ("Tipping point", tonnes(found.tipping_point_t), "at this fishing and warming"),
        ("Equilibrium", tonnes(found.equilibrium_t), _equilibrium_remark(projection)),
    ]


def _range_words(found: Range) -> tuple[str, str]:
    if found.p05 is None or found.p95 is None:
        return "none", "in any member"
    return (
        f"{span([abridged(found.p05), abridged(found.p95)])} t",
        f"in {percent(found.share_of_members)} of members",
    )


def skill_line(stock: Stock, model: str) -> Component:
    offer = (
        setter("Use the ensemble", {"model": "ensemble"})
        if model != "ensemble" and "ensemble" in stock.fits
        else None
    )
    proof = (
        tag("A", "See the tests", href=f"./evidence?stock={stock.id}&show=forecasts")
        if stock.trials
        else None
    )
    return html.P(
        [skill_sentence(stock, model), " ", offer, " · " if offer and proof else None, proof], id="skill-line"
    )


def _equilibrium_remark(projection: Projection) -> str:
    if projection.thresholds.equilibrium_t is None:
        return "the stock cannot persist"
    return "the stock cycles around it" if projection.thresholds.cycles else "with no harvest rule"


def warning_count(projection: Projection) -> Component | None:
    count = len(projection.warnings)
    return html.A(f"⚠ {counted(count, 'warning')}", href="#warnings", className="caution") if count else None


def disagreement_line(outcomes: Sequence[ModelOutcome]) -> list[Component | str]:
    return [
        html.A(f"Across {len(outcomes)} models", href="#disagreement"),
        f", {disagreement_words(outcomes)}. ",
    ]


def disagreement_table(outcomes: Sequence[ModelOutcome], stock: Stock, scenario: Scenario) -> Component:
    rows = [
        [
            html.B(MODELS[one.model].label)
            if one.model == scenario.model
            else setter(MODELS[one.model].label, {"model": one.model}),
            html.Span(percent(one.p_collapse), className="bar", style={"--share": f"{one.p_collapse:.0%}"}),
            tonnes(one.final_ssb_t),
        ]
        for one in outcomes
    ]
    caption = f"This scenario under each model; the others use the first {MOST_REPLICATES} runs"
    return table(caption, ["Model", "Collapse", f"Median SSB in {stock.last_year + scenario.years}"], rows)
