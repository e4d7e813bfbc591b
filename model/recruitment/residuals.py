"""Recruitment noise, from a fit's residuals."""

import numpy as np

from model.core.arrays import Array
from model.recruitment.equation import Equation
from model.recruitment.pairs import Pairs

_LARGEST_RHO = 0.95  # nearer 1, a short series cannot tell noise from a trend


def log_residuals(equation: Equation, pairs: Pairs) -> Array:
    """ln(assessed recruits / modelled recruits), with the spawning years along the last axis."""
    modelled = equation.recruits(pairs.ssb_t, pairs.ssb_n_t, np.nan_to_num(pairs.sst_c))
    return np.log(pairs.recruits_thousands / np.maximum(modelled, 1e-300))


def residual_noise(equation: Equation, pairs: Pairs) -> tuple[float, float]:
    """σ (maximum likelihood) and ρ (between neighbouring years only)."""
    residuals = log_residuals(equation, pairs)
    residuals -= residuals.mean()
    neighbours = np.diff(pairs.spawning_years) == 1
    rho = (residuals[1:] * residuals[:-1])[neighbours].sum() / max(residuals @ residuals, 1e-300)
    return float(residuals.std()), float(np.clip(rho, -_LARGEST_RHO, _LARGEST_RHO))
