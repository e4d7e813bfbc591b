"""A rebuilding plan: how soon a target can be reached, and the most fishing that reaches it by a deadline."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from model.analyses.management.safety import chance_warnings, highest_on_record, rounded_down
from model.analyses.rebuilding.causes import Remedy, Setback, remedies, setbacks
from model.analyses.rebuilding.goal import Goal, Path, path_of, rebuilding_run, with_floor
from model.analyses.rebuilding.standards import STANDARDS, generation_years, standard_of
from model.core.errors import InputError
from model.projection.cost import Work, require_affordable
from model.projection.outcomes import implausible_level
from model.projection.overrides import Overrides
from model.projection.plan import replicates_of
from model.projection.projector import simulate
from model.projection.run import Run
from model.scenario.biology import Biology, biology_of
from model.scenario.link import scenario_link
from model.scenario.notes import scenario_warnings
from model.scenario.parameter import Parameter, as_text, read_strictly
from model.scenario.scenario import Scenario
from model.stock.skill import TESTED_YEARS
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
_ROUNDS, _POINTS = 3, 6


@dataclass(frozen=True)
class Milestone:
    year: int
    ssb_t: float
    """The median."""
    p_over_target: float


@dataclass(frozen=True, eq=False)
class RebuildingPlan:
    """With no harvest rule: F stays as it is from the first projected year."""

    stock: Stock
    scenario: Scenario
    options: dict[str, Any]
    """As given; None is the standard's."""
    standard: str
    target_t: float
    chance: float
    """Per cent."""
    earliest_year: int | None
    """With no fishing; None if that is not within the run."""
    generation_years: float
    deadline_year: int | None
    f_rebuild: float | None
    """The highest F that meets the deadline; None if not even 0 does."""
    catch_t: float | None
    """The median in the first year, at that F."""
    milestones: tuple[Milestone, ...]
    """Under the plan, or with no fishing where there is none."""
    paths: dict[str, Path]
    """`no-fishing`, `bycatch`, `recent`, and `plan` where there is one."""
    setbacks: tuple[Setback, ...]
    remedies: tuple[Remedy, ...]
    """Where there is no plan: what would have to change."""
    warnings: tuple[str, ...] = ()

    @property
    def years(self) -> list[int]:
        return [self.stock.first_year + index for index in range(len(self.paths["recent"].p_over_target))]

    @property
    def is_rebuilt(self) -> bool:
        """It meets the target in the first year, so the plan is how to stay there."""
        return self.earliest_year == self.stock.first_year

    @property
    def first_fbar(self) -> float | None:
        """The median in the first year. It is over `f_rebuild` where the catch floor sets the catch."""
        return self.paths["plan"].first_fbar if "plan" in self.paths else None

    @property
    def floor_sets_catch(self) -> bool:
        floor = self.scenario.catch_floor_t
        return bool(floor and self.catch_t is not None and self.catch_t <= floor * (1 + 1e-6))

    @property
    def link(self) -> str:
        given = "".join(
            f"&{name}={as_text(value)}" for name, value in self.options.items() if value is not None
        )
        return f"/management{scenario_link(self.stock, self.scenario)[1:]}&show=rebuilding{given}"

    def to_json(self) -> dict[str, Any]:
        """What `codscope rebuild --json` and the HTTP API give."""
        figures = (
            "link",
            "standard",
            "target_t",
            "chance",
            "earliest_year",
            "generation_years",
            "deadline_year",
            "f_rebuild",
            "catch_t",
            "first_fbar",
            "floor_sets_catch",
            "years",
        )
        return {
            **{name: getattr(self, name) for name in figures},
            **{name: [*map(asdict, getattr(self, name))] for name in ("milestones", "setbacks", "remedies")},
            "p_over_target": {name: path.p_over_target.tolist() for name, path in self.paths.items()},
            "warnings": list(self.warnings),
        }

    def to_frame(self) -> "pd.DataFrame":
        """A row for each year, with the chance of being over the target under each way of fishing."""
        import pandas as pd

        return pd.DataFrame({"year": self.years, **self.to_json()["p_over_target"]})


def rebuilding_plan(stock: Stock, scenario: Scenario, **given: object) -> RebuildingPlan:
    """`given` are values of `OPTIONS`."""
    options, biology = read_strictly(OPTIONS, given), biology_of(stock, scenario)
    stock, first, by = biology.stock, biology.stock.first_year, options["by"]
    if by is not None and not first < by < first + LONGEST_YEARS:
        raise InputError(f"by: {by} is not a year from {first + 1} to {first + LONGEST_YEARS - 1}.")
    name = options["standard"] or standard_of(stock)
    standard, generation = STANDARDS[name], generation_years(biology.life)
    goal = Goal(
        options["target_t"] or standard.target_t(stock), (options["chance"] or standard.chance_percent) / 100
    )
    horizon = max(scenario.years, (by or first) - first + 1)
    require_affordable(
        Work("The plan", _ROUNDS * _POINTS + 24, replicates_of(biology), min(2 * horizon, LONGEST_YEARS))
    )

    unfished = path_of(rebuilding_run(biology, horizon), goal)[0]
    tmin = goal.years_to(unfished)
    # A stock that is there already has to stay there for as long as a forecast reaches.
    allowed = None if tmin is None else standard.years_allowed(tmin, generation) if tmin else TESTED_YEARS
    deadline = by - first if by else allowed and min(allowed, LONGEST_YEARS - 1)
    run = rebuilding_run(biology, max(horizon, (deadline or 0) + 1))
    floored = with_floor(run, biology)
    fbar = (
        _highest_fbar(replace(floored, years=deadline + 1), goal, highest_on_record(stock))
        if deadline
        else None
    )
    fishing = {
        "bycatch": 0.0 if scenario.catch_floor_t else min(scenario.residual_fishing, scenario.fishing),
        "recent": scenario.fishing,
        **({} if fbar is None else {"plan": fbar}),
    }
    paths = {"no-fishing": unfished if run.years == horizon else path_of(run, goal)[0]}
    paths |= zip(fishing, path_of(floored, goal, [*fishing.values()]), strict=True)
    plan = RebuildingPlan(
        stock=stock,
        scenario=scenario,
        options=options,
        standard=name,
        target_t=goal.target_t,
        chance=options["chance"] or standard.chance_percent,
        earliest_year=None if tmin is None else first + tmin,
        generation_years=generation,
        deadline_year=first + deadline if deadline else None,
        f_rebuild=fbar,
        catch_t=paths["plan"].first_catch_t if "plan" in paths else None,
        milestones=_milestones(
            paths.get("plan", paths["no-fishing"]), first, deadline or min(run.years - 1, _UNPLANNED_YEARS)
        ),
        paths=paths,
        setbacks=() if tmin is None else setbacks(biology, goal, tmin, horizon),
        remedies=remedies(biology, goal, deadline or horizon - 1, has_deadline=bool(deadline))
        if fbar is None
        else (),
    )
    floor = _floor_warnings(
        replace(floored, years=(deadline or horizon - 1) + 1).fished_at(fbar or 0.0), first
    )
    warnings = (
        *floor,
        *_warnings(plan, biology),
        *chance_warnings(biology),
        *scenario_warnings(biology, rule=False),
    )
    return replace(plan, warnings=warnings)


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


def _milestones(path: Path, first_year: int, last: int) -> tuple[Milestone, ...]:
    steps = [*range(0, last, _MILESTONE_YEARS), last]
    return tuple(
        Milestone(first_year + at, float(path.ssb_t[at]), float(path.p_over_target[at])) for at in steps
    )


def _floor_warnings(run: Run, first_year: int) -> Iterator[str]:
    if run.management.catch_floor_t:
        overrides = Overrides(run)
        for index, year in enumerate(simulate(run)):
            overrides.add(index, year)
        yield from overrides.warnings(first_year)


def _warnings(plan: RebuildingPlan, biology: Biology) -> Iterator[str]:
    stock, fbar = plan.stock, plan.f_rebuild
    fmsy = stock.description.reference_points.fmsy
    if fbar is not None and fbar >= rounded_down(highest_on_record(stock)):
        yield f"The deadline is met even at F = {fbar:g}, the highest tried, so that is only a bound."
    if fbar and fmsy and fbar > fmsy:
        yield f"This F is over the official Fmsy of {fmsy:g}: it meets the deadline, but it is overfishing."
    if len(stock.history.years) and plan.target_t > stock.largest_ssb_t:
        yield f"The target is above the largest SSB on record, {stock.largest_ssb_t:,.0f} t."
    if plan.paths["no-fishing"].ssb_t.max() > implausible_level(stock):
        yield "Unfished, the model's stock passes three times its record, so its later years are implausible."
    if (plan.deadline_year or plan.years[-1]) - stock.first_year > TESTED_YEARS:
        yield "Beyond ten years these chances are a scenario, and for cod they have proved too hopeful."
    if biology.scenario.quota_t is not None:
        yield "A plan sets its own F, so the yearly quota does nothing here."
