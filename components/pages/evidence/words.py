"""What the data say about an Allee effect."""

from components.ui.allee_evidence import FINDINGS
from components.ui.wording import decimal, percent, rounded, times, tonnes
from model.analyses.evidence.bayes import CURVES, DEPENSATORY, Evidence, Interval
from model.analyses.evidence.posterior import PRIOR_P_DEPENSATION
from model.analyses.evidence.verdict import TRIED_BOUNDS, OutlookChance, Verdict
from model.recruitment.forms import MODELS

CURVE_LABELS = {name: MODELS[name].label if name in MODELS else "Constant R/SSB" for name in CURVES}
EVIDENCE_HEADER = ("Curve", "WAIC", "P(γ > 1)", "Allee threshold")
_CLEAR_WAIC_GAP = 2.0
_FAR_APART = 0.25  # of two chances
_NEVER_SMALL = 0.25  # of the largest SSB


def interval_words(interval: Interval | None) -> str:
    if not interval:
        return "–"
    low, high = (rounded(end) if end >= 1 else "0" for end in (interval.p025, interval.p975))
    return tonnes(interval.p50) if low == high else f"{tonnes(interval.p50)} ({low} to {high})"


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


def verdict_sentence(verdict: Verdict) -> str:
    """The finding, and whatever weakens it."""
    words = f"The data up to {verdict.last_year} {FINDINGS[verdict.finding].format('an Allee effect')}."
    doubts = ["the curve that predicts best has no Allee effect"] if verdict.best_without_allee else []
    if verdict.thresholds_by_prior_t:
        narrow, wide = verdict.thresholds_by_prior_t
        doubts.append(f"the threshold is {times(wide / narrow)} as high with wide priors as with narrow ones")
    return f"{words} However, {', and '.join(doubts)}." if doubts else words


def reasons(verdict: Verdict) -> str:
    """Each estimate, and why they differ."""
    low, high = (percent(one) for one in verdict.chances)
    chance = low if low == high else f"{low} and {high}"
    sentences = [
        f"Two simple curves put its chance at {chance}, from {percent(PRIOR_P_DEPENSATION)} before any data."
    ]
    if verdict.chances[1] - verdict.chances[0] > _FAR_APART:
        sentences.append("They differ in shape: only one lets recruits fall again in a large stock.")
    if best := verdict.best_without_allee:
        sentences.append(f"Of five curves, {CURVE_LABELS[best]} predicts best: it has the lowest WAIC.")
    if verdict.thresholds_by_prior_t:
        narrow, wide = map(tonnes, verdict.thresholds_by_prior_t)
        sentences.append(
            f"The {CURVE_LABELS[DEPENSATORY[0]]} threshold is {narrow} with prior bounds of "
            f"{TRIED_BOUNDS[0]:g} × the observed values, and {wide} with {TRIED_BOUNDS[1]:g} ×."
        )
    if verdict.outlook:
        sentences.append(_outlook_words(verdict, verdict.outlook))
    if verdict.smallest_share > _NEVER_SMALL:
        smallest = f"kept above {int(100 * verdict.smallest_share)} % of its largest size"
        sentences.append(f"In these years the stock {smallest}, so they say little about small ones.")
    return " ".join(sentences)


def _outlook_words(verdict: Verdict, outlook: OutlookChance) -> str:
    among = f" among its {outlook.members} curved members" if outlook.curved_only else ""
    moved = {1: "up from", -1: "down from", 0: "close to"}[outlook.shift]
    words = (
        f"The outlook gives {percent(outlook.share)}{among}, {moved} its prior of {percent(outlook.prior)}"
    )
    if not verdict.leaning or outlook.shift == verdict.leaning:
        return f"{words}."
    return (
        f"{words}. It is harder to sway: it takes a run of similar years as little evidence, and lets SST "
        "and the spawners' weight explain good and poor ones."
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
