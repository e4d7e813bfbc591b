"""Fits the reduced model to the Northeast Arctic cod tables and the capelin and Kola series."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import minimize
from scipy.special import logit

from model.analyses.barents.ecosystem import (
    CANNIBAL_AGE,
    LINKS,
    SPELL_EDGES_C,
    STRENGTHS,
    Cannibalism,
    Ecosystem,
    Regression,
    appetite,
)
from model.assessment.assessment import Assessment
from model.core.arrays import Array
from model.core.errors import InputError, quoted
from model.fitting.age_structure import age_structure
from model.stock.life_history import LifeHistory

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


_FIRST_YEAR = 1984  # stomach sampling, and so the assessed cannibalism, starts here
_GROWING_AGES, _MATURING_AGES = (4, 9), (6, 9)
_RESIDUAL_MORTALITY = 0.2  # from age 3; the paper has none but cannibalism before that
_UNASSESSED_AGES = 2
_FURTHEST_TOP = 2.0  # of the Ricker curve, as a multiple of the largest SSB


def read_series(path: Path) -> pd.DataFrame:
    """By year: the Kola temperature (°C) as `kola`, and ln capelin biomass (t) as `capelin`."""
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
    """From the cod's tables by age and the table of `read_series`."""
    yearly, start = _yearly(cod, series), age_structure(cod).start
    cannibalism, kola = _cannibalism(cod, yearly), yearly["kola"].dropna()
    spells = kola.groupby(np.digitize(kola, SPELL_EDGES_C))
    fits = np.array([[_ricker(yearly, cannibalism, one, link) for link in LINKS] for one in STRENGTHS])
    young = np.full(_UNASSESSED_AGES + 1, np.nanmean(cod.history.recruits_thousands))
    return Ecosystem(
        life=_life_history(cod),
        start=replace(start, numbers_thousands=np.append(young, start.numbers_thousands[1:])),
        cannibalism=cannibalism,
        ricker=dict(
            zip(("intercept", "ssb", "kola", "sigma"), np.moveaxis(fits, -1, 0).tolist(), strict=True)
        ),
        growth=yearly_response(yearly, "growth", ["capelin", "kola", "cod"], prune=True),
        maturation=yearly_response(yearly, "maturation", ["capelin", "kola", "growth"], prune=True),
        capelin=yearly_response(yearly, "capelin", ["ssb"], prune=False),
        spell_mean_c=spells.mean().to_numpy(),
        spell_sd_c=spells.std().to_numpy(),
        last_values={str(name): float(value) for name, value in yearly.dropna().iloc[-1].items()},
    )


def _yearly(cod: Assessment, series: pd.DataFrame) -> pd.DataFrame:
    table, modern, eats = cod.at_age, cod.years >= _FIRST_YEAR, cod.ages >= CANNIBAL_AGE
    yearly = series.reindex(cod.years)

    def anomaly(values: Array, ages: tuple[int, int]) -> Array:
        by_year = values[(cod.ages >= ages[0]) & (cod.ages <= ages[1])].mean(axis=0)
        return np.where(modern, by_year - by_year[modern].mean(), np.nan)

    return yearly.assign(
        cod=np.log((table.numbers_thousands * table.stock_weight_kg)[eats].sum(axis=0)),
        ssb=np.log(cod.history.ssb_t),
        appetite=appetite(
            table.numbers_thousands[eats], table.stock_weight_kg[eats], yearly["kola"].to_numpy()
        ),
        aged_three=cod.history.recruits_thousands,
        growth=anomaly(np.log(table.stock_weight_kg), _GROWING_AGES),
        maturation=anomaly(logit(np.clip(table.maturity, 0.01, 0.99)), _MATURING_AGES),
    )


def _life_history(cod: Assessment) -> LifeHistory:
    """Ages 1 and 2 neither spawn nor are caught, so they need no weight."""
    table, modern = cod.at_age, cod.years >= _FIRST_YEAR
    weight = table.stock_weight_kg[:, modern].mean(axis=1)
    by_age = {
        "natural_mortality": np.full(len(cod.ages), _RESIDUAL_MORTALITY),
        "selectivity": age_structure(cod).life_history.selectivity,
        "maturity": table.maturity[:, modern].mean(axis=1),
        "stock_weight_kg": weight,
        "mean_weight_kg": weight,
        "catch_weight_kg": table.catch_weight_kg[:, modern].mean(axis=1),
        "f_before_spawning": np.zeros(len(cod.ages)),
        "m_before_spawning": np.zeros(len(cod.ages)),
    }
    return LifeHistory(1, True, **{name: np.pad(one, (_UNASSESSED_AGES, 0)) for name, one in by_age.items()})


def _cannibalism(cod: Assessment, yearly: pd.DataFrame) -> Cannibalism:
    """The assessment has it from age 3. Each younger age gets the step from age 4 to age 3 again."""
    known = (cod.years >= _FIRST_YEAR) & yearly["capelin"].notna().to_numpy()
    three, four = np.maximum(cod.at_age.natural_mortality[:2, known] - _RESIDUAL_MORTALITY, 0)
    fitted = rate_response(three, yearly["appetite"].to_numpy()[known], yearly.loc[known, ["capelin"]])
    return Cannibalism(fitted, (three.sum() / four.sum()) ** np.arange(_UNASSESSED_AGES, -1, -1))


def _ricker(yearly: pd.DataFrame, cannibalism: Cannibalism, strength: float, link: float) -> list[float]:
    """Eq. 1, fitted to the assessed three-year-olds plus those that this cannibalism took before."""
    eaten = cannibalism.mortality(yearly["appetite"].to_numpy(), yearly["capelin"].to_numpy(), strength, link)
    # A year class is spawned in year 0 and meets its temperature; it is eaten in years 1 and 2.
    aged_one = np.log(yearly["aged_three"].to_numpy()[3:]) + eaten[0, 1:-2] + eaten[1, 2:-1]
    log_ssb, kola = yearly["ssb"].to_numpy()[:-3], yearly["kola"].to_numpy()[:-3]
    known = np.isfinite(aged_one + kola)
    design = np.column_stack([np.ones(len(kola)), np.exp(log_ssb), kola])[known]
    response = (aged_one - log_ssb)[known]
    flattest = -1 / (_FURTHEST_TOP * design[:, 1].max())
    beta = np.linalg.lstsq(design, response)[0]
    if beta[1] > flattest:
        beta[1] = flattest
        beta[::2] = np.linalg.lstsq(design[:, ::2], response - flattest * design[:, 1])[0]
    return [*beta, np.std(response - design @ beta, ddof=len(beta))]
