"""Risk maps, and the limits on fishing and delay."""

from functools import partial

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View, scenario_but
from components.pages.tipping.figures.risk import difference_figure, risk_figure
from components.pages.tipping.standing import model_remark
from components.pages.tipping.supposition import forecast_line, supposition
from components.pages.tipping.words import (
    allee_cost_sentence,
    collapse_sentence,
    delay_sentence,
    judged_option,
    safe_sentence,
)
from components.ui.allee import is_supposing
from components.ui.blocks import chart, columns, fold, prose, slot, verdict
from components.ui.controls import control
from components.ui.elements import live_only
from components.ui.links import link
from components.ui.persistence import cannot_persist
from components.ui.supposing import as_forecast
from components.ui.tabbed import assumed, assumptions, said, with_job
from components.ui.wording import percent
from model.analyses.management.safety import SafeFishing
from model.analyses.tipping.recovery import FEWEST_FALLEN
from model.analyses.tipping.risk import GRID, risk_map, safe_space
from model.projection.outcomes import YEARS_RUNNING
from model.projection.project import project
from model.scenario.link import link_values

_MAPS = {"fishing": "collapse", "delay": "recovery"}
_TITLES = {"collapse": "Chance of collapse", "recovery": "Chance of recovery after a fall"}
_CELLS = (
    "Each cell is this scenario's own projection, at that warming and fishing or delay. A run has recovered "
    f"once it has stayed above the limit for {YEARS_RUNNING} years, so one that falls near the end counts as "
    f"not recovered. A chance of recovery is given only where at least {FEWEST_FALLEN} runs fall."
)


def _lead(outcome: str) -> Component:
    limit = html.P(id=f"{outcome}-limit", className="limit")
    return with_job(f"{outcome}-map", chart(f"{outcome}-p", _TITLES[outcome], limit, size="map"))


def _comparison(outcome: str) -> Component:
    maps = columns(
        chart(f"{outcome}-p_without_allee", f"{_TITLES[outcome]}, without the Allee effect", size="map"),
        chart(f"{outcome}-difference", f"What the Allee effect does to the chance of {outcome}", size="map"),
    )
    return with_job(f"{outcome}-comparison", maps)


def layout(context: RequestContext) -> list[Component | None]:
    return [
        with_job("safe-space", verdict("safe-space")),
        supposition(context, "maps-forecast"),
        slot("maps-persistence"),
        columns(*map(_lead, _MAPS.values())),
        live_only(prose("Click a cell to move the sliders there.", "note screen-only")),
        fold(
            "without-allee",
            "What the Allee effect changes",
            slot("model-remark"),
            *map(_comparison, _MAPS.values()),
        ),
        assumptions(prose(_CELLS), slot("maps-warnings"), columns(control(GRID), class_name="knobs narrow")),
    ]


def _map(across: str, context: RequestContext) -> Updates:
    grid, twin = context.options["grid"], is_supposing(context.scenario)
    result = risk_map(context.stock, context.scenario, across, grid, context.progress, compare=twin)
    return {f"{_MAPS[across]}-p": risk_figure(result, twin=twin)}


def _compared(across: str, context: RequestContext) -> Updates:
    result = risk_map(context.stock, context.scenario, across, context.options["grid"], context.progress)
    return {
        f"{_MAPS[across]}-p_without_allee": risk_figure(result, without_allee=True),
        f"{_MAPS[across]}-difference": difference_figure(result),
    }


def _run_link(context: RequestContext, safe: SafeFishing) -> list[Component | str]:
    """To the run that the risk is read from, in the editions that have one, and any doubt about "safe"."""
    if safe.implausible or not (option := judged_option(safe).scenario):
        return []
    doubt = context.stock.agency.safety_caveat if safe.fbar else ""
    run = link("See that run", "", link_values(context.stock, option), keep=())
    return [" ", html.Span([f"{doubt} " if doubt else None, live_only(run)], className="aside")]


def _safe_space(context: RequestContext) -> Updates:
    stock, scenario = context.stock, context.scenario
    # A safe F is advice, so it is never given under a supposition.
    advised = as_forecast(context) if is_supposing(scenario) else context
    found = safe_space(stock, scenario, advised.scenario)
    words, run = safe_sentence(found, advised.stock, advised.scenario), _run_link(advised, found.safe)
    answers: Updates = {"safe-space": [*said(words), *run], "maps-forecast": None}
    if is_supposing(scenario):
        collapse = percent(project(advised.stock, advised.scenario).p_collapse)
        answers = {
            "safe-space": said(allee_cost_sentence(project(stock, scenario))),
            "maps-forecast": forecast_line(f"The chance of collapse is {collapse}. {words}", *run),
        }
    return {
        **answers,
        "collapse-limit": said(collapse_sentence(found, scenario)),
        "recovery-limit": said(delay_sentence(found.recovery, stock, scenario)),
        "model-remark": model_remark(context),
        "maps-persistence": cannot_persist(stock, scenario),
        "maps-warnings": assumed(found.warnings),
    }


def _views_of(across: str, outcome: str) -> tuple[View, View]:
    view = partial(View, reads=(*scenario_but("sst_rise", across), "grid"), slow=True, tab="risk")
    compared = (f"{outcome}-p_without_allee", f"{outcome}-difference")
    return (
        view(f"{outcome}-map", partial(_map, across), charts=(f"{outcome}-p",)),
        view(f"{outcome}-comparison", partial(_compared, across), charts=compared),
    )


VIEWS = (
    View(
        "safe-space",
        _safe_space,
        scenario_but(),
        slots=(
            *("safe-space", "maps-forecast", "collapse-limit", "recovery-limit"),
            *("model-remark", "maps-persistence", "maps-warnings"),
        ),
        slow=True,
        brief=True,
        tab="risk",
    ),
    *(view for across, outcome in _MAPS.items() for view in _views_of(across, outcome)),
)
