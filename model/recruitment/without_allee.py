"""The same recruitment with its Allee effect taken out, for comparison."""

from dataclasses import replace

import numpy as np

from model.core.cache import cached
from model.recruitment.curve import Curve, HeldAtPeak
from model.recruitment.curves.ricker_allee import RickerAllee
from model.recruitment.equation import Equation

_SHARES = np.geomspace(1e-6, 8, 1200)  # of the largest observed SSB


def last_peak(curve: Curve, largest_ssb_t: float) -> float | None:
    """Where recruits per spawner last stop rising, in the curve's spawner units; None if they never rise."""
    spawners = _SHARES * largest_ssb_t
    per_spawner = curve.recruits(spawners) / spawners
    rising = np.flatnonzero(per_spawner[1:] > per_spawner[:-1] * (1 + 1e-9))
    return float(spawners[rising[-1] + 1]) if len(rising) else None


@cached
def without_allee(equation: Equation, largest_ssb_t: float) -> Equation:
    """An added Allee term is dropped. In any other curve, recruits per spawner keep their peak value."""
    curve = equation.curve
    if isinstance(curve, RickerAllee):
        return replace(equation, curve=curve.plain)
    peak = last_peak(curve, largest_ssb_t) or 1e-9 * largest_ssb_t
    return replace(equation, curve=HeldAtPeak(curve, peak))
