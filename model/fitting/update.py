"""Gives a stock its later record, and fits the outlooks that rest on it."""

from dataclasses import replace

from model.core.errors import InputError
from model.editions import Edition
from model.editions.edition_2 import EDITION_2
from model.editions.edition_3 import EDITION_3
from model.stock.later import LaterRecord
from model.stock.stock import MOST_YEARS, Stock
from model.today.outlook import OUTLOOK, can_have_outlook


def require_past(stock: Stock) -> Stock:
    """The stock, if it has the ages and assessed years that a later record can follow on from."""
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
    if can_have_outlook(stock) and OUTLOOK not in stock.fits:  # as in a profile of format 1
        stock = replace(stock, fits=stock.fits | {OUTLOOK: EDITION_2.recipe.fit(stock, 1)})
    kept = stock.later_outlook if stock.later and record.has_figures_of(stock.later) else None
    stock = replace(stock, later=record, later_outlook=kept)
    stock = replace(stock, later_outlook=_today(stock, EDITION_2, seed).fits.get(OUTLOOK))
    bridge = _today(stock, EDITION_2, seed).bridge
    return with_published_outlook(replace(stock, later_notes=bridge.notes if bridge else ()), seed)


def with_published_outlook(stock: Stock, seed: int = 1) -> Stock:
    """Call this after any change to a stock's record or species."""
    if not (can_have_outlook(stock) and len(stock.history.years)):
        return stock
    today = _today(replace(stock, published_outlook=None), EDITION_3, seed)
    return replace(stock, published_outlook=today.fits[OUTLOOK])


def _today(stock: Stock, edition: Edition, seed: int) -> Stock:
    """By the method of the edition that brought the stored outlook in."""
    return edition.scale.start(stock, edition.recipe, seed)
