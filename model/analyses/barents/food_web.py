"""Cod, capelin and temperature from year to year, on the structure of Table 1 of Goto et al. (2021)."""

from dataclasses import dataclass, field, replace

import numpy as np

from model.analyses.barents.ecosystem import CANNIBAL_AGE, SPELL_EDGES_C, Ecosystem, appetite
from model.core.arrays import Array, Value, over_batch, weighted_sum
from model.stock.life_history import LifeHistory

TARGET_FBAR, STEADY_CAPELIN_T = 0.4, 1e6
_LONGEST_SPELL = 5
_EATERS = slice(CANNIBAL_AGE - 1, None)


def kola_spells(ecosystem: Ecosystem, random: np.random.RandomState, shape: tuple[int, int]) -> Array:
    """°C, years × replicates: cold, moderate and warm in turn, each for one to five years."""
    edges, kola = np.array([-np.inf, *SPELL_EDGES_C, np.inf]), np.empty(shape)
    kind, left = random.randint(3, size=shape[1]), np.zeros(shape[1], dtype=int)
    for year in range(len(kola)):
        kind = (kind + (left == 0)) % 3
        left = np.where(left == 0, random.randint(1, _LONGEST_SPELL + 1, shape[1]), left) - 1
        drawn = random.normal(ecosystem.spell_mean_c[kind], ecosystem.spell_sd_c[kind])
        kola[year] = np.clip(drawn, edges[kind], edges[kind + 1])
    return kola


@dataclass(eq=False)
class FoodWeb:
    """Gives the projector each year's life history and then its Fbar, and moves the capelin on."""

    fitted: Ecosystem
    strength: float
    link: float
    """Multiplies both how capelin ease cannibalism and how cod thin the capelin."""
    kola_c: Array
    """Years × replicates, as is `capelin_scores`."""
    capelin_scores: Array | None
    """None holds the capelin steady."""
    bpa_t: float
    _now: dict[str, Value] = field(default_factory=dict)

    def life_in(self, year: int, numbers: Array) -> LifeHistory:
        """`numbers` is ages × limits × replicates, on 1 January."""
        fitted, life, batch = self.fitted, self.fitted.life, np.zeros(numbers.shape[1:])
        last = self._now or {**fitted.last_values}
        growth = batch + fitted.growth.predict(last | {"last": last["growth"]})
        maturation = batch + fitted.maturation.predict(last | {"last": last["maturation"]})
        weight = over_batch(life.stock_weight_kg, 2) * np.exp(growth)
        odds = over_batch(life.maturity, 2) * np.exp(maturation)
        maturity = odds / (odds + 1 - over_batch(life.maturity, 2))
        self._now = {
            "growth": growth,
            "maturation": maturation,
            "capelin": self._capelin(year, last),
            "cod": np.log(np.maximum(weighted_sum(weight[_EATERS], numbers[_EATERS]), 1.0)),
            "ssb": np.log(np.maximum(weighted_sum(weight * maturity, numbers), 1.0)),
            "kola": self.kola_c[year],
        }
        eating = appetite(numbers[_EATERS], weight[_EATERS], self.kola_c[year])
        eaten = fitted.cannibalism.mortality(eating, self._now["capelin"], self.strength, self.link)
        natural = over_batch(life.natural_mortality, 2) + batch
        natural[: len(eaten)] += eaten
        return replace(
            life,
            natural_mortality=natural,
            maturity=maturity,
            stock_weight_kg=weight,
            mean_weight_kg=over_batch(life.mean_weight_kg, 2),
            catch_weight_kg=over_batch(life.catch_weight_kg, 2) * np.exp(growth),
        )

    def target_fbar(self, year: int) -> Array:
        """Eq. 7, on the SSB of the year that is fished."""
        return np.asarray(TARGET_FBAR * np.minimum(1.0, np.exp(self._now["ssb"]) / self.bpa_t))

    def _capelin(self, year: int, last: dict[str, Value]) -> Value:
        if self.capelin_scores is None:
            return float(np.log(STEADY_CAPELIN_T))
        fitted = self.fitted.capelin
        extra = (self.link - 1) * fitted.term("ssb", last["ssb"]) + fitted.sigma * self.capelin_scores[year]
        return fitted.predict(last | {"last": last["capelin"]}, extra)
