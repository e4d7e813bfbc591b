"""What every stock-recruitment curve has in common. The curves themselves are in curves/."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.symbols import Parameters


@dataclass(frozen=True, eq=False)
class Curve(Parameters):
    """Recruits from spawners, before the effects of weight and temperature.

    The first field is the curve's height: recruits are proportional to it.
    """

    equation: ClassVar[tuple[str, ...]]
    """As shown to users; the last line defines `curve`."""

    def recruits(self, spawners: Array) -> Array:
        """Thousands of recruits from tonnes of spawners. The fields broadcast against `spawners`."""
        raise NotImplementedError

    def allee_threshold(self) -> float | None:
        """Spawners (t) where the curve turns from convex to concave. Its fields must be single numbers."""
        return None

    def peak(self) -> float | None:
        """Spawners (t) that make the most recruits each. Only curves that join an ensemble need it."""
        return None

    def times(self, factor: float) -> Self:
        """The same shape, this many times as high."""
        height = fields(self)[0].name
        return replace(self, **{height: factor * getattr(self, height)})

    def widened(self) -> "Curve":
        """The same curve as a case of a wider one, so that a batch can work out both in one call."""
        return self


@dataclass(frozen=True, eq=False)
class HeldAtPeak(Curve):
    """A curve with its Allee effect taken out: below the peak, recruits per spawner keep their peak value."""

    curve: Curve
    peak_t: Value

    def recruits(self, spawners: Array) -> Array:
        recruits = self.curve.recruits(spawners)
        held = self._at_peak * (spawners / self.peak_t)
        return np.where(spawners < self.peak_t, np.maximum(recruits, held), recruits)

    @cached_property
    def _at_peak(self) -> Array:
        return self.curve.recruits(np.asarray(self.peak_t))


@dataclass(frozen=True, eq=False)
class Depensated(Curve):
    """A curve with an Allee effect put in: its recruits are multiplied by min(1, spawners / threshold)."""

    curve: Curve
    threshold_t: Value

    def recruits(self, spawners: Array) -> Array:
        return self.curve.recruits(spawners) * np.minimum(1.0, spawners / self.threshold_t)

    def allee_threshold(self) -> float | None:
        return max(float(self.threshold_t), self.curve.allee_threshold() or 0.0)

    def peak(self) -> float | None:
        return max(float(self.threshold_t), self.curve.peak() or 0.0)
