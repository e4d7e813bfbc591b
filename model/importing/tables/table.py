"""Reads one table: yearly, by year and age, by age alone, or a year × age matrix."""

from dataclasses import replace

import pandas as pd

from model.core.errors import InputError
from model.importing.answers import Unanswered
from model.importing.findings import AS_TOLD, NOT_NEEDED, Certainty, Findings, Found, require_shape
from model.importing.opening.limits import OverLimit
from model.importing.opening.sheets import Cell, Sheet
from model.importing.origin import Origin
from model.importing.quantities import OLDEST_AGE, QUANTITIES, UNUSED
from model.importing.tables.cells import TONNAGES, checked_values, choose_style, column_style
from model.importing.tables.constants import as_meant, is_constant, read_constants, unless_too_large_for_f
from model.importing.tables.headers import Header, squeezed
from model.importing.tables.layout import Layout
from model.importing.tables.names import GROUPS
from model.importing.tables.numbers import is_blank, is_number, read_number, split_unit
from model.importing.tables.rows import Rows, assumed_recruits, data_rows, first_forecast_year
from model.importing.tables.titles import title_unit, titles_of
from model.importing.tables.units import unit_factor

UNNAMED = "a year × age table that does not say of what"


def read_table(sheet: Sheet, layout: Layout, findings: Findings) -> None:
    if findings.interview.role(sheet.source) == UNUSED:
        findings.pass_over(sheet.source, AS_TOLD, layout.kind)
        return
    layout = _with_roles(sheet, layout, findings)
    known = [header.quantity for header in layout.columns.values() if header.quantity in QUANTITIES]
    if layout.matrix_ages and not known:
        is_input = any(header.quantity == UNUSED for header in layout.columns.values())
        findings.facts.has_inputs |= is_input
        findings.pass_over(
            sheet.source, NOT_NEEDED if is_input else UNNAMED, "by age", is_suspect=not is_input
        )
        return
    count = len(findings.offers) + len(findings.passed_over)
    try:
        if known:
            (_read_matrix if layout.matrix_ages else _read_columns)(sheet, layout, findings)
    except (Unanswered, OverLimit):
        raise
    except InputError as error:
        sure = [one.quantity for one in layout.columns.values() if one.certainty != Certainty.GUESSED]
        findings.faults = {name: error for name in sure if not QUANTITIES[name].optional} | findings.faults
        findings.pass_over(sheet.source, str(error).removesuffix("."), is_suspect=True)
    else:
        _list_other_columns(sheet, layout, findings)
    if count == len(findings.offers) + len(findings.passed_over):
        findings.pass_over(sheet.source, "a header with no numbers under it")


def _source(sheet: Sheet, layout: Layout, column: int) -> Origin:
    label = layout.labels[column]
    is_telling = label and layout.labels.count(label) == 1
    return sheet.source.within("column", label if is_telling else f"{label} {sheet.number(column)}".strip())


def _with_roles(sheet: Sheet, layout: Layout, findings: Findings) -> Layout:
    """What the user says a table or a column is beats its name."""
    columns, ages = dict(layout.columns), dict(layout.matrix_ages)
    others = [at for at in range(len(layout.labels)) if at not in layout.keys.values() and at not in ages]
    for column in others if findings.interview.roles else ():
        source = _source(sheet, layout, column)
        if (role := findings.interview.role(source)) == OLDEST_AGE and ages:
            columns[column], ages[column] = columns[min(ages)], (max(ages.values())[0] + 1, True)
        elif role in QUANTITIES and not ages:
            require_shape(role, layout.kind == "by age", source)
            unit = columns[column].unit if column in columns else title_unit(layout.labels[column])
            columns[column] = Header(role, unit, certainty=Certainty.TOLD)
        elif role == UNUSED:
            columns.pop(column, None)
    if (role := findings.interview.role(sheet.source)) in QUANTITIES and (ages or len(others) == 1):
        require_shape(role, layout.kind == "by age", sheet.source)
        unit = next(filter(None, map(title_unit, titles_of(sheet))), "")
        columns = dict.fromkeys(ages or others, Header(role, unit, certainty=Certainty.TOLD))
    columns = {at: header for at, header in columns.items() if ages or header.quantity != UNUSED}
    return replace(layout, columns=columns, matrix_ages=ages)


def _values(
    sheet: Sheet, layout: Layout, rows: Rows, column: int, header: Header, style: str, findings: Findings
) -> pd.Series:
    def place(row: int) -> str:
        return sheet.place(rows.numbers[row], column, layout.labels[column])

    cells = [cells[column] for cells in rows.cells]
    values = checked_values(cells, header.quantity, header.unit, style, place, findings.interview)
    return pd.Series(values, rows.index)


def _rows(sheet: Sheet, layout: Layout, findings: Findings) -> tuple[Rows, str]:
    rows = data_rows(sheet, layout, findings)
    findings.allowance.spend("numbers in tables", len(rows.cells) * len(layout.columns))
    findings.facts.first_forecast_year = (
        first_forecast_year(layout, rows) or findings.facts.first_forecast_year
    )
    cells = (cells[column] for cells in rows.cells for column in layout.columns)
    return rows, choose_style(findings, cells, sheet.source, sheet.delimiter)


def _read_matrix(sheet: Sheet, layout: Layout, findings: Findings) -> None:
    rows, style = _rows(sheet, layout, findings)
    header, ages = layout.columns[min(layout.columns)], layout.matrix_ages
    by_age = {
        age: _values(sheet, layout, rows, column, header, style, findings)
        for column, (age, _) in ages.items()
    }
    values = pd.concat(by_age, names=["age"]).swaplevel()
    plus_group = any(is_plus for _, is_plus in ages.values())
    findings.add(
        Found(header.quantity, values, sheet.source, header.unit, False, header.certainty, plus_group)
    )


def _read_columns(sheet: Sheet, layout: Layout, findings: Findings) -> None:
    rows, style = _rows(sheet, layout, findings)
    said = read_constants(sheet, layout, rows, style, findings)
    # Beside a column in kt, one that names no unit is not plainly in the tonnes that the page has stated.
    is_usual = all(unit_factor(one.unit, "biomass") in (None, 1) for one in layout.columns.values())
    usual = dict(
        pair for one in findings.files if is_usual and one.name == sheet.source.file for pair in one.units
    )
    read = []
    for column, header in layout.columns.items():
        source = _source(sheet, layout, column)
        found = Found(header.quantity, pd.Series(), source, header.unit, certainty=header.certainty)
        found = replace(found, plus_group=rows.plus_group, ages=header.ages)
        cells, label = [cells[column] for cells in rows.cells], layout.labels[column]
        found = unless_too_large_for_f(as_meant(found, label, layout, said), cells, style, label)
        if not found.unit and (answer := QUANTITIES[found.quantity].unit_answer) in TONNAGES:
            found = replace(found, unit=_unit_in_cells(cells) or usual.get(answer, ""))
        own_style = column_style(findings, cells, found, style)
        try:
            values = _values(
                sheet, layout, rows, column, Header(found.quantity, found.unit), own_style, findings
            )
        except InputError as error:
            if not QUANTITIES[found.quantity].optional and found.certainty != Certainty.GUESSED:
                raise
            findings.pass_over(source, str(error).removesuffix("."), is_suspect=True)
        else:
            is_recruits = found.quantity == "recruits_thousands"
            assumed = assumed_recruits(layout, rows, column) if is_recruits else ()
            read.append(replace(found, values=values, assumed=assumed))
    for found in read:
        findings.add(found)


def _unit_in_cells(cells: list[Cell]) -> str:
    """The first figure's, where every figure names one."""
    units = [split_unit(cell)[1] for cell in cells if not is_blank(cell)]
    return units[0] if units and all(units) else ""


def _list_other_columns(sheet: Sheet, layout: Layout, findings: Findings) -> None:
    """Every one that holds numbers, but for a mere count of the rows."""
    body = [cells for _, cells in sheet.rows[layout.first_row :]]
    for column, label in enumerate(layout.labels):
        if column in layout.columns or column in layout.keys.values() or label == "#":
            continue
        if is_constant(label) or (squeezed(label) in GROUPS and squeezed(label) != "stock"):
            continue
        cells = dict.fromkeys(row[column] for row in body if column < len(row))
        counts = [read_number(cell, "point") for cell in list(cells)[:3]]
        if any(map(is_number, cells)) and not (
            squeezed(label) in ("", "x") and counts in ([0, 1, 2], [1, 2, 3])
        ):
            source = _source(sheet, layout, column)
            reason = AS_TOLD if findings.interview.role(source) == UNUSED else ""
            findings.pass_over(source, reason, "matrix column" if layout.matrix_ages else layout.kind)
    if sheet.width > len(layout.labels) and any(
        is_number(c) for row in body for c in row[len(layout.labels) :]
    ):
        findings.pass_over(
            sheet.source.within("column", f"{sheet.number(len(layout.labels))} and beyond"), ""
        )
