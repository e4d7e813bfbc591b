"""“You are the manager”: one run of the projector, with a quota set each year from a noisy assessment."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.core.cache import cached
from model.core.errors import InputError
from model.core.past import Past
from model.equilibrium.equilibria import find_equilibria, settled_ssb
from model.equilibrium.regime import equilibrium_start, regime_of
from model.projection.plan import plan_run
from model.projection.projector import ProjectedYear, simulate
from model.projection.run import Run
from model.scenario.biology import biology_of
from model.scenario.rules import RULES
from model.scenario.rules.rule import Assessed
from model.scenario.scenario import Scenario
from model.scenario.uncertainty import ObservationError
from model.stock.stock import Stock

YEARS = 30
YEARS_CLOSED = 40
"""After the game, to see whether the stock that is left could come back."""


@dataclass(frozen=True, eq=False)
class Played:
    """SSB (t) has a value for each year with a quota, and one more for the year that follows."""

    quota_t: Array
    catch_t: Array
    """Less than the quota where the stock could not give it."""
    ssb_t: Array
    assessed_ssb_t: Array

    @property
    def overstatement(self) -> float:
        """The share by which the assessments exceeded the true stock, as a geometric mean."""
        alive = self.ssb_t > 0
        return float(np.expm1(np.log(self.assessed_ssb_t[alive] / self.ssb_t[alive]).mean()))


@dataclass(frozen=True, eq=False)
class Game:
    """The stock has long been fished at the scenario's F in today's climate, which then warms."""

    stock: Stock
    scenario: Scenario
    run: Run

    def years_under(self, quotas_t: Sequence[float]) -> list[ProjectedYear]:
        """Fish spawn on 1 January, so the last year's SSB is known before its quota is."""
        schedule = [*quotas_t, 0.0]
        return list(simulate(replace(self.run, years=len(schedule), quota_t=lambda year: schedule[year])))

    def play(self, quotas_t: Sequence[float]) -> Played:
        years = self.years_under(quotas_t)
        catch, ssb, assessed = np.array([(one.catch_t(), one.ssb_t, one.perceived_ssb_t) for one in years]).T[
            0
        ]
        return Played(np.array(quotas_t, dtype=float), catch[:-1], ssb, assessed)

    def comes_back(self, quotas_t: Sequence[float]) -> bool:
        """Whether the stock would be over Blim after `YEARS_CLOSED` more years with no catch."""
        return bool(
            self.years_under([*quotas_t, *[0.0] * YEARS_CLOSED])[-1].ssb_t[0] > self.stock.limits.blim_t
        )

    def tipping_point_t(self) -> Array:
        """By year, with no fishing: under it even a closure fails. NaN where there is none."""
        sst = np.array([self.run.sst_c(year) for year in range(YEARS + 1)])
        closed = replace(regime_of(biology_of(self.stock, self.scenario)), fbar=0.0, sst_c=sst)
        return find_equilibria(closed, self.stock.largest_ssb_t).tipping_t


@cached
def game_of(stock: Stock, scenario: Scenario) -> Game:
    """One run of the teaching stock, which starts settled at the scenario's F."""
    if len(stock.history.years):
        raise InputError("The game is played on the teaching stock. Choose it, or start again from Learn.")
    alone = replace(scenario, replicates=1, rule="none", catch_limit=None, fishing_noise=0.0)
    biology = biology_of(stock, alone)
    today = replace(regime_of(biology), sst_c=stock.baseline_sst_c, acidification=1.0)
    if not (settled := float(settled_ssb(today, stock.largest_ssb_t)[0])):
        raise InputError(f"At F = {scenario.fishing:g} there would be no stock left to manage.")
    run = replace(plan_run(biology), start=equilibrium_start(today, settled), start_factor=1.0)
    return Game(stock, alone, replace(run, observation_error=ObservationError(), perceived_ssb_t=None))


@cached
def ices_quotas_t(game: Game) -> tuple[float, ...]:
    """The ICES rule's, aiming at the scenario's F. Like the player, it has only the assessment to go by."""
    management = replace(game.run.management, rule="ices", delay=0, official=True)
    decide, quotas = RULES["ices"].start(management), list[float]()
    for index in range(YEARS):
        year = game.years_under(quotas)[-1]
        error = year.perceived_ssb_t / np.maximum(year.ssb_t, 1e-300)
        past = Past(game.run.start.ssb_t, 1, game.run.batch)  # the official rule reads only the present
        fbar, _ = decide(index, game.scenario.fishing, Assessed(past, year.state, error))
        quotas.append(float((error * year.state.catch_at(fbar))[0]))
    return tuple(quotas)
