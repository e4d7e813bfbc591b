"""The list of bundled stocks."""

from typing import Any

from model.catalogue.bundled import load_stock, stock_ids


def stock_list() -> list[dict[str, Any]]:
    return [
        {
            "id": stock.id,
            "name": stock.name,
            "area": stock.description.area,
            "region": stock.description.region,
            "last_year": stock.last_year,
            "later_record_to": stock.later.last_year if stock.later else None,
            "models": list(stock.fits),
        }
        for stock in map(load_stock, stock_ids())
    ]
