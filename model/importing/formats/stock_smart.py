"""NOAA Stock SMART's export of time series: a column for each stock, assessment and parameter, under rows
that say which it is."""

import re
from dataclasses import replace

import pandas as pd

from model.core.errors import InputError
from model.importing.answers import plain_name
from model.importing.findings import NOT_NEEDED, Findings, Found
from model.importing.opening.sheets import Cell, Sheet
from model.importing.tables.cells import checked_values, choose_style
from model.importing.tables.constants import is_spawning_biomass, may_not_be_f, unless_too_large_for_f
from model.importing.tables.headers import squeezed
from model.importing.tables.numbers import as_label, read_year

_HEADS = ("stockname", "assessmentyear", "parameter", "description", "unit")
_PARAMETERS = {"abundance": "ssb_t", "recruitment": "recruits_thousands", "fmort": "fbar", "catch": "catch_t"}
_TOP_ROWS = 15


def _heads(sheet: Sheet) -> dict[str, list[Cell]]:
    return {squeezed(as_label(cells[0])): cells for _, cells in sheet.rows[:_TOP_ROWS]}


def is_stock_smart(sheet: Sheet) -> bool:
    return set(_HEADS) <= (heads := _heads(sheet)).keys() and "Year" in heads["parameter"]


def read_stock_smart(sheet: Sheet, findings: Findings) -> bool:
    if not is_stock_smart(sheet):
        return False
    heads = _heads(sheet)

    def head(name: str, column: int) -> str:
        return plain_name(as_label(_at(heads[name], column)))

    year_column = heads["parameter"].index("Year")
    assessments: dict[str, list[int]] = {}
    for column in range(year_column + 1, len(heads["parameter"])):
        if head("parameter", column) and read_year(head("assessmentyear", column)):
            assessments.setdefault(
                f"{head('stockname', column)} {head('assessmentyear', column)}", []
            ).append(column)
    rows = [
        (number, year, cells) for number, cells in sheet.rows if (year := read_year(_at(cells, year_column)))
    ]
    index = pd.Index([year for _, year, _ in rows], name="year")
    if not assessments or not rows or index.has_duplicates:
        raise InputError(f"{sheet.source} is a Stock SMART export, but has no series with one row a year.")
    columns = assessments[findings.interview.choose(sheet.source, list(assessments))]
    for column in columns:
        parameter, description = head("parameter", column), head("description", column)
        source = sheet.source.within("column", f"{parameter}, {description}")
        if not (name := _PARAMETERS.get(squeezed(parameter))):
            findings.pass_over(source, NOT_NEEDED)
            continue
        cells = [_at(row, column) for _, _, row in rows]
        style = choose_style(findings, cells, sheet.source, sheet.delimiter)
        found = _as_described(Found(name, pd.Series(), source, head("unit", column)), description, findings)
        found = unless_too_large_for_f(found, cells, style, description)
        places = [sheet.place(number, column) for number, _, _ in rows]
        values = checked_values(cells, found.quantity, "", style, places.__getitem__, findings.interview)
        findings.add(replace(found, values=pd.Series(values, index).dropna()))
    findings.facts.name = findings.facts.name or head("stockname", columns[0])
    findings.facts.assessment_year = year = read_year(head("assessmentyear", columns[0]))
    cited = {"publisher": "NOAA Fisheries", "citation": "Stock SMART", "assessment_year": year}
    findings.facts.description.setdefault("source", cited)
    return True


def _at(cells: list[Cell], column: int) -> Cell:
    return cells[column] if column < len(cells) else ""


def _as_described(found: Found, description: str, findings: Findings) -> Found:
    """Each parameter stands for many things: Abundance may be SSB, total biomass or a survey's index."""
    ages = re.search(r"ages?[ -]*([0-9]{1,2})(?: ?(?:-|to) ?([0-9]{1,2}))?", description.lower())
    span = tuple(int(age) for age in ages.groups() if age) if ages else ()
    if found.quantity == "recruits_thousands":
        return replace(found, ages=span[:1], recruits_by="counted")
    if found.quantity == "fbar":
        if may_not_be_f(words := f"{description}, {found.unit}"):
            return replace(found, quantity="harvest_rate", unit="", described_as=words)
        return replace(found, unit="", ages=span if len(span) == 2 else ())
    if found.quantity == "ssb_t" and not is_spawning_biomass(description):
        return replace(found, described_as=description)
    if found.quantity == "ssb_t" and "female" in description.lower():
        findings.interview.note("SSB is that of females alone, as the assessment gives it.")
    return found
