"""Recruits per spawner pooled over stocks, as in Appendix S1 of Winter et al. (2020)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.core.fields import Series
from model.stock.stock import Stock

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


CLASS_EDGES = np.arange(0, 101, 10)
"""Of the classes of SSB that sum up the points, % of each stock's largest."""
_COMPENSATORY_PERCENT = 40  # the paper fits its Ricker line above this


@dataclass(frozen=True, eq=False)
class YearClasses:
    """One stock's, with a value for each spawning year."""

    name: str
    ssb_t: Array
    recruits_thousands: Array
    largest_ssb_t: float

    @property
    def ssb_percent(self) -> Array:
        return 100 * self.ssb_t / self.largest_ssb_t

    @property
    def log_fish_per_tonne(self) -> Array:
        return np.log(1000 * self.recruits_thousands / self.ssb_t)


@dataclass(frozen=True, eq=False)
class Pooled:
    """Scores are ln(R/SSB), standardised over all stocks together (eq. S1), against % of largest SSB."""

    year_classes: int
    segments: Segments
    without: dict[str, Segments]
    """By stock: the regression with that one left out."""
    quartiles: tuple[Series, Series, Series]
    """Of the scores in each class of `CLASS_EDGES`."""


@dataclass(frozen=True)
class RickerConstants:
    """Median recruits (fish) = S·exp(log_fish_per_tonne − decline_per_kilotonne·S/1000), S in tonnes."""

    log_fish_per_tonne: float
    decline_per_kilotonne: float
    residual_mean: float
    """Of the stock's scores around the pooled line, as is `residual_sd`."""
    residual_sd: float


def _scores(stocks: Iterable[YearClasses]) -> tuple[Array, Array]:
    percent, logs = np.hstack([(one.ssb_percent, one.log_fish_per_tonne) for one in stocks])
    return percent, (logs - logs.mean()) / logs.std(ddof=1)


def pool(stocks: Sequence[YearClasses]) -> Pooled:
    percent, score = _scores(stocks)
    classes = np.digitize(percent, CLASS_EDGES[1:-1])
    low, median, high = np.transpose(
        [
            np.percentile(score[classes == index], [25, 50, 75]) if index in classes else [np.nan] * 3
            for index in range(len(CLASS_EDGES) - 1)
        ]
    )
    without = {
        left_out.name: segmented_regression(*_scores(one for one in stocks if one is not left_out))
        for left_out in stocks
    }
    return Pooled(len(score), segmented_regression(percent, score), without, (low, median, high))


def pool_assessed(stocks: tuple[Stock, ...]) -> Pooled:
    """The pooled breakpoint in these stocks' own year classes, as a share of the largest SSB."""
    return pool(
        [
            YearClasses(one.name, one.pairs.ssb_t, one.pairs.recruits_thousands, one.largest_ssb_t)
            for one in stocks
        ]
    )


def ricker_constants(stocks: Sequence[YearClasses], chosen: YearClasses) -> RickerConstants:
    """The pooled line above 40 % of the largest SSB, taken back to one stock (eqs. S2 and S3)."""
    logs = np.hstack([one.log_fish_per_tonne for one in stocks])
    mean, spread = logs.mean(), logs.std(ddof=1)
    percent, score = _scores(stocks)
    large = percent > _COMPENSATORY_PERCENT
    slope, intercept = np.polyfit(percent[large], score[large], 1)
    residuals = (chosen.log_fish_per_tonne - mean) / spread - (intercept + slope * chosen.ssb_percent)
    residuals = residuals[chosen.ssb_percent > _COMPENSATORY_PERCENT]
    return RickerConstants(
        # The paper adds the mean residual as it stands, in standard scores.
        float(intercept * spread + mean + residuals.mean()),
        float(-slope * spread * 100 / (chosen.largest_ssb_t / 1000)),
        float(residuals.mean()),
        float(residuals.std(ddof=1)),
    )
