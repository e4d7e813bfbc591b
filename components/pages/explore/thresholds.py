"""The table of thresholds."""

from dash.development.base_component import Component

from components.ui.allee import critical_f, is_supposing, threshold_words
from components.ui.blocks import prose, table
from components.ui.charts import theme
from components.ui.charts.thresholds import allee_chance
from components.ui.glossary import explained
from components.ui.limits import limit_label
from components.ui.wording import percent, tonnes, tonnes_between
from model.editions import allee_candidates
from model.equilibrium.curves import paper_allee_threshold
from model.equilibrium.ranges import Range, ThresholdRanges, scenario_thresholds
from model.equilibrium.tipping_point import HIGHEST_F
from model.projection.allee import Allee, allee_of
from model.projection.outcomes import collapse_level
from model.recruitment.fit import Fit
from model.scenario.allee_curve import shows_allee_curve
from model.scenario.biology import Biology

_THRESHOLDS = {
    "allee_threshold_t": theme.ALLEE.name,
    "tipping_point_t": theme.TIPPING.name,
    "peak_recruits_per_spawner_t": "Peak of recruits per spawner",
    "equilibrium_t": "Equilibrium, with no rule",
}


def threshold_table(biology: Biology) -> list[Component | None]:
    """The Allee curve's table where the charts show it, and the model's own."""
    allee = allee_of(biology.stock, biology.scenario) if shows_allee_curve(biology.scenario) else None
    if not allee:
        return _model_table(biology, "At this fishing and warming")
    if is_supposing(biology.scenario):
        settled = [_THRESHOLDS["equilibrium_t"], tonnes(scenario_thresholds(biology)[0].equilibrium_t)]
        fixed = [[label, tonnes(value)] for label, value in _fixed_levels(biology).items()]
        return _allee_table(allee, "With the supposed Allee effect", [settled, *fixed])
    return [
        *_allee_table(allee, "If it has an Allee effect", []),
        *_model_table(biology, "Among the forecast's own curves"),
    ]


def _allee_table(allee: Allee, title: str, more: list[list[str]]) -> list[Component | None]:
    def fishing(fbar: float | None) -> str:
        return f"over {HIGHEST_F:g}" if fbar is None else critical_f(fbar) if fbar else "0, even unfished"

    rows = [
        [theme.ALLEE.name, tonnes(allee.threshold_t)],
        [theme.TIPPING.name, "lost at any size" if allee.state == "lost" else tonnes(allee.tipping_point_t)],
        ["Fishing from which there is a tipping point", fishing(allee.appears_at_f)],
        ["Fishing from which the stock is lost", fishing(allee.lost_at_f)],
        *more,
    ]
    cells = [[explained(label), value] for label, value in rows]
    note = (
        f"The effect's strength is {allee.strength:g}: with very few spawners, each makes "
        f"{percent(allee.strength)} fewer recruits than at the peak. {threshold_words(allee)} The sliders do "
        "not move the threshold. They move the tipping point."
    )
    return [table(f"{title}, at this fishing and warming", ["Level", "Value"], cells), prose(note, "note")]


def _fixed_levels(biology: Biology) -> dict[str, float]:
    stock = biology.stock
    fixed = {limit_label(stock): stock.limits.blim_t, theme.COLLAPSE.name: collapse_level(stock)}
    refit = paper_allee_threshold(stock, biology.scenario)
    return {theme.PAPER_ALLEE.name: refit} | fixed if refit else fixed


def _model_table(biology: Biology, title: str) -> list[Component | None]:
    found, ranges = scenario_thresholds(biology)
    rows = [
        [label, *_range_cells(getattr(ranges, name))] if ranges else [label, tonnes(getattr(found, name))]
        for name, label in _THRESHOLDS.items()
    ]
    rows += [
        [label, tonnes(value), *[""] * (len(rows[0]) - 2)] for label, value in _fixed_levels(biology).items()
    ]
    header = ["Level", "Spawners", *(["Chance", "90 % range"] if ranges else [])]
    chances = ": the chance that each exists, and where it lies if so" if ranges else ""
    cells = [[explained(label), *rest] for label, *rest in rows]
    note = _prior_note(ranges, biology.fit) if ranges else None
    return [table(f"{title}{chances}", header, cells), note]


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
