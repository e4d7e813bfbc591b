"""A seeded global search for the least squares of a function on the unit cube."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import differential_evolution, minimize
from scipy.stats import qmc

from model.core.arrays import Array

_SAMPLES = 1024
_POPULATION = 64
_GENERATIONS = 30
_ROUND_STEPS, _FINAL_STEPS = 8, 25
_MOST_ROUNDS = 40
_AGREEING, _AGREEMENT = 8, 0.005  # this many starts within this share of the best cost end the search
_NUDGE, _REDRAWN_SHARE = 0.03, 0.35
_SIMPLEX_STEPS = 60
_STEP = 1e-6
_DAMPINGS = np.array([1e-6, 1e-4, 1e-2, 0.3, 10.0])


def search(errors: Callable[[Array], Array], axes: int, known: Sequence[Array], seed: int) -> Array:
    """The best point found, never worse than any `known` one. `errors` maps axes × batch to terms × batch.

    A Latin hypercube starts differential evolution. Evolution settles in one basin, so many points then
    roll downhill on their own, and are shaken and rolled again until several agree on the best: a smooth
    surface ends at once, a rugged one gets more work. Nelder-Mead finishes the winner, since the guards put
    kinks in the surface that stall a gradient.
    """

    def cost(points: Array) -> Array:
        return np.square(errors(points)).mean(axis=0)

    random = np.random.default_rng(seed)
    sample = qmc.LatinHypercube(axes, rng=random).random(_SAMPLES)
    sample = sample[np.argsort(cost(sample.T))]
    evolved = differential_evolution(
        cost,
        [(0, 1)] * axes,
        init=sample[:_POPULATION],
        maxiter=_GENERATIONS,
        recombination=0.9,
        rng=random,
        polish=False,
        vectorized=True,
        updating="deferred",
    )
    others = random.permutation(sample[: _SAMPLES // 3])
    points = _descend(errors, np.vstack([evolved.x, *known, others])[:_POPULATION], _ROUND_STEPS)
    costs = cost(points.T)
    for _ in range(_MOST_ROUNDS):
        ranking = np.argsort(costs)
        if costs[ranking[_AGREEING - 1]] < costs[ranking[0]] * (1 + _AGREEMENT):
            break
        # Half come from the leaders; half keep to their own basin, so that the leaders cannot crowd it out.
        leaders = points[random.choice(ranking[: _POPULATION // 4], _POPULATION)]
        parents = np.where(random.random((_POPULATION, 1)) < 0.5, leaders, points)
        nudged = np.clip(parents + random.normal(0, _NUDGE, parents.shape), 0, 1)
        redrawn = random.random(parents.shape) < _REDRAWN_SHARE
        anywhere = np.clip(random.uniform(-0.1, 1.1, parents.shape), 0, 1)  # optima often sit on a bound
        children = _descend(errors, np.where(redrawn, anywhere, nudged), _ROUND_STEPS)
        better = (child_costs := cost(children.T)) < costs
        points[better], costs[better] = children[better], child_costs[better]
    points = _descend(errors, points[np.argsort(costs)[:_AGREEING]], _FINAL_STEPS)
    best = points[cost(points.T).argmin()]
    simplex = np.vstack([best, best + np.diag(np.where(best < 0.5, 1e-3, -1e-3))])
    return minimize(
        lambda point: cost(point[:, None])[0],
        best,
        method="Nelder-Mead",
        bounds=[(0, 1)] * axes,
        options={"maxfev": _SIMPLEX_STEPS, "initial_simplex": simplex},
    ).x


def improve(errors: Callable[[Array], Array], best: Array, lead: Array, seed: int) -> Array:
    """A local search around `lead`. The result is never worse than `best` or `lead`."""
    cloud = lead + np.random.default_rng(seed).normal(0, 2 * _NUDGE, (_POPULATION, len(lead)))
    points = np.vstack([best, lead, np.clip(cloud, 0, 1)])
    for kept, steps in ((len(points), _ROUND_STEPS), (_AGREEING, _FINAL_STEPS)):
        points = _descend(errors, points[:kept], steps)
        points = points[np.argsort(np.square(errors(points.T)).sum(axis=0))]
    return points[0]


def _descend(errors: Callable[[Array], Array], points: Array, steps: int) -> Array:
    """Levenberg-Marquardt from all starts in one batch, which scipy's solver cannot do. Starts × axes."""
    starts, axes = points.shape

    def evaluate(grid: Array) -> Array:
        return errors(grid.reshape(-1, axes).T).T.reshape(starts, grid.shape[1], -1)

    for _ in range(steps):
        values = evaluate(points[:, None] + _STEP * np.vstack([np.zeros(axes), np.eye(axes)]))
        slopes = (values[:, 1:] - values[:, :1]) / _STEP
        gradient = (slopes @ values[:, 0, :, None])[..., 0]
        # An axis pressed against its bound takes no part in the step.
        free = ~(((points <= 0) & (gradient > 0)) | ((points >= 1) & (gradient < 0)))
        slopes *= free[..., None]
        curvature = slopes @ slopes.transpose(0, 2, 1)
        scale = np.trace(curvature, axis1=1, axis2=2) / axes + 1e-12
        damped = curvature[:, None] + (scale[:, None] * _DAMPINGS)[..., None, None] * np.eye(axes)
        moves = np.linalg.solve(damped, (gradient * free)[:, None, :, None])[..., 0]
        trials = np.concatenate([points[:, None], np.clip(points[:, None] - moves, 0, 1)], axis=1)
        points = trials[np.arange(starts), np.square(evaluate(trials)).sum(axis=2).argmin(axis=1)]
    return points
