"""How far the other models disagree with the chosen one."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from components.ui.blocks import prose, table
from components.ui.links import setter
from components.ui.outcome_words import risk_span, run_digits, size_span
from components.ui.wording import percent, tonnes, unbroken
from model.analyses.diagnostics.disagreement import MOST_REPLICATES, ModelOutcome
from model.projection.outcomes import IMPLAUSIBLE_MULTIPLE, collapse_level
from model.recruitment.forms import MODELS
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_CLOSE, _RISKS_APART = 0.02, 0.25
_SIZES_APART = 3.0  # times


def disagreement_line(outcomes: Sequence[ModelOutcome], stock: Stock, digits: int) -> str:
    kept = [one for one in outcomes if not one.implausible]
    if len(kept) < 2:
        return ""
    risks = [one.p_collapse for one in kept]
    # Under the collapse level, one remnant is much like another.
    sizes = [max(one.final_ssb_t, collapse_level(stock)) for one in kept]
    if max(risks) - min(risks) > _RISKS_APART:
        return unbroken(f"The models disagree: they put the chance of collapse at {risk_span(kept)}.")
    if max(sizes) > _SIZES_APART * min(sizes):
        return unbroken(f"The models disagree on where the stock ends: {size_span(kept, digits)}.")
    roughly = " roughly" if max(risks) - min(risks) > _CLOSE else ""
    return unbroken(f"The models{roughly} agree: they put the chance of collapse at {risk_span(kept)}.")


def disagreement_table(
    outcomes: Sequence[ModelOutcome], stock: Stock, scenario: Scenario
) -> list[Component | None]:
    rows = [
        [
            html.B(MODELS[one.model].label)
            if one.model == scenario.model
            else setter(MODELS[one.model].label, {"model": one.model}),
            html.Span(percent(one.p_collapse), className="bar", style={"--share": f"{one.p_collapse:.0%}"}),
            html.I("implausible")
            if one.implausible
            else tonnes(one.final_ssb_t, digits=run_digits(scenario)),
        ]
        for one in outcomes
    ]
    caption = f"This scenario under each model; the others use the first {MOST_REPLICATES} runs"
    header = ["Model", "Collapse", f"Spawners in {stock.first_year + scenario.years - 1}"]
    note = (
        f"Implausible: the median passes {IMPLAUSIBLE_MULTIPLE:g} times the record, so the model is left "
        "out of every range quoted."
    )
    return [
        table(caption, header, rows),
        prose(note, "note") if any(o.implausible for o in outcomes) else None,
    ]
