"""Charts of many runs through time, with no more on them than a lesson needs."""

from dataclasses import replace

import numpy as np

from components.framework.page import RequestContext
from components.pages.learn.charts.chart import Number, Shown
from components.pages.tipping.figures.risk import risk_figure
from components.ui.charts import theme
from components.ui.charts.marks import callout, level, upright
from components.ui.charts.projection import projection_figure
from components.ui.charts.series import needs_log_axis
from components.ui.charts.theme import Figure, Mark, Style, axis, figure, ssb_axis
from components.ui.charts.traces import fan, line
from components.ui.limits import limit_style
from components.ui.wording import percent, tonnes
from model.analyses.tipping.recovery import is_enough
from model.analyses.tipping.risk import GRID, RiskMap, risk_map
from model.core.cache import cached
from model.equilibrium.regime import regime_of
from model.equilibrium.thresholds import thresholds
from model.projection.outcomes import collapse_level
from model.projection.plan import replicates_of
from model.projection.project import project
from model.projection.result import Projection
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

BEFORE = "Before the change"
LOW_RISK = 0.1
"""The risk map draws a contour at this chance of collapse."""
_MAP_RUNS, _MAP_YEARS = 100, 100  # fixed, so that no link can make a lesson's map a long job
_FIRST_FALL_YEARS = 8  # a stock with no history starts unfished, far above all that follows
_CLOSE_UP_YEARS, _CLOSE_UP_BLIMS = 45, 3

_projected = cached(project)


def projected(context: RequestContext) -> Projection:
    return _projected(context.stock, context.scenario)


def _settled_t(result: Projection) -> float:
    """The median's mean over the last third of the years, which evens out good and bad ones."""
    return float(result.ssb_t.p50[-len(result.years) // 3 :].mean())


def _runs_figure(
    result: Projection, earlier: Projection | None, marks: list[Mark | None], top: float | None = None
) -> Figure:
    history, years = result.stock.history, result.years
    traces = [
        line("Assessed", history.years, history.ssb_t, theme.INK) if len(history.years) else None,
        *fan(years, result.ssb_t, theme.BLUE),
        line(BEFORE, earlier.years, earlier.ssb_t.p50, theme.GREEN, "dash", 2.6) if earlier else None,
    ]
    first = 0 if len(history.years) else _FIRST_FALL_YEARS
    medians = np.concatenate([history.ssb_t, *(one.ssb_t.p50[first:] for one in (result, earlier) if one)])
    top = top or 1.3 * max(np.nanmax(medians), result.stock.limits.blim_t)
    summary = f"The median run ends at {tonnes(result.ssb_t.p50[-1])}."
    return figure(
        traces, axis("Year", min(history.years, default=years[0]), years[-1]), ssb_axis(top), summary, marks
    )


def _chances(result: Projection) -> dict[str, Number]:
    runs = replicates_of(biology_of(result.stock, result.scenario))
    recovery = result.p_recovery if is_enough(round(result.p_fell * runs), runs) else None
    return {
        "collapse": Number("Chance of collapse", percent(result.p_collapse)),
        "recovery": Number("Chance of recovery", percent(recovery)),
    }


def _twins_chance(result: Projection) -> dict[str, Number]:
    twin = result.without_allee
    return {"twin": Number("Collapse with no Allee effect", percent(twin.p_collapse))} if twin else {}


def settling(context: RequestContext, before: RequestContext | None) -> Shown:
    result, earlier = projected(context), projected(before) if before else None
    marks: list[Mark | None] = [
        callout(tonnes(_settled_t(one)), one.years[-len(one.years) // 6], _settled_t(one), colour)
        for one, colour in ((result, theme.BLUE), (earlier, theme.GREEN))
        if one
    ]
    numbers = {"settles": Number("Settles at", tonnes(_settled_t(result)))}
    drawn = _runs_figure(result, earlier, marks)
    drawn["layout"]["meta"]["summary"] = (
        f"The median run settles at {tonnes(_settled_t(result))}. A few very good years lift the mean above "
        "it."
    )
    return Shown(drawn, numbers | _chances(result))


def collapsing(context: RequestContext, before: RequestContext | None) -> Shown:
    result = projected(context)
    marks = [level(theme.COLLAPSE, collapse_level(result.stock))]
    numbers = {"ends": Number("Median at the end", tonnes(result.ssb_t.p50[-1]))}
    return Shown(
        _runs_figure(result, projected(before) if before else None, marks), numbers | _chances(result)
    )


def whole(context: RequestContext, before: RequestContext | None) -> Shown:
    """Explore's own chart, with every threshold."""
    result = projected(context)
    return Shown(projection_figure(result), _chances(result) | _twins_chance(result))


def supposed(context: RequestContext, before: RequestContext | None) -> Shown:
    """Explore's own chart as it opens: the Allee curve's runs, its twin, and the tipping point by year."""
    result = projected(context)
    drawn = projection_figure(result, log=needs_log_axis(result.stock), all_markers=False)
    return Shown(drawn, _chances(result) | _twins_chance(result))


def rescuing(context: RequestContext, before: RequestContext | None) -> Shown:
    """Close up on the years of the fall, with the tipping point that holds once fishing is halted."""
    result, stock, scenario = projected(context), context.stock, context.scenario
    halted = replace(
        regime_of(biology_of(stock, scenario)), fbar=min(scenario.residual_fishing, scenario.fishing)
    )
    tipping, year = thresholds(stock, halted).tipping_point_t, result.first_closure_year
    marks = [
        level(limit_style(stock), stock.limits.blim_t),
        level(theme.TIPPING, tipping),
        upright(Style("Moratorium (median year)", theme.BLUE, "dot"), year),
    ]
    drawn = _runs_figure(
        result, projected(before) if before else None, marks, _CLOSE_UP_BLIMS * stock.limits.blim_t
    )
    last = max(result.years[0] + _CLOSE_UP_YEARS, (year or 0) + 20)
    drawn["layout"]["xaxis"]["range"] = [float(result.years[0]), float(min(last, result.years[-1]))]
    return Shown(
        drawn, {"tipping": Number("Tipping point under the moratorium", tonnes(tipping))} | _chances(result)
    )


@cached
def _collapse_map(stock: Stock, scenario: Scenario) -> RiskMap:
    return risk_map(stock, scenario, "fishing", GRID.default, compare=False)


def collapse_map(context: RequestContext) -> RiskMap:
    spanned = replace(context.scenario, sst_rise=0.0, fishing=0.0, replicates=_MAP_RUNS, years=_MAP_YEARS)
    return _collapse_map(context.stock, spanned)


def mapped(context: RequestContext, before: RequestContext | None) -> Shown:
    found = collapse_map(context)
    room = Number(f"Cells with a risk up to {percent(LOW_RISK)}", percent((found.p <= LOW_RISK).mean()))
    return Shown(risk_figure(found), {"room": room})
