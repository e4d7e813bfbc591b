"""An assessment and its fits, put together as a stock."""

from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.fitting.age_structure import age_structure
from model.recruitment.fit import Fit
from model.stock.stock import Stock


def stock_with(assessment: Assessment | Summary, fits: dict[str, Fit]) -> Stock:
    history = assessment.history
    return Stock(
        id=assessment.id,
        description=assessment.description,
        last_year=int(history.years[-1]),
        recruitment_age=assessment.recruitment_age,
        largest_ssb_t=float(history.ssb_t.max()),
        history=history,
        climate=assessment.climate,
        age_structure=age_structure(assessment) if isinstance(assessment, Assessment) else None,
        fits=fits,
        data_notes=assessment.notes,
    )
