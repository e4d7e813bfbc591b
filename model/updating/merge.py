"""New rows and a stock's record, made one record."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np

from model.importing.checks.texts import LONGEST_NAME
from model.stock.description import Description, Source
from model.stock.history import year_ranges
from model.stock.later import SERIES, LaterRecord
from model.stock.stock import Stock
from model.today.scale import UNSETTLED_YEARS, by_year

ByYear = dict[int, float]

USERS_FIGURES = "a user's figures"
BY_A_USER = "A user has"
"""Starts the caveats that tell other readers what the user already knows."""
_BOUNDS = ("ssb_low", "ssb_high")
_LABELS = {"recruits": "recruits", "fbar": "F"}
_OTHER_MEASURE = 2.0  # shared years of F or recruits this far apart are no revision
_OTHER_UNIT, _ROUNDING = 30.0, 1e-3
_FEWEST_SHARED = 3  # one or two last estimates may well be revised twofold


def series_of(record: LaterRecord) -> dict[str, ByYear]:
    series = {name: by_year(record.years, getattr(record, name)) for name in SERIES}
    return series | {"ssb": {year: ssb for year, ssb in series["ssb"].items() if ssb > 0}}


def _with_ssb_as_in(unit: LaterRecord, others: LaterRecord) -> tuple[Literal["ssb", "recruits", "fbar"], ...]:
    """The `indices` of a record that has one's SSB and the other's recruits and F."""
    return (*(one for one in unit.indices if one == "ssb"), *(one for one in others.indices if one != "ssb"))


def _with_caveat(record: LaterRecord, caveat: str) -> LaterRecord:
    told = record.description
    return replace(record, description=replace(told, caveats=(*told.caveats, caveat)))


def shared_ratio(old: ByYear, new: ByYear) -> float | None:
    """The median of new over old: in the shared years that have settled, or else in any."""
    ratios = {year: value / old[year] for year, value in new.items() if value > 0 and old.get(year, 0) > 0}
    settled = [ratio for year, ratio in ratios.items() if year <= max(old) - UNSETTLED_YEARS]
    return float(np.exp(np.median(np.log(settled or list(ratios.values()))))) if ratios else None


def reaches(values: ByYear, tables: Stock) -> bool:
    """Whether a series goes back to the tables' settled years, and so can be tied to them by itself."""
    return any(year <= tables.last_year - UNSETTLED_YEARS for year in values)


def in_unit_of(old: LaterRecord, rows: LaterRecord, factor: float) -> LaterRecord:
    """Rows in tonnes as points of the record's index, or the reverse."""
    scaled: dict[str, Any] = {name: getattr(rows, name) * factor for name in ("ssb", *_BOUNDS)}
    indices, years = _with_ssb_as_in(old, rows), year_ranges(series_of(rows)["ssb"])
    unit = "points of the index" if "ssb" in indices else "tonnes"
    caveat = f"SSB of {years} is converted to {unit}, by a factor of {factor:.3g}."
    return _with_caveat(replace(rows, **scaled, indices=indices), caveat)


def replacing(old: LaterRecord, rows: LaterRecord, tables: Stock) -> LaterRecord:
    """Rows on a new scale, in place of the record's SSB, and of its F and recruits if they have any.

    Rows that start long after the tables would leave nothing to tie the two, so the years between then stay.
    """
    was, new = series_of(old), series_of(rows)
    ratio, first = shared_ratio(was["ssb"], new["ssb"]), min(new["ssb"])
    is_chained = ratio and not reaches(new["ssb"], tables) and min(was["ssb"]) < first
    factors = {"ssb": ratio, "recruits": shared_ratio(was["recruits"], new["recruits"]), "fbar": 1}
    for name, factor in factors.items():
        if new[name]:
            earlier = [year for year in was[name] if is_chained and year < min(new[name])]
            was[name] = {year: was[name][year] * (factor or 1) for year in earlier}
    if is_chained:
        caveat = f"SSB before {first} is the earlier record's, times {ratio:.3g} to meet the new rows."
        rows = _with_caveat(rows, caveat)
    if kept := [label for name, label in _LABELS.items() if was[name] and not new[name]]:
        rows = _with_caveat(rows, f"The earlier record still gives the {' and the '.join(kept)}.")
    old = replace(old, indices=_with_ssb_as_in(rows, old))
    return _merged(old, was | {name: {} for name in _BOUNDS}, rows, tables)


def adding(old: LaterRecord, rows: LaterRecord, tables: Stock) -> LaterRecord:
    """Each figure of the rows takes its place in the record, and every other stays."""
    return _merged(old, series_of(old), rows, tables)


def _merged(old: LaterRecord, series: dict[str, ByYear], rows: LaterRecord, tables: Stock) -> LaterRecord:
    """`series` is what is kept of `old`. Reference points are merged apart."""
    new = series_of(rows)
    indices, age = set(old.indices), old.recruitment_age
    other_age = rows.recruitment_age not in (None, tables.recruitment_age if age is None else age)
    for name, label in _LABELS.items():
        why = _why_unlike(series[name], new[name], name in old.indices, name in rows.indices)
        why = "the age of recruits differs" if name == "recruits" and other_age else why
        if new[name] and (not series[name] or (why and reaches(new[name], tables))):
            series[name], indices = {}, indices - {name} | {one for one in rows.indices if one == name}
            age = rows.recruitment_age if name == "recruits" else age
        elif new[name] and why:
            when, new[name] = year_ranges(new[name]), {}
            rows = _with_caveat(rows, f"The {label} given for {when} cannot join the record's: {why}.")
    for year in series["catch_t"].keys() & rows.landings_years:
        del new["catch_t"][year]
    given = {
        name: tuple(sorted(series[name].keys() & old.given.get(name, ()) | new[name].keys()))
        for name in rows.as_given().given
    }
    revised = {
        year for year, ssb in new["ssb"].items() if abs(series["ssb"].get(year, 0) / ssb - 1) > _ROUNDING
    }
    for name in _BOUNDS:
        series[name] = {year: value for year, value in series[name].items() if year not in revised}
    if revised and all(series[name].keys() <= new[name].keys() for name in ("ssb", *_LABELS)):
        source = replace(
            rows.description.source, publisher=rows.description.source.publisher or USERS_FIGURES
        )
        told = replace(rows.description, name=old.description.name, source=source)
    else:
        told = _with_both_sources(old, rows)
    # The joined record's source names both, so each kept year needs its own.
    credits = (
        dict.fromkeys(series["ssb"], old.description.source.credit) | tables.agency.credits | old.credits
    )
    joined = {name: series[name] | new[name] for name in SERIES}
    years = sorted(set().union(*joined.values()))
    columns: dict[str, Any] = {
        name: np.array([one.get(year, np.nan) for year in years]) for name, one in joined.items()
    }
    return LaterRecord(
        told,
        np.array(years, dtype=int),
        **columns,
        indices=tuple(sorted(indices)),
        recruitment_age=age,
        given=given,
        credits=credits | dict.fromkeys(revised, _credit(rows)),
    )


def _why_unlike(old: ByYear, new: ByYear, was_index: bool, is_index: bool) -> str:
    """Why two series of F or of recruits cannot be mixed, if they cannot."""
    known, given = ([value for value in one.values() if value > 0] for one in (old, new))
    if was_index != is_index:
        return "only one of the two is an index"
    if not (known and given):
        return ""
    if len(old.keys() & new.keys()) >= _FEWEST_SHARED and (ratio := shared_ratio(old, new)):
        is_alike = 1 / _OTHER_MEASURE < ratio < _OTHER_MEASURE
    else:
        is_alike = bool(min(known) / _OTHER_UNIT < np.median(given) < max(known) * _OTHER_UNIT)
    return "" if is_alike else "the scale or the unit differs"


def _credit(rows: LaterRecord) -> str:
    source = rows.description.source
    return source.credit if source.publisher else USERS_FIGURES


def _with_both_sources(old: LaterRecord, rows: LaterRecord) -> Description:
    """So that no agency is credited with figures that are not its own."""
    before, given, credit = old.description.source, rows.description.source, _credit(rows)
    credits = [before.credit] if before.publisher else []
    if credit not in before.credit:
        credits.append(credit)
    citations = [before.citation, *([given.citation] if given.citation not in before.citation else [])]
    source = Source(
        publisher=" and ".join(credits)[:LONGEST_NAME],
        citation="; ".join(filter(None, citations)),
        via=tuple(dict.fromkeys((*before.via, *given.via))),
    )
    added = f"{BY_A_USER} added figures for {year_ranges(rows.years.tolist())}."
    caveats = dict.fromkeys((added, *rows.description.caveats, *old.description.caveats))
    return replace(old.description, source=source, caveats=tuple(caveats))
