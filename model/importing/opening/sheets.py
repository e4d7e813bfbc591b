"""Delimited text and workbooks as grids of cells that know where they came from."""

import csv
import io
import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

import openpyxl

from model.core.errors import InputError, quoted
from model.importing.files import File
from model.importing.tables.numbers import Cell

DELIMITERS = ("\t", ";", ",", "|", " ")
HEADER_WITHIN = 60
"""Rows of titles and notes that may come before a header."""
_MOST_ROWS, _MOST_CELLS = 100_000, 4_000_000
_MOST_TURNED_CELLS = 200_000


@dataclass(frozen=True, eq=False)
class Sheet:
    source: str
    """For messages: the file, and the sheet in it."""
    names: tuple[str, ...]
    """The sheet's and the file's, which may say what a matrix holds."""
    rows: list[tuple[int, list[Cell]]]
    """Each with its number. Empty rows are left out."""
    delimiter: str = ""
    turned: bool = False

    def place(self, row: int, column: int, header: str = "") -> str:
        """`row` is a row's number, `column` an index."""
        if self.turned:
            row, column = column + 1, row - 1
        return (
            f"{self.source}, row {row}, column {quoted(header) if header and not self.turned else column + 1}"
        )

    def transposed(self) -> "Sheet":
        """For tables whose years run across. One too large to be such a table comes back empty."""
        size = self.rows[-1][0] * max(len(cells) for _, cells in self.rows) if self.rows else 0
        numbered = dict(self.rows) if size <= _MOST_TURNED_CELLS else {}
        grid = [numbered.get(number, []) for number in range(1, max(numbered, default=0) + 1)]
        return replace(
            self, rows=_filled(enumerate(zip_longest(*grid, fillvalue=""), start=1), self.source), turned=True
        )


def _filled(rows: Iterable[tuple[int, Iterable[Cell]]], source: str) -> list[tuple[int, list[Cell]]]:
    kept, count = [], 0
    for number, row in rows:
        cells = [cell.strip().strip("\u200b") if isinstance(cell, str) else cell for cell in row]
        count += len(cells) + 1
        if any(cell != "" for cell in cells):
            kept.append((number, cells))
        if len(kept) > _MOST_ROWS or count > _MOST_CELLS:
            raise InputError(
                f"{source} has over {_MOST_ROWS:,} rows or {_MOST_CELLS:,} cells; the limit is 300 years "
                "and 100 ages."
            )
    return kept


def text_sheet(file: File, text: str, delimiter: str, only_top: bool = False) -> Sheet:
    """A space stands for any run of white space."""
    source = quoted(file.name)
    lines = (
        re.sub(r"[ \t]+", " ", line).strip() if delimiter == " " else line
        for line in io.StringIO(text[:300_000] if only_top else text)
    )
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    numbered = ((reader.line_num, row) for row in reader)
    try:
        rows = _filled(islice(numbered, 2000) if only_top else numbered, source)
    except csv.Error:
        if not only_top:
            raise InputError(f"{source}, row {reader.line_num}: a quotation mark is never closed.") from None
        rows = []
    return Sheet(source, (file.path.stem,), rows, delimiter)


def workbook_sheets(file: File) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):
            return list(_worksheets(file))
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its XML parser raises
        raise InputError(
            f"{quoted(file.name)} is not a workbook that can be read; save it as xlsx or CSV."
        ) from None


def _worksheets(file: File) -> Iterator[Sheet]:
    book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some writers state a wrong size
        source = f"{quoted(file.name)}, sheet {quoted(sheet.title)}"
        rows = (
            (number, map(_cell, row)) for number, row in enumerate(sheet.iter_rows(values_only=True), start=1)
        )
        yield Sheet(source, (sheet.title, file.path.stem), _filled(rows, source))


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)
