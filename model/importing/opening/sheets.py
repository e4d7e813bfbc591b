"""Grids of cells that know where they came from, and delimited text as such a grid."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import islice, zip_longest
from typing import TypeAlias

from model.core.errors import InputError, quoted
from model.importing.files import File
from model.importing.opening.limits import Allowance, OverLimit
from model.importing.origin import Origin

Cell: TypeAlias = str | float
"""Text, or a workbook's number."""
Row: TypeAlias = tuple[int, list[Cell]]
"""With its number in the file."""

_DELIMITERS = ("\t", ";", ",", "|", " ")
HEADER_WITHIN = 60
"""Rows of titles and notes that may come before a header."""
_MOST_ROWS, _MOST_TURNED_CELLS, _WIDEST = 100_000, 200_000, 16_384
_PROSE = re.compile(r"^\D.* (at|by|of|in|and|the|for) \D")
_TOP_LINES, _TOP_CHARACTERS = 400, 200_000


@dataclass(frozen=True, eq=False)
class Sheet:
    source: Origin
    names: tuple[str, ...]
    """The sheet's and the file's, which may say what a matrix holds."""
    rows: list[Row]
    """Empty rows are left out."""
    delimiter: str = ""
    turned: bool = False
    numbering: tuple[int, ...] = ()
    """The number in the file of each column (of each row, once turned), where some are left out."""

    def place(self, row: int, column: int, header: str = "") -> str:
        """`row` is a row's number, `column` an index."""
        if self.turned:
            return f"{self.source}, row {self.number(column)}, column {row}"
        return f"{self.source}, row {row}, column {quoted(header) if header else self.number(column)}"

    def number(self, column: int) -> int:
        return self.numbering[column] if column < len(self.numbering) else column + 1

    @property
    def width(self) -> int:
        return max((len(cells) for _, cells in self.rows), default=0)

    def transposed(self) -> "Sheet":
        """For tables whose years run across. One too large to be such a table comes back empty."""
        rows = self.rows if len(self.rows) * self.width <= _MOST_TURNED_CELLS else []
        columns = enumerate(zip_longest(*(cells for _, cells in rows), fillvalue=""))
        return replace(
            self,
            rows=[(self.number(at), list(cells)) for at, cells in columns if cells.count("") < len(cells)],
            turned=True,
            numbering=tuple(number for number, _ in rows),
        )


def filled(rows: Iterable[tuple[int, Iterable[Cell]]], source: Origin, allowance: Allowance) -> list[Row]:
    """The rows that hold something, with each cell trimmed."""
    kept = []
    for number, row in rows:
        cells = [cell.strip().strip("\u200b") if isinstance(cell, str) else cell for cell in row]
        if cells.count("") == len(cells):
            continue
        kept.append((number, cells))
        allowance.spend("rows")
        allowance.spend("cells", len(cells))
        if len(kept) > _MOST_ROWS:
            raise OverLimit(f"{source} has over {_MOST_ROWS:,} rows; the limit is 300 years and 100 ages.")
    return kept


def delimiters_in(text: str) -> list[str]:
    """The likeliest first. Tabs that stand beside commas, semicolons or bars only line the columns up."""
    beside = len(re.findall(r"[,;|] ?\t|\t[,;|]", text))
    is_padded = 2 * beside > len(re.findall(r"[^\t\n]\t", text))
    return [one for one in _DELIMITERS[is_padded:] if one in text]


def text_sheet(file: File, text: str, delimiter: str, allowance: Allowance | None) -> Sheet:
    """A space stands for any run of white space. With no allowance, only the top is read."""
    whole = allowance is not None
    lines = io.StringIO(text) if whole else islice(io.StringIO(text[:_TOP_CHARACTERS]), _TOP_LINES)
    reader = csv.reader(
        (_trimmed(line, delimiter, file.source) for line in lines), delimiter=delimiter, skipinitialspace=True
    )
    numbered = ((reader.line_num + file.first_row - 1, row) for row in reader if any(row))
    try:
        rows = filled(numbered, file.source, allowance or Allowance())
    except (csv.Error, InputError) as error:
        if whole and isinstance(error, InputError):
            raise
        if whole:
            raise InputError(
                f"{file.source}, row {reader.line_num}: a quotation mark is never closed."
            ) from None
        rows = []
    return Sheet(file.source, (file.path.stem,), rows, delimiter)


def _trimmed(line: str, delimiter: str, source: Origin) -> str:
    """A spreadsheet may save thousands of empty columns, which are no real cells."""
    if delimiter == " ":
        line = " ".join(re.split(r"[ \t]+", line.strip(), maxsplit=_WIDEST + 1))
        if len(line) < 500 and '"' not in line and _PROSE.search(line):
            return f'"{line}"'  # a title such as "F at age" is one cell, and no header
    elif len(line) > 1000 and len(line) - len(bare := line.rstrip(f"{delimiter}\n")) > 1000:
        line = f"{bare}{delimiter * 100}\n"
    line = line if delimiter == "\t" else line.replace("\t", " ")
    if len(line) > _WIDEST and line.count(delimiter) > _WIDEST:
        raise InputError(f"{source} has over {_WIDEST:,} columns, which is the limit.")
    return line
