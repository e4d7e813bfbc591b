"""Strategies against futures: each way of fishing in each of five futures, on the same draws."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, Any

from model.analyses.legacy import strategies as legacy
from model.analyses.management.futures import Future, futures_of
from model.analyses.management.options import NO_FISHING, OWN_RULE, RECENT, at_fbar, no_fishing
from model.analyses.management.rule_advice import own_rule
from model.analyses.management.safety import chance_warnings
from model.analyses.robustness import search as rule_search
from model.analyses.robustness.outcomes import (
    THIS_SCENARIO,
    YOUR_RULE,
    Strategy,
    outcome_of,
    recent_fbar,
    tried,
)
from model.core.progress import Progress, no_progress, part_of
from model.projection.cost import Work, require_affordable
from model.projection.evaluation import as_option, evaluate
from model.projection.plan import replicates_of
from model.projection.risk import judged_years
from model.scenario.biology import biology_of
from model.scenario.link import scenario_link
from model.scenario.notes import scenario_warnings
from model.scenario.parameter import Parameter
from model.scenario.parameters import PARAMETERS
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

if TYPE_CHECKING:
    import pandas as pd

SEARCH = Parameter(
    "search", "Find a rule", "Also search the settings of your own rule for the best ones.", False
)
_HOPELESS = 0.5  # a risk over this even unfished can hardly tell strategies apart
_SOLVED_PASSES = 5  # a year whose catch is set in tonnes costs about this many plain ones


@dataclass(frozen=True, eq=False)
class Strategies:
    stock: Stock
    scenario: Scenario
    years: int
    futures: tuple[Future, ...]
    strategies: tuple[Strategy, ...]
    risk_measure: str
    """What ranks unsafe strategies and spans the frontier: `p_under_blim`, or else `p_under_today` for a
    stock that stays under Blim whatever is done."""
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
    """The usual strategies and the user's own in five futures; with `search`, the frontier too."""
    biology = biology_of(stock, scenario)
    steps = _ClosedLoop if scenario.edition.closed_loop else legacy.PooledRisk
    stock, base = biology.stock, replace(scenario, years=steps.years(scenario))
    futures, named = steps.futures(stock, scenario), steps.named(stock, base)
    runs, times = replicates_of(biology_of(stock, named[NO_FISHING])), len(futures) * _SOLVED_PASSES
    rules, measured = (rule_search.RULES_TRIED, steps.most_measured) if search else (0, 0)
    require_affordable(
        Work("The table of futures", len(named) + measured, runs, base.years, times),
        Work("The search", rules, min(runs, rule_search.SEARCH_RUNS), base.years, times),
    )
    twins, part = steps.twins(named), part_of(progress, 0, 0.2 if search else 1)
    found = tried(stock, [named[name] for name in twins], futures, steps.judge, part)
    rows = [
        steps.completed(stock, replace(one, name=name, also=also))
        for (name, also), one in zip(twins.items(), found, strict=True)
    ]
    is_under = stock.ages.start.ssb_t[-1] < stock.limits.blim_t
    measure = "p_under_today" if is_under and rows[0].worst("p_under_blim")[1] > _HOPELESS else "p_under_blim"
    warnings = (*_warnings(rows[0], scenario), *chance_warnings(biology), *scenario_warnings(biology))
    result = Strategies(stock, scenario, base.years, futures, tuple(rows), measure, warnings=warnings)
    if not search:
        return result

    # Rules are chosen on other draws and then measured on the scenario's, so the search cannot flatter them.
    own = replace(named[YOUR_RULE], residual_fishing=0.0)
    searched = rule_search.on_other_draws(stock, own, futures, steps.judge, part_of(progress, 0.2, 0.6))
    chosen = [one.scenario for one in steps.shortlist(rule_search.frontier_of(searched, measure), measure)]
    checked = tried(stock, chosen, futures, steps.judge, part_of(progress, 0.6, 1))
    frontier = steps.thinned(rule_search.frontier_of(checked, measure), measure)
    numbered = (
        steps.completed(stock, replace(one, name=f"Rule {number}")) for number, one in enumerate(frontier, 1)
    )
    return replace(result, frontier=tuple(numbered))


class _ClosedLoop:
    """Every strategy is an option with a link, and is judged by the one risk."""

    most_measured = rule_search.MOST_MEASURED
    futures = staticmethod(futures_of)
    judge = staticmethod(outcome_of)
    shortlist = staticmethod(rule_search.shortlist)
    thinned = staticmethod(rule_search.thinned)

    @staticmethod
    def years(scenario: Scenario) -> int:
        """Those that are judged, or the fewest that a link may have."""
        return max(judged_years(scenario).stop, int(PARAMETERS["years"].low or 0))

    @staticmethod
    def named(stock: Stock, scenario: Scenario) -> dict[str, Scenario]:
        """All but the scenario itself act at once."""
        unfished = no_fishing(stock, scenario)
        named = {
            NO_FISHING: unfished,
            RECENT: at_fbar(stock, scenario, recent_fbar(stock)),
            OWN_RULE: own_rule(stock, scenario),
            YOUR_RULE: as_option(stock, scenario, rule="custom", catch_limit=scenario.catch_limit),
            THIS_SCENARIO: replace(scenario, replicates=unfished.replicates),
        }
        return {name: one for name, one in named.items() if one}

    @staticmethod
    def twins(named: Mapping[str, Scenario]) -> dict[str, tuple[str, ...]]:
        """For each strategy that is to be listed, the later ones that ask for the same fishing."""
        groups: dict[Scenario, list[str]] = {}
        for name, scenario in named.items():
            # Recent fishing's first catch is only its F, in tonnes.
            asked = replace(scenario, first_catch_t=None) if name == RECENT else scenario
            groups.setdefault(_fishing_asked(asked), []).append(name)
        return {first: tuple(others) for first, *others in groups.values()}

    @staticmethod
    def completed(stock: Stock, strategy: Strategy) -> Strategy:
        """With the outcome of its own link, which is usually that of one of the futures."""
        known = next((one for one in strategy.by_future.values() if one.link == strategy.link), None)
        own = known or outcome_of(*evaluate(stock, [strategy.scenario], strategy.scenario.years))
        return replace(strategy, as_linked=own)


def _fishing_asked(scenario: Scenario) -> Scenario:
    """The scenario with any rule that can never cut its F written as no rule."""
    has_floor = scenario.rule in ("moratorium", "dfo", "custom") and scenario.quota_t is None
    never_cuts = scenario.rule in ("none", "constant-f") or (
        has_floor and scenario.fishing <= scenario.residual_fishing
    )
    return replace(scenario, rule="none", delay=0) if never_cuts else scenario


def _warnings(unfished: Strategy, scenario: Scenario) -> Iterator[str]:
    if unfished.by_future["high-emissions"].last_ssb_t == unfished.by_future["recent"].last_ssb_t:
        yield "High emissions change nothing here: the stock has no response to warming, or that rise is set."
    if 0 < scenario.fishing <= scenario.residual_fishing:
        yield f"Fishing is no higher than the residual F, {scenario.residual_fishing:g}, so no rule cuts it."
