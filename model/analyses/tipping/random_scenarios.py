"""Which pressures matter most: logistic regressions over random scenarios, after Winter et al. (2020)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from model.core.arrays import Array, Value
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
_RIDGE = 1e-4  # keeps the coefficients finite where one factor alone decides every outcome
_FEWEST_OF_EACH = 10
_NUDGE = 1e-6  # of a step, for slopes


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
    "fishing_noise": Factor("Fishing noise", 0.297, 0.1, "+0.1"),
    "delay": Factor("Management delay", 30, 1, "+1 year"),
    "residual_fishing": Factor("Residual fishing", 0.2, 0.1, "+0.1"),
}
_WITHOUT_RULE = tuple(FACTORS)[:5]
Pair: TypeAlias = tuple[str, str]
# The interactions of the paper's best regressions (its Appendix S3).
_IN_COLLAPSE = (("sst_rise", "fishing"), ("sst_rise", "fishing_noise"))
_IN_RECOVERY = (("allee", "delay"),)


@dataclass(frozen=True)
class Regression:
    scenarios: int
    happened: int
    coefficients: dict[str, float] = field(default_factory=dict)
    """Log odds per unit, with any partner in an interaction at 0. Empty where nearly all end alike."""
    marginal_effects: dict[str, float] = field(default_factory=dict)
    """Average change in probability for one step of each factor, its interactions included."""
    interactions: dict[Pair, tuple[float, float]] = field(default_factory=dict)
    """Log odds per unit of the product of two factors, and its standard error."""


def regress(factors: dict[str, Array], happened: Array, pairs: Sequence[Pair] = ()) -> Regression:
    count = int(happened.sum())
    if min(count, len(happened) - count) < _FEWEST_OF_EACH:
        return Regression(len(happened), count)

    def terms(values: Mapping[str, Value]) -> Array:
        products = (values[one] * values[other] for one, other in pairs)
        return np.stack(np.broadcast_arrays(1.0, *(values[name] for name in factors), *products), axis=-1)

    spans = terms({name: FACTORS[name].high for name in factors})
    beta, errors = (values / spans for values in _logistic(terms(factors) / spans, happened))

    def chance(name: str, value: Value) -> float:
        return float(expit(terms({**factors, name: value}) @ beta).mean())

    def effect(name: str) -> float:
        if name == "allee":  # a switch has no slope: compare on with off
            return chance(name, 1.0) - chance(name, 0.0)
        nudge = _NUDGE * FACTORS[name].step
        return (chance(name, factors[name] + nudge) - chance(name, factors[name])) / _NUDGE

    first_pair = 1 + len(factors)
    return Regression(
        len(happened),
        count,
        dict(zip(factors, beta[1:first_pair].tolist(), strict=True)),
        {name: effect(name) for name in factors},
        {pair: (float(beta[at]), float(errors[at])) for at, pair in enumerate(pairs, start=first_pair)},
    )


def _logistic(design: Array, happened: Array) -> tuple[Array, Array]:
    """Coefficients and their standard errors. `design` is scenarios × terms."""

    def loss(beta: Array) -> tuple[float, Array]:
        odds = design @ beta
        value = np.logaddexp(0, odds).sum() - odds @ happened + _RIDGE * beta @ beta
        return value, design.T @ (expit(odds) - happened) + 2 * _RIDGE * beta

    beta = minimize(loss, np.zeros(design.shape[1]), jac=True, method="BFGS").x
    odds = design @ beta
    information = design.T * (expit(odds) * expit(-odds)) @ design + 2 * _RIDGE * np.eye(len(beta))
    return beta, np.sqrt(np.diag(np.linalg.inv(information)))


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
