"""Reads one table: yearly, by year and age, by age alone, or a year × age matrix."""

import re
from functools import partial

import pandas as pd

from model.core.errors import InputError, quoted
from model.importing.answers import ANSWERS, Question
from model.importing.findings import QUANTITIES, Findings
from model.importing.opening.sheets import Sheet
from model.importing.tables.cells import checked_values, choose_style
from model.importing.tables.headers import FACTS, GROUPS, Header, squeezed
from model.importing.tables.layout import Layout, find_layout, require_one_of_each, titles_of
from model.importing.tables.numbers import as_label, is_blank, read_number
from model.importing.tables.rows import Rows, data_rows

_SPAWNERS = re.compile(r"ssb|spawning.*", re.I)
_PLAIN_F = re.compile(r"(f|fbar|meanf|fishingmortality|fishingpressure)(ages?)?[0-9]*")
_MOST_NAMED = 6


def locate(sheet: Sheet) -> tuple[Sheet, Layout] | None:
    """The sheet the right way up, with its layout."""
    titles = titles_of(sheet)
    if layout := find_layout(sheet, titles):
        return sheet, layout
    turned = sheet.transposed()
    return (turned, layout) if (layout := find_layout(turned, titles)) else None


def read_table(sheet: Sheet, layout: Layout, findings: Findings) -> None:
    require_one_of_each(layout, sheet)
    columns = {column: header for column, header in layout.columns.items() if header.quantity != "unused"}
    if not columns:
        findings.recognised.append(f"{sheet.source}: not needed")
        return
    rows = data_rows(sheet, layout, findings)
    style = choose_style(
        findings, (cells[column] for cells in rows.cells for column in columns), sheet.source, sheet.delimiter
    )
    if not layout.matrix_ages:
        columns = _with_facts(sheet, layout, rows, columns, style, findings)

    def place(column: int, row: int) -> str:
        return sheet.place(rows.numbers[row], column, layout.labels[column])

    values = {
        column: pd.Series(
            checked_values(
                [cells[column] for cells in rows.cells], one.quantity, one.unit, style, partial(place, column)
            ),
            rows.index,
        )
        for column, one in columns.items()
    }
    if ages := layout.matrix_ages:
        if any(is_plus for _, is_plus in ages.values()):
            findings.facts["plus_group"] = "true"
        first = min(columns)
        by_age = pd.concat({ages[column][0]: one for column, one in values.items()}, names=["age"])
        columns, values = {first: columns[first]}, {first: by_age.swaplevel()}
    for column, header in columns.items():
        findings.add(header.quantity, values[column], sheet.source, header.unit)
    labels = [
        QUANTITIES[header.quantity].label
        for column, header in columns.items()
        if values[column].notna().any()
    ]
    findings.recognised.append(f"{sheet.source}: {', '.join(labels) or 'no values'}")


def _with_facts(
    sheet: Sheet, layout: Layout, rows: Rows, columns: dict[int, Header], style: str, findings: Findings
) -> dict[int, Header]:
    """Takes in what the headers and the constant columns say, and returns the columns with
    their true units."""
    said: dict[str, str] = {}
    unknown = []
    for column, label in enumerate(layout.labels):
        if name := FACTS.get(squeezed(label)):
            distinct = list(
                dict.fromkeys(as_label(cells[column]) for cells in rows.cells if not is_blank(cells[column]))
            )
            if len({text.lower() for text in distinct}) > 1 and name.endswith(("unit", "kind", "_age")):
                raise InputError(
                    f"{sheet.source}, column {quoted(label)}: it changes from {quoted(distinct[0])} to "
                    f"{quoted(distinct[1])}."
                )
            said |= {name: distinct[-1]} if distinct else {}
        elif label and column not in {*columns, *layout.keys.values()} and squeezed(label) not in GROUPS:
            unknown.append(quoted(label))
    if (
        "ssb_kind" in said
    ):  # the mark of ICES Stock Assessment Graphs, whose many other columns need no mention
        year = said.get("assessment_year", "")
        source = {
            "publisher": "ICES",
            "citation": said.get("report", ""),
            "assessment_year": int(year) if re.fullmatch("[0-9]{4}", year) else None,
        }
        findings.description.setdefault("source", source)
    elif unknown:
        findings.interview.note(
            f"{sheet.source}: these columns are not used: "
            f"{', '.join(unknown[:_MOST_NAMED])}{', …' * (len(unknown) > _MOST_NAMED)}."
        )
    for name in said.keys() & {"recruitment_age", "blim", "bpa", "btrigger", "fmsy", "fbar_ages", "name"}:
        number = read_number(said[name], style) if ANSWERS[name].low is not None else said[name]
        value, problem = ANSWERS[name].read(said[name] if number is None else number)
        if problem:
            findings.interview.note(
                f"{sheet.source}: {name} is {quoted(said[name])}, which {problem.fault}, so it is not used."
            )
        else:
            findings.facts[name] = value
    return {
        column: _as_meant(header, layout.labels[column], layout, said, findings)
        for column, header in columns.items()
    }


def _as_meant(header: Header, label: str, layout: Layout, said: dict[str, str], findings: Findings) -> Header:
    name, facts = header.quantity, findings.facts
    unit = header.unit or said.get(QUANTITIES[name].unit_answer, "")
    if name.startswith("ssb"):
        kind = said.get("ssb_kind", "ssb")
        unit = (
            unit or said.get("unit", "")
            if _SPAWNERS.fullmatch(kind) and not re.search("rel|ind|/", kind, re.I)
            else f"{kind} {unit}".strip()
        )
    elif name == "recruits_thousands":
        facts |= {"recruitment_age": header.ages[0]} if len(header.ages) == 1 else {}
        if "year" not in layout.keys:
            facts["recruits_by"] = "year-class"
        elif squeezed(label) == "recruitsthousands" or "ssb_kind" in said:
            facts["recruits_by"] = "counted"
    elif name in ("fbar", "harvest_rate"):
        facts |= {"fbar_ages": "{}-{}".format(*header.ages)} if len(header.ages) == 2 else {}
        kind = said.get("fishing_kind", label)
        odd_unit = re.search("rel|ratio|msy|harvest|%", f"{unit} {said.get('fishing_unit', '')}", re.I)
        if (
            name == "harvest_rate"
            or odd_unit
            or ("fishing_kind" in said and not _PLAIN_F.fullmatch(squeezed(kind)))
        ):
            facts["fishing_question"] = Question(
                "fishing_is",
                f"The fishing column is {quoted(kind)}, which may not be a mortality F: what is it?",
            )
            return Header("harvest_rate", unit)
    return Header(name, unit)
