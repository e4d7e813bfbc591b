"""The outlook model: posterior draws of Winter's guarded equation, and a third that stay level.

The equation is fitted to ln recruits with weak priors, by importance sampling.
"""

from statistics import NormalDist

import numpy as np

from model.core.arrays import Array
from model.core.draws import seeded
from model.recruitment.curves.winter import WINTER
from model.recruitment.equation import Equation
from model.recruitment.fit import Fit
from model.recruitment.forms import FORMS
from model.recruitment.members import distances_from_median, even_scores, evenly_drawn, member
from model.recruitment.pairs import Pairs
from model.recruitment.residuals import log_residuals, recent_level, residual_noise, years_per_independent_one

OUTLOOK = "outlook"
FEWEST_PAIRS = 8
_CURVED, _LEVEL = 40, 20
_CANDIDATES, _PRIOR_DRAWS = 8192, 400
_CAP_YEAR_CLASSES = 5
_HALF_SHARE = NormalDist(np.log(0.2), 1.0)  # ln(abundance at half the plateau / the largest observed)
_BEND = NormalDist(0.0, 1.0)  # ln(k·S0)
_WEIGHT_EXPONENT, _HIGHEST_EXPONENT = NormalDist(0.5, 0.75), 6.0
_NARROWNESS = NormalDist(np.log(0.4), 0.7)  # ln b
_BEST_OFFSET_C = NormalDist(0.0, 2.0)  # T0 - mean SST
_HIGHEST_BEND = 10.0


def fit_outlook(pairs: Pairs, largest_abundance_t: float, mean_sst_c: float | None, seed: int = 1) -> Fit:
    """All members share the posterior median of c, so that one slider can set it, and none expects
    more recruits than the mean of the five largest year classes."""
    random = seeded(seed)
    prior = _prior(random, largest_abundance_t, mean_sst_c)
    drawn = _posterior(prior, pairs)
    exponent = round(float(np.median(prior["c"][drawn])), 2)
    ceiling = float(np.sort(pairs.recruits_thousands)[-_CAP_YEAR_CLASSES:].mean())
    members = []
    for index, score in zip(drawn, random.permutation(even_scores(_CURVED)), strict=True):
        shape = _candidate(prior, index) | {"c": exponent}
        median, sigma, rho = recent_level(_uncapped(shape), pairs, score)
        members.append(
            member("winter", {**shape, "L": median * np.exp(sigma**2 / 2), "Rcap": ceiling}, sigma, rho)
        )
    level = {
        "Rlevel": 1.0,
        "Sbreak": float(pairs.ssb_t.min()),
        "c": exponent,
        "d": 0.0,
        "Tmean": mean_sst_c or 0.0,
    }
    for score in even_scores(_LEVEL):
        median, sigma, rho = recent_level(FORMS["hockey-stick"].with_values(level), pairs, score)
        members.append(
            member(
                "hockey-stick", level | {"Rlevel": min(median, ceiling / np.exp(sigma**2 / 2))}, sigma, rho
            )
        )
    typical = _most_typical(members, pairs)
    having = [_uncapped(_candidate(prior, index)).curve.allee_threshold() for index in range(_PRIOR_DRAWS)]
    return Fit(
        typical.form,
        typical.parameters,
        typical.sigma,
        typical.rho,
        members=tuple(members),
        prior_allee_share=round(sum(map(bool, having)) / _PRIOR_DRAWS * _CURVED / len(members), 2),
    )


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


def _posterior(prior: dict[str, Array], pairs: Pairs) -> Array:
    """Indices into the prior. Autocorrelated years count as fewer independent ones."""
    everyone = _uncapped({key: values[:, None] for key, values in prior.items()})
    misfit = np.log(np.maximum(log_residuals(everyone, pairs).var(axis=1), 1e-12))
    _, rho = residual_noise(_uncapped(_candidate(prior, int(misfit.argmin()))), pairs)
    independent_years = len(pairs.ssb_t) / years_per_independent_one(rho)
    return evenly_drawn(-independent_years / 2 * misfit, prior["k"] * prior["S0"], _CURVED)


def _candidate(prior: dict[str, Array], index: int) -> dict[str, float]:
    return {key: float(values[index]) for key, values in prior.items()}


def _uncapped(values: dict[str, float] | dict[str, Array]) -> Equation:
    return WINTER.with_values({**values, "Rcap": None})


def _most_typical(members: list[Fit], pairs: Pairs) -> Fit:
    """One of Winter's, since a level member has no temperature effect; judged down to low SSB too."""
    ssb = np.geomspace(pairs.ssb_t.min() / 4, pairs.ssb_t.max(), 20)
    return members[int(distances_from_median(members, pairs, ssb)[:_CURVED].argmin())]
