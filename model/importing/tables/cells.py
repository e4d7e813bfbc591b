"""Turns a table's cells into checked numbers. Every refusal names the file, the row and the column."""

from collections.abc import Callable, Iterable, Sequence

from model.core.errors import InputError, quoted
from model.importing.answers import Question
from model.importing.findings import Findings
from model.importing.opening.sheets import Cell
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES
from model.importing.tables.numbers import as_label, decimal_style, read_number

ROUNDED_SHARE = 1.02
"""A share may pass 1 by this much, from rounding or smoothing. It is cut to 1 later, with a note."""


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


def checked_values(
    cells: Sequence[Cell], name: str, unit: str, style: str, place: Callable[[int], str]
) -> list[float]:
    """NaN for a blank. `place` describes the cell at an index."""
    quantity, values = QUANTITIES[name], []
    for index, cell in enumerate(cells):
        if (value := read_number(cell, style)) is None:
            other = read_number(cell, "comma" if style == "point" else "point") is not None
            cause = (
                f"does not use the decimal {style} that the rest of the table does"
                if other
                else "is not a number"
            )
            raise InputError(f"{place(index)}: {quoted(as_label(cell))} {cause}.")
        if unit == "%" and not as_label(cell).endswith("%"):
            value /= 100
        if value < quantity.lowest or value > (ROUNDED_SHARE if quantity.highest == 1 else quantity.highest):
            hint = (
                " Put % in the header if it is a percentage." if quantity.highest == 1 and value > 1 else ""
            )
            hint = " Leave a missing value blank." if value < -0.5 else hint
            allowed = f"from {quantity.lowest:g} to {quantity.highest:g}"
            raise InputError(
                f"{place(index)}: {quoted(as_label(cell))} is not possible for {quantity.label}, which runs "
                f"{allowed}.{hint}"
            )
        values.append(value)
    return values
