"""Rows that are typed or pasted, as a table that the importer reads."""

import re

from model.core.errors import InputError
from model.importing.files import File
from model.stock.later import LaterRecord

_NAME = "typed rows"
_STARTS_WITH_YEAR = re.compile(r"[12][0-9]{3}\*?(?: *(\t|;|, |,)|:? +|$)")
_GROUPED = re.compile(r"(?<=, )[1-9][0-9]{0,2}(,[0-9]{3})+(?![0-9])")


def typed_table(text: str, record: LaterRecord) -> File:
    """With no header, the columns are year, SSB, catch and F, in the units of `record`."""
    text = text.strip().removeprefix("\ufeff")
    # Where a space follows each comma that parts two cells, one with none marks thousands.
    lines = [_GROUPED.sub(lambda found: found[0].replace(",", ""), line) for line in text.splitlines()]
    if not (lines and _STARTS_WITH_YEAR.match(lines[0])):
        return File(_NAME, "\n".join(lines).encode(errors="replace"))
    rows = [_cells(line.strip()) for line in lines if line.strip()]
    header = [
        "Year",
        "SSB (index)" if "ssb" in record.indices else "SSB (t)",
        "Catch (t)",
        "F (relative)" if "fbar" in record.indices else "F",
    ]
    if (width := max(2, *map(len, rows))) > len(header):
        raise InputError(
            f"A typed row has {width} figures, where year, SSB, catch and F make 4. For other columns, put "
            "their names in a first row."
        )
    # A file with commas between its cells is known to have decimal points.
    between = "," if "," in lines[0][:6] and not any("," in cell for row in rows for cell in row) else ";"
    table = (between.join([*row, *[""] * (width - len(row))]) for row in (header[:width], *rows))
    return File(_NAME, "\n".join(table).encode(errors="replace"))


def _cells(line: str) -> list[str]:
    """What follows the year parts the cells. No cell starts like `000`, so that belongs to the one before."""
    found = _STARTS_WITH_YEAR.match(line)
    between = (found and found[1]) or " "
    if between in (",", " "):
        line = re.sub(rf"(?<=[0-9]){between}(?=0[0-9][0-9]\b)", "", line)
    cells = re.split(":? +" if between == " " else between.strip(" "), line.rstrip(between))
    return [cell.strip() for cell in cells]
