"""A name, a species or limits that a user gives for a stock that is already fitted."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from model.fitting.update import with_published_outlook
from model.importing.building.description import POINT_FIELDS, short_name
from model.stock.description import OfficialPoints
from model.stock.stock import Stock
from model.today.scale import on_base_scale
from model.updating.limits import notes_beside, overlaid, stated, times, with_agency, with_limits


def with_identity(stock: Stock, name: str = "", species: str = "") -> Stock:
    """What is left empty stays. Newer tables of the stock follow."""
    was = stock.description
    told = replace(was, name=short_name(name) if name else was.name, species=species[:80] or was.species)
    successor = stock.successor and with_identity(stock.successor, name, species)
    stock = replace(stock, description=told, successor=successor)
    return stock if told.is_cod == was.is_cod else with_published_outlook(stock)


def as_told(stock: Stock, answers: Mapping[str, Any]) -> Stock:
    """With the answers `name`, `species`, `blim`, `bpa` and `btrigger` (t), and `fmsy` (per year)."""
    given = OfficialPoints(**{field: answers.get(name) for name, field in POINT_FIELDS.items()})
    stock = _with_points(stock, given) if stated(given) else stock
    return with_identity(stock, answers.get("name", ""), answers.get("species", ""))


def _with_points(tables: Stock, given: OfficialPoints) -> Stock:
    """They are on the newest published scale, and go to the tables' too, so that every edition has them."""
    later, had_stand_in, on_tables = tables.later, bool(tables.agency.stand_in), given
    if later and tables.age_structure and len(tables.history.years):
        later, tables = with_limits(tables, later, later, given, None)
        merged = later.description.reference_points
        on_record = OfficialPoints(**{name: getattr(merged, name) for name in stated(given)})
        on_tables = times(on_record, on_base_scale(tables, later).ssb_scale)
    elif given.blim_t:
        tables = with_agency(tables, stand_in="")
    points = overlaid(tables.description.reference_points, on_tables, had_stand_in)
    return replace(
        tables,
        description=replace(tables.description, reference_points=points),
        later=later,
        data_notes=notes_beside(tables, given),
        successor=tables.successor and _with_points(tables.successor, given),
    )
