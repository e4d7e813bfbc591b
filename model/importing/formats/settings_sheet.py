"""A sheet of settings: rows of a name and a value, with the names of the answers."""

import re

from model.core.errors import InputError
from model.importing.answers import ANSWERS, Interview
from model.importing.files import File
from model.importing.findings import Findings, Point
from model.importing.opening.sheets import Cell, Sheet, delimiters_in, text_sheet
from model.importing.opening.text import text_of, top_of
from model.importing.tables.cells import choose_style
from model.importing.tables.headers import read_header, squeezed
from model.importing.tables.layout import locate
from model.importing.tables.names import POINTS
from model.importing.tables.numbers import as_label, is_blank, is_number, read_number
from model.importing.tables.units import unit_factor

_NAMES = {squeezed(name): name for name in ANSWERS} | {"m": "natural_mortality"}
_LARGEST = 20_000
_MOST_ROWS = 100
_SWITCHES = {"yes": "true", "1": "true", "no": "false", "0": "false"}


def _setting(cells: list[Cell]) -> tuple[str, int] | None:
    """The name that a row sets, and the column of its value: after the name, or else before it."""
    filled = [column for column, cell in enumerate(cells[:20]) if not is_blank(cell)]
    for at, other in zip(filled[:2], filled[1::-1], strict=True):
        point = read_header(as_label(cells[at]), POINTS)
        if at != other and (name := point.quantity if point else _NAMES.get(squeezed(as_label(cells[at])))):
            return name, other
    return None


def is_settings(sheet: Sheet) -> bool:
    named = sum(bool(_setting(cells)) for _, cells in sheet.rows[:_MOST_ROWS])
    return named > 0 and 2 * named + 2 >= len(sheet.rows)


def read_settings_file(file: File, findings: Findings) -> bool:
    top = top_of(file, _LARGEST) if len(file.content) < _LARGEST else ""
    for delimiter in (one for one in delimiters_in(top) if one != " "):
        if is_settings(sheet := text_sheet(file, top, delimiter, None)) and not locate(
            sheet, findings.allowance
        ):
            read_settings(text_sheet(file, text_of(file, findings), delimiter, findings.allowance), findings)
            return True
    return False


def _unit_of(cells: list[Cell], column: int) -> str:
    """A reference point's unit may follow its name, or stand in the next cell."""
    named = next(filter(None, (read_header(as_label(cell), POINTS) for cell in cells)))
    after = "".join(map(as_label, cells[column + 1 : column + 2]))
    return named.unit or (after if unit_factor(after, "biomass") else "")


def read_settings(sheet: Sheet, findings: Findings) -> None:
    for number, cells in sheet.rows:
        if not (setting := _setting(cells)):
            continue
        name, column = setting
        text, unit = as_label(cells[column]), _unit_of(cells, column) if name in POINTS.values() else ""
        if name in POINTS.values() and (found := re.fullmatch(r"([0-9][0-9., ]*?) ?([a-df-z].*)", text)):
            text, unit = found.groups()
        value: object = text
        is_amount = ANSWERS[name].low is not None or name == "natural_mortality"
        if is_amount and is_number(text):
            style = choose_style(findings, [text], sheet.source, sheet.delimiter if "," in text else ",")
            value = read_number(text, style)
        elif name == "plus_group":
            value = _SWITCHES.get(text.lower(), text)
        elif name == "fbar_ages":
            value = " ".join(
                [text, *(as_label(cell) for cell in cells[column + 1 : column + 2] if is_number(cell))]
            )
        try:
            said = Interview.of({name: value}).answers
        except InputError as error:
            raise InputError(f"{sheet.place(number, column)}: {error}") from None
        if name in POINTS.values():
            findings.facts.points[name] = Point(said[name], unit, sheet.source)
        else:
            findings.interview.answers = said | findings.interview.answers
