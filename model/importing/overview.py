"""What was understood of the files, a line for each table or column: for the page and the command alike."""

from dataclasses import dataclass

from model.importing.findings import AS_TOLD, Certainty, Findings, Found, Shape
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES, UNITS
from model.importing.tables.units import unit_factor

_UNIT_NAMES = {
    "biomass": {1e-3: "kg", 1: "tonnes", 1e3: "thousand tonnes", 1e6: "million tonnes"},
    "weight": {1e-3: "g", 1: "kg"},
    "count": {1e-3: "single fish", 1: "thousands", 1e3: "millions", 1e6: "billions"},
}


@dataclass(frozen=True)
class Line:
    source: Origin
    read_as: str
    """The quantity; or, for what was passed over, the reason."""
    shape: Shape | None
    years: str = ""
    ages: str = ""
    unit: str = ""
    unit_answer: str = ""
    """The answer that would correct the unit."""
    is_told: bool = False
    """The user gave it its role."""


def overview(findings: Findings) -> tuple[list[Line], list[Line]]:
    """What is used, and what is passed over. Both are known as far as reading got."""
    passed_over = {
        one.source: Line(
            one.source, one.reason or "not a column that is read", one.shape, is_told=one.reason == AS_TOLD
        )
        for one in findings.passed_over
    }
    offers = {one.source: one for one in findings.offers if one.source not in passed_over}
    order = list(QUANTITIES)
    settled = {one.source for one in findings.series.values()}
    found = [*findings.series.values(), *(one for one in offers.values() if one.source not in settled)]
    used = [_line(one, findings) for one in sorted(found, key=lambda one: order.index(one.quantity))]
    return used, list(passed_over.values())


def _span(values: set[int] | tuple[int, ...]) -> str:
    return "-".join(dict.fromkeys((str(min(values)), str(max(values))))) if values else ""


def _line(found: Found, findings: Findings) -> Line:
    quantity = QUANTITIES[found.quantity]
    unit, answer = found.unit, quantity.unit_answer
    as_given = next((one for one in findings.offers if one.source == found.source), found)
    is_told = bool({answer, answer.removeprefix("catch_")} & findings.interview.answers.keys())
    is_usual = bool(answer) and unit == UNITS[answer][1]
    if answer and not unit:
        unit = "not given"
    elif answer and not is_usual:
        dimension = UNITS[answer][0]
        unit = _UNIT_NAMES[dimension].get(round(unit_factor(unit, dimension) or 0, 9), unit)
    elif is_usual and not is_told and (as_given.unit_is_custom or not as_given.unit):
        unit += " (the format's custom)" if as_given.unit_is_custom else " (assumed)"
    return Line(
        found.source,
        quantity.label,
        "by age" if quantity.by_age else "yearly",
        _span(found.level("year")) or "all",
        _span(found.level("age") or found.ages) + ("+" if found.plus_group and quantity.by_age else ""),
        unit if answer or unit == "%" else "",
        answer,
        found.certainty == Certainty.TOLD,
    )
