"""The posterior of one recruitment curve, by quadrature (priors after Perälä et al. 2022).

ln R ~ Normal(ln E[R] - σ²/2, σ). The height's uniform prior integrates in closed form, which leaves a grid
over the SSB scale, γ and σ.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr, logsumexp, ndtri_exp

from model.core.arrays import Array
from model.recruitment.curve import Curve

DEPENSATION_PRIOR, SIGMA_PRIOR = (0.2, 8.0), (0.08, 3.0)
"""Both log-uniform."""
PRIOR_P_DEPENSATION = float(
    np.log(DEPENSATION_PRIOR[1]) / np.log(DEPENSATION_PRIOR[1] / DEPENSATION_PRIOR[0])
)
# Cells of nearly equal width, with an edge exactly at γ = 1.
LOG_DEPENSATION_EDGES = np.append(
    np.linspace(np.log(DEPENSATION_PRIOR[0]), 0, 34, endpoint=False),
    np.linspace(0, np.log(DEPENSATION_PRIOR[1]), 45),
)
_SCALE_EDGES = np.linspace(0, 1, 121) ** 2  # finer near 0, where a flat series puts S50
_DRAWS = 4000


@dataclass(frozen=True, eq=False)
class Posterior:
    curve: type[Curve]
    draws: dict[str, Array]
    """By parameter; equally likely."""
    sigma: Array
    depensation_mass: Array | None
    """For each cell between `LOG_DEPENSATION_EDGES`; None for a curve with no γ."""

    def log_mean(self, ssb: Array) -> Array:
        """ln E[R]: SSB × draws."""
        return _log_recruits(self.curve, self.draws, ssb)

    @property
    def p_depensation(self) -> float | None:
        return _mass_over_one(self.depensation_mass)

    def waic(self, ssb: Array, recruits: Array) -> float:
        """On the deviance scale, for the density of ln R."""
        scores = (np.log(recruits)[:, None] - self.log_mean(ssb)) / self.sigma + self.sigma / 2
        log_density = -(scores**2) / 2 - np.log(self.sigma * np.sqrt(2 * np.pi))
        fit = logsumexp(log_density, axis=1) - np.log(len(self.sigma))
        return float(-2 * (fit - log_density.var(axis=1)).sum())


def _mass_over_one(mass: Array | None) -> float | None:
    return None if mass is None else min(float(mass[LOG_DEPENSATION_EDGES[:-1] >= 0].sum()), 1.0)


def _log_recruits(curve: type[Curve], parameters: dict[str, Array], ssb: Array) -> Array:
    return np.log(np.maximum(curve.from_keys(parameters).recruits(ssb[:, None]), 1e-300))


class _Grid:
    """The posterior's mass over the curve's shape and σ, with the height integrated out."""

    def __init__(
        self, curve: type[Curve], ssb: Array, recruits: Array, highest: float, largest_scale_t: float
    ) -> None:
        self._curve, self._ssb, self._recruits, self._log_highest = curve, ssb, recruits, np.log(highest)
        self._height, *shape_names = curve.symbols()
        axes = _SCALE_EDGES * largest_scale_t, LOG_DEPENSATION_EDGES
        self._edges = dict(zip(shape_names, axes, strict=False))
        self._cells = tuple(len(axis) - 1 for axis in self._edges.values())
        years = len(ssb)
        self._sigma = sigma = np.geomspace(*SIGMA_PRIOR, 2 * max(40, int(6 * np.sqrt(years))) + 1)[1::2]
        every_cell = np.arange(np.prod(self._cells, dtype=int))
        mean, variance = (one[:, None] for one in self._misfit(self._shape_at(every_cell, np.full(2, 0.5))))
        centre, spread, log_kept = self._height_given(mean, sigma)
        log_mass = (
            centre
            - spread**2 / 2
            + log_kept
            - (years - 1) * np.log(sigma)
            - years * variance / (2 * sigma**2)
        )
        for axis, cell in zip(self._edges.values(), self._places(every_cell), strict=True):
            log_mass += np.log(np.diff(axis))[cell, None]
        self._mass = np.exp(log_mass - log_mass.max())
        self._mass /= self._mass.sum()

    @property
    def depensation_mass(self) -> Array | None:
        if "depensation" not in self._edges:
            return None
        return self._mass.reshape(*self._cells, len(self._sigma)).sum(axis=(0, 2))

    def drawn(self) -> Posterior:
        random = np.random.RandomState(0)
        shares = (np.arange(_DRAWS) + random.uniform(0, 0.999, _DRAWS)) / _DRAWS
        cell, level = np.divmod(np.searchsorted(self._mass.cumsum(), shares), len(self._sigma))
        shape, sigma = self._shape_at(cell, random.uniform(1e-6, 1, (2, _DRAWS))), self._sigma[level]
        centre, spread, log_kept = self._height_given(self._misfit(shape)[0], sigma)
        heights = np.exp(centre + spread * ndtri_exp(log_kept + np.log(random.uniform(1e-12, 1, _DRAWS))))
        return Posterior(self._curve, {self._height: heights, **shape}, sigma, self.depensation_mass)

    def _places(self, index: Array) -> tuple[Array, ...]:
        return np.unravel_index(index, self._cells) if self._cells else ()

    def _shape_at(self, index: Array, within: Array) -> dict[str, Array]:
        """Parameters at the given shares of the given cells."""
        places = zip(self._edges.items(), self._places(index), within, strict=False)
        values = {name: axis[cell] + share * np.diff(axis)[cell] for (name, axis), cell, share in places}
        return {name: np.exp(value) if name == "depensation" else value for name, value in values.items()}

    def _misfit(self, shape: dict[str, Array]) -> tuple[Array, Array]:
        modelled = _log_recruits(self._curve, {self._height: np.ones(1), **shape}, self._ssb)
        left_over = np.log(self._recruits)[:, None] - modelled
        return left_over.mean(axis=0), left_over.var(axis=0)

    def _height_given(self, mean: Array, sigma: Array) -> tuple[Array, Array, Array]:
        """ln height is normal, cut off at its bound: its centre, spread, and ln of the share kept."""
        years = len(self._ssb)
        centre, spread = mean + sigma**2 / 2 + sigma**2 / years, sigma / np.sqrt(years)
        return centre, spread, log_ndtr((self._log_highest - centre) / spread)


def posterior(
    curve: type[Curve], ssb: Array, recruits: Array, highest: float, largest_scale_t: float
) -> Posterior:
    """The curve's height is uniform up to `highest`, and its SSB scale up to `largest_scale_t`."""
    return _Grid(curve, ssb, recruits, highest, largest_scale_t).drawn()


def p_depensation(
    curve: type[Curve], ssb: Array, recruits: Array, highest: float, largest_scale_t: float
) -> float | None:
    """That of `posterior`, without the cost of its draws."""
    return _mass_over_one(_Grid(curve, ssb, recruits, highest, largest_scale_t).depensation_mass)
