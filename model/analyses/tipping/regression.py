"""The factors of the random scenarios, and the logistic regression of an outcome on them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from model.core.arrays import Array, Value

_RIDGE = 1e-4  # keeps the coefficients finite where one factor alone decides every outcome
_FEWEST_OF_EACH = 30  # of each outcome; fewer cannot tell eight terms apart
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
Pair: TypeAlias = tuple[str, str]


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
    allee_error: float = 0.0
    """The standard error of the Allee effect's marginal effect."""
    over_range: dict[str, float] = field(default_factory=dict)
    """Average change in probability from 0 to each factor's highest value, by which factors are compared."""


def regress(factors: dict[str, Array], happened: Array, pairs: Sequence[Pair] = ()) -> Regression:
    count = int(happened.sum())
    if min(count, len(happened) - count) < _FEWEST_OF_EACH:
        return Regression(len(happened), count)

    def terms(values: Mapping[str, Value]) -> Array:
        products = (values[one] * values[other] for one, other in pairs)
        return np.stack(np.broadcast_arrays(1.0, *(values[name] for name in factors), *products), axis=-1)

    spans = terms({name: FACTORS[name].high for name in factors})
    beta, covariance = _logistic(terms(factors) / spans, happened)
    beta, covariance = beta / spans, covariance / np.outer(spans, spans)
    errors, on, off = np.sqrt(np.diag(covariance)), np.ones(len(happened)), np.zeros(len(happened))

    def chance(name: str, value: Array) -> float:
        return float(expit(terms({**factors, name: value}) @ beta).mean())

    def effect(name: str) -> float:
        if name == "allee":  # a switch has no slope: compare on with off
            return chance(name, on) - chance(name, off)
        nudge = _NUDGE * FACTORS[name].step
        return (chance(name, factors[name] + nudge) - chance(name, factors[name])) / _NUDGE

    def gradient(allee: Array) -> Array:
        design = terms({**factors, "allee": allee})
        return np.asarray(expit(design @ beta) * expit(-design @ beta) @ design / len(design))

    switched = gradient(on) - gradient(off)
    first_pair = 1 + len(factors)
    return Regression(
        len(happened),
        count,
        dict(zip(factors, beta[1:first_pair].tolist(), strict=True)),
        {name: effect(name) for name in factors},
        {pair: (float(beta[at]), float(errors[at])) for at, pair in enumerate(pairs, start=first_pair)},
        float(np.sqrt(switched @ covariance @ switched)),
        {name: chance(name, FACTORS[name].high * on) - chance(name, off) for name in factors},
    )


def _logistic(design: Array, happened: Array) -> tuple[Array, Array]:
    """Coefficients and their covariance. `design` is scenarios × terms."""

    def loss(beta: Array) -> tuple[float, Array]:
        odds = design @ beta
        value = np.logaddexp(0, odds).sum() - odds @ happened + _RIDGE * beta @ beta
        return value, design.T @ (expit(odds) - happened) + 2 * _RIDGE * beta

    beta = minimize(loss, np.zeros(design.shape[1]), jac=True, method="BFGS").x
    odds = design @ beta
    information = design.T * (expit(odds) * expit(-odds)) @ design + 2 * _RIDGE * np.eye(len(beta))
    return beta, np.linalg.inv(information)
