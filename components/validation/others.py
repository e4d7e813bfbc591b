"""St Pierre Bank, the masking experiment and the Barents Sea, each beside its paper."""

from collections.abc import Iterator
from pathlib import Path

from components.pages.evidence.words import CURVE_LABELS, interval_words
from components.pages.management.barents.words import barents_comparison
from components.ui.wording import decimal, percent, rounded, signed, tonnes
from components.validation.markdown import table
from model.analyses.barents.simulate import SET_UPS, run_barents
from model.analyses.comparison.published import MASKING_CASES, ST_PIERRE_THRESHOLDS_T
from model.analyses.evidence.bayes import DEPENSATORY, replay, weigh_evidence
from model.analyses.evidence.masking import Mortality, resemble, simulate_masking
from model.catalogue.bundled import load_stock
from model.importing.reader import read_assessment
from model.stock.history import pair_by_year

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
        f"Spawning years up to {_LAST_YEAR}. The paper uses an earlier assessment, and priors on γ and σ "
        "that we lack. "
        f"It has P(γ > 1) pass 0.9 after 1976; here both curves stay above 0.9 from {doubtful + 1} on."
    )
    yield table(["Curve", "Bounds", "P(γ > 1)", "Our threshold (95 %)", "Paper", "Ours against it"], rows)


def masking(six_stocks: Path) -> Iterator[str]:
    cases = {
        "m1, CV 0.5": Mortality(cv1=0.5),
        "m1, CV 0.75": Mortality(cv1=0.75),
        "m1, CV 1": Mortality(cv1=1),
        "m2, CV 2": Mortality(cv2=2),
    }
    results = {name: simulate_masking(mortality) for name, mortality in cases.items()}
    yield "## Zimmermann, Enberg and Mangel 2021: masking"
    yield "In the paper the mean p passes 0.05 at a CV of m1 of 0.75 to 1, and never for m2 alone."
    yield table(
        ["What varies", "Mean p", "Runs that overlook the relation"],
        [
            [name, decimal(float(one.p_values.mean()), 3), percent(one.p_overlooked)]
            for name, one in results.items()
        ],
    )
    rows = []
    for name, published in MASKING_CASES.items():
        series = read_assessment(six_stocks, select=name)
        found = resemble(pair_by_year(series.history, series.recruitment_age))
        rates = (
            f"{rounded(ours, 2)} / {paper:g}"
            for ours, paper in zip((found.mortality.m1, found.mortality.m2), published, strict=True)
        )
        rows.append(
            [
                name,
                *rates,
                "yes" if found.on_bound else "no",
                decimal(found.closest_run_cv),
                decimal(found.same_scatter_cv),
            ]
        )
    yield (
        "Its six case studies (ICES Stock Assessment Graphs, 2018), ours then the paper's. The paper does "
        "not give its units or its "
        "constants T and φ, and m1 and m2 depend on them, so only their order of size can be compared. It "
        "finds the closest runs at "
        "CVs of 0.5 or more; the same scatter needs a smaller CV where m1 is larger."
    )
    yield table(["Stock", "m1", "m2", "On a bound", "CV of m1, closest run", "CV of m1, same scatter"], rows)


def barents_sea() -> Iterator[str]:
    results = {one.label: barents_comparison(run_barents(name)) for name, one in SET_UPS.items()}
    first = next(iter(results.values()))
    yield "## Goto et al. 2021: Barents Sea catch limits"
    yield "Our reduced model, under limits of 20 to 5 %, beside their food-web model."
    rows = [[label, *(ours for _, ours, _ in one)] for label, one in results.items()]
    yield table(
        ["Set-up", *(row[0] for row in first)], [*rows, ["**The paper**", *(row[2] for row in first)]]
    )
