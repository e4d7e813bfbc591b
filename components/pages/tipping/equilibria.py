"""The bifurcation diagram and the landscape."""

from dataclasses import replace

import numpy as np
from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.tipping.figures.bifurcation import bifurcation_figure, fate_sentence
from components.pages.tipping.figures.landscape import landscape_figure
from components.pages.tipping.figures.members import members_figures, members_sentence
from components.pages.tipping.standing import (
    WARNED_OF,
    better_days,
    caveats,
    members_switch,
    paper_offer,
    shown_biology,
    unsustained,
)
from components.ui.blocks import chart, columns, slot, verdict
from components.ui.controls import tabs
from components.ui.glossary import explained
from components.ui.links import setter
from components.ui.wording import signed
from model.analyses.tipping.bifurcation import bifurcation
from model.analyses.tipping.landscape import knee_t, landscape
from model.analyses.tipping.members import at_fishing, member_equilibria
from model.recruitment.forms import MODELS
from model.scenario.biology import Biology, biology_of
from model.scenario.parameter import Parameter
from model.scenario.parameters import REGIME

AGAINST = Parameter(
    "against",
    "Against",
    "The bifurcation diagram's horizontal axis.",
    "fishing",
    choices={"fishing": "Fishing", "sst_rise": "SST rise"},
)
# Closer together under light fishing, where most depleted stocks are lost.
_ALONG = {"fishing": 2 * np.linspace(0, 1, 33) ** 1.6, "sst_rise": np.linspace(-2, 5, 29)}


def model_remark(context: RequestContext) -> Component | None:
    """What the chosen model cannot show here."""
    if not biology_of(context.stock, context.scenario).has_allee:
        offer = setter(f"Use {MODELS['ricker-allee'].label}", {"model": "ricker-allee"})
        return html.P(
            ["This model has no Allee effect for this stock, so there is none to take out. ", offer],
            className="warnings",
        )
    return None


def layout(context: RequestContext) -> list[Component | None]:
    many = bool(shown_biology(context).members)
    key = (
        "A member that cannot persist counts as 0."
        if many
        else "The stock moves toward solid lines and away from dashed ones. Thin lines are comparisons."
    )
    return [
        verdict("fate"),
        slot("unsustained", "warnings"),
        slot("model-remark"),
        columns(
            chart(
                "bifurcation-chart",
                "Where the stock can settle",
                tabs(context.parameters["against"]),
                members_switch(context),
                size="tall",
                note=f"{key} Equilibria use mean recruits, the full SST rise and no harvest rule; above the "
                "record they are extrapolated.",
            ),
            chart(
                "landscape-chart",
                "A ball in a landscape",
                size="tall grows",
                note="The slope at each SSB is the yearly growth rate that the stock would have there, from "
                "its own survival and recruitment (the Euler-Lotka equation).",
            ),
            class_name="lead",
        ),
        chart(
            "shares-chart",
            "How far the members agree",
            paper_offer(context),
            size="short",
            note="Each member is a recruitment curve that the data allow. The data say little about small "
            "stocks, so the share with a tipping point partly reflects the prior.",
        )
        if many
        else None,
        slot("caveats"),
    ]


def _neighbours(context: RequestContext, parameter: str) -> dict[str, Biology]:
    """Other temperatures, or on the SST axis other fishing pressures."""
    scenario = context.scenario
    if parameter == "sst_rise":
        others = {
            f"At F = {fbar:.2f}": replace(scenario, fishing=fbar)
            for fbar in (scenario.fishing / 2, scenario.fishing + 0.2)
        }
    else:
        rises = (scenario.sst_rise - 1, scenario.sst_rise + 1) if context.stock.climate else ()
        others = {f"At {signed(rise, '°C', 1)}": replace(scenario, sst_rise=rise) for rise in rises}
    return {name: shown_biology(replace(context, scenario=other)) for name, other in others.items()}


def _one_curve(
    context: RequestContext, biology: Biology, parameter: str, better: dict[str, Biology]
) -> Updates:
    rivals = {"Without the Allee effect": biology.without_allee()} if biology.has_allee else {}
    rivals |= better or _neighbours(context, parameter)
    diagram = bifurcation(biology, parameter)
    compared = {name: bifurcation(rival, parameter, detail=False) for name, rival in rivals.items()}
    slider = getattr(context.scenario, parameter)
    return {
        "bifurcation-chart": bifurcation_figure(context.stock, diagram, compared, slider),
        "fate": explained(fate_sentence(diagram)),
    }


def _every_member(
    context: RequestContext, biology: Biology, parameter: str, better: dict[str, Biology]
) -> Updates:
    found = member_equilibria(biology, parameter, _ALONG[parameter], rough=True)
    compared = {
        name: member_equilibria(rival, parameter, found.along, rough=True) for name, rival in better.items()
    }
    spread, shares = members_figures(
        context.stock, parameter, found, compared, getattr(context.scenario, parameter)
    )
    sentence = members_sentence(parameter, at_fishing(biology, context.scenario.fishing), found)
    return {"bifurcation-chart": spread, "shares-chart": shares, "fate": explained(sentence)}


def _render(context: RequestContext) -> Updates:
    biology, notice = shown_biology(context), unsustained(context)
    draw = _every_member if biology.members else _one_curve
    return {
        **draw(context, biology, context.options["against"], better_days(context) if notice else {}),
        "landscape-chart": landscape_figure(landscape(biology), knee_t(context.stock)),
        "model-remark": model_remark(context),
        "unsustained": notice,
        "caveats": caveats(context),
    }


VIEWS = (
    View(
        "bifurcation",
        _render,
        (*REGIME, "against", "members", *WARNED_OF),
        charts=("bifurcation-chart", "shares-chart", "landscape-chart"),
        slots=("fate", "model-remark", "unsustained", "caveats"),
        tab="bifurcation",
    ),
)
