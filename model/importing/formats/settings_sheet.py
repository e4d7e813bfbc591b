"""A sheet of settings: rows of a name and a value, with the names of the answers."""

from model.core.errors import InputError
from model.importing.answers import ANSWERS, Interview
from model.importing.findings import Findings
from model.importing.opening.sheets import Sheet
from model.importing.tables.cells import choose_style
from model.importing.tables.headers import squeezed
from model.importing.tables.numbers import Cell, as_label, is_blank, is_number, read_number

_NAMES = {squeezed(name) + suffix: name for name in ANSWERS for suffix in ("", "t")}
_MOST_ROWS = 100
_SWITCHES = {"yes": "true", "1": "true", "no": "false", "0": "false"}


def _setting(cells: list[Cell]) -> tuple[str, int] | None:
    """The name that a row sets, and the column of its value: after the name, or else before it."""
    filled = [column for column, cell in enumerate(cells) if not is_blank(cell)]
    for at, other in zip(filled[:2], filled[1::-1], strict=True):
        if at != other and (name := _NAMES.get(squeezed(as_label(cells[at])))):
            return name, other
    return None


def is_settings(sheet: Sheet) -> bool:
    named = sum(bool(_setting(cells)) for _, cells in sheet.rows[:_MOST_ROWS])
    return named > 0 and 2 * named + 2 >= len(sheet.rows)


def read_settings(sheet: Sheet, findings: Findings) -> None:
    for number, cells in sheet.rows:
        if not (setting := _setting(cells)):
            continue
        name, column = setting
        text = as_label(cells[column])
        if ANSWERS[name].low is not None and isinstance(cells[column], str) and is_number(text):
            style = choose_style(findings, [text], sheet.source, sheet.delimiter if "," in text else ",")
            text = repr(read_number(text, style))
        elif name == "plus_group":
            text = _SWITCHES.get(text.lower(), text)
        elif name == "fbar_ages":
            text = " ".join(
                [text, *(as_label(cell) for cell in cells[column + 1 : column + 2] if is_number(cell))]
            )
        try:
            findings.interview.answers = Interview.of({name: text}).answers | findings.interview.answers
        except InputError as error:
            raise InputError(f"{sheet.place(number, column)}: {error}") from None
    findings.recognised.append(f"{sheet.source}: settings")
