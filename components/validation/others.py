"""St Pierre Bank, the masking experiment and the Barents Sea, each beside its paper."""

from collections.abc import Iterator
from pathlib import Path

from components.pages.evidence.barents.words import barents_comparison
from components.pages.evidence.masking_cases import CASES_HEADER, case_rows
from components.pages.evidence.words import CURVE_LABELS, interval_words
from components.ui.wording import decimal, signed, tonnes
from components.validation.markdown import table
from model.analyses.barents.ecosystem import load_ecosystem
from model.analyses.barents.simulate import SET_UPS, run_barents
from model.analyses.comparison.published import MASKING_CASES, ST_PIERRE_THRESHOLDS_T
from model.analyses.comparison.source_data import CASES_CREDIT
from model.analyses.comparison.source_fit import case_studies
from model.analyses.evidence.bayes import DEPENSATORY, replay, weigh_evidence
from model.analyses.evidence.masking import DURATION, SCENARIOS, Mortality, simulate_masking
from model.catalogue.bundled import load_stock

_LAST_YEAR = 2017


def st_pierre_bank() -> Iterator[str]:
    stock, rows = load_stock("st-pierre-bank"), []
    for (curve, bounds), published in ST_PIERRE_THRESHOLDS_T.items():
        found = weigh_evidence(stock, bounds, _LAST_YEAR, (curve,)).models[curve]
        gap = 100 * (found.allee_threshold_t.p50 / published - 1) if found.allee_threshold_t else None
        rows.append(
            [
                CURVE_LABELS[curve],
                bounds,
                decimal(found.posterior.p_depensation, 3),
                interval_words(found.allee_threshold_t),
                tonnes(published),
                signed(gap, "%"),
            ]
        )
    steps = replay(stock, models=DEPENSATORY)
    doubtful = max(
        step["last_year"]
        for step in steps
        if min(one["p_depensation"] for one in step["models"].values()) <= 0.9
    )
    yield "## Perälä, Hutchings and Kuparinen 2022: St Pierre Bank"
    yield (
        f"We use spawning years to {_LAST_YEAR}. The paper uses an earlier assessment, and priors on γ and σ "
        "that we lack. "
        f"It has P(γ > 1) pass 0.9 after 1976; here both curves stay above 0.9 from {doubtful + 1} on."
    )
    yield table(["Curve", "Bounds", "P(γ > 1)", "Our threshold (95 %)", "Paper", "Ours against it"], rows)


def masking(six_stocks: Path) -> Iterator[str]:
    def mean_p(scenario: str, cv: float, duration: float = DURATION) -> float:
        return float(simulate_masking(Mortality(duration=duration).varying(scenario, cv)).p_values.mean())

    yield "## Zimmermann, Enberg and Mangel 2021: masking"
    yield (
        "The table gives the slope's mean p. In the paper it passes 0.05 at a CV of 0.75 to 1 wherever m1 "
        "varies, and never for m2 alone. **The agreement rests on T**, which the paper omits."
    )
    cvs, cases = (
        (0.5, 0.75, 1, 2),
        [*((name, DURATION) for name in SCENARIOS), ("m1 varies", 5), ("m1 varies", 15)],
    )
    yield table(
        ["Scenario", "T", *(f"CV {cv}" for cv in cvs)],
        [[name, f"{t:g}", *(decimal(mean_p(name, cv, t), 3) for cv in cvs)] for name, t in cases],
    )
    found = case_studies(six_stocks)
    cv_of_closest = [one.matches[one.closest_scenario].closest_run_cv for one in found.values()]
    yield (
        f"For its six case studies ({CASES_CREDIT}), we give the CV of the closest run. m1 and m2 "
        "(ours, then the paper's; * on a bound) depend on units, T and φ, so only their order of size "
        "can be compared. **We differ:** the paper's closest runs have CVs of 0.5 or more, and ours do in "
        f"{sum(cv >= 0.5 for cv in cv_of_closest)} stocks. Variation in m2 alone comes closest in "
        f"{sum(case.m2_fits_best for case in MASKING_CASES.values())} stocks there, and in "
        f"{sum(one.closest_scenario == 'm2 varies' for one in found.values())} here."
    )
    yield table(CASES_HEADER, case_rows(found))


def barents_sea() -> Iterator[str]:
    runs = {one.label: run_barents(name) for name, one in SET_UPS.items()}
    runs |= {f"The same, {times} times as strong": run_barents("m4", strength=times) for times in (2, 3)}
    results = {label: barents_comparison(one) for label, one in runs.items()}
    first, scatter = (
        next(iter(results.values())),
        [float(load_ecosystem().recruitment(n, 1).sigma) for n in (1, 2, 3)],
    )
    yield "## Goto et al. 2021: Barents Sea catch limits"
    yield (
        "We run our reduced model under limits of 20 to 5 %. **As fitted, it differs from the paper's:** "
        "limits lower the catch, cycles are longer, and SSB swings widely even without cannibalism. Stronger "
        "cannibalism brings the paper's gain in catch, but fits past year classes worse: their scatter is "
        "{:.2f}, {:.2f} and {:.2f} at 1, 2 and 3 times the fitted strength.".format(*scatter)
    )
    rows = [[label, *(ours for _, ours, _ in one)] for label, one in results.items()]
    yield table(
        ["Set-up", *(row[0] for row in first)], [*rows, ["**The paper**", *(row[2] for row in first)]]
    )
