"""Can the stock tip? The bifurcation diagram, and the landscape."""

from dataclasses import replace

import numpy as np
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.tipping.figures.bifurcation import WITHOUT, bifurcation_figure
from components.pages.tipping.figures.landscape import landscape_figure
from components.pages.tipping.figures.members import settling_figure, shares_figure
from components.pages.tipping.standing import (
    WARNED_OF,
    better_days,
    caveats,
    members_switch,
    model_remark,
    other_models,
    shown_biology,
    unsustained,
)
from components.pages.tipping.supposition import forecast_line, supposition
from components.pages.tipping.verdicts import allee_verdict, curve_verdict, members_verdict
from components.ui.allee import is_supposing
from components.ui.blocks import chart, fold, prose, slot, verdict
from components.ui.controls import tabs
from components.ui.supposing import as_forecast
from components.ui.tabbed import assumptions, said
from components.ui.wording import signed
from model.analyses.tipping.bifurcation import bifurcation
from model.analyses.tipping.landscape import knee_t, landscape
from model.analyses.tipping.members import at_fishing, member_equilibria, through_scenario
from model.equilibrium.ranges import ThresholdRanges, scenario_thresholds
from model.projection.allee import allee_of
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
_EQUILIBRIA = (
    "Equilibria take mean recruits, the full SST rise and no harvest rule. Above the record they are "
    "extrapolated."
)
_CURVES = (
    "Each is a recruitment curve that the data allow. They say little about small stocks, so the share with "
    "a tipping point mostly reflects the prior."
)
_SLOPE = (
    "The slope at each SSB is the yearly growth rate that the stock would have there, from its own survival "
    "and recruitment (the Euler-Lotka equation)."
)


def layout(context: RequestContext) -> list[Component | None]:
    many = bool(shown_biology(context).members)
    shares = chart("shares-chart", "Curves in which the stock lasts, and can tip", size="short", note=_CURVES)
    return [
        verdict("fate"),
        supposition(context, "fate-forecast"),
        slot("unsustained", "warnings"),
        chart(
            "bifurcation-chart",
            "Where the stock settles",
            tabs(context.parameters["against"]),
            members_switch(context),
            size="leading",
            note="" if many else "The stock moves toward solid lines and away from dashed ones.",
        ),
        other_models(context) if many else slot("model-remark"),
        fold("agreement", "How far the curves agree", shares) if many else None,
        fold(
            "landscape",
            "The same as a ball in a landscape",
            chart("landscape-chart", "The stock as a ball that rolls downhill", note=_SLOPE),
        ),
        assumptions(prose(_EQUILIBRIA), slot("caveats")),
    ]


def _harder(context: RequestContext, parameter: str) -> dict[str, Biology]:
    """A warmer sea, or on the SST axis more fishing."""
    scenario = context.scenario
    if parameter == "sst_rise":
        other = replace(scenario, fishing=scenario.fishing + 0.2)
        name = f"At F = {other.fishing:.2f}"
    elif context.stock.climate:
        other = replace(scenario, sst_rise=scenario.sst_rise + 1)
        name = f"At {signed(other.sst_rise, '°C', 1)}"
    else:
        return {}
    return {name: shown_biology(replace(context, scenario=other))}


def _one_curve(context: RequestContext, biology: Biology, better: dict[str, Biology]) -> Updates:
    stock, parameter = context.stock, context.options["against"]
    allee = allee_of(stock, context.scenario) if is_supposing(context.scenario) else None
    rivals = {WITHOUT: biology.without_allee()} if biology.has_allee else {}
    rivals |= better or ({} if allee else _harder(context, parameter))
    diagram, now_t = bifurcation(biology, parameter), stock.ages.start.ssb_t[-1]
    compared = {name: bifurcation(rival, parameter, detail=False) for name, rival in rivals.items()}
    if allee:
        fate = allee_verdict(allee, now_t)
        if parameter == "fishing" and allee.lost_at_f and len(diagram.folds) == 1:  # so that both round alike
            diagram = replace(diagram, folds=(replace(diagram.folds[0], at=allee.lost_at_f),))
    else:
        fate = curve_verdict(at_fishing(biology, context.scenario.fishing), diagram, now_t)
    slider, tipping_t = getattr(context.scenario, parameter), allee.tipping_point_t if allee else None
    return {
        "bifurcation-chart": bifurcation_figure(stock, diagram, compared, slider, tipping_t),
        "fate": said(fate),
    }


def _ranges(biology: Biology) -> ThresholdRanges | None:
    """The very figures that Explore and Management give. None where one curve is shown."""
    return scenario_thresholds(biology)[1] if biology.members else None


def _every_member(
    context: RequestContext, biology: Biology, here: ThresholdRanges, better: dict[str, Biology]
) -> Updates:
    stock, parameter = context.stock, context.options["against"]
    found = through_scenario(biology, parameter, _ALONG[parameter], rough=context.dragging)
    rivals = {
        name: member_equilibria(one, parameter, found.along, rough=True) for name, one in better.items()
    }
    slider = getattr(context.scenario, parameter)
    return {
        "bifurcation-chart": settling_figure(stock, parameter, found, here, rivals, slider),
        "fate": said(members_verdict(here, stock.ages.start.ssb_t[-1])),
    }


def _render(context: RequestContext) -> Updates:
    biology, notice = shown_biology(context), unsustained(context)
    here, better = _ranges(biology), better_days(context) if notice else {}
    return {
        **(_every_member(context, biology, here, better) if here else _one_curve(context, biology, better)),
        "model-remark": model_remark(context),
        "unsustained": notice,
        "caveats": caveats(context),
    }


def _shares(context: RequestContext) -> Updates:
    biology, parameter = shown_biology(context), context.options["against"]
    if not (here := _ranges(biology)):
        return {}
    found, slider = (
        through_scenario(biology, parameter, _ALONG[parameter]),
        getattr(context.scenario, parameter),
    )
    return {"shares-chart": shares_figure(context.stock, parameter, found, here, slider)}


def _landscape(context: RequestContext) -> Updates:
    return {"landscape-chart": landscape_figure(landscape(shown_biology(context)), knee_t(context.stock))}


def _forecast(context: RequestContext) -> Updates:
    if not is_supposing(context.scenario):
        return {}
    forecast = as_forecast(context)
    ranges = _ranges(biology_of(forecast.stock, forecast.scenario))
    return {
        "fate-forecast": ranges and forecast_line(members_verdict(ranges, context.stock.ages.start.ssb_t[-1]))
    }


_READS = (*REGIME, "members")
VIEWS = (
    View(
        "bifurcation",
        _render,
        (*_READS, "against", *WARNED_OF),
        charts=("bifurcation-chart",),
        slots=("fate", "model-remark", "unsustained", "caveats"),
        tab="bifurcation",
    ),
    View(
        "shares", _shares, (*_READS, "against"), charts=("shares-chart",), tab="bifurcation", on_release=True
    ),
    View("forecast-fate", _forecast, REGIME, slots=("fate-forecast",), tab="bifurcation", on_release=True),
    View("landscape", _landscape, _READS, charts=("landscape-chart",), tab="bifurcation", on_release=True),
)
