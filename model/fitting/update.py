"""Brings a stock up to date with a later record."""

from dataclasses import replace

from model.core.errors import InputError
from model.stock.later import LaterRecord
from model.stock.stock import MOST_YEARS, Stock
from model.today.outlook import OUTLOOK
from model.today.outlooks import can_have_outlook, outlook_of, second_outlook_of, with_outlook
from model.today.published_start import as_published
from model.today.tables_start import carried_on


def update_stock(stock: Stock, record: LaterRecord, seed: int = 1) -> Stock:
    """The stock with `record` as its later record, in place of any that it had.

    What was assumed on the way is in the result's `warnings`. Its numbers in edition 1 stay as they were.
    """
    stock = stock.profile
    stock.require_ages()
    if not len(years := stock.history.years):
        raise InputError(f"{stock.name} has no assessed years for a later record to follow on from.")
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
