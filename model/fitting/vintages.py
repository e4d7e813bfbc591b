"""Adds an edition's tables and agency's figures to a profile, beside those of the editions before it."""

from dataclasses import replace

from model.editions import EDITIONS
from model.fitting.keep import keeping_fits
from model.fitting.update import with_published_outlook
from model.stock.agency import Agency
from model.stock.stock import Stock


def with_tables(stock: Stock, tables: Stock, edition: int) -> Stock:
    """The profile, with `tables` in use from this edition on. Any that it had for it keep their fits."""
    newer = stock.successor
    if newer and newer.version < edition:
        return replace(stock, successor=with_tables(newer, tables, edition))
    tables = replace(
        _under_its_old_name(tables, stock),
        version=edition,
        successor=newer,
        agency=stock.agency_at(edition),
        agency_updates={},
    )
    if newer and newer.version == edition:
        tables = with_published_outlook(keeping_fits(tables, newer))
    return replace(stock, successor=tables)


def _under_its_old_name(tables: Stock, stock: Stock) -> Stock:
    """People look for a stock under the name that they know."""
    told = tables.description
    if told.name != stock.name:
        told = replace(
            told, name=stock.name, caveats=(f"It is now assessed as {told.name} cod.", *told.caveats)
        )
    later = tables.later
    if later and later.description.source == told.source:  # the record of these very tables
        later = replace(later, description=told)
    return replace(tables, description=told, later=later)


def with_agency(stock: Stock, agency: Agency, edition: int) -> Stock:
    """The profile, with what its managers have stated in use from this edition on."""
    is_first = edition == min(one.number for one in EDITIONS.values() if one.official_figures)
    if (newer := stock.successor) and newer.version <= edition:
        stock = replace(stock, successor=with_agency(newer, agency, edition))
        if not is_first:
            return stock
        # Editions before the first agencies can ask for them too. A remark on a limit is about the newer one.
        if newer.description.reference_points.blim_t:
            agency = replace(agency, stand_in="")
    if is_first or stock.version == edition:
        return replace(stock, agency=agency)
    updates = {since: one for since, one in stock.agency_updates.items() if since != edition}
    is_new = agency != stock.agency_at(edition - 1)
    return replace(stock, agency_updates=updates | {edition: agency} if is_new else updates)
