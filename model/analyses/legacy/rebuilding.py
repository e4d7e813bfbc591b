"""The rebuilding plan of editions 1 to 3: one F that is fished on the true stock, with no bound at Fmsy."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from model.analyses.management.constant_f import Forecast
from model.analyses.management.safety import highest_on_record, rounded_down
from model.analyses.rebuilding.goal import Goal, Path, path_of, rebuilding_run, with_floor
from model.analyses.rebuilding.plan import RebuildingPlan
from model.analyses.rebuilding.standards import generation_years
from model.projection.cost import Work
from model.projection.risk import Risk
from model.projection.run import Run
from model.scenario.biology import Biology
from model.stock.skill import TESTED_YEARS

_ROUNDS, _POINTS = 3, 6


@dataclass(frozen=True, eq=False)
class ConstantFPlan(RebuildingPlan):
    @cached_property
    def _biology(self) -> Biology:
        return self._scenarios_biology

    @property
    def years(self) -> list[int]:
        first = self.stock.first_year
        return list(range(first, first + max(self._horizon, (self._deadline or 0) + 1)))

    @property
    def generation_years(self) -> float:
        """With the unexplained loss."""
        return generation_years(self._biology.life)

    @property
    def needed(self) -> bool:
        """A stock that is over its target already is given a plan for staying there."""
        return True

    @property
    def _deadline(self) -> int | None:
        return TESTED_YEARS if self.is_rebuilt and not self.options["by"] else super()._deadline

    @cached_property
    def highest_fbar(self) -> tuple[float, str]:
        return highest_on_record(self.stock), "record"

    @property
    def search_work(self) -> Work:
        """Advice has no plan among its options, and the plan's own work includes its search."""
        return Work("The search for a plan", 0, 0, 0)

    def _floored(self, years: int) -> Run:
        return with_floor(rebuilding_run(self._biology, years), self._biology)

    @cached_property
    def f_rebuild(self) -> float | None:
        if not self._deadline:
            return None
        return _highest_fbar(self._floored(self._deadline + 1), self._goal, self.highest_fbar[0])

    def _planned(self) -> Path:
        return path_of(self._floored(len(self.years)), self._goal, [self.f_rebuild or 0.0])[0]

    @cached_property
    def forecast(self) -> Forecast | None:
        return None

    @property
    def risk(self) -> Risk | None:
        return None

    @property
    def link(self) -> str:
        return self.page_link


def _highest_fbar(run: Run, goal: Goal, highest: float) -> float | None:
    """That meets the goal in the run's last year. The chance falls as F rises, so a grid is narrowed."""

    def meeting(fbar: Any) -> int:
        return int(np.cumprod([goal.is_met(path, -1) for path in path_of(run, goal, fbar)]).sum())

    low, high = 0.0, highest
    if (both := meeting([low, high])) != 1:
        return rounded_down(high) if both else None
    for _ in range(_ROUNDS):
        tried = np.linspace(low, high, _POINTS + 2)
        last = meeting(tried[1:-1])
        low, high = float(tried[last]), float(tried[last + 1])
    return rounded_down(low) if meeting([rounded_down(low)]) else low
