"""Columns that say the same in every row, as those of ICES Stock Assessment Graphs do: units, ages,
reference points, and what each series is."""

import re
from collections.abc import Sequence
from dataclasses import replace

from model.core.errors import InputError, quoted
from model.importing.answers import ANSWERS
from model.importing.findings import Certainty, Findings, Found, Point
from model.importing.opening.sheets import Cell, Sheet
from model.importing.quantities import QUANTITIES
from model.importing.tables.headers import read_header, read_label, squeezed
from model.importing.tables.layout import Layout
from model.importing.tables.names import FACTS, POINTS
from model.importing.tables.numbers import as_label, is_blank, read_number, read_year
from model.importing.tables.rows import Rows
from model.importing.tables.titles import titles_of, units_in_notes
from model.importing.tables.units import is_index, unit_factor

_SPAWNERS = re.compile(r"\bssb\b|spawn|\bmature", re.I)
_OUTPUT = (
    r"\begg|gonad|\bovar|\broe\b|fecund|larva|\bpups?\b|(spawning|reproductive|stock) (output|potential)"
)
_NOT_BIOMASS = re.compile(rf"{_OUTPUT}|/|output|potential|product|meat|gutted|dressed|number|abundance", re.I)
_SSB_AS_OUTPUT = re.compile(rf"(ssb|spawn)[^.;]{{0,60}}({_OUTPUT})|spawning output|gonad", re.I)
_PLAIN_F = re.compile(r"(f|fbar|meanf|fishingmortality|fishingpressure)(ages?)?[0-9]*")
_NOT_F = re.compile(r"rel|ratio|msy|harvest|exploit|%|catch ?/|spr|^catch|^landing", re.I)


def fact_named(label: str) -> str | None:
    """`r_units` and `UnitOfRecruitment` both give the fact `recruit_unit`."""
    if name := FACTS.get(squeezed(label)):
        return name
    if found := re.fullmatch(r"unitsof(.+)|unitof(.+)|(.+?)units?", squeezed(label)):
        subject = found[1] or found[2] or found[3]
        if header := read_label(subject, "yearly") or read_label(subject, "by age"):
            quantity = QUANTITIES.get(header.quantity)
            is_sure = quantity and header.certainty == Certainty.NAMED
            return (quantity.unit_answer or "fishing_unit") if quantity and is_sure else None
    return point.quantity if (point := read_header(label, POINTS)) and not point.ages else None


def is_constant(label: str) -> bool:
    return fact_named(label) is not None


def read_constants(
    sheet: Sheet, layout: Layout, rows: Rows, style: str, findings: Findings
) -> dict[str, str]:
    """By the names of `FACTS` and of the answers. A column with nothing in it gives an empty text."""
    findings.facts.titles += (titles := titles_of(sheet))
    notes = units_in_notes([*titles, *rows.notes], layout.kind)
    said = {QUANTITIES[name].unit_answer: unit for name, unit in notes.items() if name in QUANTITIES}
    said.pop("", None)
    remarks = (line[:200] for line in (*titles, *rows.notes) if not read_label(line.partition(" ")[0], "key"))
    said["ssb_remark"] = next((line for line in remarks if _SSB_AS_OUTPUT.search(line)), "")
    for column, label in enumerate(layout.labels):
        if column in layout.columns or not (name := fact_named(label)):
            continue
        cells = dict.fromkeys(cells[column] for cells in rows.cells)
        distinct = [as_label(cell) for cell in cells if not is_blank(cell)]
        if (
            name == "unit"
            and squeezed(label) == "unit"
            and {"units", "iter"} & set(map(squeezed, layout.labels))
        ):
            continue  # FLR's sex or substock
        if len({text.lower() for text in distinct}) > 1 and name.endswith(("unit", "kind", "_age")):
            raise InputError(
                f"{sheet.source}, column {quoted(label)}: it changes from {quoted(distinct[0])} to "
                f"{quoted(distinct[1])}."
            )
        said[name] = distinct[-1] if distinct else said.get(name, "")
        if distinct and name in ("recruitment_age", "fbar_ages", "name", *POINTS.values()):
            _take(name, label, distinct[-1], style, sheet, findings)
    year = read_year(said.get("assessment_year", ""))
    findings.facts.assessment_year = year or findings.facts.assessment_year
    if "ssb_kind" in said:  # the mark of ICES Stock Assessment Graphs
        source = {"publisher": "ICES", "citation": said.get("report", ""), "assessment_year": year}
        findings.facts.description.setdefault("source", source)
    return said


def _take(name: str, label: str, text: str, style: str, sheet: Sheet, findings: Findings) -> None:
    number = read_number(text, style) if ANSWERS[name].low is not None else text
    value, problem = ANSWERS[name].read(text if number is None else number)
    if problem:
        findings.interview.note(
            f"{sheet.source}: {name} is {quoted(text)}, which {problem.fault}, so it is not used."
        )
    elif point := read_header(label, POINTS):
        findings.facts.points[name] = Point(value, point.unit, sheet.source)
    else:
        setattr(findings.facts, name, value)


def is_spawning_biomass(description: str) -> bool:
    return (
        bool(_SPAWNERS.search(description))
        and not is_index(description)
        and not _NOT_BIOMASS.search(description)
    )


def may_not_be_f(words: str) -> bool:
    return bool(_NOT_F.search(words))


def unless_too_large_for_f(found: Found, cells: Sequence[Cell], style: str, words: str) -> Found:
    """A column of F that is mostly out of range holds something else, and is asked about if it is needed."""
    if found.quantity != "fbar":
        return found
    values = [value for cell in cells if (value := read_number(cell, style) or 0) > 0]
    if 2 * sum(value > QUANTITIES["fbar"].highest for value in values) <= len(values):
        return found
    return replace(found, quantity="harvest_rate", described_as=f"{words}, up to {max(values):,.0f}")


def _bare_unit(answer: str, layout: Layout, said: dict[str, str]) -> str:
    """A bare `units` column is that of the only amount, or else of those that it could be the unit of.
    Beside ICES's own column for SSB's unit, it is the catch's."""
    unit = {"1": "fish"}.get(said.get("unit", ""), said.get("unit", ""))
    if not answer:
        return unit if unit == "%" and len(layout.columns) == 1 else ""
    if sum(bool(QUANTITIES[one.quantity].unit_answer) for one in layout.columns.values()) == 1:
        return unit
    if unit_factor(unit, "count"):
        return unit if answer in ("numbers_unit", "recruit_unit") else ""
    return unit if answer in ("weight_unit", "catch_unit" if "ssb_unit" in said else "ssb_unit") else ""


def as_meant(found: Found, label: str, layout: Layout, said: dict[str, str]) -> Found:
    """A column with the unit and the meaning that the table's other columns give it."""
    name, answer = found.quantity, QUANTITIES[found.quantity].unit_answer
    is_ices = "ssb_kind" in said
    found = replace(found, unit=found.unit or said.get(answer, "") or _bare_unit(answer, layout, said))
    if name.startswith("ssb") and (kind := said.get("ssb_kind")) and not is_spawning_biomass(kind):
        return replace(found, described_as=kind)
    if name.startswith("ssb") and said["ssb_remark"]:
        return replace(found, described_as=said["ssb_remark"])
    if name == "recruits_thousands":
        if not found.unit and is_index(said.get("recruits_kind", "")):
            found = replace(found, unit=said["recruits_kind"])
        elif not found.unit and is_ices:
            found = replace(found, unit="thousands", unit_is_custom=True)
        if "year" not in layout.keys:
            return replace(found, recruits_by="year-class")
        return replace(
            found, recruits_by="counted" if is_ices or squeezed(label) == "recruitsthousands" else None
        )
    if name == "fishing_mortality" and len(layout.columns) == 1 and said.get("unit") == "hr":
        raise InputError(f"{found.source} holds harvest rates, not fishing mortality F.")
    if name in ("fbar", "harvest_rate") and found.certainty != Certainty.TOLD:
        kind = said.get("fishing_kind") or label
        words = f"{found.unit} {said.get('fishing_unit', '')}"
        if (
            name == "harvest_rate"
            or may_not_be_f(words)
            or (kind != label and not _PLAIN_F.fullmatch(squeezed(kind)))
        ):
            return replace(
                found, quantity="harvest_rate", described_as=f"{kind} {said.get('fishing_unit', '')}".strip()
            )
    return found
