"""From a scenario's biology to a run of the projector."""

from collections.abc import Sequence

import numpy as np

from model.core.arrays import Array, Value
from model.core.draws import member_choices
from model.equilibrium.regime import Regime, regime_of
from model.equilibrium.thresholds import allee_threshold
from model.projection.run import Run, Schedule, constant
from model.recruitment.equation import Recruitment
from model.recruitment.mixture import mixture
from model.recruitment.relation import Relation
from model.scenario.biology import Biology
from model.scenario.rules import Management
from model.stock.life_history import Start
from model.stock.stock import Stock

ACIDIFICATION_YEAR = 2100


def warming(stock: Stock, rise: Value, ramp_years: int) -> Schedule:
    """SST climbs from the baseline in equal steps, the first of them in the first projected year."""
    baseline = stock.baseline_sst_c
    return lambda year: baseline + rise * min(1.0, (year + 1) / max(ramp_years, 1))


def trigger_ssb(biology: Biology) -> float:
    """Blim stands in where the model has no Allee threshold."""
    allee = (
        allee_threshold(biology.stock, regime_of(biology)) if biology.scenario.trigger == "allee" else None
    )
    return allee or biology.stock.limits.blim_t


def management_of(biology: Biology) -> Management:
    scenario = biology.scenario
    return Management(
        rule=scenario.rule,
        limits=biology.stock.limits,
        trigger_t=trigger_ssb(biology),
        delay=scenario.delay,
        residual_fishing=scenario.residual_fishing,
        reopen=scenario.reopen,
        catch_limit=scenario.catch_limit,
    )


def recruitment_of(biology: Biology, replicates: int) -> Recruitment:
    if not biology.members:
        return biology.equation
    choices = member_choices(biology.scenario.seed, replicates, len(biology.members))
    return mixture(biology.members, choices, biology.equation.weight_exponent)


def start_factors(members: Sequence[Relation], choices: Array) -> Array:
    return np.array([member.start_factor for member in members])[choices]


def plan_run(biology: Biology) -> Run:
    """Without noise a single model's replicates are all alike, so there is one."""
    stock, scenario, members = biology.stock, biology.scenario, biology.fit.members or [biology.fit]
    replicates = scenario.replicates if scenario.noise or biology.members else 1
    years_to_go = max(ACIDIFICATION_YEAR - stock.last_year, 1)
    return Run(
        life=biology.life,
        start=stock.ages.start,
        start_factor=start_factors(members, member_choices(scenario.seed, replicates, len(members)))
        if biology.members
        else 1.0,
        recruitment=recruitment_of(biology, replicates),
        management=management_of(biology),
        batch=(replicates,),
        years=scenario.years,
        fishing=constant(scenario.fishing),
        sst_c=warming(stock, scenario.sst_rise, scenario.sst_ramp),
        sst_spread_c=biology.sst_spread_c,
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
        recruitment=regime.equation,
        management=Management("none", stock.limits),
        batch=batch,
        years=years,
        fishing=constant(regime.fbar),
        sst_c=constant(regime.sst_c),
        sst_spread_c=regime.sst_spread_c,
        acidification=constant(regime.acidification),
    )
