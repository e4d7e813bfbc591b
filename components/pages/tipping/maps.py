"""Risk maps, and the limits on fishing and delay."""

from functools import partial

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View, scenario_but
from components.pages.tipping.equilibria import model_remark
from components.pages.tipping.figures.risk import risk_figure
from components.pages.tipping.words import map_sentences, safe_sentence
from components.ui.blocks import bullets, card, chart, columns, job_status, prose, slot, verdict
from components.ui.controls import control
from components.ui.glossary import explained
from components.ui.persistence import cannot_persist
from model.analyses.tipping.risk import GRID, risk_map, safe_space
from model.scenario.rules import RULES

_LAYERS = {
    "p": "With the Allee effect",
    "p_without_allee": "Without it",
    "difference": "The difference it makes",
}
_MAPS = {"fishing": "collapse", "delay": "recovery"}


def layout(context: RequestContext) -> list[Component | None]:
    return [
        html.Div([verdict("safe-space"), job_status("safe-space")]),
        html.P(id="map-limits"),
        slot("maps-persistence"),
        slot("model-remark"),
        *(
            card(
                f"Chance of {outcome}, %",
                job_status(f"{outcome}-map"),
                columns(
                    *(chart(f"{outcome}-{layer}", title, size="map") for layer, title in _LAYERS.items()),
                    class_name="three",
                ),
                html.P(id=f"{outcome}-basis", className="note"),
            )
            for outcome in _MAPS.values()
        ),
        prose(
            "Click a cell to set the sliders; the ring shows where they are.",
            "note",
        ),
        columns(control(GRID), class_name="knobs narrow extra"),
        slot("maps-warnings"),
    ]


def _map(across: str, context: RequestContext) -> Updates:
    scenario, outcome = context.scenario, _MAPS[across]
    result = risk_map(context.stock, scenario, across, context.options["grid"], context.progress)
    other = f"a delay of {scenario.delay} years" if across == "fishing" else f"F = {scenario.fishing:g}"
    if across == "delay" and scenario.quota_t is not None:
        other = f"a quota of {scenario.quota_t:,.0f} t"
    basis = (
        f"{scenario.replicates:,} runs of {scenario.years} years a cell, with {other}. Harvest rule: "
        f"{RULES[scenario.rule].label}."
    )
    return {f"{outcome}-{layer}": risk_figure(result, layer) for layer in _LAYERS} | {
        f"{outcome}-basis": basis
    }


def _safe_space(context: RequestContext) -> Updates:
    found = safe_space(context.stock, context.scenario)
    return {
        "safe-space": explained(safe_sentence(found)),
        "model-remark": model_remark(context),
        "map-limits": explained(" ".join(map_sentences(found, context.scenario))),
        "maps-persistence": cannot_persist(context.stock, context.scenario),
        "maps-warnings": bullets(found.warnings, "warnings"),
    }


VIEWS = (
    View(
        "safe-space",
        _safe_space,
        scenario_but(),
        slots=("safe-space", "map-limits", "model-remark", "maps-persistence", "maps-warnings"),
        slow=True,
        brief=True,
        tab="risk",
    ),
    *(
        View(
            f"{outcome}-map",
            partial(_map, across),
            (*scenario_but("sst_rise", across), "grid"),
            charts=tuple(f"{outcome}-{layer}" for layer in _LAYERS),
            slots=(f"{outcome}-basis",),
            slow=True,
            tab="risk",
        )
        for across, outcome in _MAPS.items()
    ),
)
