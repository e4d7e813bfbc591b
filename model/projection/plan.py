"""From a scenario's biology to a run of the projector."""

from dataclasses import replace

import numpy as np

from model.core.arrays import Array, Value, over_batch
from model.core.draws import member_choices
from model.core.past import Past
from model.equilibrium.ranges import marked_allee_threshold
from model.equilibrium.regime import Regime
from model.projection.initial_state import InitialSettings, InitialState, initial_state
from model.projection.run import Run, Schedule, constant, first_years_of
from model.recruitment.equation import Equation
from model.recruitment.mixture import mixture
from model.scenario.biology import Biology
from model.scenario.conditions import EASING_HALF_LIFE_YEARS
from model.scenario.resolve import breakpoints_of, stock_in
from model.scenario.rules import Management
from model.scenario.rules.official import advised_tac_t
from model.scenario.rules.rule import Assessed
from model.scenario.scenario import Scenario
from model.scenario.uncertainty import observation_error_of, process_error_of
from model.stock.annual_state import AnnualState
from model.stock.description import UPPER_REFERENCE_OVER_BLIM, Limits
from model.stock.life_history import LifeHistory, Start
from model.stock.stock import Stock
from model.today.latest import life_after, with_loss

ACIDIFICATION_YEAR = 2100


def warming(stock: Stock, rise: Value, ramp_years: int) -> Schedule:
    """SST climbs from the baseline in equal steps, the first of them in the first projected year."""
    baseline = stock.baseline_sst_c
    return lambda year: baseline + rise * min(1.0, max(year + 1, 0) / max(ramp_years, 1))


def trigger_ssb(biology: Biology) -> float:
    """Blim stands in where the model has no Allee threshold."""
    allee = marked_allee_threshold(biology) if biology.scenario.trigger == "allee" else None
    return allee or biology.stock.limits.blim_t


def _limits_of(stock: Stock, scenario: Scenario) -> Limits:
    if scenario.official_rules and "upper_reference_t" in stock.limits.assumed:
        return replace(stock.limits, upper_reference_t=UPPER_REFERENCE_OVER_BLIM * stock.limits.blim_t)
    return stock.limits


def _agency_limits_of(stock: Stock, scenario: Scenario) -> Limits | None:
    """A user's own limit changes the risk, but not the agency's rule."""
    if not (scenario.blim_t and scenario.edition.closed_loop):
        return None
    return _limits_of(stock_in(stock, replace(scenario, blim_t=None)), scenario)


def assessed_in(stock: Stock, year: int) -> tuple[Assessed, float | None] | None:
    """A bridged year as its assessment saw it, and the TAC or catch (t) before it; None for another year."""
    bridge = stock.bridge if stock.on_published_scale else None
    known = next((one for one in bridge.years if one.year == year), None) if bridge else None
    if not (bridge and known):
        return None
    life = life_after(stock.ages, year - stock.stored.last_year)
    natural = over_batch(with_loss(life.natural_mortality, bridge.recent_loss), 1)
    last_tac = stock.agency.quotas_t.get(year - 1, bridge.scaled.catch_t.get(year - 1))
    return as_true(AnnualState(life, known.numbers[:, None], natural)), last_tac


def as_true(state: AnnualState) -> Assessed:
    """For the agencies' rules, which read only the present."""
    return Assessed(Past(np.zeros(1), 1, state.numbers.shape[1:]), state)


def _standing_tac_t(stock: Stock, management: Management) -> float | None:
    if not (management.rule == "official" and stock.agency.reads_year_before):
        return None
    assessed, last_tac = assessed_in(stock, stock.first_year - 1) or (None, None)
    return advised_tac_t(management, assessed, last_tac).item() if assessed and last_tac is not None else None


def management_of(biology: Biology) -> Management:
    """The scenario's rule and its settings. `plan_run` adds the TACs that it starts from."""
    stock, scenario = biology.stock, biology.scenario
    return Management(
        rule=scenario.rule,
        limits=_limits_of(stock, scenario),
        agency_limits=_agency_limits_of(stock, scenario),
        trigger_t=trigger_ssb(biology),
        delay=scenario.delay,
        residual_fishing=scenario.residual_fishing,
        reopen=scenario.reopen,
        catch_limit=scenario.catch_limit,
        official=scenario.official_rules,
        breakpoints_t=breakpoints_of(stock, scenario),
        catch_floor_t=scenario.catch_floor_t,
        agency=stock.agency,
        fmsy=stock.description.reference_points.fmsy,
        first_catch_t=scenario.first_catch_t,
        by_tac=scenario.implementation == "tac",
    )


def choices_of(biology: Biology, replicates: int) -> Array:
    """The member that each replicate follows; 0 for a single model."""
    return member_choices(
        biology.scenario.seed, replicates, len(biology.members) or 1, biology.scenario.is_paired
    )


def recruitment_of(biology: Biology, replicates: int) -> Equation:
    """One equation, whose values have one entry for each replicate where the model has members."""
    if not biology.members:
        return biology.equation
    return mixture(biology.members, choices_of(biology, replicates), biology.equation.weight_exponent)


def replicates_of(biology: Biology) -> int:
    """Without noise a single model's replicates are all alike, so there is one."""
    return biology.scenario.replicates if biology.scenario.noise or biology.members else 1


def initial_state_of(biology: Biology) -> InitialState:
    return initial_state(biology.stock, InitialSettings.of(biology.scenario, replicates_of(biology)))


def plan_run(biology: Biology, initial: InitialState | None = None) -> Run:
    """The scenario's runs, from its own initial state unless one is given."""
    stock, scenario, replicates = biology.stock, biology.scenario, replicates_of(biology)
    years_to_go = max(ACIDIFICATION_YEAR + 1 - stock.first_year, 1)
    run = Run(
        life=biology.life,
        life_in=first_years_of(biology.early_life, biology.life),
        start=stock.ages.start,
        recruit_drift=biology.recruit_drift,
        sst_lag=stock.sst_lag(scenario.model),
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
        paired=scenario.is_paired,
        fishing_noise=scenario.fishing_noise,
        process_error=process_error_of(stock, scenario.model),
        observation_error=observation_error_of(scenario),
    )
    run = (initial or initial_state_of(biology)).applied(run)
    quotas = stock.agency.quotas_t if stock.on_published_scale else {}
    last_tac = quotas.get(stock.first_year - 1, run.start.catch_t)
    standing = _standing_tac_t(stock, run.management)
    run = replace(run, management=replace(run.management, last_tac_t=last_tac, standing_tac_t=standing))
    if not (easing := biology.easing):
        return run
    return eased(run, easing.mortality, easing.levels[choices_of(biology, replicates)])


def eased(run: Run, recent_mortality: Array, recent_levels: Array) -> Run:
    """The run, with its M and its recruits starting from recent values and closing in on its own."""

    def share_left(year: int) -> float:
        return float(0.5 ** ((year + 1) / EASING_HALF_LIFE_YEARS))

    def life_in(year: int, numbers: Array) -> LifeHistory:
        life = run.life_in(year, numbers) if run.life_in else run.life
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
        acidification=constant(regime.acidification * regime.productivity),
        stated_warming=regime.stated_warming,
    )
