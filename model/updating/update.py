"""A stock brought up to date with new rows."""

from dataclasses import dataclass, replace
from typing import Literal

from model.core.errors import InputError
from model.editions import EDITIONS, LATEST, starting_point
from model.fitting.update import require_past, with_later_record
from model.importing.answers import Interview, Question
from model.importing.checks.texts import MOST_TEXTS
from model.stock.later import LaterRecord, Use
from model.stock.stock import Stock
from model.today.present import started
from model.today.published import limit_is_official, record_of
from model.today.scale import UNSETTLED_YEARS, on_base_scale
from model.updating.limits import in_unit, notes_beside, with_limits
from model.updating.merge import BY_A_USER, adding, in_unit_of, reaches, replacing, series_of, shared_ratio
from model.updating.questions import (
    advice_year,
    advice_year_words,
    is_new_scale,
    remarks,
    replaces_record,
    require_same_stock,
)
from model.updating.uses import unused_words, uses_of

_NEW_LIMIT = Question("blim", "What is Blim on the new scale? Without it, the limit is only a stand-in.")


@dataclass(frozen=True)
class Update:
    stock: Stock
    """The profile."""
    before: Stock
    """As the latest edition starts the stock, as is the next."""
    after: Stock
    warnings: tuple[str, ...]
    """Only what the rows have brought."""
    uses: tuple[Use, ...]
    """What was done with each column and row."""


def update_stock(
    stock: Stock,
    record: LaterRecord,
    seed: int = 1,
    *,
    rows: Literal["add", "replace"] | None = None,
    same_stock: bool = False,
    first_year: int | None = None,
) -> Stock:
    """Add new years, or revised ones, to a stock's record.

    Its other figures, its scale and its limits stay, unless `record` has new ones.

    Parameters
    ----------
    stock : Stock
        It is left as it is.
    record : LaterRecord
        From `read_later_record`, which also takes a new `blim` (t).
    seed : int
        Of the outlook, which is fitted again.
    rows : {"add", "replace"}, optional
        Needed where shared years of SSB differ by over 20 %, or SSB leaps. `"replace"` takes the rows to be
        on a new scale, where the old limit is only a stand-in.
    same_stock : bool
        Go on though the files name another stock.
    first_year : int, optional
        The year that advice is for. By default it is the edition's, or the year after the last SSB, catch, F
        or TAC if that is later. An SSB for `first_year` itself is what the projection starts from.

    Returns
    -------
    Stock
        Its `warnings` say what was assumed, and which figures are not used. Its numbers in edition 1 stay.

    Raises
    ------
    InputError
        If `rows` or `same_stock` must be given, or the figures cannot be joined to the stock.

    Examples
    --------
    >>> import codscope
    >>> rows = codscope.read_later_record("new-rows.csv")  # has the one row 2026,22000,4500
    >>> stock = codscope.update_stock(codscope.load_stock("faroe-plateau"), rows)
    >>> status = codscope.project(stock, codscope.make_scenario(stock, years=10, v=3)).status
    >>> status.year, status.ssb_t, status.blim_t
    (2026, 22000.0, 17803.0)
    """
    interview = Interview.of({"rows": rows, "same_stock": same_stock or None, "first_year": first_year})
    return updated(stock, record, interview, seed).stock


def newest_tables(stock: Stock) -> Stock:
    """The tables of its profile that the latest edition uses."""
    return stock.profile.at_version(LATEST)


def today(stock: Stock) -> Stock:
    """The stock as the latest edition starts it by default."""
    return started(stock, starting_point(LATEST))


def updated(stock: Stock, rows: LaterRecord, interview: Interview, seed: int = 1) -> Update:
    """Questions are settled against the record that users see, and hold for each of the stock's tables."""
    stock, newest = require_past(stock.profile), newest_tables(stock)
    require_same_stock(stock, rows, interview)
    old = _record_to_join(newest, rows, interview)
    if old and rows.years[-1] < (first := min(old.years[0], stock.history.years[0])):
        raise InputError(f"The rows end in {rows.years[-1]}, before the stock's figures begin in {first}.")
    is_replaced = not old or replaces_record(old, rows, interview)
    notes = tuple(remarks(old, rows, is_replaced)) if old else ()

    year = advice_year(newest, rows, interview)

    def joined(tables: Stock) -> Stock:
        new = _joined(tables, rows, is_replaced, year, interview, seed)
        return replace(new, successor=tables.successor and joined(tables.successor))

    result = joined(stock)
    is_stand_in = not limit_is_official(newest_tables(result))
    was_asked = is_replaced and "rows" in interview.asked and (is_stand_in or "blim" in interview.answers)
    if was_asked or (is_stand_in and limit_is_official(newest)):
        interview.ask(_NEW_LIMIT, assume=0)
        notes = (*([_NEW_LIMIT.text] if is_stand_in else []), *notes)
    before, after = today(stock), today(result)
    if after.first_year != before.first_year or "first_year" in interview.answers:
        notes = (advice_year_words(after), *notes)
        interview.ask(Question("first_year", notes[0]), assume=after.first_year)
    known, uses = _notes_on(before), _uses(rows, after)
    warnings = dict.fromkeys([*notes, *(note for note in _notes_on(after) if note not in known)])
    kept = (*notes, *(after.bridge.notes if after.bridge else ()), *unused_words(uses))
    return Update(_with_notes(result, kept[: MOST_TEXTS // 2]), before, after, tuple(warnings), uses)


def with_own_record(stock: Stock, record: LaterRecord, seed: int = 1) -> Stock:
    """For a stock that was just fitted: `record` is its whole later record, and nothing is asked."""
    stock = with_later_record(stock, record.as_given(), seed)
    after = today(stock)
    moved = [advice_year_words(after)] if after.first_year != EDITIONS[LATEST].today else []
    notes = after.bridge.notes if after.bridge else ()
    return _with_notes(stock, (*moved, *notes, *unused_words(_uses(record, after))))


def _uses(rows: LaterRecord, stock: Stock) -> tuple[Use, ...]:
    """A record that ends too long ago to be carried to today is judged from the year after it."""
    if not stock.bridge:
        stock = started(stock, starting_point(LATEST, {"first_year": record_of(stock).last_year + 1}))
    return uses_of(rows, stock)


def _with_notes(tables: Stock, notes: tuple[str, ...]) -> Stock:
    return replace(
        tables, later_notes=notes, successor=tables.successor and _with_notes(tables.successor, notes)
    )


def _notes_on(stock: Stock) -> tuple[str, ...]:
    bridge = stock.bridge
    caveats = stock.later.description.caveats if stock.later else ()
    return (*(one for one in caveats if not one.startswith(BY_A_USER)), *(bridge.notes if bridge else ()))


def _record_to_join(tables: Stock, rows: LaterRecord, interview: Interview) -> LaterRecord | None:
    """With no later record, a few rows join the assessment's own figures; more are one themselves."""
    if tables.later:
        return tables.later
    ssb = series_of(rows)["ssb"]
    are_few = len(ssb) <= UNSETTLED_YEARS and not reaches(ssb, tables) and "ssb" not in rows.indices
    if not (are_few or interview.answers.get("rows") == "add"):
        return None
    own = record_of(tables)
    return replace(own, description=replace(own.description, caveats=()))


def _joined(
    tables: Stock, rows: LaterRecord, is_replaced: bool, year: int | None, interview: Interview, seed: int
) -> Stock:
    old, given, new_scale = _record_to_join(tables, rows, interview), rows.description.reference_points, None
    is_same_unit = not old or not rows.has_ssb or ("ssb" in old.indices) == ("ssb" in rows.indices)
    if not old:
        record = rows.as_given()
    elif is_replaced:
        record = replacing(old, rows, tables)
        ratio = _ratio(tables, old, rows)
        new_scale = ratio if is_new_scale(ratio) or not is_same_unit else None
    elif is_same_unit:
        record = adding(old, rows, tables)
    else:
        factor = 1 / _ratio(tables, old, rows)
        record = adding(old, in_unit_of(old, rows, factor), tables)
        given = in_unit(given, record, factor)
    record, tables = with_limits(tables, old, replace(record, advice_year=year), given, new_scale)
    return with_later_record(replace(tables, data_notes=notes_beside(tables, given)), record, seed)


def _ratio(tables: Stock, old: LaterRecord, rows: LaterRecord) -> float:
    """The rows' SSB over the record's: from the years that they share, or else by way of the tables."""
    return shared_ratio(series_of(old)["ssb"], series_of(rows)["ssb"]) or (
        on_base_scale(tables, old).ssb_scale / on_base_scale(tables, rows).ssb_scale
    )
