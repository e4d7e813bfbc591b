"""A rebuilding plan: how soon a target can be reached, and the most fishing that reaches it by a deadline."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from model.analyses.management.constant_f import Forecast
from model.analyses.management.options import at_fbar, forecast_of, no_fishing, shown_years, summary_of
from model.analyses.management.rule_advice import own_rule
from model.analyses.management.safety import (
    TAC_PASSES,
    USUAL_TRIALS,
    headroom,
    highest_on_record,
    highest_passing,
    rounded_down,
)
from model.analyses.rebuilding.causes import Remedy, Setback, remedies, setbacks
from model.analyses.rebuilding.goal import Goal, Path, path_of, rebuilding_run, with_floor, years_to_goal
from model.analyses.rebuilding.standards import STANDARDS, generation_years, standard_of
from model.analyses.rebuilding.warnings import plan_warnings
from model.core.cache import cached
from model.core.errors import InputError
from model.projection.cost import Work, require_affordable
from model.projection.evaluation import Evaluation, as_option, evaluate
from model.projection.plan import replicates_of
from model.projection.risk import Risk
from model.scenario.biology import Biology, biology_of
from model.scenario.link import scenario_link
from model.scenario.parameter import Parameter, as_text, read_strictly
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

if TYPE_CHECKING:
    import pandas as pd

# fmt: off
OPTIONS = (
    Parameter("standard", "Standard", "Whose rules set the target, the chance and the deadline.",
              choices={name: one.label for name, one in STANDARDS.items()}, default_word="own"),
    Parameter("target_t", "Target", "The SSB to reach.",
              None, 1, 100_000_000, fractions=True, unit="t", default_word="standard"),
    Parameter("chance", "Chance", "The chance with which it must be reached.",
              None, 5, 99, fractions=True, unit="%", default_word="standard"),
    Parameter("by", "Deadline", "The year by which it must be reached.",
              None, 1900, 2600, default_word="standard"),
)
# fmt: on
_MILESTONE_YEARS, LONGEST_YEARS = 5, 500
_UNPLANNED_YEARS = 20  # of milestones, where there is no deadline
_SIMULATIONS = 42  # about, for the paths, the setbacks and the remedies


def checked_goal(stock: Stock, given: Mapping[str, object]) -> dict[str, Any]:
    """Values of `OPTIONS` for a started stock. Raises `InputError`."""
    options, first = read_strictly(OPTIONS, given), stock.first_year
    if (by := options["by"]) is not None and not first < by < first + LONGEST_YEARS:
        raise InputError(f"by: {by} is not a year from {first + 1} to {first + LONGEST_YEARS - 1}.")
    return options


@cached
def _evaluated(stock: Stock, scenario: Scenario) -> Evaluation:
    return evaluate(stock, [scenario], scenario.years)[0]


@dataclass(frozen=True)
class Milestone:
    year: int
    ssb_t: float
    """The median."""
    p_over_target: float


@dataclass(frozen=True, eq=False)
class RebuildingPlan:
    """TACs that aim at one F from the first projected year. Each part is worked out when it is first read."""

    stock: Stock
    """As the scenario starts it."""
    scenario: Scenario
    options: dict[str, Any]
    """As given; None is the standard's."""

    @cached_property
    def _scenarios_biology(self) -> Biology:
        return biology_of(self.stock, self.scenario)

    @cached_property
    def _biology(self) -> Biology:
        """A plan is one of the options, so has their many runs. To see that there is none takes fewer."""
        own = self._scenarios_biology
        if not years_to_goal(rebuilding_run(own, self._horizon), self._goal):
            return own
        return replace(
            own, scenario=replace(self.scenario, replicates=as_option(self.stock, self.scenario).replicates)
        )

    @property
    def standard(self) -> str:
        return str(self.options["standard"] or standard_of(self.stock))

    @property
    def target_t(self) -> float:
        return self.options["target_t"] or STANDARDS[self.standard].target_t(self.stock)

    @property
    def chance(self) -> float:
        """Per cent."""
        return self.options["chance"] or STANDARDS[self.standard].chance_percent

    @property
    def _goal(self) -> Goal:
        return Goal(self.target_t, self.chance / 100)

    @property
    def generation_years(self) -> float:
        """From the assessed natural mortality, without the unexplained loss."""
        return generation_years(self.stock.ages.life_history)

    @property
    def _horizon(self) -> int:
        return max(self.scenario.years, (self.options["by"] or 0) - self.stock.first_year + 1)

    @cached_property
    def _tmin(self) -> int | None:
        return years_to_goal(rebuilding_run(self._biology, self._horizon), self._goal)

    @property
    def earliest_year(self) -> int | None:
        """With no fishing; None if that is not within the run."""
        return None if self._tmin is None else self.stock.first_year + self._tmin

    @property
    def is_rebuilt(self) -> bool:
        """It meets the target in the first year."""
        return self._tmin == 0

    @property
    def needed(self) -> bool:
        return not self.is_rebuilt

    @property
    def _deadline(self) -> int | None:
        """Years after the first."""
        if not self.needed:
            return None
        if by := self.options["by"]:
            return int(by - self.stock.first_year)
        if self._tmin is None:
            return None
        return min(
            STANDARDS[self.standard].years_allowed(self._tmin, self.generation_years), LONGEST_YEARS - 1
        )

    @property
    def deadline_year(self) -> int | None:
        return self._deadline and self.stock.first_year + self._deadline

    @property
    def years(self) -> list[int]:
        """Of `paths`. A plan ends at its deadline, or with the other options if that is later."""
        count = max(self._deadline + 1, shown_years(self.scenario)) if self._deadline else self._horizon
        return list(range(self.stock.first_year, self.stock.first_year + count))

    @cached_property
    def highest_fbar(self) -> tuple[float, str]:
        """The most that a plan may fish, and what sets it: `rule`, `fmsy` or `record`.

        A rule that now allows no catch is no bound, since it will allow one before the deadline.
        """
        rule = own_rule(self.stock, self.scenario)
        bounds = {
            "fmsy": self.stock.description.reference_points.fmsy,
            "rule": rule and rule.first_catch_t and forecast_of(self.stock, rule).fbar,
            "record": highest_on_record(self.stock),
        }
        return min(((rounded_down(one), name) for name, one in bounds.items() if one), key=lambda one: one[0])

    def _over_years(self, option: Scenario) -> Evaluation:
        replicates, years = self._biology.scenario.replicates, len(self.years)
        return _evaluated(self.stock, replace(option, replicates=replicates, years=years))

    @cached_property
    def f_rebuild(self) -> float | None:
        """The highest F that meets the deadline. None if not even 0 does, or no plan is needed."""
        if not (deadline := self._deadline):
            return None

        def margin(fbar: float) -> float:
            runs = self._over_years(at_fbar(self.stock, self.scenario, fbar))
            return headroom(runs.ssb_t[deadline:][:1], self.target_t, 1 - self.chance / 100 + 1e-12)

        highest = self.highest_fbar[0]
        return highest_passing(margin, 0.0, highest, highest)

    @property
    def has_plan(self) -> bool:
        return self.f_rebuild is not None

    @property
    def followed(self) -> str:
        """The one of `paths` that the milestones, the link and the risk are of."""
        return "plan" if self.has_plan else "no-fishing" if self.needed else "recent"

    @cached_property
    def _runs(self) -> Evaluation:
        stock, scenario = self.stock, self.scenario
        if self.f_rebuild is not None:
            return self._over_years(at_fbar(stock, scenario, self.f_rebuild))
        return self._over_years(
            no_fishing(stock, scenario) if self.needed else as_option(stock, scenario, rule="none")
        )

    @cached_property
    def forecast(self) -> Forecast | None:
        return summary_of(self._runs)

    @property
    def risk(self) -> Risk | None:
        """Of the link's projection. Editions 1 to 3 have none."""
        return self._runs.risk

    @property
    def link(self) -> str:
        """The scenario that is `followed`, on Explore."""
        return self._runs.link

    @property
    def page_link(self) -> str:
        """The plan itself, on Management."""
        given = "".join(f"&{name}={as_text(one)}" for name, one in self.options.items() if one is not None)
        return f"/management{scenario_link(self.stock, self.scenario)[1:]}&show=rebuilding{given}"

    def _planned(self) -> Path:
        assert self.forecast
        over = (self._runs.ssb_t >= self.target_t).mean(axis=1)
        return Path(over, self.forecast.ssb_t, self.forecast.catch_t, self.forecast.fbar)

    @cached_property
    def paths(self) -> dict[str, Path]:
        """`no-fishing`, `bycatch`, `recent`, and `plan` where there is one."""
        scenario, run = self.scenario, rebuilding_run(self._biology, len(self.years))
        bycatch = 0.0 if scenario.catch_floor_t else min(scenario.residual_fishing, scenario.fishing)
        fished = path_of(with_floor(run, self._biology), self._goal, [bycatch, scenario.fishing])
        return {
            "no-fishing": path_of(run, self._goal)[0],
            **dict(zip(("bycatch", "recent"), fished, strict=True)),
            **({"plan": self._planned()} if self.has_plan else {}),
        }

    @property
    def catch_t(self) -> float | None:
        """The median in the first year."""
        return self.paths["plan"].first_catch_t if self.has_plan else None

    @property
    def first_fbar(self) -> float | None:
        """The median in the first year. It is over `f_rebuild` where the catch floor sets the catch."""
        return self.paths["plan"].first_fbar if self.has_plan else None

    @property
    def floor_sets_catch(self) -> bool:
        floor = self.scenario.catch_floor_t
        return bool(floor and self.catch_t is not None and self.catch_t <= floor * (1 + 1e-6))

    @property
    def milestones(self) -> tuple[Milestone, ...]:
        path, last = self.paths[self.followed], self._deadline or min(len(self.years) - 1, _UNPLANNED_YEARS)
        return tuple(
            Milestone(self.years[at], float(path.ssb_t[at]), float(path.p_over_target[at]))
            for at in [*range(0, last, _MILESTONE_YEARS), last]
        )

    @cached_property
    def setbacks(self) -> tuple[Setback, ...]:
        if self._tmin is None or not self.needed:
            return ()
        return setbacks(self._biology, self._goal, self._tmin, self._horizon)

    @cached_property
    def remedies(self) -> tuple[Remedy, ...]:
        """Where a plan is needed and there is none: what would have to change."""
        if self.has_plan or not self.needed:
            return ()
        last = self._deadline or self._horizon - 1
        return remedies(self._scenarios_biology, self._goal, last, has_deadline=bool(self._deadline))

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        last = self._deadline or (self._horizon - 1 if self.needed else 0)
        return tuple(
            plan_warnings(self._biology, self.target_t, self.f_rebuild, last, self.paths["no-fishing"])
        )

    @property
    def search_work(self) -> Work:
        """Of finding the plan's F. Without a deadline of the user's, it is a guess."""
        runs = replicates_of(biology_of(self.stock, as_option(self.stock, self.scenario)))
        years = self._horizon if self.options["by"] else _UNPLANNED_YEARS
        return Work("The search for a plan", USUAL_TRIALS, runs, years, TAC_PASSES)

    def require_affordable(self) -> None:
        """Raises `InputError` for too much work. Call it before reading any part."""
        years = min(2 * self._horizon, LONGEST_YEARS)
        require_affordable(
            Work("The plan", _SIMULATIONS, replicates_of(self._scenarios_biology), years), self.search_work
        )

    def worked_out(self) -> "RebuildingPlan":
        """With every part ready."""
        self.require_affordable()
        self.to_json()
        return self

    def to_json(self) -> dict[str, Any]:
        """What `codscope rebuild --json` and the HTTP API give."""
        figures = (
            *("link", "page_link", "needed", "followed", "standard", "target_t", "chance", "earliest_year"),
            *("generation_years", "deadline_year", "f_rebuild", "catch_t", "first_fbar", "floor_sets_catch"),
            "years",
        )
        return {
            **{name: getattr(self, name) for name in figures},
            "p_under_blim": self.risk and self.risk.p_under_blim,
            "verdict": self.risk and self.risk.verdict,
            **{name: [*map(asdict, getattr(self, name))] for name in ("milestones", "setbacks", "remedies")},
            "p_over_target": {name: path.p_over_target.tolist() for name, path in self.paths.items()},
            "warnings": list(self.warnings),
        }

    def to_frame(self) -> "pd.DataFrame":
        """A row for each year, with the chance of being over the target under each way of fishing."""
        import pandas as pd

        return pd.DataFrame({"year": self.years, **self.to_json()["p_over_target"]})
