"""Every year class of every stock on one scale, as in Figure 1 of Winter, Vasilyeva and Vladimirov."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.stock.stock import Stock

ABUNDANCES, RATIOS = np.linspace(0, 3, 61), np.linspace(0, 3, 301)
"""The density's grid: multiples of each stock's mean."""
_BANDWIDTH = 0.15  # of each stock's mean, along both axes


@dataclass(frozen=True, eq=False)
class Crowding:
    """One value for each year class of each stock, but for `density`."""

    labels: list[str]
    abundance: Array
    """SSB_N over the stock's mean."""
    ratio: Array
    """Recruits per spawner over the stock's mean."""
    sst_anomaly_c: Array
    weight_anomaly_percent: Array
    density: Array
    """`RATIOS` × `ABUNDANCES`, 1 at its highest."""

    @property
    def most_probable(self) -> Array:
        """The ratio with the highest density at each of `ABUNDANCES`."""
        return RATIOS[self.density.argmax(axis=0)]


def crowding(stocks: tuple[Stock, ...]) -> Crowding:
    """All stocks' year classes, each relative to its own stock's mean."""
    columns = []
    for pairs in (stock.pairs for stock in stocks):
        ratio = pairs.per_spawner
        weight = 100 * (pairs.ssb_t / pairs.ssb_n_t - 1)
        columns.append(
            (
                pairs.ssb_n_t / pairs.ssb_n_t.mean(),
                ratio / ratio.mean(),
                pairs.sst_c - pairs.sst_c.mean(),
                weight,
            )
        )
    abundance, ratio, sst, weight = np.hstack(columns)
    up, across = (
        np.exp(-np.square((grid[:, None] - values) / _BANDWIDTH) / 2)
        for grid, values in ((RATIOS, ratio), (ABUNDANCES, abundance))
    )
    density = up @ across.T
    labels = [f"{stock.name} {year}" for stock in stocks for year in stock.pairs.spawning_years]
    return Crowding(labels, abundance, ratio, sst, weight, density / density.max())
