"""The North Sea teaching stock beside Winter et al. (2020)."""

from collections.abc import Iterator

import numpy as np

from components.ui.wording import percent, signed
from components.validation.markdown import agreement, table
from model.analyses.comparison.published import ALLEE_EFFECT_ON
from model.analyses.management.reference_points import reference_points
from model.analyses.tipping.random_scenarios import random_scenarios
from model.analyses.tipping.risk import scan
from model.catalogue.bundled import load_stock
from model.catalogue.teaching import TEACHING_ID
from model.projection.project import project
from model.scenario.resolve import make_scenario
from model.scenario.scenario import Scenario

_MODELS = ("ricker", "ricker-allee")


def teaching_stock() -> Iterator[str]:
    stock, rises = load_stock(TEACHING_ID), np.linspace(1.8, 2.8, 11)

    def paper(**values: object) -> Scenario:
        return make_scenario(stock, years=500, sst_ramp=0, reopen=False, replicates=1000, **values)

    collapse = [project(stock, paper(model=name, fishing=0.8, rule="none")).p_collapse for name in _MODELS]
    halves = [
        float(
            np.interp(
                0.5,
                scan(stock, paper(model=name, rule="none"), "fishing", rises, np.array([0.31]))[:, 0],
                rises,
            )
        )
        for name in _MODELS
    ]
    tipping = [reference_points(stock, paper(sst_rise=rise)).f_crash or 0 for rise in (1, 2)]
    plain, allee = (
        [
            project(stock, paper(model=name, fishing=0.8, sst_rise=1, delay=delay)).p_recovery or 0
            for delay in (0, 2, 5)
        ]
        for name in _MODELS
    )
    effects = [one.marginal_effects["allee"] for one in random_scenarios(stock, paper())]
    published = list(ALLEE_EFFECT_ON.values())
    rows = [
        [
            "Collapse at F 0.8, without / with the Allee effect",
            " / ".join(map(percent, collapse)),
            "under 50 % / 90 %",
            collapse[0] < 0.5 and abs(collapse[1] - 0.9) < 0.1,
        ],
        [
            "Warming for 50 % collapse at F 0.31, without / with",
            "{:.1f} / {:.1f} °C".format(*halves),
            "2.5 / 2.1 °C",
            np.allclose(halves, [2.5, 2.1], atol=0.2),
        ],
        [
            "Tipping F at +1 / +2 °C, with mean recruits",
            "{:.2f} / {:.2f}".format(*tipping),
            "0.5 / 0.3",
            np.allclose(tipping, [0.5, 0.3], atol=0.1),
        ],
        [
            "Recovery after a delay of 0 / 2 / 5 years, with",
            " / ".join(map(percent, allee)),
            "only within about 5 years",
            allee[0] > 0.5 > allee[2],
        ],
        ["The same without", " / ".join(map(percent, plain)), "delay does not matter", min(plain) > 0.95],
        [
            "Marginal effect of the Allee effect on collapse / recovery, points",
            *(" / ".join(signed(100 * e, decimals=1) for e in one) for one in (effects, published)),
            np.allclose(effects, published, atol=0.1),
        ],
    ]
    yield "## Winter et al. 2020: the teaching stock"
    yield (
        "**This is no independent test:** two constants are missing from our copy of the paper and are "
        "calibrated to its collapse results. "
        "1,000 runs of 500 years, with the warming at once and no reopening. Agreement means within 10 "
        "points, 0.2 °C or 0.1 of F."
    )
    yield table(["Result", "Ours", "Paper", ""], [[*row[:3], agreement(bool(row[3]))] for row in rows])
