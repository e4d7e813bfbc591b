"""Every equilibrium of a regime, by a dense grid and scipy's root finder: a check on the model's own."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from model.equilibrium.stability import growth_of_disturbance


@dataclass
class Root:
    ssb_t: float
    tipping: bool
    stable: bool


def every_equilibrium(regime, largest_ssb_t):
    grid = largest_ssb_t * np.geomspace(1e-9, 1e9, 3000)
    grows, roots = regime.replacement_ratio(grid) > 1, []
    for at in np.flatnonzero(grows[:-1] != grows[1:]):
        ssb = brentq(
            lambda s: regime.replacement_ratio(np.array([s]))[0] - 1, *grid[at : at + 2], xtol=1e-300
        )
        tipping = bool(grows[at + 1])
        roots.append(
            Root(ssb, tipping, not tipping and bool(growth_of_disturbance(regime, np.array([ssb])) < 1))
        )
    return roots
