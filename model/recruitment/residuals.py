"""Recruitment noise, from a fit's residuals."""

import numpy as np

from model.core.arrays import Array
from model.recruitment.equation import Equation
from model.recruitment.pairs import Pairs

LARGEST_RHO = 0.95  # nearer 1, a short series cannot tell noise from a trend
_LEVEL_HALF_LIFE_YEARS = 3.0


def log_residuals(equation: Equation, pairs: Pairs) -> Array:
    """ln(assessed recruits / modelled recruits), with the spawning years along the last axis."""
    sst = pairs.spawning_sst_c if equation.temperature.in_spawning_year else pairs.sst_c
    modelled = equation.recruits(pairs.ssb_t, pairs.ssb_n_t, np.nan_to_num(sst))
    return np.log(pairs.recruits_thousands / np.maximum(modelled, 1e-300))


def residual_noise(equation: Equation, pairs: Pairs) -> tuple[float, float]:
    """σ (maximum likelihood) and ρ (between neighbouring years only)."""
    residuals = log_residuals(equation, pairs)
    residuals -= residuals.mean()
    neighbours = np.diff(pairs.spawning_years) == 1
    rho = (residuals[1:] * residuals[:-1])[neighbours].sum() / max(residuals @ residuals, 1e-300)
    return float(residuals.std()), float(np.clip(rho, -LARGEST_RHO, LARGEST_RHO))


def years_per_independent_one(rho: float) -> float:
    """How many years with this AR(1) correlation tell as much as one independent year."""
    return (1 + max(rho, 0.0)) / (1 - max(rho, 0.0))


def latest_weights(years: Array) -> Array:
    """Weights that add up to 1 and halve with every three years before the last."""
    weights = 0.5 ** ((years[-1] - years) / _LEVEL_HALF_LIFE_YEARS)
    return np.asarray(weights / weights.sum())


def recent_level(equation: Equation, pairs: Pairs, score: float) -> tuple[float, float, float]:
    """The factor that makes the equation the median of the latest recruits, then σ and ρ.

    `score` moves the factor by that many of its standard errors.
    """
    sigma, rho = residual_noise(equation, pairs)
    weights = latest_weights(pairs.spawning_years)
    error = sigma * min(1.0, np.sqrt(weights @ weights * years_per_independent_one(rho)))
    return float(np.exp(weights @ log_residuals(equation, pairs) + error * score)), sigma, rho


def median_residuals(equation: Equation, pairs: Pairs) -> Array:
    """Like `log_residuals`, but around the median even where the equation gives the mean."""
    return log_residuals(equation, pairs) + (0.0 if equation.gives_median else np.square(equation.sigma) / 2)
