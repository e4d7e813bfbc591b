"""Strategies against futures: each way of fishing in each of five futures, on the same draws."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from model.analyses.management.futures import Future, futures_of
from model.analyses.management.options import NO_FISHING, OWN_RULE, RECENT
from model.analyses.management.safety import chance_warnings
from model.analyses.robustness.outcomes import Outcome, outcomes_in, trial_years
from model.analyses.robustness.search import (
    RULES_TRIED,
    SEARCH_RUNS,
    candidates,
    on_the_frontier,
    with_rules,
)
from model.core.progress import Progress, no_progress, part_of
from model.projection.cost import Work, require_affordable
from model.projection.plan import management_of, plan_run, replicates_of
from model.projection.scan import batches
from model.scenario.biology import biology_of
from model.scenario.link import scenario_link
from model.scenario.notes import scenario_warnings
from model.scenario.parameter import Parameter
from model.scenario.rules.official import rule_words
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

if TYPE_CHECKING:
    import pandas as pd

SEARCH = Parameter(
    "search", "Find a rule", "Also search the settings of your own rule for the best ones.", False
)
YOUR_RULE, THIS_SCENARIO = "Your own rule", "This scenario"
_HOPELESS = 0.5  # of years under Blim even unfished: that share can then hardly tell strategies apart
_MOST_ON_FRONTIER, _SOLVED_PASSES = 24, 5
_PLAIN = {"delay": 0, "quota_t": None, "catch_limit": None, "catch_floor_t": 0.0}


@dataclass(frozen=True, eq=False)
class Strategy:
    name: str
    scenario: Scenario
    link: str
    by_future: dict[str, Outcome]

    @property
    def mean_catch_t(self) -> float:
        """Over the futures."""
        return float(np.mean([one.mean_catch_t for one in self.by_future.values()]))

    @property
    def safe(self) -> bool:
        """In every future."""
        return all(one.safe for one in self.by_future.values())

    def worst(self, measure: str) -> tuple[str, float]:
        """The future in which this field of `Outcome` is highest, and its value there."""
        name = max(
            self.by_future,
            key=lambda name: (getattr(self.by_future[name], measure), -self.by_future[name].last_ssb_t),
        )
        return name, getattr(self.by_future[name], measure)

    def to_json(self, measure: str) -> dict[str, Any]:
        future, risk = self.worst(measure)
        return {
            "name": self.name,
            "link": self.link,
            "by_future": [{"future": name, **asdict(one)} for name, one in self.by_future.items()],
            "mean_catch_t": self.mean_catch_t,
            "safe": self.safe,
            "worst_future": future,
            "worst_risk": risk,
        }


@dataclass(frozen=True, eq=False)
class Strategies:
    stock: Stock
    scenario: Scenario
    years: int
    futures: tuple[Future, ...]
    strategies: tuple[Strategy, ...]
    risk_measure: str
    """`p_under_blim`; or `p_under_today` for a stock that stays under Blim whatever is done."""
    frontier: tuple[Strategy, ...] | None = None
    """Settings of the user's own rule that no other beats in both catch and worst-case risk."""
    warnings: tuple[str, ...] = ()

    @property
    def ranked(self) -> list[Strategy]:
        """The safe ones by catch; then the others by worst-case risk, and by what they leave."""

        def order(one: Strategy) -> tuple[Any, ...]:
            future, risk = one.worst(self.risk_measure)
            return (
                (0, -one.mean_catch_t) if one.safe else (1, round(risk, 2), -one.by_future[future].last_ssb_t)
            )

        return sorted(self.strategies, key=order)

    def to_json(self) -> dict[str, Any]:
        """What `codscope strategies --json` and the HTTP API give."""
        lists = {"strategies": self.strategies} | (
            {} if self.frontier is None else {"frontier": self.frontier}
        )
        return {
            "link": scenario_link(self.stock, self.scenario),
            "years": self.years,
            "futures": [one.name for one in self.futures],
            "future_changes": {one.name: one.changes for one in self.futures},
            "risk_measure": self.risk_measure,
            **{name: [one.to_json(self.risk_measure) for one in rows] for name, rows in lists.items()},
            "ranking": [one.name for one in self.ranked],
            "warnings": list(self.warnings),
        }

    def to_frame(self) -> "pd.DataFrame":
        """A row for each strategy, and each rule of the frontier, in each future."""
        import pandas as pd

        return pd.DataFrame(
            {"strategy": one.name, "future": name, **asdict(outcome)}
            for one in (*self.strategies, *(self.frontier or ()))
            for name, outcome in one.by_future.items()
        )


def strategies(
    stock: Stock, scenario: Scenario, search: bool = False, progress: Progress = no_progress
) -> Strategies:
    biology = biology_of(stock, scenario)
    stock, base = biology.stock, replace(scenario, years=trial_years(scenario))
    futures, named, runs = futures_of(stock, scenario), _named(stock, base), replicates_of(biology)
    require_affordable(
        Work(
            "The table of futures",
            len(named) + search * _MOST_ON_FRONTIER,
            runs,
            base.years,
            len(futures) * _SOLVED_PASSES,
        ),
        Work(
            "The search",
            search * RULES_TRIED,
            min(runs, SEARCH_RUNS),
            base.years,
            len(futures) * _SOLVED_PASSES,
        ),
    )
    rows = []
    for name, own in named.items():
        runs_in = {one.name: plan_run(biology_of(stock, replace(own, **one.changes))) for one in futures}
        by_future = {future: outcomes_in(stock, own, run)[0] for future, run in runs_in.items()}
        rows.append(Strategy(name, own, scenario_link(stock, own), by_future))
    is_under = stock.ages.start.ssb_t[-1] < stock.limits.blim_t
    measure = "p_under_today" if is_under and rows[0].worst("p_under_blim")[1] > _HOPELESS else "p_under_blim"
    warnings = (*_warnings(rows[0], scenario), *chance_warnings(biology), *scenario_warnings(biology))
    result = Strategies(stock, scenario, base.years, futures, tuple(rows), measure, warnings=warnings)
    return replace(result, frontier=_frontier(result, base, progress)) if search else result


def _named(stock: Stock, scenario: Scenario) -> dict[str, Scenario]:
    """All but the scenario itself act at once."""
    recent = float(f"{min(stock.ages.recent_fbar, 2):.3g}")
    named = {
        NO_FISHING: replace(scenario, **_PLAIN, rule="none", fishing=0.0),  # type: ignore[arg-type]
        RECENT: replace(scenario, **_PLAIN, rule="none", fishing=recent),  # type: ignore[arg-type]
    }
    if stock.agency.rule == "zones" or rule_words(management_of(biology_of(stock, scenario))):
        named[OWN_RULE] = replace(named[RECENT], rule="official")
    named[YOUR_RULE] = replace(scenario, rule="custom", delay=0, quota_t=None)
    idle = replace(scenario, delay=0) if scenario.rule == "none" else scenario
    return named if idle in named.values() else named | {THIS_SCENARIO: scenario}


def _frontier(result: Strategies, base: Scenario, progress: Progress) -> tuple[Strategy, ...]:
    """Found on other draws, and then measured on the scenario's own, so that the search cannot flatter it."""
    stock, measure = result.stock, result.risk_measure
    rules = candidates(stock, replace(base, rule="custom", delay=0, quota_t=None, residual_fishing=0.0))
    seed, runs = (base.seed + 1) % 2**32, min(base.replicates, SEARCH_RUNS)
    on_other_draws = [replace(one, seed=seed, replicates=runs) for one in rules]
    tried = _tried(stock, on_other_draws, result.futures, part_of(progress, 0, 0.75))
    best = on_the_frontier([(one.worst(measure)[1], one.mean_catch_t) for one in tried])
    spread = np.unique(np.linspace(0, len(best) - 1, _MOST_ON_FRONTIER).round().astype(int))
    chosen = sorted((rules[best[index]] for index in spread), key=lambda one: one.catch_limit is not None)
    checked = _tried(stock, chosen, result.futures, part_of(progress, 0.75, 1))
    kept = on_the_frontier([(one.worst(measure)[1], one.mean_catch_t) for one in checked])
    return tuple(replace(checked[index], name=f"Rule {number}") for number, index in enumerate(kept, 1))


def _tried(
    stock: Stock, rules: Sequence[Scenario], futures: Sequence[Future], progress: Progress
) -> list[Strategy]:
    """`rules` differ only in the settings of the user's own rule."""
    by_future: dict[str, list[Outcome]] = {}
    for done, future in enumerate(futures):
        run = plan_run(biology_of(stock, replace(rules[0], **future.changes)))
        part = part_of(progress, done / len(futures), (done + 1) / len(futures))
        by_future[future.name] = [
            outcome
            for rows in batches(len(rules), run.batch[-1], f"Trying rules: {future.label.lower()}", part)
            for outcome in outcomes_in(stock, rules[0], with_rules(run, rules[rows]))
        ]
    return [
        Strategy(
            "", rule, scenario_link(stock, rule), {name: found[index] for name, found in by_future.items()}
        )
        for index, rule in enumerate(rules)
    ]


def _warnings(unfished: Strategy, scenario: Scenario) -> Iterator[str]:
    if unfished.by_future["high-emissions"] == unfished.by_future["recent"]:
        yield "High emissions change nothing here: the stock has no response to warming, or that rise is set."
    if 0 < scenario.fishing <= scenario.residual_fishing:
        yield f"Fishing is no higher than the residual F, {scenario.residual_fishing:g}, so no rule cuts it."
