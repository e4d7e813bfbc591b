"""Temperature effects: the factor on recruits at sea surface temperature T (°C)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.symbols import Parameters, stored_as

# Evenly spaced normal scores. Gauss-Hermite nodes are too far apart for a narrow hump.
SPREAD_SCORES = np.linspace(-4.5, 4.5, 37)
SPREAD_WEIGHTS = np.exp(-(SPREAD_SCORES**2) / 2) / np.exp(-(SPREAD_SCORES**2) / 2).sum()


@dataclass(frozen=True, eq=False)
class TemperatureEffect(Parameters):
    equation: ClassVar[str]
    in_spawning_year: ClassVar[bool] = False
    """T is that of the year in which recruits are spawned, not of the year in which they are counted."""

    def factor(self, sst_c: Value) -> Array:
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Humped(TemperatureEffect):
    narrowness: Value = stored_as("b", "per °C", "narrowness of the temperature hump")
    best_c: Value = stored_as("T0", "°C", "best temperature")

    equation = "temperature = 1 / (1 + b^2·(T − T0)^2)"

    def factor(self, sst_c: Value) -> Array:
        return 1 / (1 + np.square(self.narrowness * (sst_c - self.best_c)))


@dataclass(frozen=True, eq=False)
class Exponential(TemperatureEffect):
    slope: Value = stored_as("d", "per °C", "change in ln recruits with temperature")
    mean_c: Value = stored_as("Tmean", "°C", "mean observed SST")

    equation = "temperature = exp(d·(T − Tmean))"

    def factor(self, sst_c: Value) -> Array:
        return np.exp(self.slope * (sst_c - self.mean_c))
