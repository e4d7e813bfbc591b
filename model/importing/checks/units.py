"""Stops at an assumed unit that the numbers themselves contradict."""

import numpy as np

from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.importing.answers import Question
from model.importing.findings import Findings
from model.importing.quantities import QUANTITIES
from model.importing.tables.units import unit_words

_HEAVIEST_KG = 700.0
_SMALLEST_STOCK_T = 200.0
_RECRUITS_PER_KG = (0.01, 300.0)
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

    history = assessment.history
    if isinstance(assessment, Assessment):
        for name in ("stock_weight_kg", "catch_weight_kg"):
            if (heaviest := getattr(assessment.at_age, name).max()) > _HEAVIEST_KG:
                doubt((name,), f"the heaviest fish would weigh {heaviest:,.0f} kg")
        return
    if (largest := history.ssb_t.max()) < _SMALLEST_STOCK_T:
        doubt(("ssb_t",), f"SSB would never exceed {largest:.3g} t, which looks like kt or a relative index")
    per_kg = (history.recruits_thousands / history.ssb_t)[history.recruits_thousands > 0]
    lowest, highest = _RECRUITS_PER_KG
    if findings.series["recruits_thousands"].unit_is_custom and assessment.recruitment_age <= 1:
        highest = _MOST_FRY_PER_KG
    if len(per_kg) and not lowest < (typical := np.median(per_kg)) < highest:
        doubt(("recruits_thousands", "ssb_t"), f"each kg of spawners would make {typical:.3g} recruits")
