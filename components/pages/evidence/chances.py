"""The chance of an Allee threshold, each beside what it was before the data."""

from dash.development.base_component import Component

from components.pages.evidence.words import CURVE_LABELS, finding
from components.ui.blocks import figures
from components.ui.wording import percent
from model.analyses.evidence.bayes import DEPENSATORY, Evidence
from model.analyses.evidence.posterior import PRIOR_P_DEPENSATION
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.outlook import OUTLOOK, allee_candidates
from model.today.present import started

OUTLOOK_REMARK = (
    "The outlook, fitted to all years, counts a run of like years as few and lets warmth and weight explain "
    "poor ones."
)
_SMALL_SHIFT = 0.12  # about two standard errors of a share of sixty members


def outlook_chances(stock: Stock, scenario: Scenario) -> tuple[float, float] | None:
    """The share of the outlook's members that have an Allee threshold, with the data and without."""
    outlook = started(stock, scenario.footing).fits.get(OUTLOOK)
    if not outlook or outlook.prior_allee_share is None:
        return None
    having = sum(bool(one.curve.allee_threshold()) for one in outlook.member_equations)
    return having / allee_candidates(outlook), outlook.prior_allee_share


def chance_sentence(evidence: Evidence, outlook: tuple[float, float] | None) -> str:
    words = f"On two simple curves, the data up to {evidence.years[-1]} {finding(evidence)} an Allee effect."
    if not outlook:
        return words
    shift = outlook[0] - outlook[1]
    verb = "hardly move" if abs(shift) < _SMALL_SHIFT else "raise" if shift > 0 else "lower"
    return f"{words} In the more guarded outlook, they {verb} its chance."


def allee_chances(evidence: Evidence, outlook: tuple[float, float] | None) -> Component:
    chances = {
        CURVE_LABELS[name]: (evidence.models[name].posterior.p_depensation, PRIOR_P_DEPENSATION)
        for name in DEPENSATORY
    }
    return figures(
        *(
            (f"Chance of a threshold: {name}", percent(after), f"prior, before the data: {percent(before)}")
            for name, (after, before) in (chances | ({"outlook": outlook} if outlook else {})).items()
        )
    )
