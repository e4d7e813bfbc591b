"""Across the real stocks: the Winter fits beside the published ones."""

from collections.abc import Iterator

from components.ui.wording import decimal
from components.validation.markdown import agreement, table
from model.analyses.comparison.published import LEAST_STRENGTH, WINTER, WINTER_CREDIT
from model.analyses.comparison.traits import Traits, traits
from model.catalogue.bundled import load_stock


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
        f"The paper's values are from {WINTER_CREDIT}. Most of our assessments are newer, and our model has "
        "guards that theirs lacks. "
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
