"""Which pressures matter most: logistic regressions over random scenarios, after Winter et al. (2020)."""

from dataclasses import replace

import numpy as np

from model.analyses.tipping.regression import FACTORS, Regression, regress
from model.core.arrays import Array
from model.core.draws import seeded
from model.core.progress import Progress, no_progress
from model.projection.cost import Work, require_affordable
from model.projection.outcomes import Outcomes, outcomes_of
from model.projection.plan import plan_run, recruitment_of, warming
from model.scenario.biology import biology_of
from model.scenario.resolve import stock_in
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

SCENARIOS, YEARS = 1500, 500
_WITHOUT_RULE = tuple(FACTORS)[:5]
# The interactions of the paper's best regressions (its Appendix S3).
_IN_COLLAPSE = (("sst_rise", "fishing"), ("sst_rise", "fishing_noise"))
_IN_RECOVERY = (("allee", "delay"),)


def random_scenarios(
    stock: Stock, scenario: Scenario, progress: Progress = no_progress
) -> tuple[Regression, Regression]:
    """Collapse with no harvest rule; and recovery under a moratorium, among scenarios that fell."""
    require_affordable(Work("Drawing random scenarios", 3 * SCENARIOS, 1, YEARS))
    stock, random = stock_in(stock, scenario), seeded(scenario.seed)
    progress(0.0, "Drawing scenarios of collapse")
    drawn, outcomes = _draw_and_run(stock, replace(scenario, rule="none"), SCENARIOS, random)
    collapse = regress({name: drawn[name] for name in _WITHOUT_RULE}, outcomes.collapsed, _IN_COLLAPSE)
    progress(0.4, "Drawing scenarios of recovery")
    drawn, outcomes = _draw_and_run(stock, replace(scenario, rule="moratorium"), 2 * SCENARIOS, random)
    fell = random.permutation(np.flatnonzero(outcomes.fell))[:SCENARIOS]
    fallen = {name: values[fell] for name, values in drawn.items()}
    return collapse, regress(fallen, outcomes.recovered[fell], _IN_RECOVERY)


def _draw_and_run(
    stock: Stock, scenario: Scenario, count: int, random: np.random.RandomState
) -> tuple[dict[str, Array], Outcomes]:
    """One run of each scenario, set up as in the paper: warming at once, 500 years, no reopening."""
    drawn: dict[str, Array] = {
        name: random.uniform(0, factor.high, count) for name, factor in FACTORS.items()
    }
    drawn |= {
        "allee": drawn["allee"].round(),
        "delay": random.randint(0, int(FACTORS["delay"].high) + 1, count),
    }
    flags = np.empty((3, count), dtype=bool)
    for allee in (False, True):
        chosen = drawn["allee"] == allee
        own = {name: values[chosen] for name, values in drawn.items()}
        paper = replace(
            scenario,
            years=YEARS,
            replicates=int(chosen.sum()),
            seed=int(random.randint(2**31 - 1)),
            noise=True,
            reopen=False,
            catch_limit=None,
        )
        biology = biology_of(stock, paper)
        run = plan_run(biology).fished_at(own["fishing"])
        run = replace(
            run,
            recruitment=recruitment_of(biology if allee else biology.without_allee(), paper.replicates),
            sst_c=warming(stock, own["sst_rise"], 0),
            sst_spread_c=stock.sst_spread_c * own["sst_noise"],
            fishing_noise=own["fishing_noise"],
            management=replace(run.management, delay=own["delay"], residual_fishing=own["residual_fishing"]),
        )
        flags[:, chosen] = list(vars(outcomes_of(stock, run)).values())
    return drawn, Outcomes(*flags)
