"""Results in words, shared by the pages, the API and the command line."""

from typing import Any

from components.wording import tonnes
from model.projection.result import Projection
from model.stock.catalogue import load_stock, stock_ids


def stock_list() -> list[dict[str, Any]]:
    return [
        {
            "id": stock.id,
            "name": stock.name,
            "area": stock.description.area,
            "region": stock.description.region,
            "last_year": stock.last_year,
            "models": list(stock.fits),
        }
        for stock in map(load_stock, stock_ids())
    ]


def outcome_sentence(projection: Projection) -> str:
    share, found = projection.p_collapse, projection.thresholds
    if not projection.scenario.noise and share in (0, 1):
        fate = "the stock collapses" if share else "the stock does not collapse"
    elif share in (0, 1):
        fate = "every run collapses" if share else "no run collapses"
    elif not 0.05 <= share < 0.95:
        fate = "almost no run collapses" if share < 0.5 else "almost every run collapses"
    else:
        tenths = int(10 * share + 0.5)
        fate = f"{tenths} in 10 runs collapse{'s' if tenths == 1 else ''}"
    if found.equilibrium_t is None:
        outlook = "if this fishing and climate went on, the stock could not persist"
    elif found.tipping_point_t is None:
        outlook = "there is no tipping point"
    else:
        outlook = f"the tipping point is {tonnes(found.tipping_point_t)}"
    return f"In {projection.scenario.years} years, {fate}; {outlook}."
