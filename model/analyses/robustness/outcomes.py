"""What a strategy comes to in each future."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from model.analyses.management.futures import Future
from model.core.progress import Progress, no_progress, part_of
from model.projection.evaluation import Evaluation, evaluate
from model.projection.risk import Verdict
from model.projection.scan import batches
from model.scenario.link import scenario_link
from model.scenario.parameters import PARAMETERS
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

YOUR_RULE, THIS_SCENARIO = "Your own rule", "This scenario"


@dataclass(frozen=True)
class Outcome:
    """Of one strategy in one future."""

    p_under_blim: float
    """The risk. In editions 1 to 3 it is the share of all runs and years."""
    p_under_today: float
    """The share of all runs and years under the last known SSB."""
    safe: bool
    mean_catch_t: float
    catch_change: float | None
    """The mean absolute change from year to year, over the mean catch. None with no catch."""
    last_ssb_t: float
    """The median."""
    verdict: Verdict
    link: str


Judge: TypeAlias = Callable[[Evaluation], Outcome]


@dataclass(frozen=True, eq=False)
class Strategy:
    name: str
    scenario: Scenario
    link: str
    by_future: dict[str, Outcome]
    as_linked: Outcome | None = None
    """Of `link` itself, which has the user's own conditions and model. None in editions 1 to 3."""
    also: tuple[str, ...] = ()
    """Other strategies that come to the same."""

    @property
    def mean_catch_t(self) -> float:
        """Over the futures."""
        return float(np.mean([one.mean_catch_t for one in self.by_future.values()]))

    @property
    def safe(self) -> bool:
        """In every future."""
        return all(one.safe for one in self.by_future.values())

    @property
    def worst_verdict(self) -> Verdict:
        verdicts = {one.verdict for one in self.by_future.values()}
        return "unsafe" if "unsafe" in verdicts else "borderline" if "borderline" in verdicts else "safe"

    def worst(self, measure: str) -> tuple[str, float]:
        """The future in which this field of `Outcome` is highest, and its value there."""
        name = max(
            self.by_future,
            key=lambda name: (getattr(self.by_future[name], measure), -self.by_future[name].last_ssb_t),
        )
        return name, getattr(self.by_future[name], measure)

    def to_json(self, measure: str) -> dict[str, Any]:
        future, risk = self.worst(measure)
        linked = self.as_linked
        own = {"p_under_blim": linked.p_under_blim, "verdict": linked.verdict} if linked else {}
        return {
            "name": self.name,
            "also": list(self.also),
            "link": self.link,
            **own,
            "by_future": [{"future": name, **asdict(one)} for name, one in self.by_future.items()],
            "mean_catch_t": self.mean_catch_t,
            "safe": self.safe,
            "worst_future": future,
            "worst_risk": risk,
            "worst_verdict": self.worst_verdict,
        }


def recent_fbar(stock: Stock) -> float:
    """As the fishing slider's default has it."""
    return float(PARAMETERS["fishing"].read(f"{stock.ages.recent_fbar:.3g}")[0])


def outcome_of(runs: Evaluation) -> Outcome:
    """A projection's chance of collapse and its last median SSB (t)."""
    risk, catch = runs.risk, float(runs.catch_t.mean())
    return Outcome(
        p_under_blim=risk.p_under_blim,
        p_under_today=float((runs.ssb_t < runs.stock.ages.start.ssb_t[-1]).mean()),
        safe=risk.is_safe,
        mean_catch_t=catch,
        catch_change=float(np.abs(np.diff(runs.catch_t, axis=0)).mean()) / catch if catch else None,
        last_ssb_t=float(np.median(runs.ssb_t[-1])),
        verdict=risk.verdict,
        link=runs.link,
    )


def tried(
    stock: Stock,
    scenarios: Sequence[Scenario],
    futures: Sequence[Future],
    judge: Judge,
    progress: Progress = no_progress,
) -> list[Strategy]:
    """Each scenario in each future, for all its years. The scenarios have the same years and runs."""
    first, by_future = scenarios[0], dict[str, list[Outcome]]()
    for done, future in enumerate(futures):
        there = [replace(one, **future.changes) for one in scenarios]
        part = part_of(progress, done / len(futures), (done + 1) / len(futures))
        # A few at a time, since an evaluation holds every run.
        by_future[future.name] = [
            judge(runs)
            for rows in batches(len(there), first.replicates, f"Trying: {future.label.lower()}", part)
            for runs in evaluate(stock, there[rows], first.years)
        ]
    return [
        Strategy("", one, scenario_link(stock, one), {name: found[row] for name, found in by_future.items()})
        for row, one in enumerate(scenarios)
    ]
