"""The outlook model: posterior draws of Winter's guarded equation, and members that stay level.

The equation is fitted to ln recruits with weak priors, by importance sampling.
"""

from collections.abc import Mapping
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from model.core.arrays import Array, Value
from model.core.draws import seeded
from model.recruitment.equation import Equation
from model.recruitment.fit import Fit
from model.recruitment.forms import FORMS
from model.recruitment.members import distances_from_median, even_scores, evenly_drawn, member
from model.recruitment.pairs import Pairs
from model.recruitment.residuals import (
    latest_weights,
    log_residuals,
    recent_level,
    residual_noise,
    years_per_independent_one,
)
from model.recruitment.thermal import PooledLine, Slope, own_slope
from model.stock.stock import Stock
from model.stock.warming import cod_line
from model.today.method import OUTLOOK as OUTLOOK
from model.today.method import Recipe

FEWEST_PAIRS = 8
MEMBERS = 60
_CURVED = 20
_LARGEST_SIGMA = 1.0
_CANDIDATES, _PRIOR_DRAWS = 8192, 400
_CAP_YEAR_CLASSES = 5
_HALF_SHARE = NormalDist(np.log(0.2), 1.0)  # ln(abundance at half the plateau / the largest observed)
_BEND = NormalDist(0.0, 1.0)  # ln(k·S0)
_WEIGHT_EXPONENT, _HIGHEST_EXPONENT = NormalDist(0.5, 0.75), 6.0
_NARROWNESS = NormalDist(np.log(0.4), 0.7)  # ln b
_BEST_OFFSET_C = NormalDist(0.0, 2.0)  # T0 - mean SST
_HIGHEST_BEND = 10.0


def can_have_outlook(stock: Stock) -> bool:
    """It takes tables by age, and enough years with both spawners and recruits."""
    return bool(stock.age_structure) and len(stock.stored.pairs.ssb_t) >= FEWEST_PAIRS


def fit_outlook(stock: Stock, seed: int = 1, line: PooledLine | None = None) -> Fit:
    """Forty members that stay level down to half the lowest SSB, after twenty curved ones.

    Each draws its own slope on SST, from `line` (by default that of all cod) and the stock's own record.
    """
    pairs, (slope, curvature) = stock.pairs, _thermal_response(stock, line)
    random, ceiling = seeded(seed), ceiling_of(pairs)
    prior = draw_prior(random, float(stock.history.ssb_n_t.max()), None)
    thermal = {"s": slope.slope, "q": curvature, "Tm": slope.mean_sst_c}
    candidates = {key: values for key, values in prior.items() if key not in ("b", "T0")}
    candidates |= {key: np.full(len(prior["L"]), value) for key, value in thermal.items()}
    curved = draw_posterior("winter-thermal", candidates, pairs, _CURVED)
    level = {"Rlevel": 1.0, "Sbreak": pairs.ssb_t.min() / 2, "c": curved[0]["c"], **thermal}
    members = []
    for form, shapes in (("winter-thermal", curved), ("hockey-stick-thermal", [level] * (MEMBERS - _CURVED))):
        scores = even_scores(len(shapes))
        for shape, warmth, height in zip(
            shapes, random.permutation(scores), random.permutation(scores), strict=True
        ):
            values = shape | {"s": slope.slope + slope.error * warmth}
            median, sigma, rho = recent_level(equation := uncapped(form, values), pairs, height)
            sigma = min(sigma, _LARGEST_SIGMA)
            highest_median = ceiling / np.exp(sigma**2 / 2)
            if FORMS[form].capped:
                values |= {"L": median, "Rcap": highest_median}
            else:
                lately = equation.temperature.factor(
                    latest_weights(pairs.spawning_years) @ pairs.spawning_sst_c
                )
                values |= {"Rlevel": min(median, highest_median / float(lately))}
            members.append(member(form, values, sigma, rho))
    return replace(as_one_fit(members, _CURVED, pairs, prior_allee_share(prior)), second_recipe=True)


def _thermal_response(stock: Stock, line: PooledLine | None) -> tuple[Slope, float]:
    """The slope of ln recruits on SST, and its curvature per °C². Only cod have a pooled response."""
    climate = stock.stored.climate
    if not (climate and stock.description.is_cod):
        return Slope(0.0, 0.0, 0.0), 0.0
    line = line or cod_line()
    return line.updated(climate.mean_c, own_slope(stock.stored.pairs, climate.mean_c)), -line.gradient / 2


def _describe(fit: Fit) -> str:
    warming = "Recruits ignore SST, unless you state the effect of warming."
    if fit.parameters["q"]:
        warming = "All respond to SST as cod stocks do together, updated by this stock's own record."
    return (
        "The outlook has sixty members, each levelled to recent recruitment. In forty, recruits stay level "
        "unless spawners fall under half their lowest on record. Twenty are curved: they are draws of "
        f"Winter's equation, and may have an Allee effect. {warming} Under recent conditions, recruits drift "
        "down by 2 % a year for ten years. Weights, maturity and survival move from their latest values to "
        "their five-year means. Every run follows one member, so the bands carry doubt about the model as "
        "well as chance."
    )


POOLED_WARMING = Recipe(
    key="second",
    label="One response to warming for all cod",
    fit=fit_outlook,
    describe=_describe,
    allee_candidates=_CURVED,
    other_stocks_scores="other-stocks-skill-3.json",
    pools_warming=True,
    starts_from_latest_biology=True,
    recruit_drift=-0.02,
    largest_survival_sd=0.1,
    productivity_sd=0.4,
)


def ceiling_of(pairs: Pairs) -> float:
    """No member expects more recruits than the mean of the five largest year classes."""
    return float(np.sort(pairs.recruits_thousands)[-_CAP_YEAR_CLASSES:].mean())


def draw_prior(random: np.random.RandomState, largest_t: float, mean_sst_c: float | None) -> dict[str, Array]:
    """Candidates by the profile's keys. Draws outside the equation's guards are left out."""
    priors = (_HALF_SHARE, _BEND, _WEIGHT_EXPONENT, _NARROWNESS, _BEST_OFFSET_C)
    half, bend, exponent, narrowness, offset = (
        random.normal(one.mean, one.stdev, _CANDIDATES) for one in priors
    )
    bend = np.exp(bend)
    # H(s) - H(0) reaches half its plateau where k·s = ln(2 + exp(k·S0)).
    steepness = np.logaddexp(np.log(2), bend) / (largest_t * np.exp(half))
    candidates = {
        "L": np.ones(_CANDIDATES),
        "k": steepness,
        "S0": bend / steepness,
        "Scap": np.full(_CANDIDATES, largest_t),
        "c": exponent,
        "b": np.exp(narrowness) * (mean_sst_c is not None),
        "T0": offset + (mean_sst_c or 0.0),
    }
    allowed = (bend <= _HIGHEST_BEND) & (candidates["S0"] <= largest_t)
    allowed &= (exponent >= 0) & (exponent <= _HIGHEST_EXPONENT)
    return {key: values[allowed] for key, values in candidates.items()}


def draw_posterior(form: str, prior: dict[str, Array], pairs: Pairs, count: int) -> list[dict[str, float]]:
    """Draws from it, in which autocorrelated years count as fewer independent ones.

    All share the posterior median of c, so that one slider can set it.
    """
    everyone = uncapped(form, {key: values[:, None] for key, values in prior.items()})
    misfit = np.log(np.maximum(log_residuals(everyone, pairs).var(axis=1), 1e-12))
    _, rho = residual_noise(uncapped(form, _candidate(prior, int(misfit.argmin()))), pairs)
    independent_years = len(pairs.ssb_t) / years_per_independent_one(rho)
    drawn = evenly_drawn(-independent_years / 2 * misfit, prior["k"] * prior["S0"], count)
    return [
        _candidate(prior, index) | {"c": round(float(np.median(prior["c"][drawn])), 2)} for index in drawn
    ]


def prior_allee_share(prior: dict[str, Array]) -> float:
    """The share of the prior's curves that have an Allee threshold."""
    curves = (uncapped("winter", _candidate(prior, index)).curve for index in range(_PRIOR_DRAWS))
    return sum(bool(curve.allee_threshold()) for curve in curves) / _PRIOR_DRAWS


def _candidate(prior: dict[str, Array], index: int) -> dict[str, float]:
    return {key: float(values[index]) for key, values in prior.items()}


def uncapped(form: str, values: Mapping[str, Value]) -> Equation:
    """The form's equation with these parameters and no ceiling on recruits."""
    return FORMS[form].with_values({**values, "Rcap": None})


def as_one_fit(members: list[Fit], curved: int, pairs: Pairs, allee_share: float) -> Fit:
    """The curved member nearest the median stands for all; it is judged down to low SSB too."""
    ssb = np.geomspace(pairs.ssb_t.min() / 4, pairs.ssb_t.max(), 20)
    typical = members[int(distances_from_median(members, pairs, ssb)[:curved].argmin())]
    return replace(typical, members=tuple(members), prior_allee_share=round(allee_share, 2))
