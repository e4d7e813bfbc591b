"""A stock's reference points through an update: they stay until new ones are given."""

from dataclasses import replace
from typing import Any

import numpy as np

from model.editions import LATEST
from model.stock.description import NO_BLIM, OfficialPoints
from model.stock.later import LaterRecord
from model.stock.stock import Stock
from model.today.scale import on_base_scale, significant
from model.updating.merge import BY_A_USER

_NO_NEW_LIMIT = "No limit was given on the scale of the newest figures."
_OWN_BLIM = f"{BY_A_USER} given Blim, in place of any other that is named here."


def stated(points: OfficialPoints) -> dict[str, float]:
    return {name: value for name, value in vars(points).items() if value}


def times(points: OfficialPoints, factor: float, digits: int = 5) -> OfficialPoints:
    """The biomass limits on another scale."""
    limits = {name: value for name, value in stated(points).items() if name != "fmsy" and factor != 1}
    return replace(points, **{name: significant(value * factor, digits) for name, value in limits.items()})


def overlaid(old: OfficialPoints, given: OfficialPoints, old_is_stand_in: bool) -> OfficialPoints:
    """Beside a new Blim, a higher limit stays only if it is official and is still above it."""
    kept = stated(old)
    if blim := given.blim_t:
        kept = {
            name: one for name, one in kept.items() if name == "fmsy" or (one > blim and not old_is_stand_in)
        }
    return OfficialPoints(**kept | stated(given))


def in_unit(given: OfficialPoints, record: LaterRecord, factor: float) -> OfficialPoints:
    """Beside an index, limits may be given in its points or in tonnes: whichever lies nearer its values."""
    if not (limit := given.blim_t or given.bpa_t or given.btrigger_t or given.upper_reference_t):
        return given
    apart = np.abs(np.log(limit * np.array([1, factor]) / np.nanmax(record.ssb)))
    return times(given, factor, 9) if apart[1] < apart[0] else given


def with_limits(
    tables: Stock,
    old: LaterRecord | None,
    record: LaterRecord,
    given: OfficialPoints,
    new_scale: float | None,
) -> tuple[LaterRecord, Stock]:
    """`record`, which follows `old`, with its limits; and the tables, with what their agency then states.

    Where the scale is a new one, `new_scale` is how many of its units make one of the old.
    """
    agency, points = tables.agency_at(LATEST), old.description.reference_points if old else OfficialPoints()
    if "ssb" in record.indices:
        given = in_unit(given, record, 1 / on_base_scale(tables, record).ssb_scale)
    changes: dict[str, Any] = {"has_fmsy": True} if given.fmsy else {}
    if agency.index_points and (new_scale or stated(given)):
        points = points if points.blim_t else replace(agency.index_points, fmsy=points.fmsy)
        changes |= {"index_points": None}
    if new_scale:
        points = times(points, new_scale, 3)
        stand_in = agency.stand_in or (_NO_NEW_LIMIT if points.blim_t else "")
        changes |= {"stand_in": stand_in, "bmsy_t": None, "trigger_t": None}
    merged = overlaid(points, given, bool(changes.get("stand_in", agency.stand_in)))
    if given.blim_t:  # where a Bmsy is stated, Blim is half of it
        changes |= {"stand_in": ""} | ({} if given.blim_t == points.blim_t else {"bmsy_t": None})
    told = replace(record.description, reference_points=merged)
    if old and given.blim_t not in (None, points.blim_t):
        told = replace(told, caveats=tuple(dict.fromkeys((_OWN_BLIM, *told.caveats))))
    return replace(record, description=told), with_agency(tables, **changes)


def with_agency(tables: Stock, **changes: Any) -> Stock:
    """With these fields of `Agency` changed in every edition."""
    updates = {since: replace(one, **changes) for since, one in tables.agency_updates.items()}
    return replace(tables, agency=replace(tables.agency, **changes), agency_updates=updates)


def notes_beside(tables: Stock, given: OfficialPoints) -> tuple[str, ...]:
    """Its `data_notes` that are still true."""
    return tuple(note for note in tables.data_notes if not (given.blim_t and note == NO_BLIM))
