"""A stock's outlook under either recipe: from its profile, or else fitted now."""

from model.recruitment.fit import Fit
from model.recruitment.thermal import PooledLine, Slope, own_slope
from model.stock.stock import Stock
from model.stock.warming import cod_line
from model.today.outlook import FEWEST_PAIRS, OUTLOOK, fit_outlook, fit_second_outlook


def can_have_outlook(stock: Stock) -> bool:
    return bool(stock.age_structure) and len(stock.stored.pairs.ssb_t) >= FEWEST_PAIRS


def with_outlook(stock: Stock) -> dict[str, Fit]:
    """Its fits. A profile of format 1 has no outlook, which is then fitted."""
    lacks = OUTLOOK not in stock.fits and can_have_outlook(stock)
    return stock.fits | {OUTLOOK: outlook_of(stock)} if lacks else stock.fits


def outlook_of(stock: Stock, seed: int = 1) -> Fit:
    mean_sst = stock.climate.mean_c if stock.climate else None
    return fit_outlook(stock.pairs, float(stock.history.ssb_n_t.max()), mean_sst, seed)


def second_outlook_of(stock: Stock, seed: int = 1, line: PooledLine | None = None) -> Fit:
    """Only cod get the pooled response to warming; any other stock's recruits ignore SST."""
    slope, curvature, climate = Slope(0.0, 0.0, 0.0), 0.0, stock.stored.climate
    if climate and stock.description.is_cod:
        line = line or cod_line()
        slope = line.updated(climate.mean_c, own_slope(stock.stored.pairs, climate.mean_c))
        curvature = -line.gradient / 2
    return fit_second_outlook(stock.pairs, float(stock.history.ssb_n_t.max()), slope, curvature, seed)
