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
from model.recruitment.thermal import Slope

OUTLOOK = "outlook"
FEWEST_PAIRS = 8
_MEMBERS = 60
_FIRST_CURVED, _SECOND_CURVED = 40, 20
_LARGEST_SIGMA = 1.0  # in the second recipe
_CANDIDATES, _PRIOR_DRAWS = 8192, 400
_CAP_YEAR_CLASSES = 5
_HALF_SHARE = NormalDist(np.log(0.2), 1.0)  # ln(abundance at half the plateau / the largest observed)
_BEND = NormalDist(0.0, 1.0)  # ln(k·S0)
_WEIGHT_EXPONENT, _HIGHEST_EXPONENT = NormalDist(0.5, 0.75), 6.0
_NARROWNESS = NormalDist(np.log(0.4), 0.7)  # ln b
_BEST_OFFSET_C = NormalDist(0.0, 2.0)  # T0 - mean SST
_HIGHEST_BEND = 10.0


def fit_outlook(pairs: Pairs, largest_abundance_t: float, mean_sst_c: float | None, seed: int = 1) -> Fit:
    """The first recipe: two thirds curved, each with a best temperature of its own."""
    random = seeded(seed)
    prior = _prior(random, largest_abundance_t, mean_sst_c)
    shapes, ceiling = _posterior("winter", prior, pairs, _FIRST_CURVED), _ceiling(pairs)
    members = []
    for shape, score in zip(shapes, random.permutation(even_scores(_FIRST_CURVED)), strict=True):
        median, sigma, rho = recent_level(_uncapped("winter", shape), pairs, score)
        values = {**shape, "L": median * np.exp(sigma**2 / 2), "Rcap": ceiling}
        members.append(member("winter", values, sigma, rho))
    level = {
        "Rlevel": 1.0,
        "Sbreak": pairs.ssb_t.min(),
        "c": shapes[0]["c"],
        "d": 0.0,
        "Tmean": mean_sst_c or 0.0,
    }
    for score in even_scores(_MEMBERS - _FIRST_CURVED):
        median, sigma, rho = recent_level(_uncapped("hockey-stick", level), pairs, score)
        height = min(median, ceiling / np.exp(sigma**2 / 2))
        members.append(member("hockey-stick", level | {"Rlevel": height}, sigma, rho))
    share = _prior_allee_share(prior) * _FIRST_CURVED / _MEMBERS
    return _outlook(members, _FIRST_CURVED, pairs, share)


def fit_second_outlook(
    pairs: Pairs, largest_abundance_t: float, slope: Slope, curvature: float, seed: int = 1
) -> Fit:
    """The second recipe: two thirds level down to half the lowest SSB, and one thermal response in all.

    Each member draws its own `slope` on SST. `curvature` is the response's, per °C².
    """
    random, ceiling = seeded(seed), _ceiling(pairs)
    prior = _prior(random, largest_abundance_t, None)
    thermal = {"s": slope.slope, "q": curvature, "Tm": slope.mean_sst_c}
    candidates = {key: values for key, values in prior.items() if key not in ("b", "T0")}
    candidates |= {key: np.full(len(prior["L"]), value) for key, value in thermal.items()}
    curved = _posterior("winter-thermal", candidates, pairs, _SECOND_CURVED)
    level = {"Rlevel": 1.0, "Sbreak": pairs.ssb_t.min() / 2, "c": curved[0]["c"], **thermal}
    members = []
    for form, shapes in (
        ("winter-thermal", curved),
        ("hockey-stick-thermal", [level] * (_MEMBERS - len(curved))),
    ):
        scores = even_scores(len(shapes))
        for shape, warmth, height in zip(
            shapes, random.permutation(scores), random.permutation(scores), strict=True
        ):
            values = shape | {"s": slope.slope + slope.error * warmth}
            median, sigma, rho = recent_level(equation := _uncapped(form, values), pairs, height)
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
    return replace(_outlook(members, _SECOND_CURVED, pairs, _prior_allee_share(prior)), second_recipe=True)


def allee_candidates(fit: Fit) -> int:
    """How many members a chance of an Allee threshold is counted among. They come first."""
    return _SECOND_CURVED if fit.second_recipe else len(fit.members)


def _ceiling(pairs: Pairs) -> float:
    """No member expects more recruits than the mean of the five largest year classes."""
    return float(np.sort(pairs.recruits_thousands)[-_CAP_YEAR_CLASSES:].mean())


def _prior(random: np.random.RandomState, largest_t: float, mean_sst_c: float | None) -> dict[str, Array]:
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


def _posterior(form: str, prior: dict[str, Array], pairs: Pairs, count: int) -> list[dict[str, float]]:
    """Draws from it, in which autocorrelated years count as fewer independent ones.

    All share the posterior median of c, so that one slider can set it.
    """
    everyone = _uncapped(form, {key: values[:, None] for key, values in prior.items()})
    misfit = np.log(np.maximum(log_residuals(everyone, pairs).var(axis=1), 1e-12))
    _, rho = residual_noise(_uncapped(form, _candidate(prior, int(misfit.argmin()))), pairs)
    independent_years = len(pairs.ssb_t) / years_per_independent_one(rho)
    drawn = evenly_drawn(-independent_years / 2 * misfit, prior["k"] * prior["S0"], count)
    return [
        _candidate(prior, index) | {"c": round(float(np.median(prior["c"][drawn])), 2)} for index in drawn
    ]


def _prior_allee_share(prior: dict[str, Array]) -> float:
    curves = (_uncapped("winter", _candidate(prior, index)).curve for index in range(_PRIOR_DRAWS))
    return sum(bool(curve.allee_threshold()) for curve in curves) / _PRIOR_DRAWS


def _candidate(prior: dict[str, Array], index: int) -> dict[str, float]:
    return {key: float(values[index]) for key, values in prior.items()}


def _uncapped(form: str, values: Mapping[str, Value]) -> Equation:
    return FORMS[form].with_values({**values, "Rcap": None})


def _outlook(members: list[Fit], curved: int, pairs: Pairs, prior_allee_share: float) -> Fit:
    """The curved member nearest the median stands for all; it is judged down to low SSB too."""
    ssb = np.geomspace(pairs.ssb_t.min() / 4, pairs.ssb_t.max(), 20)
    typical = members[int(distances_from_median(members, pairs, ssb)[:curved].argmin())]
    return replace(typical, members=tuple(members), prior_allee_share=round(prior_allee_share, 2))
