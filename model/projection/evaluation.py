"""Many scenarios through the projector, each with exactly the figures that `project` gives for its link."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model.core.arrays import Array
from model.core.progress import Progress, no_progress
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.projection.risk import Risk, judged_years, risk_of
from model.projection.run import Run, column, constant
from model.projection.scan import batches
from model.scenario.biology import biology_of
from model.scenario.link import scenario_link
from model.scenario.resolve import breakpoints_of, parameters_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

OPTION_RUNS = 4000
"""With these, a risk from 4.3 to 5.7 % is borderline. With a projection's usual 500 it is 3 to 7 %."""
_AT_ONCE = {"delay": 0, "quota_t": None, "first_catch_t": None, "catch_limit": None}
_BY_ROW = ("fishing", "quota_t", "first_catch_t", "catch_limit", "rule_lower_t", "rule_upper_t")


@dataclass(frozen=True, eq=False)
class Evaluation:
    """A scenario's first years, run by run."""

    stock: Stock
    """As the scenario starts it."""
    scenario: Scenario
    ssb_t: Array
    """Years × runs, as are `catch_t` and `fbar`."""
    catch_t: Array
    fbar: Array

    @property
    def link(self) -> str:
        return scenario_link(self.stock, self.scenario)

    @property
    def years(self) -> Array:
        return self.stock.first_year + np.arange(len(self.ssb_t))

    @property
    def p_under_blim(self) -> Array:
        """By year."""
        return np.asarray((self.ssb_t < self.stock.limits.blim_t).mean(axis=1))

    @property
    def risk(self) -> Risk:
        return risk_of(self.p_under_blim, self.scenario, self.stock.first_year)


def as_option(stock: Stock, scenario: Scenario, **changes: Any) -> Scenario:
    """The scenario with another way of fishing, which acts at once. A catch floor stays.

    It has `OPTION_RUNS` runs, unless its user has chosen a number.
    """
    is_usual = scenario.replicates == parameters_of(stock, scenario)["replicates"].default
    runs = OPTION_RUNS if is_usual and scenario.noise else scenario.replicates
    return replace(scenario, **{**_AT_ONCE, "replicates": runs, **changes})


def evaluate(
    stock: Stock, scenarios: Sequence[Scenario], years: int | None = None, progress: Progress = no_progress
) -> list[Evaluation]:
    """In the order given. Each runs for the years that are judged, or for `years` if those are more."""
    found: dict[int, Evaluation] = {}
    for indices, started, run in _shared_runs(stock, scenarios, years or 0, progress):
        series = np.empty((len(indices), 3, run.years, run.batch[-1]))
        for index, year in enumerate(simulate(run)):
            for kind, values in enumerate((year.ssb_t, year.catch_t(), year.fbar)):
                series[:, kind, index] = values
        for index, row in zip(indices, series, strict=True):
            found[index] = Evaluation(started, scenarios[index], *row)
    return [found[index] for index in range(len(scenarios))]


def risks(stock: Stock, scenarios: Sequence[Scenario], progress: Progress = no_progress) -> list[Risk]:
    """In the order given. It is quicker than `evaluate`, and keeps no runs."""
    found: dict[int, Risk] = {}
    for indices, started, run in _shared_runs(stock, scenarios, 0, progress):
        under = np.array([(year.ssb_t < started.limits.blim_t).mean(axis=-1) for year in simulate(run)])
        for index, by_year in zip(indices, under.T, strict=True):
            found[index] = risk_of(by_year, scenarios[index], started.first_year)
    return [found[index] for index in range(len(scenarios))]


def _shared_runs(
    stock: Stock, scenarios: Sequence[Scenario], years: int, progress: Progress
) -> Iterator[tuple[list[int], Stock, Run]]:
    """Scenarios that differ only in `_BY_ROW` become rows of one batch. Also gives their indices."""
    groups: dict[Scenario, list[int]] = {}
    for index, scenario in enumerate(scenarios):
        blanked: dict[str, Any] = {name: None if getattr(scenario, name) is None else 0.0 for name in _BY_ROW}
        groups.setdefault(replace(scenario, **blanked), []).append(index)
    done = 0
    for indices in groups.values():
        biology = biology_of(stock, scenarios[indices[0]])
        run = replace(plan_run(biology), years=max(judged_years(biology.scenario).stop, years))
        for rows in batches(len(indices), run.batch[-1], ""):
            progress(done / len(scenarios), "Running the scenarios")
            some = indices[rows]
            yield some, biology.stock, _by_row(biology.stock, run, [scenarios[index] for index in some])
            done += len(some)


def _by_row(stock: Stock, run: Run, scenarios: Sequence[Scenario]) -> Run:
    def values(name: str) -> Any:
        given = [getattr(one, name) for one in scenarios]
        return None if given[0] is None else column(np.array(given, dtype=float))

    lower, upper = column(np.transpose([breakpoints_of(stock, one) for one in scenarios]))
    management = replace(
        run.management,
        breakpoints_t=(lower, upper),
        catch_limit=values("catch_limit"),
        first_catch_t=values("first_catch_t"),
    )
    return replace(
        run,
        batch=(len(scenarios), run.batch[-1]),
        management=management,
        fishing=constant(values("fishing")),
        quota_t=None if run.quota_t is None else constant(values("quota_t")),
    )
