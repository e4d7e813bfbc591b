"""Which stocks the page shows, in the order that numbers them."""

from model.catalogue.bundled import assessed_ids, load_stock, stock_ids
from model.stock.stock import Stock


def bundled_stocks() -> tuple[Stock, ...]:
    """West to east."""
    return tuple(
        sorted(map(load_stock, assessed_ids()), key=lambda stock: stock.description.position or (0, 0))
    )


def listed_stocks(chosen: Stock) -> tuple[Stock, ...]:
    """An uploaded stock joins in while it is the chosen one."""
    chosen = chosen.profile
    joins = (
        chosen.id not in stock_ids()
        and chosen.age_structure
        and "winter" in chosen.fits
        and len(chosen.history.years)
    )
    return (*bundled_stocks(), chosen) if joins else bundled_stocks()
