"""The advice of editions 1 to 3. After its first catch, an option keeps to one F with EqSim's error."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from model.analyses.decision import table
from model.analyses.decision.advice import Advice
from model.analyses.decision.table import LARGEST_SAFE, LAST_TAC, YOUR_CATCH, Option
from model.analyses.legacy.constant_f import at_pressures, at_quotas, safe_fishing, search_work
from model.analyses.management.constant_f import Forecast, paths_of, unruled_run
from model.analyses.management.options import NO_FISHING, OWN_RULE, shown_years
from model.analyses.management.rule_advice import advised_catch_t
from model.analyses.management.safety import SafeFishing
from model.projection.cost import Work
from model.projection.plan import replicates_of
from model.projection.projector import simulate
from model.projection.run import Run, constant
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario


@dataclass(frozen=True, eq=False)
class ConstantFAdvice(Advice):
    @cached_property
    def _run(self) -> Run:
        return unruled_run(self._biology)

    @cached_property
    def _unfished(self) -> Forecast:
        return at_pressures(self._run, np.zeros(1), self.scenario)[0]

    @cached_property
    def _advised_t(self) -> float | None:
        return advised_catch_t(self._biology)

    @cached_property
    def _agency_quotas(self) -> dict[str, float]:
        """An agency's tonnes mean nothing on any scale but the published one."""
        tac = table.last_tac(self.stock)
        quotas = {OWN_RULE: self._advised_t, LAST_TAC: tac.catch_t if tac else None}
        is_published = self.scenario.scale == "published"
        return {name: one for name, one in quotas.items() if is_published and one is not None}

    def _briefly(self, name: str, quota_t: float, scenario: Scenario) -> Option:
        run = replace(unruled_run(biology_of(self.stock, scenario)), years=shown_years(scenario))
        return self._option(name, at_quotas(run, np.array([quota_t]), scenario)[0])

    @cached_property
    def lead(self) -> Option | None:
        """None where neither a rule nor a TAC is known."""
        first = next(iter(self._agency_quotas.items()), None)
        return first and self._briefly(*first, self.scenario)

    @cached_property
    def options(self) -> tuple[Option, ...]:
        scenario, fmsy = self.scenario, self.stock.description.reference_points.fmsy
        pressures = table.pressures_of(self.stock, scenario)
        if scenario.scale != "published" and fmsy:
            pressures["ICES advice rule"] = self._by_ices_rule(fmsy)
        quotas = {YOUR_CATCH: table.tried_catch_t(scenario), LARGEST_SAFE: self.safe.quota_t}
        forecasts = {NO_FISHING: self._unfished}
        for values, attempt in ((quotas | self._agency_quotas, at_quotas), (pressures, at_pressures)):
            given = {name: value for name, value in values.items() if value is not None}
            tried = attempt(self._run, np.array([*given.values()], dtype=float), scenario)
            forecasts |= zip(given, tried, strict=True)
        return table.in_order([self._option(name, one) for name, one in forecasts.items()])

    def _by_ices_rule(self, fmsy: float) -> float:
        """The median F that the rule, as ICES states it, sets for the first year."""
        management = replace(self._run.management, rule="ices", official=True, delay=0)
        first = replace(self._run, management=management, fishing_noise=0.0)
        return float(np.median(next(simulate(first.fished_at(fmsy))).fbar))

    def otherwise(self, option: Option, **changes: Any) -> Option:
        return self._briefly(option.name, option.catch_t, replace(self.scenario, **changes))

    def _safe_under(self, scenario: Scenario) -> SafeFishing:
        return safe_fishing(self.stock, self._run, scenario)

    def _every_year(self, catch_t: float) -> Forecast:
        run = replace(self._run, batch=(1, self._run.batch[-1]), quota_t=constant(catch_t))
        (bands,), (under,) = paths_of(run)
        return Forecast(np.nan, catch_t, bands, under, 0.0)

    def _by_own_rule(self) -> Option | None:
        if self._advised_t is None:
            return None
        return replace(self._briefly(OWN_RULE, self._advised_t, self.scenario), catch_t=self._advised_t)

    def _floor_warnings(self) -> Iterator[str]:
        if self.scenario.catch_floor_t:
            yield "The least catch acts in the cost of delay, but not in the options or the safe catch."

    def _search_work(self) -> Work:
        return search_work(replicates_of(self._biology), self.scenario.years)
