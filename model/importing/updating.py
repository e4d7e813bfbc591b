"""A stock brought up to date with a record that a user has given."""

from dataclasses import replace

from model.catalogue.checks import require_usable
from model.fitting.update import update_stock
from model.stock.later import LaterRecord
from model.stock.stock import Stock


def updated_stock(base: Stock, record: LaterRecord, name: str = "", seed: int = 1) -> Stock:
    stock = update_stock(base, record, seed)
    return require_usable(replace(stock, description=replace(stock.description, name=name or stock.name)))


def update_warnings(base: Stock, record: LaterRecord, updated: Stock) -> list[str]:
    """What the join assumed comes first, since it bears on every number."""
    warnings = [*updated.later_notes, *record.description.caveats]
    if (earlier := base.stored.later) and not set(earlier.years[earlier.ssb > 0]) <= set(record.years):
        warnings.append(
            f"This replaces the stock's later record of {earlier.years[0]}-{earlier.last_year}, whose other "
            "years are no longer used. Give the assessment's whole series, if you have it."
        )
    return list(dict.fromkeys(warnings))
