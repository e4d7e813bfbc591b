"""Lowestoft (VPA, SAM) files: a title, a type, the years, the ages, a format code, then the values."""

import re
from itertools import islice

import numpy as np
import pandas as pd

from model.core.errors import InputError
from model.importing.files import File
from model.importing.findings import NOT_NEEDED, Certainty, Findings, Found, require_within_limits
from model.importing.opening.text import text_of, top_of
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES, UNUSED
from model.importing.tables.cells import checked_values, choose_style
from model.importing.tables.headers import squeezed
from model.importing.tables.names import AT_AGE
from model.importing.tables.numbers import is_number
from model.importing.tables.titles import mentions, read_title, title_unit

_TYPES = {
    1: "landings_t",
    3: "catch_weight_kg",
    4: "stock_weight_kg",
    5: "natural_mortality",
    6: "maturity",
    7: "f_before_spawning",
    8: "m_before_spawning",
    11: "fishing_mortality",
    12: "fishing_mortality",
    13: "numbers_thousands",
    24: "catch_t",
    26: "catch_weight_kg",
    27: "fishing_mortality",
    28: "numbers_thousands",
} | dict.fromkeys((2, 9, 10, 21, 22, 23, 25), UNUSED)
"""As FLCore reads and writes them. Older sets have 11 for F, and then 12 for N."""
_FLR_TITLE = re.compile(r" - ([a-z.]+) *(?:\(units ?: ?(.*?) *\))?\W*$")
_USUAL_UNITS = {
    "landings_t": "tonnes",
    "catch_t": "tonnes",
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


def _header(text: str) -> re.Match[str] | None:
    header = _HEADER.search(text[:_TOP] + "\n")
    return header if header and int(header[1]) <= 2 and 1000 <= int(header[3]) <= 2999 else None


def read_lowestoft(file: File, findings: Findings) -> bool:
    source, top = file.source, top_of(file, 4 * _TOP)
    if not _header(top) and not indexed_files(top):
        return False
    findings.facts.has_inputs = True
    text = text_of(file, findings)
    if not (header := _header(text)):
        findings.facts.name = findings.facts.name or text.strip().partition("\n")[0].strip(' \t",;')
        return True
    _, kind, first_year, last_year, first_age, last_age, code = map(int, header.groups())
    title = text[: header.start()].strip()
    name = findings.interview.role(source) or _quantity(file, title, kind, findings)
    if name not in QUANTITIES:
        reason = NOT_NEEDED if name else f"the unknown Lowestoft type {kind}"
        findings.pass_over(source, reason, "by age", is_suspect=not name)
        return True
    flr = _FLR_TITLE.search(title)
    unit = _unit(title, name, flr[2] if flr else None)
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
    by_age = QUANTITIES[name].by_age
    # FLCore writes a yearly total over and over, to fill a table of years × ages.
    is_recycled = not by_age and code == 1 and flr is not None and flr[2] is not None
    if not by_age and not is_recycled:
        code = 3 if code in (2, 3) else 5
    shape = len(years) if code in (1, 5) else 1, len(ages) if code in (1, 2) else 1
    cells, rows = _grid(text, header.end(), shape, source, findings)
    findings.allowance.spend("numbers in tables", len(cells))
    style = choose_style(findings, cells, source, " " if any("," in cell for cell in cells) else ",")
    values = checked_values(
        cells,
        name,
        unit,
        style,
        lambda i: f"{source}, row {rows[i][0]}, column {rows[i][1]}",
        findings.interview,
    )
    grid = np.reshape(values[: len(years)], (-1, 1)) if is_recycled else np.reshape(values, (-1, shape[1]))
    years = years[: len(grid)] if code in (1, 5) else years
    index = pd.MultiIndex.from_product([years, ages], names=["year", "age"])
    series = pd.Series(np.broadcast_to(grid, (len(years), len(ages))).ravel(), index)
    findings.add(
        Found(
            name,
            series if by_age else series.xs(first_age, level="age"),
            source,
            unit or _USUAL_UNITS.get(name, ""),
            unit_is_custom=not unit,
            # Beside FLCore's type 26, type 3 is the weight of the landings alone.
            certainty=Certainty.LIKELY if kind == 3 else Certainty.NAMED,
        )
    )
    return True


def _unit(title: str, name: str, from_flr: str | None) -> str:
    if from_flr is not None:
        return {"NA": "", "1": "fish"}.get(from_flr, from_flr) if name in _USUAL_UNITS else ""
    # "Catch in tonnes" is no title of a table by age, so its unit is looked for directly.
    named = read_title(title)
    return named.unit if named and named.quantity == name else title_unit(title) * (name in _USUAL_UNITS)


def _quantity(file: File, title: str, kind: int, findings: Findings) -> str | None:
    """SAM's files often carry another file's type number, so a usual file name, or else a title, beats it."""
    by_type, by_title = _TYPES.get(kind), read_title(title)
    said = AT_AGE.get(squeezed(file.path.stem))
    if (flr := _FLR_TITLE.search(title)) and squeezed(flr[1]) in AT_AGE:
        return by_type if kind == 3 else AT_AGE[squeezed(flr[1])]
    if not said and by_title and kind not in (1, 2, 24) and by_type not in mentions(title):
        # A word such as "survey" in a title is too little to throw a typed file away.
        said = by_title.quantity if by_title.quantity != UNUSED or kind not in (4, 5, 6) else None
    if kind == 12:
        said = said or AT_AGE.get(squeezed(re.split(r"[-_ ]", file.path.stem)[-1]))
        others = {int(found[2]) for one in findings.files if (found := _header(top_of(one)))}
        return said or ("fishing_mortality" if others & {13, 28} else "numbers_thousands")
    if said in QUANTITIES and by_type and said != by_type:
        findings.interview.note(
            f"{file.source} has the Lowestoft type {kind}, but is read as {QUANTITIES[said].label}, "
            "as its name or title says."
        )
    return said or by_type


def _grid(
    text: str, start: int, shape: tuple[int, int], source: Origin, findings: Findings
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
