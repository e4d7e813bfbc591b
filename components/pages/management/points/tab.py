"""Reference points as ICES computes them, beside the official and the noise-free ones."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.management.points.figures import (
    precaution_figure,
    warming_figure,
    yield_figure,
)
from components.pages.management.points.tables import points_rows, pressure
from components.pages.management.words import assumptions_fold, warning_list
from components.ui.blocks import chart, columns, fold, job_status, prose, slot, table, verdict
from components.ui.glossary import explained
from components.ui.limits import limit_name, with_limit_named
from components.ui.links import setter
from components.ui.persistence import cannot_persist
from components.ui.wording import percent, risk_percent, span, tonnes
from model.analyses.management.advice_error import FCV, FPHI
from model.analyses.management.equilibrium_points import equilibrium_points
from model.analyses.management.ices_points import IcesPoints, ices_points
from model.analyses.management.long_run import COUNTED_YEARS, YEARS
from model.analyses.management.plausibility import is_under_limit, is_unsettled
from model.analyses.management.reference_points import points_warnings
from model.analyses.management.warming import under_warming
from model.scenario.parameters import REGIME
from model.stock.stock import Stock
from model.today.status import status_of

WARNED_OF = ("fishing_noise", "assessment_error", "noise_memory")
_READS = (
    *(name for name in REGIME if name != "fishing"),
    *("replicates", "noise", "seed", "sampling", *WARNED_OF, FCV.name, FPHI.name),
)
_METHOD = (
    f"Each F is kept up for {YEARS} years, with good and bad years and error in the advice, and the last "
    f"{COUNTED_YEARS} count. Fp05 is the highest F that leaves the stock under Blim in at most 5 % of those "
    "years. It does not say what is safe now: the Decision tab does, from today's stock. Official values "
    "rest on the agency's own model and years, and only they are advice."
)


def layout(context: RequestContext) -> list[Component | None]:
    warming = fold(
        "warmed",
        "How they move with warming",
        job_status("warmed-points"),
        columns(
            chart("warmed-f-chart", "Fishing pressures"), chart("warmed-yield-chart", "Catch and biomass")
        ),
        prose("Warming outside the observed range is extrapolated from a correlation.", "note"),
    )
    warms = context.stock.climate or context.scenario.sst_effect is not None
    return [
        html.Div([verdict("points-verdict"), job_status("points", automatic=True)]),
        slot("points-persistence"),
        html.Div(
            [
                slot("points-table"),
                prose(with_limit_named(_METHOD, context.stock), "note"),
                _hockey_stick_offer(context),
            ],
            className="card",
        ),
        columns(
            chart("yield-chart", "Catch in the long run"),
            chart("precaution-chart", "Years under the limit in the long run"),
        ),
        warming if warms else None,
        assumptions_fold("points"),
    ]


def _hockey_stick_offer(context: RequestContext) -> Component | None:
    if not context.stock.fits[context.scenario.model].members or "hockey-stick" not in context.stock.fits:
        return None
    remark = (
        "This model follows recent recruitment and carries doubt about the curve, which lowers Fp05. "
        "ICES mostly uses one hockey stick. "
    )
    return html.P([remark, setter("Try that", {"model": "hockey-stick"})], className="note")


def points_sentence(stock: Stock, points: IcesPoints) -> str:
    return f"{_long_run_risk(stock, points)} {_peak(stock, points)}"


def _long_run_risk(stock: Stock, points: IcesPoints) -> str:
    under = f"the stock is under {limit_name(stock)} in"
    if points.f_p05 is None:
        share = risk_percent(points.curves.p_under_blim[0])
        return f"In the long run, even with no fishing, {under} {share} of years."
    if points.f_p05 == points.curves.fbar[-1]:
        return f"In the long run no F that was tried, up to {points.f_p05:.2g}, puts the stock at risk."
    when = "Once it has rebuilt," if status_of(stock).is_under else "In the long run,"
    return f"{when} {under} at most 5 % of years at a constant F of up to {pressure(points.f_p05)} (Fp05)."


def _peak(stock: Stock, points: IcesPoints) -> str:
    if points.fmsy is None or points.bmsy_t is None:
        return "There is no lasting catch, and so no Fmsy."
    if is_under_limit(stock, points.bmsy_t):
        share = percent(points.bmsy_t / stock.limits.blim_t)
        return (
            f"Catch peaks with the stock at only {share} of {limit_name(stock)}, so this model's Fmsy and "
            "MSY are implausible: set no catch by them."
        )
    if points.implausible:
        return "This model's Fmsy and MSY are implausible: set no catch by them."
    peak = f"Catch peaks at an Fmsy of {pressure(points.fmsy)}, with {tonnes(points.msy_t)} a year"
    if points.f_p05 is None or points.fmsy <= points.f_p05:
        return f"{peak}."
    how = "just over" if pressure(points.fmsy) == pressure(points.f_p05) else "over"
    return f"{peak}, but that is {how} Fp05."


def _points(context: RequestContext) -> Updates:
    stock, scenario = context.stock, context.scenario
    ices = ices_points(stock, scenario, context.progress)
    free = equilibrium_points(stock, scenario)
    caption = "Under your conditions, weights and mesh, at the full SST rise"
    if free.fmsy_of_members:
        caption += (
            ". Noise-free values are medians over the model's members, nine in ten of which have an Fmsy of "
            + span([*map(pressure, free.fmsy_of_members)])
        )
        caption += ", so the data do not settle it" if is_unsettled(stock, free.fmsy_of_members[1]) else ""
    return {
        "points-verdict": explained(points_sentence(stock, ices)),
        "points-persistence": cannot_persist(stock, scenario),
        "points-table": table(caption, *points_rows(stock, ices, free), download=True),
        "yield-chart": yield_figure(stock, ices, free),
        "precaution-chart": precaution_figure(stock, ices),
        "points-warnings": warning_list(points_warnings(stock, scenario, ices, free)),
    }


def _warming(context: RequestContext) -> Updates:
    if context.stock.climate is None and context.scenario.sst_effect is None:
        return {}
    steps = under_warming(
        context.stock,
        context.scenario,
        context.progress,
    )
    pressures = {"Fmsy": "fmsy", "Fp05": "f_p05", "Fp05 with Btrigger": "f_p05_with_btrigger"}
    return {
        "warmed-f-chart": warming_figure(steps, pressures, "Fishing pressure (per year)"),
        "warmed-yield-chart": warming_figure(steps, {"MSY": "msy_t", "Bmsy": "bmsy_t"}, "Tonnes"),
    }


VIEWS = (
    View(
        "points",
        _points,
        _READS,
        charts=("yield-chart", "precaution-chart"),
        slots=("points-verdict", "points-persistence", "points-table", "points-warnings"),
        slow=True,
        brief=True,
        tab="points",
    ),
    View(
        "warmed-points",
        _warming,
        tuple(name for name in _READS if name != "sst_rise"),
        charts=("warmed-f-chart", "warmed-yield-chart"),
        slow=True,
        tab="points",
    ),
)
