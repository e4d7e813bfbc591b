"""Winter's guarded curve with an Allee effect of a stated strength, which is supposed and not estimated."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from model.core.arrays import Array, Value
from model.core.cache import cached
from model.recruitment.curves.winter import Winter

ALLEE_MODEL = "outlook-allee"
_BENDS = np.geomspace(0.05, 12, 200)  # k·S0
_REACH = 2.0  # recruits per spawner peak before this multiple of S0, at any k·S0
_POINTS = 400


@dataclass(frozen=True, eq=False)
class SupposedWinter(Winter):
    """It has an Allee threshold however shallow its dip is."""

    @cached_property
    def _peak(self) -> float | None:
        spawners = _up_to(min(_REACH * self.midpoint_t, self.largest_t))
        return float(spawners[(self.recruits(spawners) / spawners).argmax()])


def bend_for(strength: float, reach: float = _REACH) -> float:
    """The k·S0 at which recruits per spawner near zero are `strength` (0 to 1) under their peak.

    `reach` is the largest observed abundance over S0. The curve is level beyond it, which can lower the peak.
    """
    return float(np.interp(strength, _strengths(min(reach, _REACH)), _BENDS))


@cached
def _strengths(reach: float) -> Array:
    spawners = _up_to(reach)
    per_spawner = Winter(1.0, _BENDS[:, None], 1.0, reach).recruits(spawners) / spawners
    return np.asarray(1 - per_spawner[:, 0] / per_spawner.max(axis=1))


def _up_to(largest: Value) -> Array:
    return np.linspace(1e-9, 1, _POINTS) * largest
