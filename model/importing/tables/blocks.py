"""Parts a sheet that holds several tables, one under another or side by side."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from model.importing.opening.sheets import HEADER_WITHIN, Cell, Row, Sheet
from model.importing.tables.headers import read_label
from model.importing.tables.numbers import as_label, is_number, read_age, read_year
from model.importing.tables.titles import read_title

_CONTINUED = re.compile(r"\bcont(\b|inued|'?d)", re.I)


def blocks(sheet: Sheet) -> Iterator[Sheet]:
    """Each with its own titles. A sheet of one table is given back as it is."""
    parts = [part for rows in _stacked(sheet.rows) for part in _side_by_side(replace(sheet, rows=rows))]
    if len(parts) < 2:
        yield sheet
        return
    title, seen = "", set()
    for count, part in enumerate(parts, start=1):
        own = [_text(cells) for _, cells in part.rows[:HEADER_WITHIN][: _titles_end(part.rows)]]
        # A wide table is often printed in pieces, of which only the first has a title.
        if own and not _CONTINUED.search(own[-1]):
            title = next((line for line in reversed(own) if read_title(line)), own[-1])
        name = title.strip("# ")[:50]
        name = f"{name} {count}".strip() if not name or name in seen else name
        seen.add(name)
        names = (title, *sheet.names) if title else sheet.names
        yield replace(part, source=sheet.source.within("table", name), names=names)


def _text(cells: list[Cell]) -> str:
    return " ".join(as_label(cell) for cell in cells[:30] if cell != "")


def _titles_end(rows: list[Row]) -> int:
    return next((at for at, (_, cells) in enumerate(rows[:HEADER_WITHIN]) if _is_header(cells)), 0)


def _is_header(cells: list[Cell]) -> bool:
    """It names the year or the age, or has years or ages that run across."""
    filled = [cell for cell in cells[:12] if cell != ""]
    if len(filled) < 2:
        return False
    if cells[0] != "" and is_number(cells[0]):
        return len(filled) > 2 and _runs([read_year(cell) for cell in filled[:3]])
    if read_year(cells[0]) or read_age(cells[0]):
        return False
    if any(
        isinstance(cell, str) and (key := read_label(cell, "key")) and not key.unit for cell in filled[:4]
    ):
        return True
    across = filled[cells[0] != "" :][:3]
    ages = [age[0] if (age := read_age(cell)) else None for cell in across]
    return len(across) > 1 and (_runs([read_year(cell) for cell in across]) or _runs(ages))


def _runs(values: list[int | None]) -> bool:
    return all(a is not None and b == a + 1 for a, b in pairwise(values))


def _is_text(cells: list[Cell]) -> bool:
    return not any(map(is_number, cells[1:12])) or not any(map(is_number, cells[:1] + cells[-1:]))


def _stacked(rows: list[Row]) -> list[list[Row]]:
    """A header that is only repeated, as at the top of each page, starts no new table."""
    starts, header, last_data = [0], None, None
    for at, (number, cells) in enumerate(rows):
        follows_data = last_data == at - 1 and number == rows[at - 1][0] + 1
        if follows_data and isinstance(cells[0], str) and cells[0][:1].isdigit():
            last_data = at
        elif not _is_header(cells):
            last_data = last_data if header is None or _is_text(cells) else at
        elif header is None or last_data is None:
            header = header or cells
        else:
            titles = [_text(row) for _, row in rows[max(last_data + 1, at - HEADER_WITHIN) : at]]
            starts_anew = bool(titles) and not any(map(_CONTINUED.search, titles))
            if cells != header and follows_data and not _same_corner(cells, header):
                last_data = at
            elif cells != header or starts_anew:
                starts.append(last_data + 1)
                header, last_data = cells, None
    return [rows[start:end] for start, end in pairwise([*starts, len(rows)])]


def _same_corner(cells: list[Cell], header: list[Cell]) -> bool:
    return cells[0] == header[0] != ""


def _side_by_side(sheet: Sheet) -> list[Sheet]:
    """Each table has its own column of years or ages, under the same heading as the first's."""
    if not sheet.rows:
        return []
    header = sheet.rows[_titles_end(sheet.rows)][1]
    key = next((cell for cell in header[:4] if isinstance(cell, str) and read_label(cell, "key")), None)
    starts = [at for at, cell in enumerate(header) if cell == key][:100]
    if len(starts) < 2 or any(b - a < 2 for a, b in pairwise(starts)):
        return [sheet]
    width, edges = sheet.width, [0, *starts[1:]]
    return [
        replace(
            sheet,
            rows=[(n, cells[start:end]) for n, cells in sheet.rows if set(cells[start:end]) - {""}],
            numbering=tuple(sheet.number(at) for at in range(start, end)),
        )
        for start, end in pairwise([*edges, width])
    ]
