"""Across the real stocks: the Winter fits and forecast skill."""

from collections.abc import Iterator

from components.ui.wording import decimal, percent, signed
from components.validation.markdown import agreement, table
from model.analyses.comparison.published import LEAST_STRENGTH, WINTER, WINTER_CREDIT
from model.analyses.comparison.traits import Traits, traits
from model.catalogue.bundled import assessed_ids, load_stock
from model.stock.skill import BASELINE, mean_coverage, mean_rmsle


def _has_allee(found: Traits) -> bool:
    return (found.inherent_strength or 0) >= LEAST_STRENGTH


def winter_fits() -> Iterator[str]:
    pairs = {
        load_stock(stock_id).name: (traits(load_stock(stock_id)), paper) for stock_id, paper in WINTER.items()
    }
    with_sst = [(ours, paper) for ours, paper in pairs.values() if paper.sst_sensitivity_percent]
    signs = [
        (ours.sst_sensitivity_percent or 0) * (paper.sst_sensitivity_percent or 0) for ours, paper in with_sst
    ]
    yield "## Winter, Vasilyeva and Vladimirov: 17 stocks"
    yield (
        f"Published values: {WINTER_CREDIT}. Most of our assessments are newer, and our model has guards "
        "that theirs lacks. "
        "The best variant is the same in "
        f"{sum(ours.variant == paper.variant for ours, paper in pairs.values())} stocks. "
        f"Of the paper's {len(with_sst)} stocks with an SST effect, {sum(sign > 0 for sign in signs)} have "
        "one of the same sign here and "
        f"{sum(sign < 0 for sign in signs)} one of the opposite sign. On whether the curve itself has an "
        "Allee effect, we agree in "
        f"{sum(_has_allee(ours) == _has_allee(paper) for ours, paper in pairs.values())} stocks. Each cell "
        "gives ours, then the paper's."
    )
    columns = {
        "weight_exponent": 2,
        "sst_sensitivity_percent": 0,
        "inherent_strength": 2,
        "emergent_strength": 2,
        "recovery_years": 0,
    }
    rows = [
        [
            name,
            f"{ours.variant} / {paper.variant}",
            *(
                " / ".join(decimal(getattr(one, key), digits) for one in (ours, paper))
                for key, digits in columns.items()
            ),
            agreement(_has_allee(ours) == _has_allee(paper)),
        ]
        for name, (ours, paper) in pairs.items()
    ]
    yield table(
        [
            "Stock",
            "Variant",
            "c",
            "SST sensitivity, %",
            "Inherent strength",
            "Emergent strength",
            "Recovery, years",
            "Inherent effect",
        ],
        rows,
    )


def forecast_skill() -> Iterator[str]:
    trials = [trial for stock_id in assessed_ids() for trial in load_stock(stock_id).trials]
    scores = mean_rmsle(trials)
    yield "## Forecast skill"
    yield (
        f"Over {len(trials)} folds, as `codscope skill` gives them; [evidence.md](evidence.md) has the "
        "method. The ensemble's 90 % bands "
        f"cover {percent(mean_coverage(trials))} of the hidden years."
    )
    rows = [
        [
            f"`{name}`",
            decimal(score, 3),
            signed(100 * (score / scores[BASELINE] - 1), "%"),
            sum(t.rmsle(name) < t.rmsle(BASELINE) for t in trials) if name != BASELINE else "–",
        ]
        for name, score in sorted(scores.items(), key=lambda item: item[1])
    ]
    yield table(["Model", "Mean RMSLE", "Against the baseline", "Folds in which it beats it"], rows)
