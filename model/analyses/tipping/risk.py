"""Risk maps: collapse over warming × fishing, and recovery over warming × delay."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from model.analyses.decision.methods import safe_fishing_for, safe_fishing_work
from model.analyses.management.plausibility import climate_warnings
from model.analyses.management.safety import SafeFishing, chance_warnings
from model.analyses.tipping.recovery import DELAYS, RecoveryByDelay, is_enough, recovery_by_delay
from model.core.arrays import Array
from model.core.progress import Progress, no_progress, part_of
from model.projection.cost import Work, require_affordable
from model.projection.outcomes import collapse_level, outcomes_of
from model.projection.plan import plan_run, recruitment_of, replicates_of, warming
from model.projection.project import project
from model.projection.run import column
from model.projection.scan import batches
from model.scenario.biology import Biology, biology_of
from model.scenario.link import scenario_link
from model.scenario.parameter import Parameter, read_strictly
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

if TYPE_CHECKING:
    import pandas as pd

GRID = Parameter("grid", "Map size", "Cells along each side of a risk map.", 15, 3, 29)
BEARABLE_COLLAPSE = 0.1
_WARMEST_C, _HARDEST, _LONGEST_YEARS = 4.2, 1.4, 28
_TRIED_F = np.linspace(0, 2, 41).round(2)


@dataclass(frozen=True, eq=False)
class RiskMap:
    """Rows run along `sst_rise`. NaN in a recovery map: no run fell, so none had to recover."""

    across: str
    """`fishing` or `delay`."""
    sst_rise: Array
    values: Array
    p: Array
    p_without_allee: Array
    enough: Array
    """Whether enough runs fell for `p` to be worth showing. Every cell of a collapse map has all runs."""
    enough_without_allee: Array

    @property
    def difference(self) -> Array:
        return self.p - self.p_without_allee

    def measured(self, without_allee: bool = False) -> Array:
        """The chances, with NaN wherever too few runs fell."""
        if without_allee:
            return np.where(self.enough_without_allee, self.p_without_allee, np.nan)
        return np.where(self.enough, self.p, np.nan)

    def to_json(self) -> dict[str, Any]:
        maps = {name: getattr(self, name) for name in ("p", "p_without_allee", "difference")}
        grids = {name: np.where(np.isnan(p), np.array(None), p).tolist() for name, p in maps.items()}
        return {"sst_rise": self.sst_rise.tolist(), self.across: self.values.tolist(), **grids}


@dataclass(frozen=True, eq=False)
class SafeSpace:
    """At the scenario's own SST rise. None: even the least is too much."""

    safe: SafeFishing
    """The advice's own largest safe catch, and its F."""
    fishing_short_of_collapse: float | None
    """Up to it, in steps of 0.05, at most 10 % of runs collapse, with the harvest rule to cut fishing."""
    recovery: RecoveryByDelay
    warnings: tuple[str, ...]
    """They bear on the maps too."""

    @property
    def longest_affordable_delay(self) -> int | None:
        return self.recovery.longest_affordable

    @property
    def any_run_falls(self) -> bool:
        return bool(self.recovery.fell.any())


@dataclass(frozen=True, eq=False)
class Risk:
    collapse: RiskMap
    recovery: RiskMap
    limits: SafeSpace
    link: str

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.limits.warnings

    def to_json(self) -> dict[str, Any]:
        """What `codscope risk --json` and the HTTP API give."""
        return {
            "link": self.link,
            "collapse": self.collapse.to_json(),
            "recovery": self.recovery.to_json(),
            "highest_safe_fbar": self.limits.safe.fbar,
            "fishing_short_of_collapse": self.limits.fishing_short_of_collapse,
            "highest_safe_fishing": self.limits.fishing_short_of_collapse,  # its name in edition 1
            "longest_affordable_delay": self.limits.longest_affordable_delay,
            "any_run_falls": self.limits.any_run_falls,
            "too_few_runs_fall": self.limits.recovery.too_few_fall,
            "warnings": list(self.warnings),
        }

    def to_frame(self) -> "pd.DataFrame":
        """A row for each cell of each map."""
        import pandas as pd

        def cells(outcome: str, one: RiskMap) -> pd.DataFrame:
            rises, values = (grid.ravel() for grid in np.meshgrid(one.sst_rise, one.values, indexing="ij"))
            chances = {"p": one.p.ravel(), "p_without_allee": one.p_without_allee.ravel()}
            return pd.DataFrame({"outcome": outcome, "sst_rise": rises, one.across: values, **chances})

        frame = pd.concat([cells("collapse", self.collapse), cells("recovery", self.recovery)])
        return frame[["outcome", "sst_rise", "fishing", "delay", "p", "p_without_allee"]].reset_index(
            drop=True
        )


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
    return _scan(stock, scenario, across, sst_rise, values, allee, progress)[0]


def _scan(
    stock: Stock,
    scenario: Scenario,
    across: str,
    sst_rise: Array,
    values: Array,
    allee: bool,
    progress: Progress,
) -> tuple[Array, Array]:
    """The chances, and whether each rests on enough runs."""
    biology = biology_of(stock, scenario)
    stock, base = biology.stock, plan_run(biology)
    replicates = base.batch[-1]
    if not allee:  # the trigger stays, so that only the fish differ
        base = replace(base, recruitment=recruitment_of(biology.without_allee(), replicates))
    rises, settings = (grid.ravel() for grid in np.meshgrid(sst_rise, values, indexing="ij"))
    p, enough = np.empty(len(rises)), np.ones(len(rises), dtype=bool)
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
            outcomes = outcomes_of(stock, run)
            p[cells], enough[cells] = outcomes.p_recovery, is_enough(outcomes.fell.sum(axis=-1), replicates)
    return p.reshape(len(sst_rise), -1), enough.reshape(len(sst_rise), -1)


def risk_map(
    stock: Stock,
    scenario: Scenario,
    across: str,
    grid: int,
    progress: Progress = no_progress,
    *,
    compare: bool = True,
) -> RiskMap:
    """Without `compare`, the Allee effect is not taken out, which halves the work."""
    require_affordable(_map_work(stock, scenario, grid))
    rises = np.linspace(0, _WARMEST_C, grid).round(2)
    fishing, delays = np.linspace(0, _HARDEST, grid).round(2), np.linspace(0, _LONGEST_YEARS, grid).round()
    cells = (stock, scenario, across, rises, fishing if across == "fishing" else delays.astype(int))
    differs = compare and biology_of(stock, scenario).has_allee
    p, enough = _scan(*cells, True, part_of(progress, 0, 0.5 if differs else 1))
    plain, plain_enough = _scan(*cells, False, part_of(progress, 0.5, 1)) if differs else (p, enough)
    return RiskMap(*cells[2:], p, plain, enough, plain_enough)


def safe_space(stock: Stock, scenario: Scenario, advised: Scenario | None = None) -> SafeSpace:
    """`advised` is the scenario that the safe F is sought in, where that is another."""
    require_affordable(*_search_works(stock, scenario))
    biology, rise = biology_of(stock, scenario), np.array([scenario.sst_rise])
    safe = safe_fishing_for(stock, advised or scenario)
    collapse = scan(stock, scenario, "fishing", rise, _TRIED_F)[0]
    pressures = int(np.cumprod(collapse <= BEARABLE_COLLAPSE).sum())
    return SafeSpace(
        safe,
        float(_TRIED_F[pressures - 1]) if pressures else None,
        recovery_by_delay(biology),
        tuple(dict.fromkeys((*safe.warnings, *_warnings(biology), *project(stock, scenario).warnings))),
    )


def risk(
    stock: Stock, scenario: Scenario, grid: int = GRID.default, progress: Progress = no_progress
) -> Risk:
    """Maps of `grid` × `grid` shares of the runs, with the SST rise along the first axis."""
    grid = read_strictly([GRID], {"grid": grid})["grid"]
    require_affordable(*[_map_work(stock, scenario, grid)] * 2, *_search_works(stock, scenario))
    collapse = risk_map(stock, scenario, "fishing", grid, part_of(progress, 0, 0.46))
    recovery = risk_map(stock, scenario, "delay", grid, part_of(progress, 0.46, 0.92))
    progress(0.92, "Finding the limits")
    return Risk(collapse, recovery, safe_space(stock, scenario), scenario_link(stock, scenario))


def _map_work(stock: Stock, scenario: Scenario, grid: int) -> Work:
    biology = biology_of(stock, scenario)
    return Work("A map", grid**2, replicates_of(biology), scenario.years, times=1 + biology.has_allee)


def _search_works(stock: Stock, scenario: Scenario) -> tuple[Work, Work]:
    runs, tried = replicates_of(biology_of(stock, scenario)), len(_TRIED_F) + len(DELAYS)
    return Work("The search for limits", tried, runs, scenario.years), safe_fishing_work(stock, scenario)


def _warnings(biology: Biology) -> Iterator[str]:
    yield from chance_warnings(biology)
    yield from climate_warnings(biology, _WARMEST_C)
    if biology.scenario.quota_t is not None:
        yield "The collapse map and the limits set their own F, so the quota acts only on recovery."
    if biology.scenario.rule == "none":
        yield "With no harvest rule nobody acts, so the delay changes nothing."
    if biology.stock.ages.start.ssb_t[-1] < collapse_level(biology.stock):
        yield "The stock is already under 5 % of its record, so a run collapses unless it climbs out soon."
