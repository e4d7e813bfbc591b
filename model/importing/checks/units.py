"""Stops at an assumed unit that the numbers themselves contradict."""

import numpy as np

from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.importing.answers import Question
from model.importing.findings import Findings
from model.importing.quantities import QUANTITIES
from model.importing.tables.units import unit_words

_HEAVIEST_KG = 700.0
_SMALLEST_STOCK_T, _LARGEST_STOCK_T = 200.0, 20e6
_SMALL_STOCK_T = 5000.0  # few assessed stocks stay under it, and the largest cod stock would in kt
_RECRUITS_PER_KG = (0.01, 300.0)
_MOST_OLDER_PER_KG = 30.0  # from age 2, more would far outweigh their parents
_MOST_FRY_PER_KG = 3000.0  # of sandeel, sprat and the like, where custom already vouches for the unit


def open_units(findings: Findings, *names: str) -> list[str]:
    """The answers for those of these quantities whose unit neither the files nor the user made sure of."""
    return [
        QUANTITIES[name].unit_answer
        for name in names
        if name in findings.series
        and QUANTITIES[name].unit_answer not in findings.interview.answers
        # Mt may be metric tons or million tonnes.
        and any(
            not one.unit or one.unit_is_custom or unit_words(one.unit) == ["mt"]
            for one in findings.offers
            if one.source == findings.series[name].source
        )
    ]


def require_plausible_units(assessment: Assessment | Summary, findings: Findings) -> None:
    def doubt(names: tuple[str, ...], finding: str) -> None:
        if answers := open_units(findings, *names):
            others = tuple(Question(name, "Or this unit may be another.") for name in answers[1:])
            text = f"With the usual units, {finding}: which unit is meant?"
            raise findings.interview.stop(Question(answers[0], text, others=others))

    history, by_age = assessment.history, isinstance(assessment, Assessment) and not assessment.rebuilt
    if isinstance(assessment, Assessment):
        for name in ("stock_weight_kg", "catch_weight_kg"):
            if (heaviest := getattr(assessment.at_age, name).max()) > _HEAVIEST_KG:
                doubt((name,), f"the heaviest fish would weigh {heaviest:,.0f} kg")
    # Figures that agree may all be in thousands of their usual units. One stated tonnage rules that out.
    tonnages = [name for name in ("ssb_t", "catch_t", "landings_t") if name in findings.series]
    sized = "numbers_thousands" if by_age else "ssb_t"
    is_custom = any(one.unit_is_custom for one in findings.offers if one.quantity == sized)
    is_vouched = any(not open_units(findings, name) for name in tonnages)
    smallest = _SMALLEST_STOCK_T if is_custom or is_vouched else _SMALL_STOCK_T
    if not (by_age and is_vouched) and not smallest <= (largest := history.ssb_t.max()) < _LARGEST_STOCK_T:
        like = "kt or a relative index" if largest < smallest else "kg"
        doubt(
            (sized,), f"SSB would reach {largest:,.{int(largest < 10)}f} t at most, which looks like {like}"
        )
    if by_age:
        return
    per_kg = (history.recruits_thousands / history.ssb_t)[history.recruits_thousands > 0]
    lowest, highest = _RECRUITS_PER_KG
    if assessment.recruitment_age > 1:
        highest = _MOST_OLDER_PER_KG
    elif findings.series["recruits_thousands"].unit_is_custom:
        highest = _MOST_FRY_PER_KG
    if len(per_kg) and not lowest < (typical := np.median(per_kg)) < highest:
        doubt(("recruits_thousands", "ssb_t"), f"each kg of spawners would make {typical:.3g} recruits")
