"""The scenario's controls, beside a page's results."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import Visit
from components.ui.controls import Marks, control
from components.ui.elements import tag
from components.ui.picker import stock_picker
from components.ui.sharing import sharing
from model.scenario.notes import PUBLISHED_ACIDIFICATION
from model.scenario.parameters import SLIDERS

_WARMING_HORIZON = 2100
_MORE = {
    "Climate and fish": ("sst_ramp", "weight_change", "acidification"),
    "Management": ("rule", "trigger", "residual_fishing", "reopen", "catch_limit"),
    "Simulation": ("years", "replicates", "noise", "sst_noise", "fishing_noise", "seed"),
}


def with_sidebar(
    visit: Visit,
    results: Sequence[Any],
    *,
    sliders: Sequence[str] = SLIDERS,
    extra: Sequence[Any] = (),
    picker: bool = True,
) -> Component:
    """With none of the four main sliders, the model picker and "More" are left out too."""
    controls = [
        stock_picker(visit) if picker else None,
        *(scenario_control(visit, name) for name in sliders),
        *extra,
    ]
    if set(sliders) & set(SLIDERS):
        controls += [scenario_control(visit, "model"), _more(visit, shown=sliders)]
    return beside([*controls, sharing()], results)


def beside(controls: Sequence[Any], results: Sequence[Any]) -> Component:
    return html.Div(
        [
            tag("Section", list(controls), className="sidebar", aria_label="Controls"),
            html.Div(list(results), id="results", className="results", tabIndex="-1"),
        ],
        className="with-sidebar",
    )


def alone(results: Sequence[Any], class_name: str = "") -> Component:
    """For a page with no controls to set beside it."""
    return html.Div(list(results), id="results", className=f"results alone {class_name}", tabIndex="-1")


def scenario_control(visit: Visit, name: str) -> Component:
    no_sst = name.startswith("sst_") and visit.stock.climate is None
    element = control(visit.parameters[name], _marks(visit, name), reload=name == "model", off=no_sst)
    if name == "acidification":
        source = "Marks: Western Baltic 0.04 and Northeast Arctic 0.17 (Winter 2021, thesis)."
        return html.Div([element, html.P(source, className="note")])
    return element


def _marks(visit: Visit, name: str) -> Marks:
    stock, default = visit.stock, visit.parameters[name].default
    if name == "sst_rise":
        rate = stock.description.ssp585_warming_c_per_decade
        # The baseline is centred on the middle of the last ten assessed years.
        rise = round((rate or 0) * (_WARMING_HORIZON - (stock.last_year - 4.5)) / 10, 1)
        beyond = f"SSP5-8.5 in 2100: {rise} →"
        return [(0, "today"), *([(min(rise, 5), beyond if rise > 5 else "SSP5-8.5 in 2100")] if rate else [])]
    if name == "fishing":
        last = [(round(float(fbar), 3), str(stock.last_year)) for fbar in stock.history.fbar[-1:]]
        fmsy = stock.description.reference_points.fmsy
        return [(default, "recent"), *last, *([(fmsy, "Fmsy")] if fmsy else [])]
    if name == "weight_exponent":
        return [(default, "fitted" if stock.fits[visit.scenario.model].variants else "default")]
    if name == "acidification":
        return [(share, str(share)) for share in PUBLISHED_ACIDIFICATION.values()]
    return [(0, "at once"), (10, "10"), (20, "20"), (30, "30")] if name == "delay" else []


def _more(visit: Visit, shown: Sequence[str]) -> Component:
    changed = [
        name for names in _MORE.values() for name in names if name in visit.link_values and name != "seed"
    ]
    groups = [
        html.Fieldset([html.Legend(title), *(scenario_control(visit, n) for n in names if n not in shown)])
        for title, names in _MORE.items()
    ]
    return html.Details([html.Summary("More"), *groups], id="more", open=bool(set(changed) - set(shown)))
