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
        if self.depensation_mass is None:
            return None
        return min(float(self.depensation_mass[LOG_DEPENSATION_EDGES[:-1] >= 0].sum()), 1.0)

    def waic(self, ssb: Array, recruits: Array) -> float:
        """On the deviance scale, for the density of ln R."""
        scores = (np.log(recruits)[:, None] - self.log_mean(ssb)) / self.sigma + self.sigma / 2
        log_density = -(scores**2) / 2 - np.log(self.sigma * np.sqrt(2 * np.pi))
        fit = logsumexp(log_density, axis=1) - np.log(len(self.sigma))
        return float(-2 * (fit - log_density.var(axis=1)).sum())


def _log_recruits(curve: type[Curve], parameters: dict[str, Array], ssb: Array) -> Array:
    return np.log(np.maximum(curve.from_keys(parameters).recruits(ssb[:, None]), 1e-300))


def posterior(
    curve: type[Curve], ssb: Array, recruits: Array, highest: float, largest_scale_t: float
) -> Posterior:
    """The curve's height is uniform up to `highest`, and its SSB scale up to `largest_scale_t`."""
    height, *shape_names = curve.symbols()
    edges = dict(zip(shape_names, (_SCALE_EDGES * largest_scale_t, LOG_DEPENSATION_EDGES), strict=False))
    cells = tuple(len(axis) - 1 for axis in edges.values())
    years, log_highest = len(ssb), np.log(highest)

    def shape_at(index: Array, within: Array) -> dict[str, Array]:
        """Parameters at the given shares of the given cells."""
        places = zip(edges.items(), np.unravel_index(index, cells) if cells else (), within, strict=False)
        values = {name: axis[cell] + share * np.diff(axis)[cell] for (name, axis), cell, share in places}
        return {name: np.exp(value) if name == "depensation" else value for name, value in values.items()}

    def misfit(shape: dict[str, Array]) -> tuple[Array, Array]:
        left_over = np.log(recruits)[:, None] - _log_recruits(curve, {height: np.ones(1), **shape}, ssb)
        return left_over.mean(axis=0), left_over.var(axis=0)

    def height_given(mean: Array, sigma: Array) -> tuple[Array, Array, Array]:
        """ln height is normal, cut off at its bound: its centre, spread, and ln of the share kept."""
        centre, spread = mean + sigma**2 / 2 + sigma**2 / years, sigma / np.sqrt(years)
        return centre, spread, log_ndtr((log_highest - centre) / spread)

    count = max(40, int(6 * np.sqrt(years)))
    sigma = np.geomspace(*SIGMA_PRIOR, 2 * count + 1)[1::2]
    every_cell = np.arange(np.prod(cells, dtype=int))
    mean, variance = (values[:, None] for values in misfit(shape_at(every_cell, np.full(2, 0.5))))
    centre, spread, log_kept = height_given(mean, sigma)
    log_mass = (
        centre - spread**2 / 2 + log_kept - (years - 1) * np.log(sigma) - years * variance / (2 * sigma**2)
    )
    for axis, cell in zip(edges.values(), np.unravel_index(every_cell, cells) if cells else (), strict=True):
        log_mass += np.log(np.diff(axis))[cell, None]
    mass = np.exp(log_mass - log_mass.max())
    mass /= mass.sum()

    random = np.random.RandomState(0)
    chosen = np.searchsorted(mass.cumsum(), (np.arange(_DRAWS) + random.uniform(0, 0.999, _DRAWS)) / _DRAWS)
    cell, level = np.divmod(chosen, count)
    shape = shape_at(cell, random.uniform(1e-6, 1, (2, _DRAWS)))
    centre, spread, log_kept = height_given(misfit(shape)[0], sigma[level])
    heights = np.exp(centre + spread * ndtri_exp(log_kept + np.log(random.uniform(1e-12, 1, _DRAWS))))
    by_depensation = mass.reshape(*cells, count).sum(axis=(0, 2)) if "depensation" in edges else None
    return Posterior(curve, {height: heights, **shape}, sigma[level], by_depensation)
