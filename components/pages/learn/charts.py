"""The charts that lessons choose from: the other pages' own."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from components.framework.page import Visit
from components.pages.learn.lesson import projected
from components.pages.management.barents.figures import change_figure, limit_risk_figure, trajectory_figure
from components.pages.management.barents.tab import limit_index
from components.pages.tipping.equilibria import diagram_with_rivals
from components.pages.tipping.experiment import sweep_chart
from components.pages.tipping.figures.bifurcation import landscape_figure
from components.pages.tipping.figures.hysteresis import restocking_figure
from components.pages.tipping.figures.risk import risk_figure
from components.ui.charts.projection import projection_figure
from components.ui.charts.recruitment import per_spawner_figure
from components.ui.charts.theme import Figure
from model.analyses.barents.ecosystem import COD_ID
from model.analyses.barents.simulate import BarentsRuns, run_barents
from model.analyses.tipping.landscape import landscape
from model.analyses.tipping.restocking import restock
from model.analyses.tipping.risk import GRID, RiskMap, risk_map
from model.catalogue.bundled import load_stock
from model.equilibrium.curves import recruits_per_spawner
from model.equilibrium.regime import regime_of
from model.equilibrium.thresholds import thresholds
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_MAP_RUNS, _MAP_YEARS = 100, 100  # fixed, so that no link can make a lesson's map a long job


@dataclass(frozen=True)
class Chart:
    title: str
    draw: Callable[[Visit, Visit | None], Figure]
    """From the visit and, once the answer is out, the step as it was before its change."""


def _ssb(visit: Visit, before: Visit | None) -> Figure:
    pinned = projected(before) if before and before.stock is visit.stock else None
    return projection_figure(projected(visit), pinned=pinned, pinned_name="Before the change")


def _per_spawner(visit: Visit, before: Visit | None) -> Figure:
    found = thresholds(visit.stock, regime_of(biology_of(visit.stock, visit.scenario)))
    return per_spawner_figure(recruits_per_spawner(visit.stock, visit.scenario, found))


@lru_cache(maxsize=16)
def _collapse_map(stock: Stock, scenario: Scenario) -> RiskMap:
    return risk_map(stock, scenario, "fishing", GRID.default)


def collapse_map(visit: Visit) -> RiskMap:
    spanned = replace(visit.scenario, sst_rise=0.0, fishing=0.0, replicates=_MAP_RUNS, years=_MAP_YEARS)
    return _collapse_map(visit.stock, spanned)


def barents_runs(visit: Visit) -> tuple[BarentsRuns, int]:
    """With the index of the chosen limit."""
    return run_barents(visit.options["set_up"], visit.scenario.seed), limit_index(visit.options["limit"])


def _barents_path(name: str) -> Callable[[Visit, Visit | None], Figure]:
    return lambda visit, _: trajectory_figure(*barents_runs(visit), name, load_stock(COD_ID).limits.blim_t)


def _barents_risk(visit: Visit, before: Visit | None) -> Figure:
    return limit_risk_figure(
        {one.options["set_up"]: barents_runs(one)[0] for one in (before or visit, visit)}
    )


CHARTS = {
    "ssb": Chart("Spawning biomass", _ssb),
    "per-spawner": Chart("Recruits per spawner", _per_spawner),
    "landscape": Chart(
        "A ball in a landscape", lambda visit, _: landscape_figure(landscape(visit.stock, visit.scenario))
    ),
    "bifurcation": Chart(
        "Where the stock can settle",
        lambda visit, _: diagram_with_rivals(visit.stock, visit.scenario, "fishing", others=False)[1],
    ),
    "sweep": Chart("Raise fishing slowly, then lower it again", lambda visit, _: sweep_chart(visit)[0]),
    "half-sweep": Chart(
        "Raise fishing slowly, then lower it again",
        lambda visit, before: sweep_chart(visit, way_back=bool(before))[0],
    ),
    "restocking": Chart(
        "Restocking an empty sea",
        lambda visit, before: restocking_figure(
            restock(visit.stock, visit.scenario, 1000 * visit.options["restock"]), show_needed=bool(before)
        ),
    ),
    "map": Chart("Chance of collapse in 100 years, %", lambda visit, _: risk_figure(collapse_map(visit))),
    "barents-catch": Chart("Catch in one run", _barents_path("catch_t")),
    "barents-ssb": Chart("Spawning biomass in the same run", _barents_path("ssb_t")),
    "barents-change": Chart("What a limit changes", lambda visit, _: change_figure(barents_runs(visit)[0])),
    "barents-risk": Chart("Risk against the limit", _barents_risk),
}
