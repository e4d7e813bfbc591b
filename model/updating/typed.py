"""Rows that are typed or pasted, as a table that the importer reads."""

import re

from model.core.errors import InputError
from model.importing.files import File
from model.stock.later import LaterRecord

_NAME = "typed rows"
_COLUMNS = ("Year", "SSB", "Catch", "F", "TAC")
_STARTS_WITH_YEAR = re.compile(r"[12][0-9]{3}\*?(?: *(\t|;|, |,)|:? +|$)")
_GROUPED = re.compile(
    r"(, |(?:catch|tac|landings|discards)[ :=]+)([1-9][0-9]{0,2}(?:,[0-9]{3})+)(?![0-9])", re.I
)
_LABEL = re.compile(r"\b(ssb|catch|f|tac|recruits|landings|discards)\b[ :=]*", re.I)
_BEFORE_UNIT = r"(?!(?:k?t|tonnes?|tons?|mt|kg|thousand)\b)"


def typed_table(text: str, record: LaterRecord) -> File:
    """With no header, the columns are year, SSB, catch, F and TAC. A figure may instead follow its name, as
    in `2027, TAC 200000`. What names no unit has that of `record`."""
    is_index = "ssb" in record.indices
    units = (("ssb_unit", "index" if is_index else "tonnes"), ("catch_unit", "tonnes"))
    # Where a space follows each comma that parts two cells, one with none marks thousands.
    lines = [
        _GROUPED.sub(lambda found: found[1] + found[2].replace(",", ""), line)
        for line in text.strip().removeprefix("\ufeff").splitlines()
    ]
    if not (lines and _STARTS_WITH_YEAR.match(lines[0])):
        return File(_NAME, "\n".join(lines).encode(errors="replace"), units=units)
    rows = [_by_column(line.strip(), number) for number, line in enumerate(lines, start=1)]
    names = list(dict.fromkeys(["Year", *(name for row in rows for name in row)]))
    names += ["SSB"] if len(names) == 1 else []
    labels = {
        "SSB": "SSB (index)" if is_index else "SSB (t)",
        "F": "F (relative)" if "fbar" in record.indices else "F",
    }
    labels |= {name: f"{name} (t)" for name in ("Catch", "TAC", "Landings", "Discards")}
    # A file with commas between its cells is known to have decimal points.
    has_commas = any("," in cell for row in rows for cell in row.values())
    between = "," if "," in lines[0][:6] and not has_commas else ";"
    table = [
        [labels.get(name, name) for name in names],
        *([row.get(name, "") for name in names] for row in rows),
    ]
    return File(_NAME, "\n".join(map(between.join, table)).encode(errors="replace"), first_row=0)


def _by_column(line: str, number: int) -> dict[str, str]:
    unnamed, *named = _LABEL.split(line)
    cells = _cells(unnamed.strip())
    if len(cells) > len(_COLUMNS):
        raise InputError(
            f"Typed row {number} has {len(cells)} figures, where year, SSB, catch, F and TAC make 5. "
            "For other columns, put their names in a first row."
        )
    if len(cells) == len(_COLUMNS) and re.search(r",0,[0-9]+$", unnamed.strip(" ,")):
        raise InputError(
            f"Typed row {number} may end in an F with a decimal comma: part the figures with semicolons."
        )
    row = {name: cell for name, cell in zip(_COLUMNS, cells, strict=False) if cell}
    for label, cell in zip(named[::2], named[1::2], strict=True):
        name = label.upper() if len(label) <= 3 else label.capitalize()
        if name in row:
            raise InputError(f"Typed row {number} gives {name} twice.")
        row[name] = cell.strip(" ,;\t")
    return row


def _cells(line: str) -> list[str]:
    """What follows the year parts the cells. No cell starts like `000`, so that belongs to the one before."""
    found = _STARTS_WITH_YEAR.match(line)
    between = (found and found[1]) or " "
    if between in (",", " "):
        line = re.sub(rf"(?<=[0-9]){between}(?=0[0-9][0-9]\b)", "", line)
    pattern = f":? ++{_BEFORE_UNIT}" if between == " " else between.strip(" ")
    return [cell.strip(" :") for cell in re.split(pattern, line.rstrip(between), flags=re.I)]
