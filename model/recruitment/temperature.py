"""Temperature effects: the factor on recruits at sea surface temperature T (°C)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.curves import Parameters


@dataclass(frozen=True)
class TemperatureEffect:
    equation: str
    parameters: tuple[str, ...]
    factor: Callable[[Parameters, Value], Array]


HUMPED = TemperatureEffect(
    "temperature = 1 / (1 + b^2·(T − T0)^2)",
    ("b", "T0"),
    lambda p, sst: 1 / (1 + np.square(p["b"] * (sst - p["T0"]))),
)

EXPONENTIAL = TemperatureEffect(
    "temperature = exp(d·(T − Tmean))", ("d", "Tmean"), lambda p, sst: np.exp(p["d"] * (sst - p["Tmean"]))
)

# Evenly spaced normal scores. Gauss-Hermite nodes are too far apart for a narrow hump.
SPREAD_SCORES = np.linspace(-4.5, 4.5, 37)
SPREAD_WEIGHTS = np.exp(-(SPREAD_SCORES**2) / 2) / np.exp(-(SPREAD_SCORES**2) / 2).sum()
