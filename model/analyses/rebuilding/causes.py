"""What holds rebuilding back, and what would have to change where a stock cannot rebuild even unfished."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from model.analyses.management.futures import high_emissions_c, strong_allee_t
from model.analyses.rebuilding.goal import Goal, path_of, rebuilding_run, with_floor, years_to_goal
from model.core.arrays import Array
from model.projection.run import Run
from model.scenario.biology import Biology, biology_of
from model.stock.life_history import LifeHistory

_USUAL_DELAY_YEARS = 5
_LEAST_MORTALITY_LEFT, _MOST_RECRUITS = 0.05, 100.0
_HALVINGS = 7


@dataclass(frozen=True)
class Setback:
    """How much later the target is reached with no fishing."""

    cause: str
    """`delay`, `warming` or `allee`."""
    size: float
    """Years of delay at the scenario's F, °C of warming, or the SSB (t) under which the Allee effect acts."""
    in_scenario: bool
    """The earliest year has it in already, so these are the years that would be won without it."""
    years_added: int | None
    """None where, with it, the target is never reached within the run."""


@dataclass(frozen=True)
class Remedy:
    """Each is enough alone, with no fishing but the catch floor."""

    change: str
    """`mortality`, `recruitment` or `average-conditions`."""
    factor: float | None
    """On natural mortality with the unexplained loss, or on recruits. None where none is enough."""
    year: int | None
    """By which the target is then reached."""
    p_over_target: tuple[float, ...]
    """By year, with that change; or with the largest that was tried."""


def setbacks(biology: Biology, goal: Goal, tmin: int, years: int) -> tuple[Setback, ...]:
    """Where the scenario lacks one of the three, a usual size of it is tried."""
    stock, scenario = biology.stock, biology.scenario

    def added(run: Run, sign: int = 1) -> int | None:
        other = years_to_goal(run, goal)
        return None if other is None else sign * (other - tmin)

    def changed(cause: str, name: str, without: float | None, usual: float) -> Setback:
        own = getattr(scenario, name)
        other = biology_of(stock, replace(scenario, **{name: without if own else usual}))  # type: ignore[arg-type]
        return Setback(cause, own or usual, bool(own), added(rebuilding_run(other, years), -1 if own else 1))

    delay = scenario.delay or _USUAL_DELAY_YEARS
    late = replace(rebuilding_run(biology, years), fishing=lambda year: scenario.fishing * (year < delay))
    return (
        Setback("delay", delay, False, added(late)),
        changed("warming", "sst_rise", 0.0, high_emissions_c(stock, scenario)),
        changed("allee", "allee_below_t", None, strong_allee_t(stock)),
    )


def remedies(biology: Biology, goal: Goal, last: int, has_deadline: bool) -> tuple[Remedy, ...]:
    """To meet the goal `last` years after the first; or without a deadline, in any year up to then."""
    stock, run = biology.stock, rebuilding_run(biology, last + 1)

    def tried(change: str, factor: float | None, changed: Run) -> Remedy:
        (path,) = path_of(with_floor(changed, biology), goal)
        years = (last if goal.is_met(path, -1) else None) if has_deadline else goal.years_to(path)
        chances = tuple(path.p_over_target.tolist())
        if years is None:
            return Remedy(change, None, None, chances)
        return Remedy(change, factor, stock.first_year + years, chances)

    def least(change: str, changed: Callable[[Run, float], Run], extreme: float) -> Remedy:
        """Halves the range of the factor's logarithm."""
        short, enough = 1.0, tried(change, extreme, changed(run, extreme))
        for _ in range(_HALVINGS):
            factor = float(f"{np.sqrt(short * (enough.factor or short)):.2g}")
            if factor in (short, enough.factor):
                break
            between = tried(change, factor, changed(run, factor))
            short, enough = (short, between) if between.year else (factor, enough)
        return enough

    found = [
        least("mortality", _with_mortality, _LEAST_MORTALITY_LEFT),
        least("recruitment", _with_recruits, _MOST_RECRUITS),
    ]
    if biology.scenario.conditions != "average":
        average = biology_of(stock, replace(biology.scenario, conditions="average"))
        found.append(tried("average-conditions", None, rebuilding_run(average, last + 1)))
    return tuple(found)


def _with_mortality(run: Run, factor: float) -> Run:
    def lowered(life: LifeHistory) -> LifeHistory:
        return replace(life, natural_mortality=factor * life.natural_mortality)

    def life_in(year: int, numbers: Array) -> LifeHistory:
        return lowered(run.life_in(year, numbers) if run.life_in else run.life)

    return replace(run, life=lowered(run.life), life_in=life_in)


def _with_recruits(run: Run, factor: float) -> Run:
    return replace(
        run, recruit_factor=lambda year: factor * (run.recruit_factor(year) if run.recruit_factor else 1)
    )
