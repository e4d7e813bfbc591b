"""Fits the reduced model to the Northeast Arctic cod tables and the capelin and Kola series."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import minimize
from scipy.special import logit

from model.analyses.barents.ecosystem import (
    CANNIBAL_AGE,
    PREY_AGES,
    RESIDUAL_MORTALITY,
    Ecosystem,
    Regression,
)
from model.analyses.barents.simulate import SPELL_EDGES_C
from model.assessment.assessment import Assessment
from model.core.arrays import Array
from model.core.errors import InputError, quoted
from model.fitting.age_structure import age_structure
from model.fitting.curves import fit_curve
from model.recruitment.relation import Relation
from model.stock.history import pair_by_year

_FIRST_YEAR = 1984  # stomach sampling, and so the assessed cannibalism, starts here
_GROWING_AGES, _MATURING_AGES = (4, 9), (6, 9)
_LEAST_T = 2.0


def read_series(path: Path) -> pd.DataFrame:
    try:
        table = pd.read_csv(path, index_col="year")
        return pd.DataFrame(
            {"kola": table["kola_temperature_c"], "capelin": np.log(table["capelin_maturing_biomass_t"])}
        )
    except (OSError, ValueError, KeyError, TypeError):
        raise InputError(
            f"{quoted(path.name)} is not a table of year, kola_temperature_c and capelin_maturing_biomass_t."
        ) from None


def fit_ecosystem(cod: Assessment, series: pd.DataFrame) -> Ecosystem:
    table, modern = cod.at_age, cod.years >= _FIRST_YEAR

    def anomaly(values: Array, ages: tuple[int, int]) -> Array:
        by_year = values[(cod.ages >= ages[0]) & (cod.ages <= ages[1])].mean(axis=0)
        return np.where(modern, by_year - by_year[modern].mean(), np.nan)

    yearly = series.reindex(cod.years).assign(
        cod=np.log((table.numbers_thousands * table.stock_weight_kg)[cod.ages >= CANNIBAL_AGE].sum(axis=0)),
        growth=anomaly(np.log(table.stock_weight_kg), _GROWING_AGES),
        maturation=anomaly(logit(np.clip(table.maturity, 0.01, 0.99)), _MATURING_AGES),
    )
    weight = table.stock_weight_kg[:, modern].mean(axis=1)
    life = replace(
        age_structure(cod).life_history,
        natural_mortality=np.full(len(cod.ages), RESIDUAL_MORTALITY),
        maturity=table.maturity[:, modern].mean(axis=1),
        stock_weight_kg=weight,
        mean_weight_kg=weight,
        catch_weight_kg=table.catch_weight_kg[:, modern].mean(axis=1),
    )
    eaten = np.maximum(table.natural_mortality[:PREY_AGES] - RESIDUAL_MORTALITY, 0)
    known = modern & yearly["capelin"].notna().to_numpy()
    by_age = eaten[:, known].sum(axis=1) / eaten[0, known].sum()
    kola = yearly["kola"].dropna()
    spells = kola.groupby(np.digitize(kola, SPELL_EDGES_C))
    return Ecosystem(
        life=life,
        recruitment=_ricker(cod, yearly["kola"].to_numpy()),
        cannibalism=_log_link(
            eaten[:, known].sum(axis=0) / by_age.sum(), yearly.loc[known, ["cod", "capelin"]]
        ),
        cannibalism_by_age=np.append(by_age, np.zeros(len(cod.ages) - PREY_AGES)),
        growth=_yearly_response(yearly, "growth", ["capelin", "kola", "cod"], prune=True),
        maturation=_yearly_response(yearly, "maturation", ["capelin", "kola", "cod"], prune=True),
        capelin=_yearly_response(yearly, "capelin", ["cod"], prune=False),
        spell_mean_c=spells.mean().to_numpy(),
        spell_sd_c=spells.std().to_numpy(),
        last_values={str(name): float(value) for name, value in yearly.dropna().iloc[-1].items()},
    )


def _ricker(cod: Assessment, kola: Array) -> Relation:
    """With the temperature of the spawning year, when the larvae meet it."""
    at_spawning = pd.Series(kola).shift(cod.recruitment_age).to_numpy()
    with_kola = np.where(np.isnan(at_spawning), np.nan, cod.history.recruits_thousands)
    history = replace(cod.history, sst_c=at_spawning, recruits_thousands=with_kola)
    fit = fit_curve(
        "ricker", pair_by_year(history, cod.recruitment_age), history.ssb_t.max(), float(np.nanmean(kola))
    )
    return Relation(fit.form, fit.parameters, fit.sigma, fit.rho)


def _yearly_response(yearly: pd.DataFrame, name: str, drivers: list[str], prune: bool) -> Regression:
    """Least squares on the year before. `prune` drops the weakest driver until all have |t| of 2 or more."""
    rows = yearly[drivers].assign(last=yearly[name]).shift().assign(response=yearly[name]).dropna()
    response, names = rows["response"].to_numpy(), ["last", *drivers]
    while True:
        design = np.column_stack([np.ones(len(rows)), rows[names]])
        beta = np.linalg.lstsq(design, response)[0]
        sigma = float(np.std(response - design @ beta, ddof=len(beta)))
        t_values = beta / (sigma * np.sqrt(np.diag(np.linalg.inv(design.T @ design))))
        if not prune or not names or np.abs(t_values[1:]).min() >= _LEAST_T:
            return _regression(
                names, beta, t_values, response, design @ beta, sigma, (response.min(), response.max())
            )
        del names[np.abs(t_values[1:]).argmin()]


def _log_link(response: Array, drivers: pd.DataFrame) -> Regression:
    """Quasi-Poisson, which takes years with no cannibalism in its stride."""
    centre = drivers.mean().to_numpy()
    design = np.column_stack([np.ones(len(response)), drivers.to_numpy() - centre])

    def loss(beta: Array) -> tuple[float, Array]:
        mean = np.exp(design @ beta)
        return mean.sum() - response @ design @ beta, design.T @ (mean - response)

    beta = minimize(loss, np.zeros(design.shape[1]), jac=True, method="BFGS", tol=1e-10).x
    mean = np.exp(design @ beta)
    dispersion = (np.square(response - mean) / mean).sum() / (len(response) - len(beta))
    t_values = beta / np.sqrt(dispersion * np.diag(np.linalg.inv(design.T * mean @ design)))
    beta[0] -= beta[1:] @ centre
    return _regression(
        list(drivers.columns), beta, t_values, response, mean, 0.0, (-20.0, np.log(response.max()))
    )


def _regression(
    names: list[str],
    beta: Array,
    t_values: Array,
    observed: Array,
    fitted: Array,
    sigma: float,
    limits: tuple[float, float],
) -> Regression:
    slopes, scores = (dict(zip(names, values[1:].tolist(), strict=True)) for values in (beta, t_values))
    r_squared = float(1 - np.square(observed - fitted).mean() / observed.var())
    return Regression(
        float(beta[0]), slopes, scores, r_squared, sigma, float(limits[0]), float(limits[1]), len(observed)
    )
