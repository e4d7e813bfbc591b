"""The regressions of the reduced Barents Sea model, on a table with a row for each year."""

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from model.analyses.barents.ecosystem import Regression
from model.core.arrays import Array

_LEAST_T = 2.0


def yearly_response(yearly: pd.DataFrame, name: str, drivers: list[str], prune: bool) -> Regression:
    """Least squares on the year before. `prune` drops the weakest driver until all have |t| of 2 or more."""
    rows = yearly[drivers].assign(last=yearly[name]).shift().assign(response=yearly[name]).dropna()
    response, names = rows["response"].to_numpy(), ["last", *drivers]
    while True:
        design = _centred(rows[names])
        beta = np.linalg.lstsq(design, response)[0]
        sigma = float(np.std(response - design @ beta, ddof=len(beta)))
        t_values = beta / (sigma * np.sqrt(np.diag(np.linalg.inv(design.T @ design))))
        if not prune or not names or np.abs(t_values[1:]).min() >= _LEAST_T:
            explained = _r_squared(response, design @ beta)
            return _regression(rows[names], beta, t_values, explained, sigma, response)
        del names[np.abs(t_values[1:]).argmin()]


def rate_response(response: Array, exposure: Array, drivers: pd.DataFrame) -> Regression:
    """ln(response / exposure), by quasi-Poisson, which takes years with none in its stride."""
    design, scale = _centred(drivers), exposure.mean()

    def expected(beta: Array) -> Array:
        return np.asarray(np.exp(design @ beta) * exposure / scale)

    def loss(beta: Array) -> tuple[float, Array]:
        return expected(beta).sum() - response @ design @ beta, design.T @ (expected(beta) - response)

    beta = minimize(loss, np.zeros(design.shape[1]), jac=True, method="BFGS", tol=1e-10).x
    mean = expected(beta)
    dispersion = (np.square(response - mean) / mean).sum() / (len(response) - len(beta))
    t_values = beta / np.sqrt(dispersion * np.diag(np.linalg.inv(design.T * mean @ design)))
    beta[0] -= np.log(scale)
    return _regression(drivers, beta, t_values, _r_squared(response, mean), 0.0, design @ beta)


def _centred(drivers: pd.DataFrame) -> Array:
    return np.column_stack([np.ones(len(drivers)), drivers - drivers.mean()])


def _r_squared(observed: Array, fitted: Array) -> float:
    return float(1 - np.square(observed - fitted).mean() / observed.var())


def _regression(
    drivers: pd.DataFrame, beta: Array, t_values: Array, r_squared: float, sigma: float, seen: Array
) -> Regression:
    slopes, scores, means = (
        dict(zip(drivers.columns, values.tolist(), strict=True))
        for values in (beta[1:], t_values[1:], drivers.mean().to_numpy())
    )
    return Regression(
        float(beta[0]), slopes, scores, means, r_squared, sigma, float(seen.min()), float(seen.max())
    )
