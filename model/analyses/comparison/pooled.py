"""Recruits per spawner pooled over stocks, and the breakpoint of a segmented regression through them."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from model.core.arrays import Array
from model.stock.stock import Stock

_BREAKS = np.linspace(2, 80, 781)
_RESAMPLES = 400


@dataclass(frozen=True, eq=False)
class Pooled:
    """One value for each year class of each stock."""

    labels: list[str]
    ssb_percent: Array
    """Of the stock's largest."""
    score: Array
    """ln(R/SSB), standardised within the stock."""
    sst_anomaly_c: Array
    weight_anomaly_percent: Array
    segments: "Segments"


@dataclass(frozen=True)
class Segments:
    """Two straight lines that meet at the breakpoint."""

    breakpoint: float
    interval: tuple[float, float]
    """95 %, from resampling whole stocks."""
    height: float
    slope_below: float
    slope_above: float

    def at(self, x: Array) -> Array:
        return self.height + np.where(x < self.breakpoint, self.slope_below, self.slope_above) * (
            x - self.breakpoint
        )


def segmented_regression(groups: list[tuple[Array, Array]]) -> Segments:
    """Least squares over a fine grid of breakpoints. Each group is one stock's x and y."""
    grams, moments = [], []
    for x, y in groups:
        offset = x - _BREAKS[:, None]
        design = np.stack([np.ones_like(offset), np.minimum(offset, 0), np.maximum(offset, 0)], axis=1)
        grams.append(design @ design.transpose(0, 2, 1))
        moments.append(design @ y)
    gram_of, moment_of = np.array(grams), np.array(moments)

    def best(counts: Array) -> tuple[float, Array]:
        gram, moment = np.tensordot(counts, gram_of, 1), np.tensordot(counts, moment_of, 1)
        solved = np.linalg.solve(gram + 1e-9 * np.eye(3), moment[..., None])[..., 0]
        index = (solved * moment).sum(axis=1).argmax()
        return float(_BREAKS[index]), solved[index]

    resamples = np.random.RandomState(0).multinomial(
        len(groups), np.full(len(groups), 1 / len(groups)), _RESAMPLES
    )
    low, high = np.percentile([best(counts)[0] for counts in resamples], [2.5, 97.5])
    breakpoint_, line = best(np.ones(len(groups)))
    return Segments(breakpoint_, (float(low), float(high)), *line.tolist())


@lru_cache(maxsize=2)
def pool(stocks: tuple[Stock, ...]) -> Pooled:
    columns = []
    for stock in stocks:
        pairs = stock.pairs
        log_ratio = np.log(pairs.recruits_thousands / pairs.ssb_t)
        score = (log_ratio - log_ratio.mean()) / log_ratio.std(ddof=1)
        weight = 100 * (pairs.ssb_t / pairs.ssb_n_t - 1)
        columns.append(
            (100 * pairs.ssb_t / stock.largest_ssb_t, score, pairs.sst_c - pairs.sst_c.mean(), weight)
        )
    labels = [f"{stock.name} {year}" for stock in stocks for year in stock.pairs.spawning_years]
    ssb, score, sst, weight = np.hstack(columns)
    return Pooled(labels, ssb, score, sst, weight, segmented_regression([one[:2] for one in columns]))
