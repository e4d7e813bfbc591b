"""Gives a stock its later record, and fits the outlooks that rest on it."""

from dataclasses import replace

from model.core.errors import InputError
from model.legacy.tables_start import carried_on
from model.stock.later import LaterRecord
from model.stock.stock import MOST_YEARS, Stock
from model.today.outlook import OUTLOOK
from model.today.outlooks import can_have_outlook, outlook_of, second_outlook_of, with_outlook
from model.today.published_start import as_published


def require_past(stock: Stock) -> Stock:
    stock.require_ages()
    if not len(stock.history.years):
        raise InputError(f"{stock.name} has no assessed years for a later record to follow on from.")
    return stock


def with_later_record(stock: Stock, record: LaterRecord, seed: int = 1) -> Stock:
    """`record` takes the place of any that these tables had. Assumptions join the stock's `warnings`."""
    years = require_past(stock).history.years
    if not record.has_ssb:
        raise InputError("The later record has no SSB.")
    if max(len(record.years), record.last_year - years[0] + 1) > MOST_YEARS:
        raise InputError(f"With the later record, the stock would span more than {MOST_YEARS} years.")
    fits = with_outlook(stock)
    kept = stock.later_outlook if stock.later and record.has_figures_of(stock.later) else None
    stock = replace(stock, fits=fits, later=record, later_outlook=kept)
    if can_have_outlook(stock) and not kept:
        stock = replace(stock, later_outlook=outlook_of(carried_on(stock), seed))
    bridge = carried_on(stock).bridge
    return with_published_outlook(replace(stock, later_notes=bridge.notes if bridge else ()), seed)


def with_published_outlook(stock: Stock, seed: int = 1) -> Stock:
    """Call this after any change to a stock's record or species."""
    if not (can_have_outlook(stock) and len(stock.history.years)):
        return stock
    today = as_published(stock, lambda shown: second_outlook_of(shown, seed))
    return replace(stock, published_outlook=today.fits[OUTLOOK])
