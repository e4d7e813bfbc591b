"""Risk maps: collapse over warming × fishing, and recovery over warming × delay."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model.core.arrays import Array
from model.core.progress import Progress, no_progress, part_of
from model.projection.outcomes import outcomes_of
from model.projection.plan import plan_run, recruitment_of, warming
from model.projection.run import column
from model.projection.scan import batches, refuse_if_too_large
from model.scenario.biology import biology_of
from model.scenario.parameter import Parameter
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

GRID = Parameter("grid", "Map size", "Cells along each side of a risk map.", 15, 3, 29)
SAFE_COLLAPSE, SAFE_RECOVERY = 0.1, 0.9
_WARMEST_C, _HARDEST, _LONGEST_YEARS = 4.2, 1.4, 28
_TRIED_F, _TRIED_DELAYS = np.linspace(0, 2, 41).round(2), np.arange(31)


@dataclass(frozen=True, eq=False)
class RiskMap:
    """Rows run along `sst_rise`. NaN in a recovery map: no run fell, so none had to recover."""

    across: str
    """`fishing` or `delay`."""
    sst_rise: Array
    values: Array
    p: Array
    p_without_allee: Array

    @property
    def difference(self) -> Array:
        return self.p - self.p_without_allee

    def to_json(self) -> dict[str, Any]:
        maps = {name: getattr(self, name) for name in ("p", "p_without_allee", "difference")}
        grids = {name: np.where(np.isnan(p), np.array(None), p).tolist() for name, p in maps.items()}
        return {"sst_rise": self.sst_rise.tolist(), self.across: self.values.tolist(), **grids}


@dataclass(frozen=True)
class SafeSpace:
    """At the scenario's own SST rise. None: even the least is too much."""

    highest_safe_fishing: float | None
    """Up to it, in steps of 0.05, at most 10 % of runs collapse."""
    longest_affordable_delay: int | None
    """Up to it, at least 90 % of the runs that fall recover."""
    any_run_falls: bool


@dataclass(frozen=True, eq=False)
class Risk:
    collapse: RiskMap
    recovery: RiskMap
    safe: SafeSpace


def scan(
    stock: Stock,
    scenario: Scenario,
    across: str,
    sst_rise: Array,
    values: Array,
    *,
    allee: bool = True,
    progress: Progress = no_progress,
) -> Array:
    """P(collapse) across `fishing` or P(recovery) across `delay`; all else is the scenario's,
    rule included."""
    biology = biology_of(stock, scenario)
    base = plan_run(biology)
    replicates = base.batch[-1]
    if not allee:  # the trigger stays, so that only the fish differ
        base = replace(base, recruitment=recruitment_of(biology.without_allee(), replicates))
    rises, settings = (grid.ravel() for grid in np.meshgrid(sst_rise, values, indexing="ij"))
    p = np.empty(len(rises))
    activity = f"Mapping {'collapse' if across == 'fishing' else 'recovery'}"
    for cells in batches(len(p), replicates, activity, progress):
        setting = column(settings[cells])
        run = replace(
            base,
            batch=(len(setting), replicates),
            sst_c=warming(stock, column(rises[cells]), scenario.sst_ramp),
        )
        if across == "fishing":
            p[cells] = outcomes_of(stock, run.fished_at(setting)).p_collapse
        else:
            run = replace(run, management=replace(run.management, delay=setting))
            p[cells] = outcomes_of(stock, run).p_recovery
    return p.reshape(len(sst_rise), len(values))


def risk_map(
    stock: Stock, scenario: Scenario, across: str, grid: int, progress: Progress = no_progress
) -> RiskMap:
    refuse_if_too_large(grid**2, plan_run(biology_of(stock, scenario)).batch[-1], scenario.years)
    rises = np.linspace(0, _WARMEST_C, grid).round(2)
    fishing, delays = np.linspace(0, _HARDEST, grid).round(2), np.linspace(0, _LONGEST_YEARS, grid).round()
    cells = (stock, scenario, across, rises, fishing if across == "fishing" else delays.astype(int))
    p = scan(*cells, progress=part_of(progress, 0, 0.5))
    differs = biology_of(stock, scenario).has_allee
    return RiskMap(
        *cells[2:], p, scan(*cells, allee=False, progress=part_of(progress, 0.5, 1)) if differs else p
    )


def safe_space(stock: Stock, scenario: Scenario) -> SafeSpace:
    rise = np.array([scenario.sst_rise])
    collapse = scan(stock, scenario, "fishing", rise, _TRIED_F)[0]
    recovery = scan(stock, scenario, "delay", rise, _TRIED_DELAYS)[0]
    safe_f = int(np.cumprod(collapse <= SAFE_COLLAPSE).sum())
    safe_delays = int(np.cumprod(~(recovery < SAFE_RECOVERY)).sum())
    return SafeSpace(
        float(_TRIED_F[safe_f - 1]) if safe_f else None,
        int(_TRIED_DELAYS[safe_delays - 1]) if safe_delays else None,
        not np.isnan(recovery).all(),
    )


def risk(
    stock: Stock, scenario: Scenario, grid: int = GRID.default, progress: Progress = no_progress
) -> Risk:
    collapse = risk_map(stock, scenario, "fishing", grid, part_of(progress, 0, 0.46))
    recovery = risk_map(stock, scenario, "delay", grid, part_of(progress, 0.46, 0.92))
    progress(0.92, "Finding the safe limits")
    return Risk(collapse, recovery, safe_space(stock, scenario))
