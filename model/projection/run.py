"""Everything the projector needs for one batch of runs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from model.core.arrays import Array, Value
from model.core.draws import member_choices
from model.equilibrium.equilibria import Regime
from model.equilibrium.thresholds import allee_threshold, regime_of
from model.recruitment.mixture import mixture
from model.recruitment.relation import Recruitment, Relation
from model.scenario.rules import Management
from model.scenario.scenario import Scenario
from model.stock.life_history import LifeHistory, Start
from model.stock.stock import Stock

ACIDIFICATION_YEAR = 2100

Schedule: TypeAlias = Callable[[int], Value]
"""A value for each year's index, 0 being the first projected year."""


@dataclass(frozen=True, eq=False)
class Run:
    """Any `Value` may be an array that broadcasts against `batch`, whose last axis is the replicates.

    To scan a setting, take `plan_run`'s result and `dataclasses.replace` that setting and `batch`.
    """

    life: LifeHistory
    start: Start
    recruitment: Recruitment
    management: Management
    batch: tuple[int, ...]
    years: int
    fishing: Schedule
    """Fbar before any rule."""
    sst_c: Schedule
    sst_spread_c: Value = 0.0
    start_factor: Value = 1.0
    """Multiplies the starting numbers: an ensemble's doubt about the last assessed year."""
    acidification: Schedule = lambda year: 1.0
    """Share of recruits surviving."""
    noise: bool = False
    seed: int = 1
    fishing_noise: Value = 0.0
    stocking: Schedule | None = None
    """Recruits added, thousands."""
    life_in: Callable[[int, Array], LifeHistory] | None = None
    """A life history that changes, from the year's index and its numbers at age before recruitment."""

    def fished_at(self, fbar: Value) -> "Run":
        return replace(self, fishing=constant(fbar))


def constant(value: Value) -> Schedule:
    return lambda year: value


def warming(stock: Stock, rise: Value, ramp_years: int) -> Schedule:
    """SST climbs from the baseline in equal steps, the first of them in the first projected year."""
    baseline = stock.baseline_sst_c
    return lambda year: baseline + rise * min(1.0, (year + 1) / max(ramp_years, 1))


def trigger_ssb(stock: Stock, scenario: Scenario) -> float:
    """Blim stands in where the model has no Allee threshold."""
    allee = allee_threshold(stock, regime_of(stock, scenario)) if scenario.trigger == "allee" else None
    return allee or stock.limits.blim_t


def management_of(stock: Stock, scenario: Scenario) -> Management:
    return Management(
        rule=scenario.rule,
        limits=stock.limits,
        trigger_t=trigger_ssb(stock, scenario),
        delay=scenario.delay,
        residual_fishing=scenario.residual_fishing,
        reopen=scenario.reopen,
        catch_limit=scenario.catch_limit,
    )


def recruitment_of(stock: Stock, scenario: Scenario, replicates: int) -> Recruitment:
    fit = stock.fits[scenario.model]
    if not fit.members:
        return fit.with_weight_exponent(scenario.weight_exponent)
    choices = member_choices(scenario.seed, replicates, len(fit.members))
    return mixture(fit.members, choices, scenario.weight_exponent)


def start_factors(members: Sequence[Relation], choices: Array) -> Array:
    return np.array([member.parameters.get("start_factor", 1.0) for member in members])[choices]


def _start_factor_of(stock: Stock, scenario: Scenario, replicates: int) -> Array:
    if not (members := stock.fits[scenario.model].members):
        return np.ones(replicates)
    return start_factors(members, member_choices(scenario.seed, replicates, len(members)))


def plan_run(stock: Stock, scenario: Scenario) -> Run:
    """Without noise a single model's replicates are all alike, so there is one."""
    replicates = scenario.replicates if scenario.noise or stock.fits[scenario.model].members else 1
    years_to_go = max(ACIDIFICATION_YEAR - stock.last_year, 1)
    return Run(
        life=stock.ages.life_history.with_weight_change(scenario.weight_change),
        start=stock.ages.start,
        start_factor=_start_factor_of(stock, scenario, replicates),
        recruitment=recruitment_of(stock, scenario, replicates),
        management=management_of(stock, scenario),
        batch=(replicates,),
        years=scenario.years,
        fishing=constant(scenario.fishing),
        sst_c=warming(stock, scenario.sst_rise, scenario.sst_ramp),
        sst_spread_c=stock.sst_spread_c * scenario.sst_noise,
        acidification=lambda year: 1 - (1 - scenario.acidification) * min(1.0, (year + 1) / years_to_go),
        noise=scenario.noise,
        seed=scenario.seed,
        fishing_noise=scenario.fishing_noise,
    )


def steady_run(stock: Stock, regime: Regime, start: Start, years: int, batch: tuple[int, ...]) -> Run:
    """The regime as it is: mean recruits, a constant climate and no harvest rule."""
    return Run(
        life=regime.life,
        start=start,
        recruitment=regime.relation,
        management=Management("none", stock.limits),
        batch=batch,
        years=years,
        fishing=constant(regime.fbar),
        sst_c=constant(regime.sst_c),
        sst_spread_c=regime.sst_spread_c,
        acidification=constant(regime.acidification),
    )


def column(values: object) -> Array:
    """Values along the axis before the replicates."""
    return np.asarray(values)[..., None]
