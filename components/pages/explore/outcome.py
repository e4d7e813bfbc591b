"""The headline numbers, and how far the models disagree about them."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from components.ui.blocks import figures, table
from components.ui.controls import setter
from components.wording import percent, tonnes
from model.projection.disagreement import MOST_REPLICATES, ModelOutcome
from model.projection.result import Projection
from model.recruitment.names import MODELS


def headline_figures(projection: Projection) -> Component:
    found, ssb = projection.thresholds, projection.ssb_t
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
        ("Allee threshold", tonnes(found.allee_threshold_t), "in this model"),
        ("Tipping point", tonnes(found.tipping_point_t), "at this fishing and warming"),
        ("Equilibrium", tonnes(found.equilibrium_t), _equilibrium_remark(projection)),
    )


def _equilibrium_remark(projection: Projection) -> str:
    if projection.thresholds.equilibrium_t is None:
        return "the stock cannot persist"
    return "the stock cycles around it" if projection.thresholds.cycles else "with no harvest rule"


def disagreement_line(outcomes: Sequence[ModelOutcome], projection: Projection) -> list[Component | str]:
    def span(texts: list[str]) -> str:
        return texts[0] if texts[0] == texts[-1] else f"{texts[0]} to {texts[-1]}"

    risks = span([percent(risk) for risk in sorted(outcome.p_collapse for outcome in outcomes)])
    sizes = span([tonnes(size) for size in sorted(outcome.final_ssb_t for outcome in outcomes)])
    count = len(projection.warnings)
    return [
        html.A(f"Across {len(outcomes)} models", href="#disagreement"),
        f", collapse is {risks} and the final SSB {sizes}. ",
        html.A(f"⚠ {count} warning{'s' * (count > 1)}", href="#warnings", className="caution")
        if count
        else "",
    ]


def disagreement_table(outcomes: Sequence[ModelOutcome], projection: Projection) -> Component:
    chosen = projection.scenario.model
    rows = [
        [
            html.B(MODELS[one.model].label)
            if one.model == chosen
            else setter(MODELS[one.model].label, {"model": one.model}),
            html.Span(percent(one.p_collapse), className="bar", style={"--share": f"{one.p_collapse:.0%}"}),
            tonnes(one.final_ssb_t),
        ]
        for one in outcomes
    ]
    caption = f"This scenario under each model; the others use the first {MOST_REPLICATES} runs"
    return table(caption, ["Model", "Collapse", f"Median SSB in {projection.years[-1]}"], rows)
