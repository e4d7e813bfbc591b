"""Brings a series into our units. A unit that is not understood is asked about, never guessed."""

from dataclasses import replace

from model.core.errors import quoted
from model.importing.answers import Question
from model.importing.findings import Findings, Found
from model.importing.quantities import QUANTITIES, UNITS
from model.importing.tables.units import is_index, unit_factor

_MAY_BE_INDEX = ("ssb_unit", "recruit_unit")


def in_our_units(found: Found, findings: Findings, is_later: bool) -> Found:
    """With `unit` as it was settled. A later record may hold indices, and nothing is assumed of it."""
    quantity = QUANTITIES[found.quantity]
    if quantity.highest == 1 and found.values.max() > 1:
        findings.interview.note(
            f"{found.source}: {quantity.label} reaches {found.values.max():g}, and is cut to 1."
        )
        return replace(found, values=found.values.clip(upper=1))
    if not (answer := quantity.unit_answer):
        return found
    dimension, usual = UNITS[answer]
    unit = _unit(found, findings, is_later)
    if is_later and answer in _MAY_BE_INDEX and is_index(unit):
        return replace(found, unit="index", is_index=True)
    if (factor := unit_factor(unit, dimension, told=True)) is None:
        text = f"{quoted(unit)} is not a unit of {quantity.label}, such as '{usual}' or '2500 {usual}'."
        raise findings.interview.stop(Question(answer, text))
    return replace(found, values=found.values * factor, unit=unit)


def _unit(found: Found, findings: Findings, is_later: bool) -> str:
    interview, label = findings.interview, QUANTITIES[found.quantity].label
    answer, source = QUANTITIES[found.quantity].unit_answer, found.source.table
    dimension, usual = UNITS[answer]
    # Catch weights go with the stock's, unless they are told apart.
    goes_along = "weight_unit" in interview.answers or not found.unit
    if answer == "catch_weight_unit" and answer not in interview.answers and goes_along:
        answer = "weight_unit"
    told = interview.answers.get(answer)
    words = found.unit
    if answer == "ssb_unit" and found.described_as:
        words = f"{found.described_as} {'' if found.unit_is_custom else found.unit}".strip()
    if is_later and answer in _MAY_BE_INDEX and is_index(words):
        return str(told or words)
    if (stated := unit_factor(words, dimension)) is not None:
        if told and unit_factor(told, dimension, told=True) != stated and not found.unit_is_custom:
            interview.note(
                f"{source} gives {label} in {quoted(words)}, but {quoted(told)} is used, as you said."
            )
        return str(told or words)
    or_index = ", or 'index' if it is relative" if is_later and answer in _MAY_BE_INDEX else ""
    if not words and is_later:
        text = f"{source} names no unit for {label}: which is it, such as '{usual}'{or_index}?"
        return str(interview.ask(Question(answer, text)))
    if not words:
        text = f"{source} names no unit for {label}; {usual} are assumed."
        return str(interview.ask(Question(answer, text), assume=usual))
    if is_index(words):
        kind = "a relative index"
    else:
        kind = "not plainly a spawning biomass" if found.described_as else "a unit that is not known"
    text = (
        f"{source} gives {label} as {quoted(words)}, which is {kind}: how much is one unit, such as "
        f"'2500 {usual}'{or_index}?"
    )
    return str(interview.ask(Question(answer, text)))


def settled_factor(found: Found) -> float:
    """What a settled series was multiplied by."""
    return unit_factor(found.unit, UNITS[QUANTITIES[found.quantity].unit_answer][0], told=True) or 1.0
