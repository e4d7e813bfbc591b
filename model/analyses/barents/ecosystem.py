"""The fitted relations of the reduced Barents Sea model, and the file that holds them."""

from dataclasses import dataclass

import numpy as np
from pydantic import TypeAdapter
from scipy.interpolate import interpn

from model.catalogue.bundled import PROFILES
from model.core.arrays import Array, Value, over_batch, weighted_sum
from model.core.cache import cached
from model.core.fields import Amounts, Series
from model.recruitment.curves.ricker import RICKER
from model.recruitment.equation import Equation
from model.stock.life_history import LifeHistory, Start

COD_ID = "northeast-arctic"
ECOSYSTEM_FILE = PROFILES / "barents" / "ecosystem.json"
STRENGTHS, LINKS = np.linspace(0, 4, 9), np.linspace(0, 4, 5)
"""Of cannibalism and of the capelin link, as multiples of the fitted: where recruitment is fitted."""
SPELL_EDGES_C = (3.6, 4.2)
CANNIBAL_AGE = 5
MOST_EATEN = np.array([0.9, 0.6, 0.4])
"""Of the cod aged 1, 2 and 3, in a year."""
# The paper's appetite parameters are in its appendix; these are those of metabolism in its eq. 5b.
_WEIGHT_POWER, _PER_DEGREE = 0.833, 0.081


def appetite(numbers: Array, weight_kg: Array, kola_c: Value) -> Array:
    """An index of what these cod eat in a year (eq. 3e). Age is the first axis of numbers and weights."""
    return weighted_sum(weight_kg**_WEIGHT_POWER, numbers) * np.exp(_PER_DEGREE * kola_c)


@dataclass(frozen=True, eq=False)
class Regression:
    """A linear response to drivers: `last` (its own last value), `capelin`, `cod` (aged 5+) and `ssb`
    (all ln t), `kola` (°C) and `growth`."""

    intercept: float
    slopes: dict[str, float]
    t_values: dict[str, float]
    means: dict[str, float]
    """Of the drivers. `intercept` is the response there."""
    r_squared: float
    sigma: float
    lowest: float
    highest: float
    """The observed range, which a simulation keeps within."""

    def term(self, name: str, value: Value) -> Value:
        return self.slopes[name] * (value - self.means[name])

    def predict(self, drivers: dict[str, Value], extra: Value = 0.0) -> Array:
        value = self.intercept + sum(self.term(name, drivers[name]) for name in self.slopes)
        return np.asarray(np.clip(value + extra, self.lowest, self.highest))


@dataclass(frozen=True, eq=False)
class Cannibalism:
    per_appetite: Regression
    """ln of the mortality at age 3 over `appetite`, on this year's capelin."""
    by_age: Amounts
    """Ages 1 to 3, relative to age 3."""

    def mortality(self, eating: Array, log_capelin: Value, strength: Value, link: Value) -> Array:
        """Per year: ages 1 to 3 × the batch."""
        eased = self.per_appetite.intercept + link * self.per_appetite.term("capelin", log_capelin)
        at_three = strength * eating * np.exp(eased)
        caps = over_batch(-np.log1p(-MOST_EATEN), at_three.ndim)
        return np.minimum(over_batch(self.by_age, at_three.ndim) * at_three, caps)


@dataclass(frozen=True, eq=False)
class Ecosystem:
    life: LifeHistory
    """From age 1: means since 1984, with no cannibalism."""
    start: Start
    cannibalism: Cannibalism
    ricker: dict[str, list[list[float]]]
    """For the cod aged 1, `STRENGTHS` × `LINKS`: ln(R/SSB) = `intercept` + `ssb`·SSB + `kola`·T ± `sigma`."""
    growth: Regression
    """ln weight over its mean, all ages alike, from the year before's drivers."""
    maturation: Regression
    """The shift in the log odds of being mature, likewise."""
    capelin: Regression
    """ln biomass, likewise."""
    spell_mean_c: Series
    """Cold, moderate and warm."""
    spell_sd_c: Series
    last_values: dict[str, float]
    """Of the drivers and responses, in the last year that has all."""

    def recruitment(self, strength: float, link: float) -> Equation:
        """More cannibalism means more young before it, so each setting has a fit of its own."""
        at = {
            name: interpn((STRENGTHS, LINKS), np.array(grid), (strength, link)).item()
            for name, grid in self.ricker.items()
        }
        top = -1 / at["ssb"]
        values = {"k": np.exp(at["intercept"] - 1) * top, "Sk": top, "c": 0.0, "d": at["kola"], "Tmean": 0.0}
        return RICKER.with_values(values, at["sigma"])


def ecosystem_json(ecosystem: Ecosystem) -> bytes:
    """The file that `load_ecosystem` reads."""
    return TypeAdapter(Ecosystem).dump_json(ecosystem, indent=1) + b"\n"


@cached
def load_ecosystem() -> Ecosystem:
    """The Barents Sea model, as `make data` fitted it."""
    return TypeAdapter(Ecosystem).validate_json(ECOSYSTEM_FILE.read_bytes())
