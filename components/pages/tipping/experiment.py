"""The hysteresis experiment and restocking."""

import numpy as np
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.tipping.figures.hysteresis import loop_figure, sweep_figure
from components.pages.tipping.figures.restocking import restocking_figure, restocking_sentence
from components.pages.tipping.standing import (
    WARNED_OF,
    caveats,
    members_switch,
    model_remark,
    shown_biology,
    unsustained,
)
from components.pages.tipping.supposition import forecast_line, supposition
from components.pages.tipping.verdicts import allee_sweep_verdict, sweep_verdict
from components.ui.allee import is_supposing
from components.ui.blocks import chart, fold, player, prose, slot, verdict
from components.ui.controls import control
from components.ui.supposing import as_forecast
from components.ui.tabbed import assumptions, said, with_job
from components.ui.wording import rounded
from model.analyses.tipping.hysteresis import STRAY_SHARE, Sweep, sweep, sweeps
from model.analyses.tipping.landscape import knee_t
from model.analyses.tipping.restocking import RELEASE_YEARS, restocked, restocking
from model.projection.allee import allee_of
from model.scenario.biology import biology_of
from model.scenario.parameter import Parameter
from model.scenario.parameters import REGIME
from model.stock.stock import Stock

SWEEP_YEARS = Parameter(
    "sweep_years",
    "Time each way",
    "How long F takes to rise, and again to fall.",
    100,
    10,
    500,
    unit="years",
)
_SWEEP = (
    "The stock starts at its unfished equilibrium, or as it is today where it has none. It has mean "
    "recruits, the full SST rise and no harvest rule. Strays from elsewhere add "
    f"{100 * STRAY_SHARE:g} % of the first year's recruits each year, so that a stock that can come back has "
    "fish to start from."
)
_LOOPS = (
    "Any long-lived stock lags behind F, which opens a loop. That loop closes as the sweep slows; one made "
    "by a tipping point does not. Size is the area between the two paths, over the area under the first."
)
_SWEEP_READS = ("members", *(name for name in REGIME if name != "fishing"))


def restock_option(stock: Stock) -> Parameter:
    """Its range is a round number near the stock's best year classes."""
    history = stock.history.recruits_thousands
    millions = float(np.nanmax(history)) / 1000 if len(history) else 100.0
    power = 10.0 ** np.floor(np.log10(millions))
    high = float(f"{np.ceil(millions / power) * power:.1g}")
    meaning = f"Young fish released into an empty sea each year for {RELEASE_YEARS} years."
    return Parameter(
        "restock", "Restocking", meaning, high / 5, 0, high, high / 200, fractions=True, unit="million a year"
    )


def layout(context: RequestContext) -> list[Component | None]:
    loops = chart("loop-chart", "The loop's size as the sweep slows", size="short", note=_LOOPS)
    restock = chart("restocking-chart", "Restocking an empty sea", control(context.parameters["restock"]))
    return [
        verdict("sweep-verdict"),
        supposition(context, "sweep-forecast"),
        slot("sweep-unsustained", "warnings"),
        chart(
            "sweep-chart",
            "The stock as fishing rises slowly, and falls again",
            player("sweep-chart"),
            control(SWEEP_YEARS),
            members_switch(context),
            size="leading",
        ),
        slot("model-remark"),
        fold("loops", "Slow turnover, or true hysteresis?", with_job("loops", loops)),
        fold("restocking", "Could a hatchery restart it?", restock, is_open="restock" in context.link_values),
        assumptions(prose(_SWEEP), slot("sweep-caveats")),
    ]


def _differs(result: Sweep) -> bool:
    """Whether the path without the Allee effect could be told from the stock's own."""
    return not np.allclose(result.plain_ssb_t, result.ssb_t, rtol=0.25, atol=0.001 * result.ssb_t[0])


def _sweep(context: RequestContext) -> Updates:
    biology = shown_biology(context)
    result = sweep(biology, context.options["sweep_years"])
    allee = allee_of(context.stock, context.scenario) if is_supposing(context.scenario) else None
    return {
        "sweep-chart": sweep_figure(result, knee_t(context.stock), _differs(result), allee),
        "sweep-verdict": said(allee_sweep_verdict(allee, result) if allee else sweep_verdict(result)),
        "model-remark": model_remark(context),
        "sweep-unsustained": unsustained(context),
        "sweep-caveats": caveats(context),
    }


def _forecast(context: RequestContext) -> Updates:
    if not is_supposing(context.scenario):
        return {}
    forecast = as_forecast(context)
    result = sweep(biology_of(forecast.stock, forecast.scenario), context.options["sweep_years"])
    return {"sweep-forecast": forecast_line(sweep_verdict(result))}


def _loops(context: RequestContext) -> Updates:
    biology = shown_biology(context)
    return {"loop-chart": loop_figure(sweeps(biology, progress=context.progress), biology.has_allee)}


def _restocking(context: RequestContext) -> Updates:
    biology, chosen = shown_biology(context), context.options["restock"]
    result, usual = restocking(biology), context.parameters["restock"].default
    releases = {"Your release": 1000 * chosen}
    if (needed := result.median_needed_thousands) and not biology.members:
        releases |= {"A tenth too few": 0.9 * needed, "A tenth to spare": 1.1 * needed}
    elif not chosen:
        releases[f"{rounded(usual)} million a year"] = 1000 * usual
    paths = restocked(biology, np.array([*releases.values()])[:, None]).swapaxes(0, 1)
    named = dict(zip(releases, paths, strict=True))
    return {
        "restocking-chart": restocking_figure(
            result, named, knee_t(context.stock), restocking_sentence(result)
        )
    }


VIEWS = (
    View(
        "sweep",
        _sweep,
        (*_SWEEP_READS, "sweep_years", *WARNED_OF),
        charts=("sweep-chart",),
        slots=("sweep-verdict", "model-remark", "sweep-unsustained", "sweep-caveats"),
        tab="hysteresis",
    ),
    View(
        "restocking",
        _restocking,
        (*REGIME, "members", "restock"),
        charts=("restocking-chart",),
        tab="hysteresis",
        on_release=True,
    ),
    View(
        "forecast-sweep",
        _forecast,
        (*_SWEEP_READS, "sweep_years"),
        slots=("sweep-forecast",),
        tab="hysteresis",
        on_release=True,
    ),
    View("loops", _loops, _SWEEP_READS, charts=("loop-chart",), slow=True, tab="hysteresis"),
)
