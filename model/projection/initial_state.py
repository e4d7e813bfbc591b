"""The initial state of a scenario's runs: the stock, run on from its last known year to the scenario's first.

No slider changes those years. The fish are as they were fitted, and each year takes its reported catch, its
published F or its TAC, or else the last F.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model.core import population
from model.core.arrays import Array, Value, over_batch
from model.core.cache import cached
from model.core.draws import clipped, member_choices
from model.projection.annual_errors import true_over_assessed
from model.projection.bands import Bands, BandTally
from model.projection.deviations import deviations_of
from model.projection.projector import simulate
from model.projection.run import Run, constant, first_years_of
from model.recruitment.equation import Equation
from model.recruitment.fit import Fit
from model.recruitment.members import start_factors
from model.recruitment.mixture import mixture
from model.recruitment.residuals import median_residuals
from model.scenario.conditions import early_life, recent_mortality, recruit_drift
from model.scenario.rules import Management
from model.scenario.scenario import Scenario
from model.scenario.uncertainty import ObservationError, observation_error_of, process_error_of
from model.stock.life_history import Start
from model.stock.stock import Stock
from model.today.method import Recipe

_LONGEST_LAG = 31  # of a harvest rule, years


@dataclass(frozen=True)
class InitialSettings:
    """All of a scenario that bears on the years before its first."""

    model: str
    replicates: int
    seed: int
    paired: bool
    noise: bool
    noise_memory: bool
    recipe: Recipe
    observation_error: ObservationError | None

    @classmethod
    def of(cls, scenario: Scenario, replicates: int) -> "InitialSettings":
        noise = scenario.seed, scenario.is_paired, scenario.noise, scenario.noise_memory
        return cls(
            scenario.model, replicates, *noise, scenario.starting_point.recipe, observation_error_of(scenario)
        )


@dataclass(frozen=True, eq=False)
class Interim:
    """Percentiles over the runs, for each year between the last known one and the scenario's first."""

    years: Array
    ssb_t: Bands
    recruits_thousands: Bands
    catch_t: Bands
    fbar: Bands


@dataclass(frozen=True, eq=False)
class InitialState:
    """How every run stands on 1 January of the scenario's first year. Arrays end in the replicates."""

    start: Start
    start_factor: Value
    perceived_ssb_t: Array | None
    last_recruit_score: Value | None
    interim: Interim | None

    def applied(self, run: Run) -> Run:
        return replace(
            run,
            start=self.start,
            start_factor=self.start_factor,
            perceived_ssb_t=self.perceived_ssb_t,
            last_recruit_score=self.last_recruit_score,
            years_since_assessed=len(self.interim.years) if self.interim else 0,
        )


@cached
def initial_state(stock: Stock, settings: InitialSettings) -> InitialState:
    """Every run's numbers at age (thousands) and recent SSB (t) as the first projected year begins."""
    run = _interim_run(stock, settings)
    if not run.years:
        return InitialState(run.start, run.start_factor, None, run.last_recruit_score, None)
    tally, spawners = BandTally(4, run.years, run.batch[-1]), []
    fbar, origin = [stock.ages.recent_fbar], stock.origin
    assert origin
    catch_t = {year - stock.last_year - 1: catch for year, catch in origin.interim_catch_t.items()}
    published = origin.interim_fbar
    run = replace(
        run, quota_t=catch_t.get, fishing=lambda index: published.get(stock.last_year + 1 + index, fbar[-1])
    )
    for index, year in enumerate(simulate(run)):
        fbar.append(float(np.median(year.fbar)))  # a year with nothing stated keeps the last F
        tally.add(index, year.ssb_t, year.recruits_thousands, year.catch_t(), year.fbar)
        spawners.append((year.ssb_t, year.ssb_n_t, year.perceived_ssb_t))
    past, lag = (run.start.ssb_t, run.start.ssb_n_t, run.start.ssb_t), run.life.recruitment_age or 1
    # Copied, since a slice would hold on to the whole record.
    ssb, ssb_n, perceived = (
        np.concatenate([over_batch(known, 1) + np.zeros(run.batch), new])[-years:].copy()
        for known, new, years in zip(past, np.swapaxes(spawners, 0, 1), (lag, lag, _LONGEST_LAG), strict=True)
    )
    numbers = population.step(year.numbers_thousands, year.surviving, run.life.plus_group)
    catch: Any = year.catch_t()
    interim = Interim(np.arange(stock.last_year + 1, stock.first_year), *tally.bands())
    score = [*deviations_of(run)][-1][1].last_recruit_score if run.noise else None
    return InitialState(Start(numbers, ssb, ssb_n, catch), 1.0, perceived, score, interim)


def _interim_run(stock: Stock, settings: InitialSettings) -> Run:
    fit, years = stock.fits[settings.model], stock.first_year - stock.last_year - 1
    equation = replace(fit.equation, weight_exponent=fit.default_weight_exponent)
    choices = member_choices(settings.seed, settings.replicates, len(fit.members) or 1, settings.paired)
    start_factor: Value = start_factors(fit.members, choices) if fit.members else 1.0
    if settings.noise and (error := settings.observation_error):
        start_factor = true_over_assessed(error, settings.seed, years, settings.replicates, settings.paired)
    remembers = settings.noise and settings.noise_memory and len(stock.pairs.ssb_t) and not fit.members
    life = replace(stock.ages.life_history, natural_mortality=recent_mortality(stock))
    return Run(
        life=life,
        life_in=first_years_of(early_life(stock, settings.recipe), life),
        recruit_drift=recruit_drift(fit),
        start=stock.ages.start,
        start_factor=start_factor,
        recruitment=mixture(fit.member_equations, choices, equation.weight_exponent)
        if fit.members
        else equation,
        management=Management("none", stock.limits),
        batch=(settings.replicates,),
        years=years,
        first_draw=-years,
        fishing=constant(stock.ages.recent_fbar),
        sst_c=constant(stock.baseline_sst_c),
        sst_spread_c=stock.sst_spread_c,
        noise=settings.noise,
        seed=settings.seed,
        paired=settings.paired,
        process_error=process_error_of(stock, settings.model),
        observation_error=settings.observation_error,
        last_recruit_score=_last_deviation(stock, fit, equation) if remembers else None,
    )


def _last_deviation(stock: Stock, fit: Fit, equation: Equation) -> float:
    """That of the last known year class, in standard deviations, faded to the last known year.

    Members need none: they are levelled to the latest recruits, and it would count those twice.
    """
    years_ago = stock.last_year - stock.recruitment_age - int(stock.pairs.spawning_years[-1])
    score = median_residuals(equation, stock.pairs)[-1] / max(fit.sigma, 1e-9)
    return float(clipped(score) * fit.rho**years_ago)
