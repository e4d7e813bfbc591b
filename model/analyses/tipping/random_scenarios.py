"""Which pressures matter most: logistic regressions over random scenarios, after Winter et al. (2020)."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from model.core.arrays import Array
from model.core.draws import seeded
from model.core.progress import Progress, no_progress
from model.projection.outcomes import Outcomes, outcomes_of
from model.projection.plan import plan_run, recruitment_of, warming
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

SCENARIOS, YEARS = 1500, 500
_RIDGE = 1e-4  # keeps the coefficients finite where one factor alone decides every outcome
_FEWEST_OF_EACH = 10


@dataclass(frozen=True)
class Factor:
    label: str
    high: float
    """Drawn evenly from 0 to this."""
    step: float
    step_label: str


FACTORS = {
    "allee": Factor("Allee effect", 1, 1, "on, not off"),
    "sst_rise": Factor("SST rise", 4.5, 1, "+1 °C"),
    "fishing": Factor("Fishing pressure", 1.5, 0.1, "+0.1"),
    "sst_noise": Factor("SST noise", 2, 1, "+1 × observed"),
    "fishing_noise": Factor("Fishing noise", 0.42, 0.1, "+0.1"),
    "delay": Factor("Management delay", 30, 1, "+1 year"),
    "residual_fishing": Factor("Residual fishing", 0.2, 0.1, "+0.1"),
}
_WITHOUT_RULE = tuple(FACTORS)[:5]


@dataclass(frozen=True)
class Regression:
    scenarios: int
    happened: int
    coefficients: dict[str, float]
    """Log odds per unit. Empty where nearly all scenarios end alike."""
    marginal_effects: dict[str, float]
    """Average change in probability for one step of each factor."""


def regress(factors: dict[str, Array], happened: Array) -> Regression:
    count = int(happened.sum())
    if min(count, len(happened) - count) < _FEWEST_OF_EACH:
        return Regression(len(happened), count, {}, {})
    spans = np.array([FACTORS[name].high for name in factors])
    design = np.column_stack([np.ones(len(happened)), np.column_stack(list(factors.values())) / spans])

    def loss(beta: Array) -> tuple[float, Array]:
        odds = design @ beta
        value = np.logaddexp(0, odds).sum() - odds @ happened + _RIDGE * beta @ beta
        return value, design.T @ (expit(odds) - happened) + 2 * _RIDGE * beta

    beta = minimize(loss, np.zeros(design.shape[1]), jac=True, method="BFGS").x
    coefficients = dict(zip(factors, (beta[1:] / spans).tolist(), strict=True))
    odds = design @ beta
    slope = float((expit(odds) * expit(-odds)).mean())
    effects = {name: slope * value * FACTORS[name].step for name, value in coefficients.items()}
    if "allee" in factors:  # a switch has no slope: compare on with off
        off = odds - coefficients["allee"] * factors["allee"]
        effects["allee"] = float((expit(off + coefficients["allee"]) - expit(off)).mean())
    return Regression(len(happened), count, coefficients, effects)


def random_scenarios(
    stock: Stock, scenario: Scenario, progress: Progress = no_progress
) -> tuple[Regression, Regression]:
    """Collapse with no harvest rule; and recovery under a moratorium, among scenarios that fell."""
    random = seeded(scenario.seed)
    progress(0.0, "Drawing scenarios of collapse")
    drawn, outcomes = _draw_and_run(stock, replace(scenario, rule="none"), SCENARIOS, random)
    collapse = regress({name: drawn[name] for name in _WITHOUT_RULE}, outcomes.collapsed)
    progress(0.4, "Drawing scenarios of recovery")
    drawn, outcomes = _draw_and_run(stock, replace(scenario, rule="moratorium"), 2 * SCENARIOS, random)
    fell = random.permutation(np.flatnonzero(outcomes.fell))[:SCENARIOS]
    return collapse, regress({name: values[fell] for name, values in drawn.items()}, outcomes.recovered[fell])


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
