"""Segmented regression: two straight lines that meet at a breakpoint."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array

_BREAKS = np.linspace(2, 80, 781)


@dataclass(frozen=True)
class Segments:
    breakpoint: float
    standard_error: float
    """Of the breakpoint, by the delta method of R's package segmented. It takes points as independent."""
    height: float
    slope_below: float
    slope_above: float

    def at(self, x: Array) -> Array:
        slope = np.where(x < self.breakpoint, self.slope_below, self.slope_above)
        return self.height + slope * (x - self.breakpoint)


def segmented_regression(x: Array, y: Array) -> Segments:
    """Least squares over breakpoints from 2 to 80, in steps of 0.1."""
    offset = x - _BREAKS[:, None]
    designs = np.stack([np.ones_like(offset), np.minimum(offset, 0), np.maximum(offset, 0)], axis=1)
    moments = designs @ y
    grams = designs @ designs.transpose(0, 2, 1) + 1e-9 * np.eye(3)
    lines = np.linalg.solve(grams, moments[..., None])[..., 0]
    best = (lines * moments).sum(axis=1).argmax()
    height, below, above = lines[best].tolist()
    # A step at the breakpoint is what a small move of it adds, so the step's error gives the breakpoint's.
    with_step = np.vstack([designs[best], offset[best] > 0])
    variance = np.square(y - lines[best] @ designs[best]).sum() / (len(y) - len(with_step))
    step_error = np.sqrt(variance * np.linalg.pinv(with_step @ with_step.T)[-1, -1])
    error = float(step_error / abs(below - above))
    return Segments(round(float(_BREAKS[best]), 1), error, height, below, above)
