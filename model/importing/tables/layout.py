"""Finds a sheet's header under any titles, and tells what kind of table it heads."""

from dataclasses import dataclass
from itertools import pairwise

from model.core.errors import InputError, quoted
from model.importing.opening.sheets import HEADER_WITHIN, Sheet
from model.importing.tables.headers import (
    AT_AGE,
    FACTS,
    KEYS,
    YEARLY,
    Header,
    read_header,
    read_title,
    squeezed,
)
from model.importing.tables.numbers import Cell, as_label, is_number, read_age, read_year

_BOUNDS = {"low": "ssb_low_t", "lower": "ssb_low_t", "high": "ssb_high_t", "upper": "ssb_high_t"}
_MOST_COLUMNS = 1000


@dataclass(frozen=True)
class Layout:
    """Columns are given by index."""

    first_row: int
    """The index of the first row after the header."""
    labels: list[str]
    keys: dict[str, int]
    """`year`, `year_class` or `age`."""
    columns: dict[int, Header]
    matrix_ages: dict[int, tuple[int, bool]]
    """For a matrix: the age of each column, and whether it is a plus group."""


def find_layout(sheet: Sheet, titles: tuple[str, ...]) -> Layout | None:
    """`titles` may name the quantity of a table that does not."""
    for index, (_, cells) in enumerate(sheet.rows[:HEADER_WITHIN]):
        labels = [as_label(cell) for cell in cells[:_MOST_COLUMNS]]
        following = [row for _, row in sheet.rows[index + 1 : index + 4]]
        # R and SAM write no header over their row names.
        if (
            following
            and not sheet.turned
            and all(len(row) == len(labels) + 1 and row[-1] != "" for row in following)
        ):
            labels.insert(0, "")
        if layout := _long_table(labels, following, index, titles) or _matrix(
            labels, following, index, titles
        ):
            return layout
    return None


def titles_of(sheet: Sheet) -> tuple[str, ...]:
    """The lines of text above the numbers, nearest first, then the sheet's and the file's names."""
    lines = []
    for _, cells in sheet.rows[:HEADER_WITHIN]:
        filled = [cell for cell in cells if cell != ""]
        if len(filled) > 1 and is_number(filled[-1]):
            break
        lines.append(" ".join(map(as_label, filled[:30])))
    return (*sheet.names[:1], *reversed(lines), *sheet.names[1:])


def _named(titles: tuple[str, ...]) -> Header | None:
    """The first title that names a quantity decides; a later one may add its unit."""
    named = [header for title in titles if (header := read_title(title))]
    return (
        next((one for one in named if one.unit and one.quantity == named[0].quantity), named[0])
        if named
        else None
    )


def _long_table(
    labels: list[str], following: list[list[Cell]], index: int, titles: tuple[str, ...]
) -> Layout | None:
    keys: dict[str, int] = {}
    for column, label in enumerate(labels):
        if (header := read_header(label, KEYS)) and not header.ages and not read_age(label):
            keys.setdefault(header.quantity, column)
    if not keys and labels[0] == "" and following and read_year(following[0][0]):
        keys["year"] = 0
    if not keys or not following:
        return None
    # A row of units under the header is part of it.
    has_units = (
        not any(is_number(cell) or read_age(cell) for cell in following[0])
        and sum(cell != "" for cell in following[0]) > 1
    )
    units = [as_label(cell).strip("()[]") for cell in following[0]] if has_units else []
    columns: dict[int, Header] = {}
    for column, label in enumerate(labels):
        unit = units[column] if column < len(units) and units[column] != label else ""
        header = read_header(f"{label} ({unit})" if unit else label, AT_AGE if "age" in keys else YEARLY)
        ssb = next(
            (columns[c] for c in (column - 1, column - 2) if c in columns and columns[c].quantity == "ssb_t"),
            None,
        )
        if ssb and squeezed(label) in _BOUNDS:
            header = Header(_BOUNDS[squeezed(label)], ssb.unit)
        if "age" in keys and squeezed(label) in ("value", "data"):
            header = _named(titles)
        if header and column not in keys.values() and squeezed(label) not in FACTS:
            columns[column] = header
    return Layout(index + 1 + has_units, labels, keys, columns, {}) if columns else None


def _matrix(
    labels: list[str], following: list[list[Cell]], index: int, titles: tuple[str, ...]
) -> Layout | None:
    ages = {column: age for column, label in enumerate(labels) if (age := read_age(label))}
    first = min(ages, default=0)
    if (
        len(ages) < 2
        or not first
        or not following
        or len(following[0]) < first
        or not read_year(following[0][first - 1])
    ):
        return None
    if read_year(labels[first - 1]):  # a row of data, whose header is missing
        return None
    last = max(ages)
    if labels[last + 1 : last + 2] and squeezed(labels[last + 1]) in ("gp", "plus", "plusgroup"):
        ages[last + 1] = (ages[last][0] + 1, True)
    if any(b - a != 1 for a, b in pairwise(sorted(age for age, _ in ages.values()))):
        return None
    header = _named((labels[first - 1], *titles)) or Header("")
    return Layout(index + 1, labels, {"year": first - 1}, dict.fromkeys(ages, header), ages)


def require_one_of_each(layout: Layout, sheet: Sheet) -> None:
    seen: dict[str, int] = {}
    for column, header in layout.columns.items():
        if not header.quantity:
            raise InputError(
                f"{sheet.source} is a year × age table, but does not say of what: name the file or sheet N, "
                "F, M, weight, maturity or catch_weight."
            )
        if not layout.matrix_ages and (first := seen.setdefault(header.quantity, column)) != column:
            both = " and ".join(quoted(layout.labels[one]) for one in (first, column))
            raise InputError(f"{sheet.source} has two columns for one quantity, {both}; keep one of them.")
