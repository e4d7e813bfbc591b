"""Picks a table's rows of data: those of one stock, each once, without notes and totals."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from model.core.errors import InputError, quoted
from model.importing.answers import Question
from model.importing.findings import Findings, require_within_limits
from model.importing.opening.sheets import Sheet
from model.importing.tables.headers import GROUPS, squeezed
from model.importing.tables.layout import Layout
from model.importing.tables.numbers import Cell, as_label, is_blank, is_number, read_age, read_year

_SUMMARY_ROW = re.compile(
    r"#|(grand |sub)?total|sum\b|mean|average|avg|median|geo|arith|min|max|fbar|source|note", re.I
)


@dataclass(frozen=True, eq=False)
class Rows:
    numbers: list[int]
    cells: list[list[Cell]]
    """Each as long as the header."""
    index: pd.Index
    """By year, age or both."""


def data_rows(sheet: Sheet, layout: Layout, findings: Findings) -> Rows:
    key_columns = {
        "year": layout.keys.get("year", layout.keys.get("year_class")),
        "age": layout.keys.get("age"),
    }
    keyed = {name: column for name, column in key_columns.items() if column is not None}
    rows = [
        (number, row)
        for number, cells in _years_filled_down(sheet, keyed, sheet.rows[layout.first_row :], findings)
        if (row := _data_row(sheet, layout, keyed, number, cells, findings))
    ]
    if not rows:
        raise InputError(f"{sheet.source} has a header but no rows of data.")
    kept: dict[tuple[int, ...], tuple[int, list[Cell]]] = {}
    for number, cells in _one_stock(sheet, layout, rows, findings):
        key = tuple(_key(name, cells[column], findings) for name, column in keyed.items())
        first, earlier = kept.setdefault(key, (number, cells))
        if first == number:
            continue
        what = ", ".join(f"{name} {value}" for name, value in zip(keyed, key, strict=True))
        if any(earlier[column] != cells[column] for column in layout.columns):
            lines = "columns" if sheet.turned else "rows"
            raise InputError(
                f"{sheet.source}, {lines} {first} and {number}: both are for {what}, with different values."
            )
        findings.interview.note(f"{sheet.source} repeats some rows exactly; each is used once.")
    index = pd.MultiIndex.from_tuples(list(kept), names=list(keyed))
    require_within_limits(index, sheet.source)
    return Rows(
        [number for number, _ in kept.values()],
        [cells for _, cells in kept.values()],
        index if len(keyed) > 1 else index.get_level_values(0),
    )


def _years_filled_down(
    sheet: Sheet, keyed: dict[str, int], rows: list[tuple[int, list[Cell]]], findings: Findings
) -> Iterator[tuple[int, list[Cell]]]:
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


def _key(name: str, cell: Cell, findings: Findings) -> int:
    if name == "year":
        return read_year(cell) or 0
    age, is_plus = read_age(cell) or (0, False)
    if is_plus:
        findings.facts["plus_group"] = "true"
    return age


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


def _one_stock(
    sheet: Sheet, layout: Layout, rows: list[tuple[int, list[Cell]]], findings: Findings
) -> list[tuple[int, list[Cell]]]:
    """Several stocks are never merged: the user picks one."""
    names = [squeezed(label) for label in layout.labels]
    labels = [""] * len(rows)
    for column in (names.index(group) for group in GROUPS if group in names):
        values = ["" if is_blank(cells[column]) else as_label(cells[column]) for _, cells in rows]
        found: dict[str, set[str]] = {}
        for label, value in zip(labels, values, strict=True):
            found.setdefault(label, set()).update([value.lower()] if value else [])
        is_first = not any(labels) and names[column].startswith(("fishstock", "stock"))
        if is_first and len(found[""]) == 1:
            findings.facts.setdefault("label", next(filter(None, values)))
        # A later column joins a label only where it tells that label's rows apart.
        labels = [
            f"{label} {value or '(blank)'}".strip() if len(found[label]) > 1 else label
            for label, value in zip(labels, values, strict=True)
        ]
    choices = tuple(dict.fromkeys(labels))
    if len(choices) == 1:
        return rows
    chosen = findings.interview.ask(
        Question("select", f"{sheet.source} holds {len(choices)} stocks or components: which one?", choices)
    )
    if not (
        picked := [row for row, label in zip(rows, labels, strict=True) if label.lower() == chosen.lower()]
    ):
        del findings.interview.answers["select"]
        findings.interview.ask(
            Question("select", f"{sheet.source} holds no {quoted(chosen)}: which one instead?", choices)
        )
    findings.facts["label"] = chosen
    return picked
