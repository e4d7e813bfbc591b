"""The figures by which Winter, Vasilyeva and Vladimirov compare stocks, from our own fit."""

from dataclasses import dataclass

import numpy as np

from model.core.cache import cached
from model.equilibrium.strength import emergent_strength, inherent_strength
from model.projection.outcomes import historical_recovery_years
from model.stock.stock import Stock

_SENSITIVITY_YEAR, _SENSITIVITY_STEP_C = 2018, 0.5


@dataclass(frozen=True)
class Traits:
    """None: there is none, or it lies outside the observed range."""

    weight_exponent: float
    sst_sensitivity_percent: float | None
    """Change in recruits for +0.5 °C from 2018."""
    inherent_threshold_percent: float | None
    """Of the largest observed abundance."""
    emergent_threshold_percent: float | None
    inherent_strength: float | None
    emergent_strength: float | None
    recovery_years: int | None
    variant: str | None


@cached
def traits(stock: Stock) -> Traits:
    fit, sensitivity = stock.fits["winter"], None
    if (climate := stock.climate) and len(climate.years):
        sst = climate.sst_c[np.abs(climate.years - _SENSITIVITY_YEAR).argmin()]
        now, warmer = fit.equation.temperature.factor(sst + np.array([0, _SENSITIVITY_STEP_C]))
        sensitivity = float(100 * (warmer / now - 1))
    inherent, emergent = inherent_strength(stock, fit), emergent_strength(stock)
    largest = float(stock.history.ssb_n_t.max())
    return Traits(
        fit.parameters["c"],
        sensitivity,
        inherent.threshold_ssb_n_t and 100 * inherent.threshold_ssb_n_t / largest,
        emergent.threshold_ssb_n_t and 100 * emergent.threshold_ssb_n_t / largest,
        inherent.strength,
        emergent.strength,
        historical_recovery_years(stock),
        fit.variant,
    )


def lowest_share(stock: Stock) -> float:
    """How far the stock has been depleted: its lowest SSB over its largest."""
    return float(stock.history.ssb_t.min() / stock.largest_ssb_t)
