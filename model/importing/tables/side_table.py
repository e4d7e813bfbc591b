"""A table with no years that gives the units or the recruitment age of the series in another, as the RAM
database has: a row for each stock, or a row for each series."""

from model.importing.answers import plain_name
from model.importing.findings import SideFacts
from model.importing.opening.sheets import Sheet
from model.importing.quantities import QUANTITIES, UNITS
from model.importing.tables.constants import fact_named
from model.importing.tables.headers import read_label, squeezed
from model.importing.tables.names import STOCKS
from model.importing.tables.numbers import as_label, is_blank, is_number
from model.importing.tables.units import unit_factor

_HEADER_WITHIN, _WIDEST = 10, 200


def _is_unit(text: str) -> bool:
    return not is_number(text) and any(unit_factor(text, one) for one in ("biomass", "count"))


def _unit_answer(label: str) -> str:
    header = read_label(label, "yearly") or read_label(label, "by age")
    return QUANTITIES[header.quantity].unit_answer if header and header.quantity in QUANTITIES else ""


def side_facts(sheet: Sheet) -> list[SideFacts]:
    """Empty where it is no such table. Words parted by spaces are likelier to be prose."""
    if sheet.delimiter == " ":
        return []
    rows = [["" if is_blank(c) else as_label(c) for c in cells[:_WIDEST]] for _, cells in sheet.rows]
    for at, header in enumerate(rows[:_HEADER_WITHIN]):
        names, body = (
            [squeezed(label) for label in header],
            [row + [""] * len(header) for row in rows[at + 1 :]],
        )
        stock = next((names.index(name) for name in (*STOCKS, "assessid") if name in names), None)
        facts = {}
        for column, label in enumerate(header):
            if (fact := fact_named(label)) in (*UNITS, "recruitment_age"):
                facts[column] = fact
            elif (
                stock is not None and _unit_answer(label) and any(_is_unit(row[column]) for row in body[:50])
            ):
                facts[column] = _unit_answer(label)
        unit = next((column for column, label in enumerate(header) if fact_named(label) == "unit"), None)
        found = []
        for row in body if facts or unit is not None else ():
            said = {fact: row[column] for column, fact in facts.items() if row[column]}
            if (
                unit is not None
                and row[unit]
                and (answer := next(filter(None, map(_unit_answer, row[:unit])), ""))
            ):
                said[answer] = row[unit]
            if said:
                found.append(SideFacts(sheet.source, "" if stock is None else plain_name(row[stock]), said))
        if found:
            return found
    return []
