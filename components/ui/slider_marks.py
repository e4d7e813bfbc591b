"""The values that mean something on each of the scenario's controls."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.controls import Marks
from components.ui.links import setter
from components.ui.wording import signed, year_span
from model.analyses.comparison.published import ARCTIC_SST_EFFECT, NORTH_SEA_SST_EFFECT
from model.analyses.paper_preset import paper_preset
from model.recruitment.forms import MODELS
from model.scenario.allee_curve import shows_allee_curve
from model.scenario.emissions import PATHWAYS, emission_presets
from model.scenario.notes import PUBLISHED_ACIDIFICATION
from model.scenario.resolve import fitted_model
from model.stock.stock import Stock
from model.today.status import baseline_years

_PUBLISHED_SST_EFFECT = {"North Sea": NORTH_SEA_SST_EFFECT, "Arctic": ARCTIC_SST_EFFECT}
"""Change in recruits, % per °C (Winter 2021, thesis)."""

NOTES = {
    "acidification": "Marks: Western Baltic 0.04 and Northeast Arctic 0.17 (Winter 2021, thesis).",
    "sst_effect": "The two values are from Winter 2021 (thesis). Empty means as fitted.",
}


def marks_of(context: RequestContext, name: str) -> Marks:
    stock, default = context.stock, context.parameters[name].default
    if name == "sst_rise":
        years = baseline_years(stock)
        return [(0.0, f"as in {year_span(*years)}" if years else "today")]
    if name == "fishing":
        return [(default, "recent"), *_fishing_marks(stock)]
    if name == "weight_exponent":
        return _weight_marks(context)
    if name == "allee_strength":
        preset = paper_preset(stock)
        paper = [(preset.values[name], "paper")] if preset and preset.has_allee_effect else []
        return [(0.1, "weak"), (default, "default"), *paper]
    if name in NOTES and not stock.description.is_cod:
        return []
    if name == "acidification":
        return [(share, str(share)) for share in PUBLISHED_ACIDIFICATION.values()]
    if name == "sst_effect":
        return [(value, f"{sea} {signed(value, decimals=1)}") for sea, value in _PUBLISHED_SST_EFFECT.items()]
    if name == "selectivity_shift":
        return [(-2, "finer"), (0, "as now"), (3, "wider")]
    return [(0, "at once"), (10, "10"), (20, "20"), (30, "30")] if name == "delay" else []


def emission_offers(context: RequestContext) -> Component | None:
    """Under the SST slider: what each pathway brings this sea by the year in which the ramp ends."""
    if not (presets := emission_presets(context.stock, context.scenario)):
        return None
    offers = [
        setter(
            name,
            {"sst_rise": context.parameters["sst_rise"].read(rise)[0]},
            "",
            title=f"{PATHWAYS[name]}: {signed(rise, '°C', 2)} by {presets.year}",
            aria_label=f"{name.capitalize()} emissions",
        )
        for name, rise in presets.rise_c.items()
    ]
    return html.Div([html.Span(f"Emissions to {presets.year}"), *offers], id="emissions")


def _weight_marks(context: RequestContext) -> Marks:
    stock, scenario = context.stock, context.scenario
    is_fitted = stock.fits[scenario.model].variants or MODELS[fitted_model(scenario.model)].pools_members
    marks = [(context.parameters["weight_exponent"].default, "fitted" if is_fitted else "default")]
    if shows_allee_curve(scenario) and (preset := paper_preset(stock)):
        marks.append((preset.weight_exponent, "paper"))
    return marks


def _fishing_marks(stock: Stock) -> Marks:
    """Fmsy, and the last year's F where the default is not already the latest that is known."""
    history, fmsy = stock.history, stock.description.reference_points.fmsy
    marks = [(round(fmsy, 3), "Fmsy")] if fmsy else []
    if len(history.years) and stock.first_year == stock.stored.last_year + 1 and not stock.on_published_scale:
        marks.append((round(float(history.fbar[-1]), 3), str(stock.last_year)))
    return marks
