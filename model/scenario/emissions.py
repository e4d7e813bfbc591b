"""How much a stock's sea warms under low, middle and high emissions."""

from dataclasses import dataclass

import numpy as np

from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.stock.warming import load_warming
from model.today.status import baseline_years

PATHWAYS = {"low": "SSP1-2.6", "middle": "SSP2-4.5", "high": "SSP5-8.5"}
_GLOBAL_C_PER_DECADE = 0.357  # the world ocean under SSP5-8.5, 2005-2100, as the stocks' own rates are


@dataclass(frozen=True)
class Presets:
    year: int
    """In which the ramp ends; or 2100, where the pathways do."""
    rise_c: dict[str, float]
    """Over the stock's baseline, by the keys of `PATHWAYS`."""


def emission_presets(stock: Stock, scenario: Scenario) -> Presets | None:
    """The stock's sea is taken to warm in proportion to the world's. None where its rate is not known."""
    warming, rate = load_warming(), stock.description.ssp585_warming_c_per_decade
    if rate is None:
        return None
    year = min(stock.first_year + max(scenario.sst_ramp, 1) - 1, warming.years[-1])
    since = np.mean(baseline_years(stock) or stock.last_year)
    rises = {}
    for name, pathway in PATHWAYS.items():
        ocean = warming.ocean_rise_c[pathway.lower().replace("-", "").replace(".", "")]
        then, now = np.interp([year, since], warming.years, ocean)
        rises[name] = round(float(then - now) * rate / _GLOBAL_C_PER_DECADE, 2)
    return Presets(year, rises)
