"""The headline numbers, and the table of thresholds."""

from dash import html
from dash.development.base_component import Component

from components.ui.blocks import figures, prose, table
from components.ui.charts import theme
from components.ui.glossary import explained
from components.ui.wording import counted, percent, span, tonnes
from model.equilibrium.curves import paper_allee_threshold
from model.equilibrium.ranges import Range
from model.projection.outcomes import YEARS_RUNNING, collapse_level
from model.projection.result import Projection
from model.stock.stock import Stock
from model.today.present import bridge_of
from model.today.scale import NOT_COMPARABLE
from model.today.status import status_of

_THRESHOLDS = {
    "allee_threshold_t": theme.ALLEE.name,
    "tipping_point_t": theme.TIPPING.name,
    "peak_recruits_per_spawner_t": "Peak of recruits per spawner",
    "equilibrium_t": "Equilibrium, with no rule",
}


def headline_figures(projection: Projection) -> Component:
    ssb, end = projection.ssb_t, projection.years[-1]
    spread = f"90 % range: {_between(ssb.p05[-1], ssb.p95[-1])}"
    return figures(
        _today(projection.stock),
        (f"Spawners in {end}", tonnes(ssb.p50[-1]), "implausible" if projection.implausible else spread),
        ("Chance of collapse", percent(projection.p_collapse), f"by {end}"),
        ("Chance of recovery", percent(projection.p_recovery), _recovery_remark(projection)),
    )


def _between(low_t: float, high_t: float) -> str:
    return span([tonnes(low_t), tonnes(high_t)]).replace(" t to ", " to ")


def _today(stock: Stock) -> tuple[str, str, str]:
    status, bridge = status_of(stock), bridge_of(stock)
    remark = f"lower limit (Blim): {tonnes(status.blim_t)}"
    if bridge and status.published_ssb_t is None:
        remark = "scaled from a published index"
    elif bridge and abs(bridge.scaled.ssb_scale - 1) > NOT_COMPARABLE:
        remark = f"published on another scale: {tonnes(status.published_ssb_t)}"
    when = f"in {status.year}" if len(stock.history.years) else "at the start"
    return f"Spawners {when}", tonnes(status.ssb_t), remark


def _recovery_remark(projection: Projection) -> str:
    if not projection.p_fell:
        return "it never falls far enough to need one"
    if not projection.status.is_under or projection.trigger_t != projection.status.blim_t:
        return f"in the {percent(projection.p_fell)} of futures that fall low"
    year = projection.rebuild_year
    return (
        f"likely back over the limit in {year}" if year else f"{YEARS_RUNNING} years running over the limit"
    )


def threshold_table(projection: Projection) -> list[Component | None]:
    stock, scenario, ranges = projection.stock, projection.scenario, projection.threshold_ranges
    rows = [
        [label, *_range_cells(getattr(ranges, name))]
        if ranges
        else [label, tonnes(getattr(projection.thresholds, name))]
        for name, label in _THRESHOLDS.items()
    ]
    assumed = ", assumed" * ("blim_t" in stock.limits.assumed)
    fixed = {f"Blim{assumed}": stock.limits.blim_t, theme.COLLAPSE.name: collapse_level(stock)}
    if paper := paper_allee_threshold(stock, scenario):
        fixed = {theme.PAPER_ALLEE.name: paper} | fixed
    rows += [[label, tonnes(value), *[""] * (len(rows[0]) - 2)] for label, value in fixed.items()]
    header = ["Level", "Spawners", *(["Chance", "90 % range"] if ranges else [])]
    caption = "At this fishing and warming" + ": the chance that each exists, and where it lies if so" * bool(
        ranges
    )
    cells = [[explained(label), *rest] for label, *rest in rows]
    return [table(caption, header, cells), _prior_note(projection)]


def _range_cells(found: Range) -> list[str]:
    if found.p05 is None or found.p95 is None:
        return ["none", percent(0), ""]
    return [tonnes(found.p50), percent(found.share_of_members), _between(found.p05, found.p95)]


def _prior_note(projection: Projection) -> Component | None:
    prior, ranges = (
        projection.stock.fits[projection.scenario.model].prior_allee_share,
        projection.threshold_ranges,
    )
    if prior is None or not ranges:
        return None
    return prose(
        f"The chance of an Allee threshold is {percent(ranges.allee_threshold_t.share_of_members)}, against "
        f"{percent(prior)} assumed before seeing any data (the prior). Where the two are close, the data "
        "say little either way.",
        "note",
    )


def warning_count(projection: Projection) -> Component | None:
    count = len(projection.warnings)
    return html.A(f"⚠ {counted(count, 'warning')}", href="#warnings", className="caution") if count else None
