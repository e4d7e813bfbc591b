"""Picks a table's rows of data, and finds those that it marks as a forecast or an assumption."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from model.core.errors import InputError, quoted
from model.importing.answers import plain_name
from model.importing.findings import Findings, require_within_limits
from model.importing.opening.sheets import Cell, Row, Sheet
from model.importing.tables.headers import bound_of, read_label, squeezed
from model.importing.tables.layout import Layout
from model.importing.tables.names import GROUPS, SEASONS, STOCKS
from model.importing.tables.numbers import as_label, footnote_mark, is_blank, is_number, read_age, read_year

_SUMMARY_ROW = re.compile(
    r"#|(grand |sub)?total|sum\b|mean|average|avg|median|geo|arith|min|max|fbar|source|note"
    r"|all\b|virg|init|fore",
    re.I,
)
_MOST_NOTES = 20
_FORECAST = re.compile(r"(?<![a-z])(fore(cast|$)|proj|predict|progno|pr[eé]vision|stf$|future)", re.I)
_ASSUMED_RECRUITS = re.compile(r"recruit|geometric|resampl|\bGM", re.I)
_YES = ("true", "t", "1", "yes", "y", "x")
_LONGEST_MARK = 30  # a longer text is a remark, which may only mention a forecast


@dataclass(frozen=True, eq=False)
class Rows:
    numbers: list[int]
    cells: list[list[Cell]]
    """Each as long as the header."""
    index: pd.Index
    """By year, age or both."""
    plus_group: bool
    notes: list[str]
    """The lines of text among and under the rows."""


def data_rows(sheet: Sheet, layout: Layout, findings: Findings) -> Rows:
    key_columns = {
        "year": layout.keys.get("year", layout.keys.get("year_class")),
        "age": layout.keys.get("age"),
    }
    keyed = {name: column for name, column in key_columns.items() if column is not None}
    rows: list[Row] = []
    notes: list[str] = []
    body = _plus_named(sheet.rows[layout.first_row :], keyed.get("age"))
    for number, cells in _years_filled_down(sheet, keyed, body, findings):
        if row := _data_row(sheet, layout, keyed, number, cells, findings):
            rows.append((number, row))
        elif len(notes) < _MOST_NOTES:
            notes.append(", ".join(as_label(cell) for cell in cells[:30] if cell != ""))
    if not rows:
        raise InputError(f"{sheet.source} has a header but no rows of data.")
    kept: dict[tuple[int, ...], Row] = {}
    for number, cells in _one_stock(sheet, layout, rows, findings):
        key = tuple(_key(name, cells[column]) for name, column in keyed.items())
        first, earlier = kept.setdefault(key, (number, cells))
        if first == number:
            continue
        what = ", ".join(f"{name} {value}" for name, value in zip(keyed, key, strict=True))
        if any(earlier[column] != cells[column] for column in layout.columns):
            lines = "columns" if sheet.turned else "rows"
            raise InputError(
                f"{sheet.source}, {lines} {first} and {number}: both are for {what}, with different values."
                + _why_repeated(layout, earlier, cells)
            )
        findings.interview.note(f"{sheet.source} repeats some rows exactly; each is used once.")
    index = pd.MultiIndex.from_tuples(list(kept), names=list(keyed))
    require_within_limits(index, sheet.source)
    return Rows(
        [number for number, _ in kept.values()],
        [cells for _, cells in kept.values()],
        index if len(keyed) > 1 else index.get_level_values(0),
        "age" in keyed and any(age and age[1] for age in map(read_age, {c[keyed["age"]] for _, c in rows})),
        notes,
    )


def _why_repeated(layout: Layout, first: list[Cell], second: list[Cell]) -> str:
    """Another column may tell the two rows apart."""
    apart = [
        (label, first[at])
        for at, label in enumerate(layout.labels)
        if label and at not in layout.columns and first[at] != second[at]
    ]
    if season := next((label for label, _ in apart if squeezed(label) in SEASONS), None):
        return (
            f" {quoted(season)} parts the year into seasons, which are not read: give one row a year, with N "
            "at its start, and F, M and catch summed over it."
        )
    kind = next((label for label, cell in apart if not is_number(cell)), None)
    return f" They differ in {quoted(kind)}: keep the rows of one kind only." if kind else ""


def _plus_named(rows: list[Row], column: int | None) -> Iterator[Row]:
    """A row headed `+gp` is the age after the one above it."""
    above = None
    for number, cells in rows:
        if column is not None and column < len(cells):
            label = as_label(cells[column])
            if above and not label[:1].isdigit() and squeezed(label) in ("gp", "plus", "plusgroup", "pg"):
                cells = [*cells[:column], f"{(read_age(above) or (0,))[0] + 1}+", *cells[column + 1 :]]
            above = label
        yield number, cells


def _years_filled_down(
    sheet: Sheet, keyed: dict[str, int], rows: Iterator[Row], findings: Findings
) -> Iterator[Row]:
    """Merged cells give a year only once for its block. A blank takes the year above if its age is
    the next one."""
    above: list[Cell] = []
    for number, cells in rows:
        if (
            len(keyed) == 2
            and min(len(cells), len(above)) > max(keyed.values())
            and cells[keyed["year"]] == ""
        ):
            age, earlier = (read_age(row[keyed["age"]]) for row in (cells, above))
            if age and earlier and age[0] == earlier[0] + 1:
                cells = [*cells]
                cells[keyed["year"]] = above[keyed["year"]]
                findings.interview.note(f"{sheet.source}: a blank year is taken to be the one above it.")
        above = cells
        yield number, cells


def _key(name: str, cell: Cell) -> int:
    return read_year(cell) or 0 if name == "year" else (read_age(cell) or (0,))[0]


def _data_row(
    sheet: Sheet, layout: Layout, keyed: dict[str, int], number: int, cells: list[Cell], findings: Findings
) -> list[Cell] | None:
    """None for a note, a total or a repeated header."""
    width = len(layout.labels)
    row = (cells + [""] * width)[:width]
    bad = [
        name for name, column in keyed.items() if not (read_year if name == "year" else read_age)(row[column])
    ]
    if bad:
        label = next(as_label(cell) for cell in cells if cell != "")
        is_header = [as_label(cell) for cell in row] == layout.labels
        if is_header or not any(is_number(row[column]) for column in layout.columns):
            if len(bad) == len(keyed) and not re.fullmatch(r"[0-9]\S*", label):
                return None
        elif _SUMMARY_ROW.match(label) or _SUMMARY_ROW.match(as_label(row[keyed[bad[0]]])):
            findings.interview.note(
                f"{sheet.source}: rows such as {quoted(label)} are not data, and are left out."
            )
            return None
        column = keyed[bad[0]]
        wanted = "a year of four digits" if bad[0] == "year" else "an age"
        raise InputError(
            f"{sheet.place(number, column, layout.labels[column])}: {quoted(as_label(row[column]))} is "
            f"not {wanted}."
        )
    too_long = sheet.delimiter and not sheet.turned and any(is_number(cell) for cell in cells[width:])
    too_short = sheet.delimiter and len(cells) <= max(layout.columns)
    if too_long or (too_short and sheet.delimiter == " "):
        raise InputError(
            f"{sheet.source}, row {number}: it has {len(cells)} values, but the header has {width}."
        )
    if too_short:
        findings.interview.note(
            f"{sheet.source}: some rows stop short of the last column; what they lack is taken as blank."
        )
    return row


def _one_stock(sheet: Sheet, layout: Layout, rows: list[Row], findings: Findings) -> list[Row]:
    """Several stocks are never merged: the user picks one."""
    names = [squeezed(label) for label in layout.labels]
    # In FLR's tables `unit` is a sex or a substock, beside `units`.
    groups = (*GROUPS, "unit") if {"units", "iter"} & set(names) else GROUPS
    labels = [""] * len(rows)
    for column in (names.index(group) for group in groups if group in names):
        if column in layout.columns:
            continue
        tidy = {
            c: "" if is_blank(c) else plain_name(as_label(c)) for c in {cells[column] for _, cells in rows}
        }
        spelling = {name.lower(): name for name in sorted(tidy.values(), reverse=True)}
        values = [spelling[tidy[cells[column]].lower()] for _, cells in rows]
        found: dict[str, set[str]] = {}
        for label, value in zip(labels, values, strict=True):
            found.setdefault(label, set()).update([value] if value else [])
        if not any(labels) and names[column] in STOCKS and len(found[""]) == 1:
            findings.facts.label = findings.facts.label or next(filter(None, values))
        # A later column joins a label only where it tells that label's rows apart.
        labels = [
            f"{label} {value or '(blank)'}".strip() if len(found[label]) > 1 else label
            for label, value in zip(labels, values, strict=True)
        ]
    if len(choices := tuple(dict.fromkeys(labels))) == 1:
        return rows
    findings.facts.label = chosen = findings.interview.choose(sheet.source.table, choices)
    return [row for row, label in zip(rows, labels, strict=True) if label == chosen]


def _last_years(rows: Rows, is_marked: list[bool]) -> list[int]:
    """The marked years, where they follow all the others."""
    years = rows.index.get_level_values("year").tolist()
    others = [year for year, marked in zip(years, is_marked, strict=True) if not marked]
    last = max(others, default=max(years))
    return sorted({year for year in years if year > last})


def _footnoted(rows: Rows, column: int, words: re.Pattern[str]) -> list[bool]:
    marks = {
        found[1] for note in rows.notes if (found := re.match(r"([*†‡^]+)", note)) and words.search(note)
    }
    return [bool(marks) and footnote_mark(cells[column]) in marks for cells in rows.cells]


def _year_column(layout: Layout) -> int:
    return layout.keys.get("year", layout.keys.get("year_class", 0))


def first_forecast_year(layout: Layout, rows: Rows) -> int | None:
    """By a column such as `type` or `is_forecast`, or by a footnote to the year or to SSB."""
    if "year" not in rows.index.names:
        return None
    for column, label in enumerate(layout.labels):
        if column in layout.columns:
            continue
        texts = {cell: as_label(cell) for cell in {cells[column] for cells in rows.cells}}
        is_switch = bool(_FORECAST.search(label))
        marks = {
            cell
            for cell, text in texts.items()
            if (is_switch and text.lower() in _YES) or (len(text) < _LONGEST_MARK and _FORECAST.search(text))
        }
        if marks and (years := _last_years(rows, [cells[column] in marks for cells in rows.cells])):
            return years[0]
    # Advice sheets footnote the intermediate year like this, and its SSB is that of the assessed survivors.
    ssb = [column for column, header in layout.columns.items() if header.quantity == "ssb_t"]
    for column in (_year_column(layout), *ssb):
        if len(years := _last_years(rows, _footnoted(rows, column, _FORECAST))) > 1:
            return years[1]
    return None


def assumed_recruits(layout: Layout, rows: Rows, column: int) -> tuple[int, ...]:
    """The last years, where their recruits have a footnote or lack the bounds that the others have."""
    known = [not is_blank(cells[column]) for cells in rows.cells]
    signs = [
        [bool(footnote_mark(cells[column])) for cells in rows.cells],
        _footnoted(rows, _year_column(layout), _ASSUMED_RECRUITS),
    ]
    for at, label in enumerate(layout.labels):
        if at in layout.columns or not (bound := bound_of(label)):
            continue
        of = read_label(bound[1], "yearly")
        if (of and of.quantity == "recruits_thousands") or (at == column + 1 and not squeezed(bound[1])):
            signs.append([is_blank(cells[at]) for cells in rows.cells])
    years = {
        year
        for sign in signs
        if 2 * sum(sign) < len(sign) or sign is signs[0]
        for year in _last_years(rows, [marked or not has for marked, has in zip(sign, known, strict=True)])
    }
    return tuple(sorted(years.intersection(rows.index[known])))
