"""The table of thresholds."""

from dash.development.base_component import Component

from components.ui.blocks import prose, table
from components.ui.charts import theme
from components.ui.charts.thresholds import allee_chance
from components.ui.glossary import explained
from components.ui.limits import limit_label
from components.ui.wording import percent, tonnes, tonnes_between
from model.editions import allee_candidates
from model.equilibrium.curves import paper_allee_threshold
from model.equilibrium.ranges import Range, ThresholdRanges, scenario_thresholds
from model.projection.outcomes import collapse_level
from model.recruitment.fit import Fit
from model.scenario.biology import Biology

_THRESHOLDS = {
    "allee_threshold_t": theme.ALLEE.name,
    "tipping_point_t": theme.TIPPING.name,
    "peak_recruits_per_spawner_t": "Peak of recruits per spawner",
    "equilibrium_t": "Equilibrium, with no rule",
}


def threshold_table(biology: Biology) -> list[Component | None]:
    stock, (found, ranges) = biology.stock, scenario_thresholds(biology)
    rows = [
        [label, *_range_cells(getattr(ranges, name))] if ranges else [label, tonnes(getattr(found, name))]
        for name, label in _THRESHOLDS.items()
    ]
    fixed = {limit_label(stock): stock.limits.blim_t, theme.COLLAPSE.name: collapse_level(stock)}
    if paper := paper_allee_threshold(stock, biology.scenario):
        fixed = {theme.PAPER_ALLEE.name: paper} | fixed
    rows += [[label, tonnes(value), *[""] * (len(rows[0]) - 2)] for label, value in fixed.items()]
    header = ["Level", "Spawners", *(["Chance", "90 % range"] if ranges else [])]
    chances = ": the chance that each exists, and where it lies if so" if ranges else ""
    cells = [[explained(label), *rest] for label, *rest in rows]
    note = _prior_note(ranges, biology.fit) if ranges else None
    return [table(f"At this fishing and warming{chances}", header, cells), note]


def _range_cells(found: Range) -> list[str]:
    if found.p05 is None or found.p95 is None:
        return ["none", percent(0), ""]
    return [tonnes(found.p50), percent(found.share_of_members), tonnes_between(found.p05, found.p95)]


def _prior_note(ranges: ThresholdRanges, fit: Fit) -> Component | None:
    if fit.prior_allee_share is None:
        return None
    others = f" The peak's is among those too, and the others' among all {len(fit.members)}."
    return prose(
        f"The chance of an Allee threshold is {allee_chance(ranges.allee_threshold_t, fit)}, against "
        f"{percent(fit.prior_allee_share)} assumed before seeing any data (the prior). Where the two are "
        f"close, the data say little either way.{others if allee_candidates(fit) < len(fit.members) else ''}",
        "note",
    )
