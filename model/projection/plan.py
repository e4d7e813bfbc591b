"""From a scenario's biology to a run of the projector."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from model.core.arrays import Array, Value
from model.core.draws import clipped, member_choices
from model.equilibrium.ranges import scenario_thresholds
from model.equilibrium.regime import Regime
from model.projection.initial_state import Opening, after_interim
from model.projection.process_error import WEIGHT_SD, true_over_assessed
from model.projection.run import Run, Schedule, constant
from model.recruitment.equation import Equation
from model.recruitment.fit import Fit
from model.recruitment.forms import MODELS
from model.recruitment.mixture import mixture
from model.recruitment.residuals import median_residuals
from model.scenario.biology import Biology, biology_of
from model.scenario.conditions import EASING_HALF_LIFE_YEARS, survival_sd
from model.scenario.resolve import make_scenario
from model.scenario.rules import Management
from model.scenario.scenario import Scenario
from model.stock.description import UPPER_REFERENCE_OVER_BLIM
from model.stock.life_history import LifeHistory, Start
from model.stock.stock import Stock

ACIDIFICATION_YEAR = 2100
_BEFORE_THE_START = ("model", "start", "noise", "seed", "assessment_error", "noise_memory")
_MOST_CACHED_REPLICATES = 1000

Settings = tuple[tuple[str, object], ...]


def warming(stock: Stock, rise: Value, ramp_years: int) -> Schedule:
    """SST climbs from the baseline in equal steps, the first of them in the first projected year."""
    baseline = stock.baseline_sst_c
    return lambda year: baseline + rise * min(1.0, (year + 1) / max(ramp_years, 1))


def trigger_ssb(biology: Biology) -> float:
    """Blim stands in where the model has no Allee threshold."""
    allee = scenario_thresholds(biology)[0].allee_threshold_t if biology.scenario.trigger == "allee" else None
    return allee or biology.stock.limits.blim_t


def management_of(biology: Biology) -> Management:
    scenario, limits = biology.scenario, biology.stock.limits
    if scenario.official_rules and "upper_reference_t" in limits.assumed:
        limits = replace(limits, upper_reference_t=UPPER_REFERENCE_OVER_BLIM * limits.blim_t)
    return Management(
        rule=scenario.rule,
        limits=limits,
        trigger_t=trigger_ssb(biology),
        delay=scenario.delay,
        residual_fishing=scenario.residual_fishing,
        reopen=scenario.reopen,
        catch_limit=scenario.catch_limit,
        official=scenario.official_rules,
    )


def choices_of(biology: Biology, replicates: int) -> Array:
    """The member that each replicate follows; 0 for a single model."""
    return member_choices(biology.scenario.seed, replicates, len(biology.members) or 1)


def recruitment_of(biology: Biology, replicates: int) -> Equation:
    if not biology.members:
        return biology.equation
    return mixture(biology.members, choices_of(biology, replicates), biology.equation.weight_exponent)


def start_factors(members: Sequence[Fit], choices: Array) -> Array:
    return np.array([member.start_factor for member in members])[choices]


def replicates_of(biology: Biology) -> int:
    """Without noise a single model's replicates are all alike, so there is one."""
    return biology.scenario.replicates if biology.scenario.noise or biology.members else 1


def plan_run(biology: Biology, opening: Opening | None = None) -> Run:
    """The scenario's runs, from its first projected year on: from its own opening, unless one is given."""
    replicates = replicates_of(biology)
    return (opening or opening_of(biology, replicates)).applied(_from_last_known_year(biology, replicates))


def opening_settings(scenario: Scenario) -> Settings:
    """The only parameters that bear on the years before the scenario's first."""
    return tuple((name, getattr(scenario, name)) for name in _BEFORE_THE_START)


def opening_of(biology: Biology, replicates: int) -> Opening:
    find = _kept_opening if replicates <= _MOST_CACHED_REPLICATES else simulate_opening
    return find(biology.stock, opening_settings(biology.scenario), replicates)


def simulate_opening(stock: Stock, values: Settings, replicates: int) -> Opening:
    """The scenario acts only from its first year: until then the fish are as fitted, at the recent F."""
    scenario = replace(make_scenario(stock, **dict(values), rule="none"), fishing=stock.ages.recent_fbar)
    biology, interim_years = biology_of(stock, scenario), stock.first_year - stock.last_year - 1
    run, choices = _from_last_known_year(biology, replicates), choices_of(biology, replicates)
    if run.noise and run.assessment_error:
        run = replace(run, start_factor=true_over_assessed(run.seed, interim_years, replicates))
    elif biology.members:
        run = replace(run, start_factor=start_factors(biology.fit.members, choices))
    if run.noise and scenario.noise_memory and len(stock.pairs.ssb_t) and not biology.members:
        run = replace(run, last_recruit_score=_last_score(biology))
    return after_interim(replace(run, years=interim_years), stock.first_year)


_kept_opening = lru_cache(maxsize=64)(simulate_opening)


def _last_score(biology: Biology) -> float:
    """The luck of the last known year class, faded to the last known year.

    Members need none: they are levelled to the latest recruits, and it would count those twice.
    """
    stock, fit = biology.stock, biology.fit
    years_ago = stock.last_year - stock.recruitment_age - int(stock.pairs.spawning_years[-1])
    score = median_residuals(biology.equation, stock.pairs)[-1] / max(fit.sigma, 1e-9)
    return float(clipped(score) * fit.rho**years_ago)


def _from_last_known_year(biology: Biology, replicates: int) -> Run:
    stock, scenario = biology.stock, biology.scenario
    years_to_go, drifts = (
        max(ACIDIFICATION_YEAR + 1 - stock.first_year, 1),
        MODELS[scenario.model].has_process_error,
    )
    run = Run(
        life=biology.life,
        start=stock.ages.start,
        recruitment=recruitment_of(biology, replicates),
        management=management_of(biology),
        batch=(replicates,),
        years=scenario.years,
        fishing=constant(scenario.fishing),
        quota_t=None if scenario.quota_t is None else constant(scenario.quota_t),
        sst_c=warming(stock, scenario.sst_rise, scenario.sst_ramp),
        sst_spread_c=biology.sst_spread_c,
        stated_warming=biology.stated_warming,
        acidification=lambda year: 1 - (1 - scenario.acidification) * min(1.0, (year + 1) / years_to_go),
        noise=scenario.noise,
        seed=scenario.seed,
        fishing_noise=scenario.fishing_noise,
        survival_sd=survival_sd(stock) if drifts else 0.0,
        weight_sd=WEIGHT_SD if drifts else 0.0,
        assessment_error=scenario.assessment_error,
    )
    if not (easing := biology.easing):
        return run
    return eased(run, easing.mortality, easing.levels[choices_of(biology, replicates)])


def eased(run: Run, recent_mortality: Array, recent_levels: Array) -> Run:
    """The run, with its M and its recruits starting from recent values and closing in on its own."""
    life = run.life

    def share_left(year: int) -> float:
        return float(0.5 ** ((year + 1) / EASING_HALF_LIFE_YEARS))

    def life_in(year: int, numbers: Array) -> LifeHistory:
        gap = recent_mortality - life.natural_mortality
        return replace(life, natural_mortality=life.natural_mortality + gap * share_left(year))

    return replace(run, life_in=life_in, recruit_factor=lambda year: recent_levels ** share_left(year))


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
        stated_warming=regime.stated_warming,
    )
