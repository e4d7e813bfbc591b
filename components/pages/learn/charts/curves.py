"""Charts of a stock's equilibria."""

from dataclasses import replace

import numpy as np

from components.framework.page import RequestContext
from components.pages.learn.charts.chart import Number, Shown
from components.pages.learn.charts.runs import BEFORE
from components.pages.tipping.figures.bifurcation import bifurcation_figure
from components.pages.tipping.figures.landscape import landscape_figure
from components.ui.charts import theme
from components.ui.charts.marks import level, upright
from components.ui.charts.theme import Style, axis, figure, ssb_axis
from components.ui.charts.traces import line
from components.ui.wording import decimal, percent, rounded, tonnes
from model.analyses.tipping.bifurcation import bifurcation
from model.analyses.tipping.landscape import knee_t, landscape
from model.equilibrium.regime import regime_of
from model.equilibrium.thresholds import Thresholds, thresholds
from model.scenario.biology import Biology, biology_of

_SHARES = np.linspace(0.004, 1, 250)


def biology_in(context: RequestContext) -> Biology:
    """One curve at a time is enough for a lesson: of many members, the most typical."""
    return replace(biology_of(context.stock, context.scenario), members=())


def _reach_t(context: RequestContext, found: list[Thresholds], close_up: bool) -> float:
    largest, history = context.stock.largest_ssb_t, context.stock.history
    # An assessed stock's charts mark where it stands, in place of its Allee threshold.
    sizes = [
        *(one.tipping_point_t for one in found),
        *(history.ssb_t[-1:] if len(history.years) else [found[0].allee_threshold_t]),
    ]
    marked = [size for size in sizes if size and size < 3 * largest]
    if close_up:
        return 1.8 * max([*marked, 0.1 * largest])
    return 1.15 * max([0.6 * largest, *marked, *(min(one.equilibrium_t or 0, 3 * largest) for one in found)])


def per_spawner(context: RequestContext, before: RequestContext | None, close_up: bool = False) -> Shown:
    stock, regimes = context.stock, [regime_of(biology_in(one)) for one in (context, before) if one]
    found = [thresholds(stock, one) for one in regimes]
    ssb = _reach_t(context, found, close_up) * _SHARES
    curves = [one.recruits(ssb) / ssb for one in regimes]
    needed = [1 / float(one.per_recruit.ssb) for one in regimes]
    traces = [
        line(BEFORE, ssb, curves[-1], theme.GREEN, "dash", 2.2)
        if not np.allclose(curves[0], curves[-1])
        else None,
        line("Recruits per spawner", ssb, curves[0], theme.BLUE, width=3.4),
    ]
    tipping, was_tipping = found[0].tipping_point_t, found[-1].tipping_point_t
    now = float(stock.history.ssb_t[-1]) if len(stock.history.years) else None
    marks = [
        level(Style("Replacement line", theme.INK, "solid"), needed[0]),
        level(Style("Its place before", theme.MUTED, "dot"), needed[-1])
        if abs(needed[-1] / needed[0] - 1) > 0.02
        else None,
        upright(theme.ALLEE, found[0].allee_threshold_t if now is None else None),
        upright(theme.TIPPING, tipping if close_up else None),
        upright(Style("Tipping point before", theme.MUTED, "dot"), was_tipping)
        if close_up and was_tipping != tipping
        else None,
        upright(Style(f"Stock in {stock.last_year}", theme.INK, "dash"), now),
    ]
    ratio = float(regimes[0].per_recruit.weight_ratio)
    numbers = {
        "replacement": Number("Replacement line, per kg", rounded(needed[0], 2)),
        "allee": Number("Allee threshold", tonnes(found[0].allee_threshold_t)),
        "tipping": Number("Tipping point", tonnes(tipping)),
        "now": Number(f"Stock in {stock.last_year}", tonnes(now)),
        "weight": Number("Weight, of its long-term mean", percent(ratio)),
        "young": Number("Recruits left by that", percent(ratio**context.scenario.weight_exponent)),
    }
    # The published Winter curve is infinite at 0, so the axis is fitted to the body of the curves.
    top = 1.45 * max(*needed, *(curve[_SHARES > 0.03].max() for curve in curves))
    summary = "The stock grows where the curve is above the replacement line, and shrinks where it is below."
    y = axis("Recruits per kg of spawners", 0, top)
    return Shown(figure(traces, ssb_axis(ssb[-1]), y, summary, marks, meta={"labelsInside": True}), numbers)


def still_landscape(context: RequestContext, before: RequestContext | None) -> Shown:
    ground = landscape(biology_in(context))
    drawn = landscape_figure(ground, knee_t(context.stock), plain=False)
    return Shown(drawn, {"valley": Number("Valley", tonnes(ground.valley_t))})


def diagram(context: RequestContext, before: RequestContext | None) -> Shown:
    found = bifurcation(biology_in(context), "fishing")
    earlier = {BEFORE: bifurcation(biology_in(before), "fishing")} if before else {}
    fold = Number("Fold, at F", decimal(found.folds[0].at if found.folds else None))
    return Shown(bifurcation_figure(context.stock, found, earlier, context.scenario.fishing), {"fold": fold})
