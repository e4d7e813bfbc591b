"""Whether the definition or the data set our emergent Allee effects apart from Table 1 of Winter et al."""

from collections.abc import Iterator

import numpy as np

from components.ui.wording import decimal
from components.validation.markdown import table
from model.analyses.comparison.emergence import READINGS
from model.analyses.comparison.published import LEAST_STRENGTH, WINTER
from model.catalogue.bundled import load_stock


def emergent_effect() -> Iterator[str]:
    published = np.array([one.emergent_strength for one in WINTER.values()], dtype=float)
    rows = []
    for label, reading in READINGS.items():
        ours = np.array([reading(load_stock(stock_id)) for stock_id in WINTER])
        same = ((ours >= LEAST_STRENGTH) == (published >= LEAST_STRENGTH)).sum()
        rows.append([label, f"{same} of {len(WINTER)}", decimal(np.corrcoef(ours, published)[0, 1])])
    yield "### The emergent Allee effect"
    yield (
        "Both the definition and the data matter. The paper does not spell out its method; the caption of "
        "its Figure 3 points to a logistic curve fitted straight to the data, which Codscope uses (third "
        "row). That reading is also the best correlated of 21 that were tried, so its score flatters us. "
        "Cutting our series to the paper's years, tried only afterwards, brings it closer still. "
        "**The verdicts that remain different** may come from revised assessments."
    )
    yield table(["Reading", "Same verdict as Table 1", "Correlation of strengths"], rows)
