"""Charts of Barents Sea cod under a catch limit."""

from components.framework.page import RequestContext
from components.pages.evidence.barents.figures import change_figure, limit_risk_figure, trajectory_figure
from components.pages.evidence.barents.tab import limit_index, runs_of
from components.pages.learn.charts.chart import Number, Shown, with_marks
from components.pages.learn.charts.runs import BEFORE
from components.ui.charts import theme
from components.ui.charts.marks import level
from components.ui.charts.theme import Style
from components.ui.charts.traces import line
from components.ui.wording import decimal, percent, risk_percent, signed
from model.analyses.barents.ecosystem import COD_ID
from model.analyses.barents.simulate import BarentsRuns
from model.catalogue.bundled import load_stock


def barents_runs(context: RequestContext) -> tuple[BarentsRuns, int]:
    """With the index of the chosen limit."""
    return runs_of(context, context.options["set_up"]), limit_index(context.options["limit"])


def catches(context: RequestContext, before: RequestContext | None) -> Shown:
    runs, limit = barents_runs(context)
    drawn = trajectory_figure(runs, limit, "catch_t", load_stock(COD_ID).limits.blim_t)
    return Shown(
        drawn, {"swing": Number("Mean yearly change, all runs", percent(runs.catch_variability[limit]))}
    )


def spawners(context: RequestContext, before: RequestContext | None) -> Shown:
    limits, (runs, limit) = load_stock(COD_ID).limits, barents_runs(context)
    drawn = trajectory_figure(runs, limit, "ssb_t", limits.blim_t)
    with_marks(drawn, [level(Style("Bpa", theme.MUTED, "dashdot"), limits.bpa_t)])
    if before and before.options["set_up"] != context.options["set_up"]:
        earlier = trajectory_figure(*barents_runs(before), "ssb_t", limits.blim_t)["data"][-1]
        drawn["data"].append(line(BEFORE, earlier["x"], earlier["y"], theme.GREEN, "dash"))
        ends = drawn["layout"]["yaxis"]["range"]
        ends[1] = max(ends[1], 1.08 * float(earlier["y"].max()))
    return Shown(drawn, {"cv": Number("CV of SSB, all runs", decimal(runs.ssb_cv[limit]))})


def changes(context: RequestContext, before: RequestContext | None) -> Shown:
    return Shown(change_figure(barents_runs(context)[0]))


def risks(context: RequestContext, before: RequestContext | None) -> Shown:
    runs, limit = barents_runs(context)
    numbers = {
        "risk": Number("Years under Blim", risk_percent(runs.risk[limit])),
        "catch": Number("Mean catch, against no limit", signed(runs.catch_change_percent[limit], "%")),
    }
    both = {one.options["set_up"]: barents_runs(one)[0] for one in (before or context, context)}
    return Shown(limit_risk_figure(both), numbers)
