"""Runs the reduced model through the projector, under every catch limit at once."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from model.analyses.barents.ecosystem import CANNIBAL_AGE, COD_ID, Ecosystem, load_ecosystem
from model.catalogue.bundled import load_stock
from model.core.arrays import Array, Value, over_batch, weighted_sum
from model.core.draws import seeded
from model.projection.projector import simulate
from model.projection.run import Run, column, constant
from model.scenario.rules import Management
from model.stock.life_history import LifeHistory

LIMITS = (None, 50, 40, 30, 25, 20, 15, 10, 5)
"""Largest yearly change in catch, %."""
YEARS, DROPPED_YEARS, RISK_YEARS, REPLICATES = 101, 41, 20, 200
TARGET_FBAR, STEADY_CAPELIN_T = 0.4, 1e6
SPELL_EDGES_C = (3.6, 4.2)
_NO_LIMIT = 1e12
_LONGEST_SPELL = 5
_KEPT_REPLICATES = 40


@dataclass(frozen=True)
class SetUp:
    label: str
    capelin_varies: bool
    cannibalism: bool


SET_UPS = {
    "m1": SetUp("Steady capelin, no cannibalism", False, False),
    "m2": SetUp("Varying capelin, no cannibalism", True, False),
    "m3": SetUp("Steady capelin, cannibalism", False, True),
    "m4": SetUp("Varying capelin, cannibalism", True, True),
}


@dataclass(frozen=True, eq=False)
class BarentsRuns:
    """After the first 41 years. Figures have one value for each of `LIMITS`."""

    mean_catch_t: Array
    mean_ssb_t: Array
    catch_variability: Array
    risk: Array
    """P(SSB < Blim) in the last 20 years."""
    share_limited: Array
    """Of years in which the limit held the catch back or up."""
    examples: dict[str, Array]
    """`ssb_t`, `catch_t` and `fbar` of the first runs: years × limits × runs."""

    @property
    def catch_change_percent(self) -> Array:
        """Of the mean catch, from having no limit."""
        return np.asarray(100 * (self.mean_catch_t / self.mean_catch_t[0] - 1))


def kola_spells(ecosystem: Ecosystem, random: np.random.RandomState, replicates: int) -> Array:
    """°C, years × replicates: cold, moderate and warm in turn, each for one to five years."""
    edges = np.array([-np.inf, *SPELL_EDGES_C, np.inf])
    kind, left = random.randint(3, size=replicates), np.zeros(replicates, dtype=int)
    kola = np.empty((YEARS, replicates))
    for year in range(YEARS):
        kind = (kind + (left == 0)) % 3
        left = np.where(left == 0, random.randint(1, _LONGEST_SPELL + 1, replicates), left) - 1
        drawn = random.normal(ecosystem.spell_mean_c[kind], ecosystem.spell_sd_c[kind])
        kola[year] = np.clip(drawn, edges[kind], edges[kind + 1])
    return kola


class _FoodWeb:
    """Gives the projector each year's life history, and moves the capelin on."""

    def __init__(self, ecosystem: Ecosystem, set_up: SetUp, kola: Array, capelin_scores: Array) -> None:
        self._fitted, self._set_up, self._kola, self._scores = ecosystem, set_up, kola, capelin_scores
        self._last: dict[str, Value] = dict(ecosystem.last_values)

    def life_in(self, year: int, numbers: Array) -> LifeHistory:
        fitted, last, life = self._fitted, self._last, self._fitted.life
        batch = np.zeros(numbers.shape[1:])
        growth = batch + fitted.growth.predict(last | {"last": last["growth"]})
        maturation = batch + fitted.maturation.predict(last | {"last": last["maturation"]})
        capelin: Value = np.log(STEADY_CAPELIN_T)
        if self._set_up.capelin_varies:
            capelin = fitted.capelin.predict(last | {"last": last["capelin"]}, self._scores[year])
        cannibals = life.stock_weight_kg * (life.recruitment_age + np.arange(len(numbers)) >= CANNIBAL_AGE)
        cod = np.log(np.maximum(weighted_sum(cannibals, numbers), 1.0)) + growth
        self._last = {
            "growth": growth,
            "maturation": maturation,
            "capelin": capelin,
            "cod": cod,
            "kola": self._kola[year],
        }
        eaten = np.exp(fitted.cannibalism.predict(self._last)) * self._set_up.cannibalism
        mature = over_batch(life.maturity, 2) * np.exp(maturation)
        return replace(
            life,
            natural_mortality=over_batch(life.natural_mortality, 2)
            + over_batch(fitted.cannibalism_by_age, 2) * eaten,
            maturity=mature / (mature + 1 - over_batch(life.maturity, 2)),
            stock_weight_kg=over_batch(life.stock_weight_kg, 2) * np.exp(growth),
            mean_weight_kg=over_batch(life.mean_weight_kg, 2),
            catch_weight_kg=over_batch(life.catch_weight_kg, 2) * np.exp(growth),
        )


@lru_cache(maxsize=8)
def run_barents(set_up: str, seed: int = 1, replicates: int = REPLICATES) -> BarentsRuns:
    """Every set-up and limit meets the same temperatures and the same good and bad years."""
    ecosystem, cod = load_ecosystem(), load_stock(COD_ID)
    random = seeded(seed)
    kola = kola_spells(ecosystem, random, replicates)
    limits = column([limit or _NO_LIMIT for limit in LIMITS])
    run = Run(
        life=ecosystem.life,
        life_in=_FoodWeb(ecosystem, SET_UPS[set_up], kola, random.standard_normal(kola.shape)).life_in,
        start=cod.ages.start,
        recruitment=ecosystem.recruitment,
        management=Management("ices", cod.limits, catch_limit=limits),
        batch=(len(LIMITS), replicates),
        years=YEARS,
        fishing=constant(TARGET_FBAR),
        sst_c=lambda year: kola[max(year - cod.recruitment_age, 0)],
        noise=True,
        seed=seed,
    )
    years = [(year.ssb_t, year.catch_t(), np.broadcast_to(year.fbar, run.batch)) for year in simulate(run)]
    ssb, catch, fbar = np.array(years[DROPPED_YEARS:]).swapaxes(0, 1)
    change = np.abs(np.diff(catch, axis=0))
    kept = {"ssb_t": ssb, "catch_t": catch, "fbar": fbar}
    return BarentsRuns(
        mean_catch_t=catch.mean(axis=(0, 2)),
        mean_ssb_t=ssb.mean(axis=(0, 2)),
        catch_variability=change.mean(axis=(0, 2)) / catch.mean(axis=(0, 2)),
        risk=(ssb[-RISK_YEARS:] < cod.limits.blim_t).mean(axis=(0, 2)),
        share_limited=np.isclose(change, catch[:-1] * limits / 100, rtol=1e-6).mean(axis=(0, 2)),
        examples={name: values[..., :_KEPT_REPLICATES].copy() for name, values in kept.items()},
    )
