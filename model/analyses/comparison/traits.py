"""The figures by which Winter, Vasilyeva and Vladimirov compare stocks, from our own fit."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.core.cache import cached
from model.equilibrium.strength import direct_curve, emergent_strength, inherent_strength
from model.projection.outcomes import historical_recovery_years
from model.recruitment.fit import Fit
from model.stock.description import DEPLETED_SHARE
from model.stock.stock import Stock

_SENSITIVITY_YEAR, _SENSITIVITY_STEP_C = 2018, 0.5
_CURVE_POINTS = 50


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
    """From the stock's Winter fit and its tables by age."""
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


def collapse_years(stock: Stock) -> Array:
    """By assessed year: SSB is under 20 % of its largest, and total fishing is above its mean."""
    history = stock.history
    is_hard = history.total_fishing > history.total_fishing.mean()
    return np.asarray((history.ssb_t < DEPLETED_SHARE * stock.largest_ssb_t) & is_hard)


def hindcast_miss(stock: Stock, fit: Fit) -> float:
    """The factor by which the fit's hindcast misses a typical year's SSB."""
    return float(np.exp(np.sqrt(np.square(log_misses(stock, fit)).mean())))


def log_misses(stock: Stock, fit: Fit) -> Array:
    """ln(assessed SSB / hindcast SSB), by assessed year."""
    return np.log(stock.history.ssb_t / np.maximum(fit.hindcast_ssb_t, 1e-9))


@dataclass(frozen=True, eq=False)
class Production:
    """Recruits per kg of SSB_N."""

    assessed: Array
    """By year class, as is the next."""
    modelled: Array
    """With that year's spawner weight and SST."""
    abundance_t: Array
    """SSB_N across the observed range. The two curves have a value for each."""
    inherent: Array
    """The Winter fit at average weights and the mean SST."""
    emergent: Array
    """The logistic curve fitted straight to the assessed values."""
    threshold_t: float | None
    """The inherent Allee threshold, as SSB_N."""


def production(stock: Stock) -> Production:
    """What the paper's Figure 3 shows, from our Winter fit."""
    pairs, fit = stock.pairs, stock.fits["winter"]
    abundance = np.geomspace(pairs.ssb_n_t.min(), pairs.ssb_n_t.max(), _CURVE_POINTS)
    return Production(
        assessed=pairs.recruits_thousands / pairs.ssb_n_t,
        modelled=fit.mean_recruits(pairs.ssb_t, pairs.ssb_n_t, pairs.sst_c) / pairs.ssb_n_t,
        abundance_t=abundance,
        inherent=fit.mean_recruits(abundance, abundance, stock.climate.mean_c if stock.climate else 0)
        / abundance,
        emergent=direct_curve(pairs.ssb_n_t, pairs.recruits_thousands).recruits(abundance) / abundance,
        threshold_t=inherent_strength(stock, fit).threshold_ssb_n_t,
    )
