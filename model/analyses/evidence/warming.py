"""What the pooled thermal response means for one stock's recruits."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from model.core.arrays import Array, Value
from model.core.cache import cached
from model.editions import recipe_of
from model.recruitment.thermal import PooledLine, Slope, Thermal, own_slope, pooled_line
from model.stock.stock import Stock
from model.stock.warming import cod_line, load_warming
from model.today.outlook import OUTLOOK

Z_90 = NormalDist().inv_cdf(0.95)


@dataclass(frozen=True)
class Response:
    """Of one cod stock: the pooled line at its mean SST, updated by its own slope."""

    line: PooledLine
    own: Slope | None
    """None where its years are too few."""
    updated: Slope
    baseline_c: float

    def recruits(self, rise_c: Value, errors: float = 0.0) -> Array:
        """As a multiple of those with no rise. The slope is moved by so many standard errors."""
        slope = self.updated.slope + errors * self.updated.error
        thermal = Thermal(slope, -self.line.gradient / 2, self.updated.mean_sst_c)
        return thermal.factor(self.baseline_c + rise_c) / thermal.factor(self.baseline_c)


@cached
def pooled(with_trend: bool = False) -> PooledLine:
    return pooled_line(list(load_warming().slopes_with_trend.values())) if with_trend else cod_line()


def slope_of(stock: Stock, with_trend: bool = False) -> Slope | None:
    """From its tables alone, whatever its species."""
    climate = stock.stored.climate
    return own_slope(stock.stored.pairs, climate.mean_c, with_trend) if climate else None


def response_of(stock: Stock, with_trend: bool = False) -> Response | None:
    """None for a stock that is not cod, or has no SST."""
    if not ((climate := stock.stored.climate) and stock.description.is_cod):
        return None
    line, own = pooled(with_trend), slope_of(stock, with_trend)
    return Response(line, own, line.updated(climate.mean_c, own), stock.baseline_sst_c)


def first_recipes_recruits(stock: Stock, rise_c: float) -> float | None:
    """As `Response.recruits`, in the median member of an outlook that does not use the pooled line."""
    if not ((outlook := stock.fits.get(OUTLOOK)) and stock.climate) or recipe_of(outlook).pools_warming:
        return None
    today, effects = stock.baseline_sst_c, [one.temperature for one in outlook.member_equations]
    return float(np.median([one.factor(today + rise_c) / one.factor(today) for one in effects]))
