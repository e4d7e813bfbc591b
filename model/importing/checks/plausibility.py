"""Stops at an assumed unit that the numbers themselves contradict."""

import numpy as np

from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.importing.answers import Interview, Question, Unanswered

_HEAVIEST_KG = 700.0
_SMALLEST_STOCK_T = 200.0
_RECRUITS_PER_KG = (0.01, 300.0)
_UNIT_SLIP = 30.0  # a factor that no spawning fraction explains


def require_plausible_units(assessment: Assessment | Summary, interview: Interview) -> None:
    assumed = [question.name for question in interview.assumed]

    def doubt(names: tuple[str, ...], finding: str) -> None:
        if open_names := [name for name in names if name in assumed]:
            others = "".join(f" (or --{name.replace('_', '-')})" for name in open_names[1:])
            question = Question(
                open_names[0], f"With the usual units, {finding}: which unit is meant{others}?"
            )
            interview.asked[question.name] = question
            raise Unanswered(question)

    history = assessment.history
    if isinstance(assessment, Assessment):
        if (heaviest := assessment.at_age.stock_weight_kg.max()) > _HEAVIEST_KG:
            doubt(("weight_unit",), f"the heaviest fish would weigh {heaviest:,.0f} kg")
        reported = history.published_ssb_t > 0
        ratio = (
            np.median(history.ssb_t[reported] / history.published_ssb_t[reported]) if reported.any() else 1.0
        )
        if not 1 / _UNIT_SLIP < ratio < _UNIT_SLIP:
            counted = "recruit_unit" if assessment.rebuilt else "numbers_unit"
            doubt(
                (counted, "ssb_unit", "weight_unit"),
                f"the age tables give {ratio:.3g} times the reported SSB",
            )
        return
    if (largest := history.ssb_t.max()) < _SMALLEST_STOCK_T:
        doubt(
            ("ssb_unit",), f"SSB would never exceed {largest:.3g} t, which looks like kt or a relative index"
        )
    per_kg = (history.recruits_thousands / history.ssb_t)[history.recruits_thousands > 0]
    if len(per_kg) and not _RECRUITS_PER_KG[0] < np.median(per_kg) < _RECRUITS_PER_KG[1]:
        doubt(
            ("recruit_unit", "ssb_unit"), f"each kg of spawners would make {np.median(per_kg):.3g} recruits"
        )
