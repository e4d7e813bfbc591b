"""The scenario's controls, beside a page's results."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.allee import has_papers_threshold, is_supposing, mode_switch, paper_offer
from components.ui.controls import action, control, labelled_tabs
from components.ui.elements import wildcards
from components.ui.idle import idle_on
from components.ui.limits import limit_label
from components.ui.picker import model_picker, stock_picker
from components.ui.sharing import RESET_KEEPS, sharing
from components.ui.slider_marks import NOTES, emission_offers, marks_of
from model.recruitment.curves.ricker_allee import RickerAllee
from model.scenario.allee_curve import shows_allee_curve
from model.scenario.parameters import SLIDERS

_MORE = {
    "Model": ("model", "conditions", "allee_strength", "allee_at_t"),
    "Climate": ("sst_ramp", "sst_effect", "acidification"),
    "Fish": ("weight_change", "mortality_change", "allee_steepness", "allee_below_t"),
    "Fishery": ("quota_t", "first_catch_t", "selectivity_shift", "catch_limit", "catch_floor_t"),
    "Harvest rule": (
        *("rule", "blim_t", "rule_lower_t", "rule_upper_t", "trigger", "residual_fishing", "reopen"),
        *("assessment_error", "official_rules", "implementation"),
    ),
    "Simulation": (
        *("start", "first_year", "years", "replicates", "noise", "noise_memory"),
        *("sst_noise", "fishing_noise", "sampling", "seed"),
    ),
}
_ALTER_THE_PAGE = ("start", "assessment_error", "blim_t", "sst_ramp", "allee_at_t", "first_year")


def with_sidebar(
    context: RequestContext,
    results: Sequence[Any],
    *,
    sliders: Sequence[str] = SLIDERS,
    extra: Sequence[Any] = (),
    picker: bool = True,
    strips: Mapping[str, Component] | None = None,
    lean: bool = False,
    of_one_stock: bool = True,
    reset_keeps: Sequence[str] | None = RESET_KEEPS,
) -> Component:
    """Any of the four main sliders brings the conditions, the model and "More"; the delay brings the rule.

    Of those, it leaves out any that the results do not read. `lean` folds the conditions and the model
    under More, and has the switch between the forecast and an Allee effect in their place. `strips` go under
    sliders, by name. Unless the results are `of_one_stock`, no slider has the chosen one's marks.
    """
    is_scenario, names = bool(set(sliders) & set(SLIDERS)), list(sliders)
    if "delay" in names and "rule" in context.reads:
        names = [name for name in names if name != "rule"]
        names.insert(names.index("delay"), "rule")
    if is_scenario and not lean and "conditions" not in names and _applies(context, "conditions"):
        names.append("conditions")
    controls = [
        stock_picker(context) if picker else None,
        *(scenario_control(context, name, of_one_stock, (strips or {}).get(name)) for name in names),
        *extra,
    ]
    if is_scenario and not lean and "model" not in names:
        names.append("model")
        controls.append(scenario_control(context, "model"))
    if is_scenario and lean:
        controls.append(mode_switch(context))
    if is_scenario and is_supposing(context.scenario) and "allee_strength" in context.reads - set(names):
        names.append("allee_strength")
        controls.append(scenario_control(context, "allee_strength", of_one_stock))
    if is_scenario:
        controls.append(_more(context, names))
    return beside([*controls, sharing(reset_keeps)], results)


def beside(controls: Sequence[Any], results: Sequence[Any]) -> Component:
    handle = action("Controls", "tray", "tray-handle", aria_expanded="false")
    return html.Div(
        [
            html.Section([handle, *controls], className="sidebar", **wildcards(aria_label="Controls")),
            html.Div(list(results), id="results", className="results", tabIndex="-1"),
        ],
        className="with-sidebar",
    )


def alone(results: Sequence[Any], class_name: str = "") -> Component:
    """For a page with no controls to set beside it."""
    return html.Div(list(results), id="results", className=f"results alone {class_name}", tabIndex="-1")


def scenario_control(
    context: RequestContext, name: str, of_one_stock: bool = True, strip: Component | None = None
) -> Component:
    parameter, stock = context.parameters[name], context.stock
    if name == "conditions":
        return labelled_tabs(parameter)
    if name == "model":
        return model_picker(parameter)
    if name == "allee_strength" and not of_one_stock:
        return control(parameter)
    if name == "first_year":
        parameter = replace(parameter, default_word=str(stock.first_year))
    if name == "trigger" and of_one_stock:
        parameter = replace(parameter, choices={**parameter.choices, "blim": limit_label(stock)})
    if name == "sst_rise" and not of_one_stock:
        return control(parameter, [(0.0, "as now")])
    # With no SST, warming still acts once its effect is stated.
    unmeasured = name == "sst_noise" or (
        name in ("sst_rise", "sst_ramp") and context.scenario.sst_effect is None
    )
    reload = name in _ALTER_THE_PAGE or (name == "sst_effect" and stock.climate is None)
    off = unmeasured and stock.climate is None
    marks, idle = marks_of(context, name), idle_on(context, name)
    element = control(parameter, marks, reload=reload, off=off, idle=idle, strip=strip)
    if name == "allee_strength" and is_supposing(context.scenario):
        return html.Div([element, paper_offer(context)])
    if name == "sst_rise" and not off:
        return html.Div([element, emission_offers(context)])
    is_noted = name in NOTES and stock.description.is_cod
    return html.Div([element, html.P(NOTES[name], className="note")]) if is_noted else element


def _applies(context: RequestContext, name: str) -> bool:
    if name not in context.reads:
        return False
    if name in ("allee_strength", "allee_at_t"):
        # With the forecast they only move the Allee curve's marks, and show where a link has set them.
        is_set = name in context.link_values and shows_allee_curve(context.scenario)
        return is_supposing(context.scenario) or is_set
    if name == "first_year":
        return context.scenario.start == "today" and bool(len(context.stock.history.years))
    if name == "allee_steepness":
        return context.stock.fits[context.scenario.model].shape.curve is RickerAllee
    if name == "noise_memory" and context.stock.fits[context.scenario.model].members:
        return False  # each member goes on from its own last year anyway
    # The teaching stock has no past, and its Blim is its Allee threshold.
    return name not in ("conditions", "start", "noise_memory", "trigger") or bool(
        len(context.stock.history.years)
    )


def _more(context: RequestContext, shown: Sequence[str]) -> Component:
    folded = {
        title: [name for name in names if name not in shown and _applies(context, name)]
        for title, names in _MORE.items()
    }
    told = ["seed"]
    if is_supposing(context.scenario):  # the switch and the paper's offer show these outside More
        told += ["model", "allee_at_t"] if has_papers_threshold(context) else ["model"]
    changed = any(
        name in context.link_values and name not in told for names in folded.values() for name in names
    )
    groups = [
        html.Fieldset([html.Legend(title), *(scenario_control(context, name) for name in names)])
        for title, names in folded.items()
        if names
    ]
    return html.Details([html.Summary("More"), *groups], id="more", open=changed)
