"""One response of cod recruits to temperature, pooled over stocks.

Each stock gives a slope of ln recruits on the SST of the spawning year. The slopes fall on a line against the
stocks' mean SST: warming helps in the coldest seas, and harms more the warmer the sea already is.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.pairs import Pairs
from model.recruitment.residuals import LARGEST_RHO
from model.recruitment.symbols import stored_as
from model.recruitment.temperature import TemperatureEffect

CENTRE_C = 8.0
WARMEST_C = 12.0
"""The line is held level beyond it: the SST of the warmest stocks includes Gulf Stream water."""
_FEWEST_YEARS = 12
_TRIED_SD = np.linspace(0, 1, 101).round(2)


@dataclass(frozen=True, eq=False)
class Thermal(TemperatureEffect):
    slope: Value = stored_as("s", "per °C", "change in ln recruits with the spawning year's SST, at Tm")
    curvature: Value = stored_as("q", "per °C²", "bend of ln recruits with SST, up to 12 °C")
    mean_c: Value = stored_as("Tm", "°C", "mean observed SST")

    equation = "temperature = exp(s·(T − Tm) − q·(min(T − 12, 0)^2 − min(Tm − 12, 0)·(2·T − Tm − 12)))"
    in_spawning_year = True

    def factor(self, sst_c: Value) -> Array:
        # The bend is (T − Tm)² while both are under 12 °C, and adds no more to the slope above that.
        bend = np.square(np.minimum(sst_c - WARMEST_C, 0.0))
        bend = bend - np.minimum(self.mean_c - WARMEST_C, 0.0) * (2 * sst_c - self.mean_c - WARMEST_C)
        return np.exp(self.slope * (sst_c - self.mean_c) - self.curvature * bend)


@dataclass(frozen=True)
class Slope:
    """Of ln recruits on SST, per °C, at a stock's mean SST."""

    mean_sst_c: float
    slope: float
    error: float
    """Its standard error."""


@dataclass(frozen=True)
class PooledLine:
    """slope = intercept + gradient · (mean SST − 8 °C)"""

    intercept: float
    gradient: float
    covariance: tuple[tuple[float, float], tuple[float, float]]
    """Of those two."""
    between_sd: float
    """Of the stocks' true slopes around the line."""

    @property
    def optimum_c(self) -> float:
        return CENTRE_C - self.intercept / self.gradient

    def at(self, mean_sst_c: float) -> Slope:
        """What the line alone says of a stock in a sea this warm."""
        place = np.array([1.0, min(mean_sst_c, WARMEST_C) - CENTRE_C])
        variance = place @ np.array(self.covariance) @ place + self.between_sd**2
        return Slope(mean_sst_c, float(place @ (self.intercept, self.gradient)), float(np.sqrt(variance)))

    def updated(self, mean_sst_c: float, own: Slope | None) -> Slope:
        """The line and the stock's own slope, each weighted by its precision."""
        both = [self.at(mean_sst_c), *filter(None, [own])]
        precision = np.array([one.error**-2 for one in both])
        slope = np.average([one.slope for one in both], weights=precision)
        return Slope(mean_sst_c, float(slope), float(precision.sum() ** -0.5))


def own_slope(pairs: Pairs, mean_sst_c: float, with_trend: bool = False) -> Slope | None:
    """By regression with AR(1) errors, beside ln SSB, since the effect multiplies a stock-recruit curve.

    Their correlation is that of the residuals without SST, or a shared trend would pass for evidence.
    None where the years are too few, or their SST does not vary.
    """
    known = ~np.isnan(pairs.spawning_sst_c)
    years, sst = pairs.spawning_years[known], pairs.spawning_sst_c[known]
    columns = [
        np.ones(len(years)),
        sst - mean_sst_c,
        np.log(pairs.ssb_t[known]),
        *([years - years[:1]] if with_trend else []),
    ]
    design, apart = np.column_stack(columns), np.abs(np.subtract.outer(years, years))
    if len(years) < _FEWEST_YEARS or np.linalg.matrix_rank(design) < len(columns):
        return None
    log_recruits = np.log(pairs.recruits_thousands[known])
    without_sst = np.delete(design, 1, axis=1)
    left = log_recruits - without_sst @ np.linalg.lstsq(without_sst, log_recruits)[0]
    rho = np.clip(left[1:] @ left[:-1] / max(left @ left, 1e-300), 0, LARGEST_RHO)
    _, estimates, covariance = _regression(design, log_recruits, rho**apart, scale_known=False)
    return Slope(mean_sst_c, float(estimates[1]), max(float(np.sqrt(covariance[1, 1])), 1e-6))


def pooled_line(slopes: Sequence[Slope]) -> PooledLine:
    """A random-effects meta-regression."""
    sst, slope, error = np.array([(one.mean_sst_c, one.slope, one.error) for one in slopes]).T
    design = np.column_stack([np.ones(len(sst)), sst - CENTRE_C])
    fits = {sd: _regression(design, slope, np.diag(error**2 + sd**2), scale_known=True) for sd in _TRIED_SD}
    between_sd = max(fits, key=lambda sd: fits[sd][0])
    _, (intercept, gradient), (first, second) = fits[between_sd]
    return PooledLine(
        float(intercept), float(gradient), (tuple(first.tolist()), tuple(second.tolist())), float(between_sd)
    )


def _regression(design: Array, values: Array, shape: Array, scale_known: bool) -> tuple[float, Array, Array]:
    """Generalised least squares: the restricted log likelihood, the estimates and their covariance.

    `shape` is the errors' covariance, or without `scale_known` only proportional to it.
    """
    root = np.linalg.cholesky(shape)
    design, values = np.linalg.solve(root, design), np.linalg.solve(root, values)
    covariance, freedom = np.linalg.inv(design.T @ design), len(values) - design.shape[1]
    estimates = covariance @ design.T @ values
    squares = max(float(np.square(values - design @ estimates).sum()), 1e-300)
    misfit, scale = (squares, 1.0) if scale_known else (freedom * np.log(squares), squares / freedom)
    likelihood = (np.linalg.slogdet(covariance)[1] - misfit) / 2 - np.log(np.diag(root)).sum()
    return float(likelihood), estimates, scale * covariance
