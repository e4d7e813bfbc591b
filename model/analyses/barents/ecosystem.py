"""The fitted relations of the reduced Barents Sea model, and the file that holds them."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from pydantic import TypeAdapter

from model.catalogue.bundled import PROFILES
from model.core.arrays import Array, Value
from model.core.fields import Amounts, Series
from model.recruitment.relation import Relation
from model.stock.life_history import LifeHistory

COD_ID = "northeast-arctic"
ECOSYSTEM_FILE = PROFILES / "barents" / "ecosystem.json"
RESIDUAL_MORTALITY, CANNIBAL_AGE, PREY_AGES = 0.2, 5, 4
"""Cod of five and older eat the four youngest ages, 3 to 6."""


@dataclass(frozen=True, eq=False)
class Regression:
    """A linear response. Drivers are `last` (its own last value), `capelin` and `cod` (both ln t), and
    `kola` (°C)."""

    intercept: float
    slopes: dict[str, float]
    t_values: dict[str, float]
    r_squared: float
    sigma: float
    lowest: float
    highest: float
    """The observed range, which a simulation keeps within."""
    years: int

    def predict(self, drivers: dict[str, Value], score: Value = 0.0) -> Array:
        value = self.intercept + sum(slope * drivers[name] for name, slope in self.slopes.items())
        return np.asarray(np.clip(value + self.sigma * score, self.lowest, self.highest))


@dataclass(frozen=True, eq=False)
class Ecosystem:
    life: LifeHistory
    """Means since 1984, with no cannibalism."""
    recruitment: Relation
    cannibalism: Regression
    """ln of the extra M at age 3."""
    cannibalism_by_age: Amounts
    """Relative to age 3."""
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
    """Of `growth`, `maturation`, `capelin`, `cod` and `kola` in the last year that has all."""


def ecosystem_json(ecosystem: Ecosystem) -> bytes:
    return TypeAdapter(Ecosystem).dump_json(ecosystem, indent=1) + b"\n"


@cache
def load_ecosystem() -> Ecosystem:
    return TypeAdapter(Ecosystem).validate_json(ECOSYSTEM_FILE.read_bytes())
