"""Lowestoft (VPA, SAM) files: a title, a type, the years, the ages, a format code, then the values."""

import re
from itertools import islice

import numpy as np
import pandas as pd

from model.core.errors import InputError, quoted
from model.importing.files import File
from model.importing.findings import QUANTITIES, Findings, require_within_limits
from model.importing.tables.cells import checked_values, choose_style
from model.importing.tables.headers import AT_AGE, read_title, squeezed
from model.importing.tables.numbers import is_number

_TYPES = {
    1: "landings_t",
    2: "unused",
    3: "catch_weight_kg",
    4: "stock_weight_kg",
    5: "natural_mortality",
    6: "maturity",
    7: "f_before_spawning",
    8: "m_before_spawning",
    9: "unused",
    10: "unused",
    11: "fishing_mortality",
    12: "numbers_thousands",
}
_USUAL_UNITS = {
    "landings_t": "tonnes",
    "numbers_thousands": "thousands",
    "stock_weight_kg": "kg",
    "catch_weight_kg": "kg",
}
_GAP = r'[ \t,;"]'
_LINE_END = rf"(?!{_GAP}*[0-9.]).*\n"  # a remark may follow, but no further number
_PAIR = rf"{_GAP}*([0-9]{{1,6}}){_GAP}+([0-9]{{1,6}}){_LINE_END}\n*"
_HEADER = re.compile(rf"^{_PAIR * 3}{_GAP}*([0-9]{{1,6}}){_LINE_END}", re.M)
_INDEX = re.compile(r"\A\s*(?:.*\n){1,3}?\s*[12]\b[^0-9\n]*\n((?:\s*\S+\.\w{1,4}\b.*(?:\n|\Z)){3,})")
_TOP = 3000  # characters in which a header must lie


def indexed_files(text: str) -> list[str]:
    """The names that an index file lists; none if the text is no index."""
    found = _INDEX.match(text[:_TOP].replace("\n\n", "\n"))
    names = [line.split()[0].strip('",;') for line in found[1].splitlines() if line.strip()] if found else []
    return names if not any(map(is_number, names)) else []


def read_lowestoft(file: File, text: str, findings: Findings) -> bool:
    """Whether it is a Lowestoft file at all."""
    source = quoted(file.name)
    header = _HEADER.search(text[:_TOP] + "\n")
    if not header or int(header[1]) > 2 or not 1000 <= int(header[3]) <= 2999:
        if is_index := bool(indexed_files(text)):
            findings.facts.setdefault("name", text.strip().partition("\n")[0].strip(' \t",;'))
            findings.recognised.append(f"{source}: a Lowestoft index")
        return is_index
    _, kind, first_year, last_year, first_age, last_age, code = map(int, header.groups())
    title = text[: header.start()].strip()
    name, unit = _quantity(file, title, kind, findings)
    findings.facts["lowestoft"] = True
    if name == "unused":
        findings.recognised.append(f"{source}: a Lowestoft file that is not needed")
        return True
    if code not in (1, 2, 3, 5):
        raise InputError(f"{source} has the Lowestoft format code {code}; codes 1, 2, 3 and 5 can be read.")
    if last_year < first_year or last_age < first_age:
        raise InputError(
            f"{source}: its header runs backward, over years {first_year}-{last_year} and ages "
            f"{first_age}-{last_age}."
        )
    require_within_limits(
        pd.MultiIndex.from_arrays([[first_year, last_year], [first_age, last_age]], names=["year", "age"]),
        source,
    )
    years, ages = range(first_year, last_year + 1), range(first_age, last_age + 1)
    if name == "landings_t":
        code = 3 if code in (2, 3) else 5
    shape = len(years) if code in (1, 5) else 1, len(ages) if code in (1, 2) else 1
    cells, rows = _grid(text, header.end(), shape, source, findings)
    style = choose_style(findings, cells, source, " " if any("," in cell for cell in cells) else ",")
    values = checked_values(
        cells, name, unit, style, lambda i: f"{source}, row {rows[i][0]}, column {rows[i][1]}"
    )
    grid = np.reshape(values, (-1, shape[1]))
    years = years[: len(grid)] if code in (1, 5) else years
    index = pd.MultiIndex.from_product([years, ages], names=["year", "age"])
    series = pd.Series(np.broadcast_to(grid, (len(years), len(ages))).ravel(), index)
    findings.add(name, series.xs(first_age, level="age") if name == "landings_t" else series, source, unit)
    findings.recognised.append(f"{source}: {QUANTITIES[name].label}, Lowestoft format {code}")
    return True


def _quantity(file: File, title: str, kind: int, findings: Findings) -> tuple[str, str]:
    """SAM's files often carry another file's type number, so a usual file name, or else a title, beats it."""
    by_title = read_title(title)
    said = AT_AGE.get(squeezed(file.path.stem)) or (
        by_title.quantity if by_title and kind not in (1, 2) else None
    )
    name = said or _TYPES.get(kind)
    if name is None:
        raise InputError(
            f"{quoted(file.name)} is a Lowestoft file of type {kind}, and its title does not say "
            "what it holds."
        )
    if kind in _TYPES and name not in (_TYPES[kind], "unused"):
        findings.interview.note(
            f"{quoted(file.name)} has the Lowestoft type {kind}, but is read as {QUANTITIES[name].label}, "
            "as its name or title says."
        )
    return (
        name,
        by_title.unit
        if by_title and by_title.unit and by_title.quantity == name
        else _USUAL_UNITS.get(name, ""),
    )


def _grid(
    text: str, start: int, shape: tuple[int, int], source: str, findings: Findings
) -> tuple[list[str], list[tuple[int, int]]]:
    """The cells row by row, and the line and column of each."""
    height, width = shape
    first_line = text.count("\n", 0, start) + 1
    filled = (
        (number, line)
        for number, line in enumerate(text[start:].split("\n"), first_line)
        if line.strip(" \t,;")
    )
    lines = [
        (number, cells)
        for number, line in islice(filled, height * width + 100)
        if (cells := _split(line, width))
    ]
    places = [[(number, column) for column in range(1, len(cells) + 1)] for number, cells in lines]
    if (
        len(lines) > height and sum(len(cells) for _, cells in lines) == height * width
    ):  # long rows wrapped over lines
        return [cell for _, cells in lines for cell in cells], [place for row in places for place in row]
    if not lines:
        raise InputError(f"{source} has a Lowestoft header but no values.")
    for number, cells in lines[:height]:
        if len(cells) < width:
            raise InputError(
                f"{source}, row {number}: it has {len(cells)} values, but the header gives {width} ages."
            )
    if len(lines) != height:
        outcome = "the extra ones are trimmed" if len(lines) > height else "the last years are missing"
        findings.interview.note(
            f"{source} has {len(lines)} rows of values where its header says {height}: {outcome}."
        )
    if any(len(cells) > width and is_number(cells[width]) for _, cells in lines):
        findings.interview.note(
            f"{source} has more than the {width} columns that its header says: the extra ones are trimmed."
        )
    return [cell for _, cells in lines[:height] for cell in cells[:width]], [
        place for row in places[:height] for place in row[:width]
    ]


def _split(line: str, width: int) -> list[str]:
    """A comma parts values unless white space or semicolons already do. A line of words is a note."""
    text = line[:20_000].partition("#")[0].replace('"', "")
    cells = [cell.strip(",") for cell in re.split(r"[\s;]+", text) if cell.strip(",")]
    if len(cells) < width and not (len(cells) > 1 and all(map(is_number, cells))):
        cells = [cell for cell in re.split(r"[\s;,]+", text) if cell]
    return (
        cells
        if cells
        and (is_number(cells[0]) or sum(map(is_number, cells)) > len(cells) / 2 or cells[0].lower() == "na")
        else []
    )
