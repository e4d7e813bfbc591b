"""Turns a table's cells into checked numbers. Every refusal names the file, the row and the column."""

import math
from collections.abc import Callable, Iterable, Sequence

from model.core.errors import InputError, quoted
from model.importing.answers import Interview, Question
from model.importing.findings import Findings, Found
from model.importing.opening.sheets import Cell
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES
from model.importing.tables.numbers import as_label, decimal_style, read_number, split_unit
from model.importing.tables.units import unit_factor

ROUNDED_SHARE = 1.02
"""A share may pass 1 by this much, from rounding or smoothing. It is cut to 1 later, with a note."""
TONNAGES = ("ssb_unit", "catch_unit")
_MISSING_CODES = (-1, -9, -99, -999, -9999, -99999, -9.9, -9.99, -99.9, -999.9)


def choose_style(findings: Findings, cells: Iterable[Cell], source: Origin, delimiter: str) -> str:
    """`point` or `comma`: the decimal mark of a whole table."""
    proven, doubtful = decimal_style(cells)
    if proven or not doubtful:
        return proven or "point"
    if delimiter == "," and "." in doubtful:
        return str(findings.interview.answers.get("decimal", "point"))
    text = (
        f"{source} has numbers like {quoted(doubtful)}, whose mark could be a decimal or a "
        "thousands separator."
    )
    if delimiter == ",":
        return str(
            findings.interview.ask(Question("decimal", f"{text} Thousands are assumed."), assume="point")
        )
    return str(findings.interview.ask(Question("decimal", text)))


def column_style(findings: Findings, cells: Sequence[Cell], found: Found, style: str) -> str:
    """Tonnes are seldom given to three decimals, so `200.000` is doubted whatever the other columns prove."""
    answer = QUANTITIES[found.quantity].unit_answer
    if style != "point" or answer not in TONNAGES:
        return style
    proven, doubtful = decimal_style(
        cell for cell in cells if unit_factor(split_unit(cell)[1] or "t", "biomass") == 1
    )
    unit = findings.interview.answers.get(answer, found.unit)
    if (
        proven
        or not doubtful
        or "." not in doubtful
        or (unit and unit_factor(unit, "biomass", told=True) != 1)
    ):
        return style
    text = f"{found.source} has numbers like {quoted(doubtful)}, whose point could mark decimals or thousands"
    if unit:
        return str(findings.interview.ask(Question("decimal", f"{text}.")))
    return str(findings.interview.ask(Question("decimal", f"{text}; decimals are assumed."), assume="point"))


def checked_values(
    cells: Sequence[Cell], name: str, unit: str, style: str, place: Callable[[int], str], interview: Interview
) -> list[float]:
    """NaN for a blank. `place` describes the cell at an index."""
    quantity, values = QUANTITIES[name], []
    column_size = unit_factor(unit, "biomass") if quantity.unit_answer in TONNAGES else None
    for index, cell in enumerate(cells):
        figure, own_unit = split_unit(cell) if column_size else (cell, "")
        if (value := read_number(figure, style)) is None:
            other = read_number(cell, "comma" if style == "point" else "point") is not None
            cause = (
                f"does not use the decimal {style} that the rest of the table does"
                if other
                else "is not a number"
            )
            raise InputError(f"{place(index)}: {quoted(as_label(cell))} {cause}.")
        value *= (unit_factor(own_unit, "biomass") or 1) / (column_size or 1) if own_unit else 1
        is_code = value in _MISSING_CODES
        if unit == "%" and not as_label(cell).endswith("%"):
            value /= 100
        if value < quantity.lowest or value > (ROUNDED_SHARE if quantity.highest == 1 else quantity.highest):
            fault = (
                f"{place(index)}: {quoted(as_label(cell))} is not possible for {quantity.label}, which runs "
                f"from {quantity.lowest:g} to {quantity.highest:g}."
            )
            if not is_code:
                raise InputError(
                    fault
                    + (" Put % in the header if it is a percentage." if quantity.highest == 1 < value else "")
                )
            if quantity.optional:
                interview.note(f"{quoted(as_label(cell))} is taken to mark a missing {quantity.label}.")
            else:
                interview.ask(Question("missing_values", f"{fault} Do such values mark what is missing?"))
            value = math.nan
        values.append(value)
    return values
