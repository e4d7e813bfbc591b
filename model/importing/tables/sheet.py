"""Reads every table on a sheet, and lists the rest."""

from collections.abc import Iterator
from dataclasses import replace

from model.importing.findings import AS_TOLD, NOT_NEEDED, Findings
from model.importing.opening.sheets import HEADER_WITHIN, Row, Sheet
from model.importing.quantities import UNUSED
from model.importing.tables.blocks import blocks
from model.importing.tables.headers import read_label, squeezed
from model.importing.tables.layout import Layout, locate
from model.importing.tables.names import VALUE
from model.importing.tables.numbers import as_label, is_blank, is_number, read_age
from model.importing.tables.side_table import side_facts
from model.importing.tables.table import read_table


def read_sheet(sheet: Sheet, findings: Findings) -> None:
    for block in blocks(sheet):
        findings.allowance.spend("tables")
        found = locate(block, findings.allowance)
        if not found and (facts := side_facts(block)):
            findings.facts.from_side_tables += facts
        elif not found:
            findings.pass_over(
                block.source, "no table that can be recognised", is_suspect=_has_numbers(block)
            )
        elif found[1].variable is None:
            read_table(*found, findings)
        elif findings.interview.role(block.source) == UNUSED:
            findings.pass_over(block.source, AS_TOLD, "by age")
        else:
            for part in _by_variable(*found):
                findings.allowance.spend("tables")
                if (located := locate(part, findings.allowance)) and located[1].variable is None:
                    read_table(*located, findings)
                else:
                    findings.pass_over(part.source, NOT_NEEDED)


def _has_numbers(sheet: Sheet) -> bool:
    return any(sum(map(is_number, cells[:10])) > 2 for _, cells in sheet.rows[:HEADER_WITHIN])


def _by_variable(sheet: Sheet, layout: Layout) -> Iterator[Sheet]:
    """A table with one value to a row, as FLR's data frames are, gives one sheet for each quantity."""
    variable, age = layout.variable or 0, layout.keys.get("age")
    value = next(at for at, label in enumerate(layout.labels) if squeezed(label) in VALUE)
    groups: dict[str, list[Row]] = {}
    for number, cells in sheet.rows[layout.first_row :]:
        groups.setdefault(as_label(cells[variable]) if variable < len(cells) else "", []).append(
            (number, cells)
        )
    for name, rows in groups.items():
        ages = {cells[age] for _, cells in rows if age is not None and age < len(cells)}
        by_age = any(read_age(one) for one in ages if not is_blank(one))
        if by_age and len(ages) == 1 and (yearly := read_label(name, "yearly")):
            by_age = yearly.quantity != "recruits_thousands"
        # A label of # hides its column. FLR's slot `stock` is the total biomass.
        hidden = {variable, *([] if by_age else [age])}
        labels = ["#" if at in hidden else label for at, label in enumerate(layout.labels)]
        labels[value] = "total biomass" if name == "stock" else name
        header: Row = (sheet.rows[layout.first_row - 1][0], [*labels])
        yield replace(sheet, source=sheet.source.within("part", name), names=(), rows=[header, *rows])
