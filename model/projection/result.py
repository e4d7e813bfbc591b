"""The result of projecting one scenario."""

from dataclasses import asdict, dataclass
from typing import Any

from model.core.arrays import Array
from model.equilibrium.ranges import ThresholdRanges
from model.equilibrium.thresholds import Thresholds
from model.projection.bands import Bands
from model.scenario.link import scenario_link
from model.scenario.scenario import Scenario
from model.stock.stock import Stock


@dataclass(frozen=True, eq=False)
class Projection:
    stock: Stock
    scenario: Scenario
    years: Array
    ssb_t: Bands
    recruits_thousands: Bands
    catch_t: Bands
    fbar: Bands
    sst_c: Bands | None
    thresholds: Thresholds
    """At the full SST rise and the slider's F."""
    threshold_ranges: ThresholdRanges | None
    """Over an ensemble's members, where `thresholds` are those of the most typical one."""
    trigger_t: float
    p_collapse: float
    p_fell: float
    """Share of replicates that were under the trigger at some time."""
    p_recovery: float | None
    """Among those; None if there are none."""
    share_closed: Array
    """Share of replicates with the fishery closed, by year."""
    p_closure: float
    first_closure_year: int | None
    """The median among the replicates that close."""
    warnings: tuple[str, ...] = ()

    @property
    def link(self) -> str:
        return scenario_link(self.stock, self.scenario)

    def to_json(self) -> dict[str, Any]:
        """What `codscope project --json` and the HTTP API give."""
        history = self.stock.history
        series = ("ssb_t", "recruits_thousands", "catch_t", "fbar")
        figures = ("trigger_t", "p_collapse", "p_fell", "p_recovery", "p_closure", "first_closure_year")
        return {
            "link": self.link,
            "scenario": asdict(self.scenario),
            "history": {"years": history.years.tolist(), "ssb_t": history.ssb_t.tolist()},
            "years": self.years.tolist(),
            **{name: getattr(self, name).to_json() for name in series},
            "sst_c": self.sst_c.to_json() if self.sst_c else None,
            "share_closed": self.share_closed.tolist(),
            "thresholds": asdict(self.thresholds),
            "threshold_ranges": asdict(self.threshold_ranges) if self.threshold_ranges else None,
            **{name: getattr(self, name) for name in figures},
            "warnings": list(self.warnings),
        }
