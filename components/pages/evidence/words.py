"""What the data say about an Allee effect."""

from components.ui.wording import decimal, percent, rounded, span, tonnes
from model.analyses.evidence.bayes import CURVES, DEPENSATORY, Evidence, Interval
from model.analyses.evidence.posterior import PRIOR_P_DEPENSATION
from model.recruitment.forms import MODELS

CURVE_LABELS = {name: MODELS[name].label if name in MODELS else "Constant R/SSB" for name in CURVES}
EVIDENCE_HEADER = ("Curve", "WAIC", "P(γ > 1)", "Allee threshold")
_SURE, _LIKELY = 0.95, 0.8
_CLEAR_WAIC_GAP = 2.0


def interval_words(interval: Interval | None) -> str:
    return (
        f"{tonnes(interval.p50)} ({rounded(interval.p025)} to {rounded(interval.p975)})" if interval else "–"
    )


def evidence_rows(evidence: Evidence) -> list[list[str]]:
    return [
        [
            CURVE_LABELS[name],
            decimal(one.waic, 1),
            decimal(one.posterior.p_depensation, 3),
            interval_words(one.allee_threshold_t),
        ]
        for name, one in evidence.models.items()
    ]


def _chances(evidence: Evidence) -> list[float]:
    return sorted(evidence.models[name].posterior.p_depensation or 0.0 for name in DEPENSATORY)


def finding(evidence: Evidence) -> str:
    low, high = _chances(evidence)
    if low > _LIKELY:
        return "strongly support" if low > _SURE else "lean toward"
    return "speak against" if high < 1 - _LIKELY else "neither show nor rule out"


def evidence_sentence(evidence: Evidence) -> str:
    chance = span([percent(one) for one in _chances(evidence)])
    return (
        f"The data up to {evidence.years[-1]} {finding(evidence)} an Allee effect: its chance is {chance}, "
        f"from a prior of {percent(PRIOR_P_DEPENSATION)}."
    )


def waic_remark(evidence: Evidence) -> str:
    """P(γ > 1) takes the curve's family as given; WAIC asks whether a simpler one would do."""
    waics = {name: one.waic for name, one in evidence.models.items()}
    simplest = min((name for name in waics if name not in DEPENSATORY), key=waics.__getitem__)
    if waics[simplest] - min(waics[name] for name in DEPENSATORY) > _CLEAR_WAIC_GAP:
        if min(evidence.models[name].posterior.p_depensation or 0 for name in DEPENSATORY) < 0.5:
            return (
                "The curves with a γ predict clearly better than the others, but not through an Allee effect."
            )
        return "A curve that allows an Allee effect predicts clearly better than any that does not."
    return f"{CURVE_LABELS[simplest]}, with no Allee effect, predicts about as well or better."
