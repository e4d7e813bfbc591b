"""The result of projecting one scenario."""

from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from model.core.arrays import Array
from model.equilibrium.ranges import ThresholdRanges
from model.equilibrium.thresholds import Thresholds
from model.projection.allee import Allee, YearlyConditions, allee_of
from model.projection.bands import Bands
from model.projection.initial_state import Interim
from model.projection.outcomes import implausible_level
from model.projection.risk import Risk
from model.projection.tables import SERIES, age_columns, run_columns
from model.projection.twin import Twin
from model.scenario.link import scenario_link
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.status import Status, status_of

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, eq=False)
class Projection:
    """What `project` gives. Its arrays are read-only where they are shared with other results.

    Attributes
    ----------
    years : ndarray
        The projected calendar years.
    ssb_t, recruits_thousands, catch_t, fbar : Bands
        By year, as `p05`, `p25`, `p50`, `p75` and `p95` over the runs. SSB is at spawning, recruits are
        counted on 1 January, and catch (t) and Fbar are of the whole year.
    status : Status
        The last known year, its SSB and the limit (t).
    thresholds : Thresholds
        The Allee threshold, the tipping point and the equilibrium, in t of SSB; None where there is none.
    p_collapse, p_under_blim : float, ndarray
        Shares of the runs.
    allee : Allee or None
        If the stock has an Allee effect: its `threshold_t`, `state` and `tipping_point_t`, in any model.
    without_allee : Twin or None
        Under `outlook-allee`: `ssb_t` and `p_collapse` of the same runs without the Allee effect.
    warnings : tuple of str
    link : str
        Opens the same state on any Codscope server.

    Examples
    --------
    >>> import codscope
    >>> stock = codscope.load_stock("gulf-of-maine")
    >>> result = codscope.project(stock, codscope.make_scenario(stock, v=3))
    >>> result.status.year, result.status.ssb_t
    (2023, 1847.0)
    """

    stock: Stock
    """As the scenario starts it."""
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
    """Over a model's members. `thresholds` are then the outlook's medians, or the ensemble's typical one."""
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
    interim: Interim | None = None
    """The years between the last known one and the first of `years`."""
    p_under_blim: Array = field(default_factory=lambda: np.empty(0))
    """By year."""
    risk: Risk | None = None
    """The highest of those chances in the years that are judged, and the verdict on it."""
    yearly_conditions: YearlyConditions | None = None
    without_allee: Twin | None = None

    @cached_property
    def allee(self) -> Allee | None:
        return allee_of(self.stock, self.scenario, self.yearly_conditions)

    @property
    def status(self) -> Status:
        return status_of(self.stock)

    @property
    def rebuild_year(self) -> int | None:
        """The first year with half the runs at or over Blim; None if there is none."""
        rebuilt = np.flatnonzero(self.p_under_blim <= 0.5)
        return int(self.years[rebuilt[0]]) if len(rebuilt) else None

    @property
    def implausible(self) -> bool:
        """The median passes three times the record."""
        return bool(self.ssb_t.p50.max() > implausible_level(self.stock))

    @property
    def link(self) -> str:
        return scenario_link(self.stock, self.scenario)

    def yearly_columns(self) -> dict[str, Array]:
        """A row for each year: `assessed`, `later-record`, `interim` or `projected`, as `kind` says.

        Known years stand in the p50 columns. NaN is what nobody has published or simulated.
        """
        history, climate = self.stock.history, self.stock.climate
        assessed = history.years <= self.stock.stored.last_year
        simulated = {"interim": self.interim, "projected": self}
        parts = {kind: part for kind, part in simulated.items() if part}
        kinds = [np.full(len(part.years), kind) for kind, part in parts.items()]
        columns = {
            "year": np.concatenate([history.years, *(part.years for part in parts.values())]).astype(int),
            "kind": np.concatenate([np.where(assessed, "assessed", "later-record"), *kinds]),
        }
        known = {name: getattr(history, name) for name in SERIES}
        if self.sst_c and climate:  # where the later record outruns the SST, the history holds the baseline
            known["sst_c"] = np.where(assessed | np.isin(history.years, climate.years), history.sst_c, np.nan)
        for name, past in known.items():
            for band in vars(self.ssb_t):
                ahead = (
                    getattr(getattr(part, name, None), band, np.full(len(part.years), np.nan))
                    for part in parts.values()
                )
                columns[f"{name}_{band}"] = np.concatenate([past if band == "p50" else past * np.nan, *ahead])
        return columns

    def to_frame(self) -> "DataFrame":
        """`yearly_columns` as a table: what the CSV holds."""
        return _frame(self.yearly_columns())

    def by_age(self) -> "DataFrame":
        """`year, age, numbers_thousands, spawning_biomass_t`: means over the runs."""
        return _frame(age_columns(self.stock, self.scenario))

    def runs(self) -> "DataFrame":
        """`run, year, ssb_t, recruits_thousands, catch_t, fbar`: the runs that the bands sum up."""
        return _frame(run_columns(self.stock, self.scenario))

    def to_json(self) -> dict[str, Any]:
        """What `codscope project --json` and the HTTP API give."""
        history = self.stock.history
        figures = (
            "trigger_t",
            "p_collapse",
            "p_fell",
            "p_recovery",
            "p_closure",
            "first_closure_year",
            "rebuild_year",
            "implausible",
        )
        return {
            "link": self.link,
            "scenario": asdict(self.scenario) | {"v": int(self.scenario.v)},
            "history": {"years": history.years.tolist(), "ssb_t": history.ssb_t.tolist()},
            "status": self.status.to_json(),
            "interim": self.interim
            and {
                "years": self.interim.years.tolist(),
                **{name: getattr(self.interim, name).to_json() for name in SERIES},
            },
            "years": self.years.tolist(),
            **{name: getattr(self, name).to_json() for name in SERIES},
            "sst_c": self.sst_c.to_json() if self.sst_c else None,
            "share_closed": self.share_closed.tolist(),
            "p_under_blim": self.p_under_blim.tolist(),
            "risk": self.risk and self.risk.p_under_blim,
            "verdict": self.risk and self.risk.verdict,
            "thresholds": asdict(self.thresholds),
            "threshold_ranges": asdict(self.threshold_ranges) if self.threshold_ranges else None,
            "allee": self.allee and self.allee.to_json(),
            "without_allee": self.without_allee and self.without_allee.to_json(),
            **{name: getattr(self, name) for name in figures},
            "warnings": list(self.warnings),
        }


def _frame(columns: dict[str, Array]) -> "DataFrame":
    import pandas as pd  # only when asked for: it would double the start-up time

    return pd.DataFrame(columns)
