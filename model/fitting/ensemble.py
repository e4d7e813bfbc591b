"""The ensemble: equally likely curves that the data allow, each levelled to recent recruitment.

A third of the members say "recruitment stays as it has been, unless SSB falls under its lowest on record".
The rest are posterior draws of the two curves that may or may not have an Allee effect.
"""

import numpy as np
from scipy.special import ndtri
from scipy.stats import qmc

from model.core.arrays import Array
from model.fitting.curves import DEPENSATION_BOUNDS
from model.recruitment.forms import FORMS
from model.recruitment.pairs import Pairs
from model.recruitment.relation import Relation
from model.recruitment.residuals import log_residuals, residual_noise
from model.stock.fit import Fit

MEMBERS_PER_FORM = 20
_CANDIDATES = 2048
_SCALE_RANGE = (0.05, 2.0)  # of the largest observed SSB, log-uniform
_LOG_DEPENSATION_SD, _SST_SLOPE_SD = 0.5, 0.5  # priors centred on no Allee effect and no SST effect
_LEVEL_HALF_LIFE_YEARS = 3.0
_DIGITS = 6


def fit_ensemble(
    pairs: Pairs, largest_ssb_t: float, mean_sst_c: float | None, start_error: float, seed: int
) -> Fit:
    """`start_error` is the standard deviation of ln SSB in the last assessed year."""
    random = np.random.default_rng(seed)
    common = {"c": 0.0, "d": 0.0, "Tmean": mean_sst_c or 0.0}
    flat = {"Rlevel": 1.0, "Sbreak": float(pairs.ssb_t.min())} | common
    shapes = {"hockey-stick": [flat] * MEMBERS_PER_FORM}
    for form in ("sigmoidal-bh", "saila-lorda"):
        shapes[form] = _posterior_shapes(form, pairs, largest_ssb_t, common, mean_sst_c is not None, random)
    members = tuple(
        _levelled(form, shape, pairs, level_score, float(np.exp(start_error * start_score)))
        for form, drawn in shapes.items()
        for shape, level_score, start_score in zip(drawn, _scores(random), _scores(random), strict=True)
    )
    typical = _most_typical(members, pairs)
    return Fit(typical.form, typical.parameters, typical.sigma, typical.rho, members=members)


def _scores(random: np.random.Generator) -> Array:
    """Evenly spread normal scores in random order, so that few members still centre on 0."""
    return random.permutation(ndtri((np.arange(MEMBERS_PER_FORM) + 0.5) / MEMBERS_PER_FORM))


def _years_per_independent_one(rho: float) -> float:
    return (1 + max(rho, 0.0)) / (1 - max(rho, 0.0))


def _posterior_shapes(
    form_name: str,
    pairs: Pairs,
    largest_ssb_t: float,
    common: dict[str, float],
    has_sst: bool,
    random: np.random.Generator,
) -> list[dict[str, float]]:
    """Importance sampling from the prior, with the likelihood tempered for autocorrelation."""
    form = FORMS[form_name]
    height, scale, _ = form.curve.symbols()
    cube = np.clip(qmc.Sobol(3, rng=random).random(_CANDIDATES).T, 1e-6, 1 - 1e-6)
    candidates = {
        scale: largest_ssb_t * _SCALE_RANGE[0] * (_SCALE_RANGE[1] / _SCALE_RANGE[0]) ** cube[0],
        "depensation": np.clip(np.exp(_LOG_DEPENSATION_SD * ndtri(cube[1])), *DEPENSATION_BOUNDS),
        "d": _SST_SLOPE_SD * ndtri(cube[2]) * has_sst,
    }

    def shape(index: int) -> dict[str, float]:
        return {height: 1.0} | common | {name: float(values[index]) for name, values in candidates.items()}

    everyone = {height: 1.0, **common, **{name: values[:, None] for name, values in candidates.items()}}
    misfit = np.log(np.maximum(log_residuals(form.with_values(everyone), pairs).var(axis=1), 1e-12))
    _, rho = residual_noise(form.with_values(shape(int(misfit.argmin()))), pairs)
    independent_years = len(pairs.ssb_t) / _years_per_independent_one(rho)
    order = np.argsort(candidates["depensation"])  # so that stratified draws span the Allee effect evenly
    weights = np.exp(-independent_years / 2 * (misfit - misfit.min()))[order]
    shares = (np.arange(MEMBERS_PER_FORM) + 0.5) / MEMBERS_PER_FORM
    return [shape(index) for index in order[np.searchsorted(weights.cumsum() / weights.sum(), shares)]]


def _levelled(
    form_name: str, shape: dict[str, float], pairs: Pairs, level_score: float, start_factor: float
) -> Relation:
    """The height follows the latest residuals, give or take the standard error of their mean."""
    form = FORMS[form_name]
    sigma, rho = residual_noise(form.with_values(shape), pairs)
    weights = 0.5 ** ((pairs.spawning_years[-1] - pairs.spawning_years) / _LEVEL_HALF_LIFE_YEARS)
    weights /= weights.sum()
    error = sigma * min(1.0, np.sqrt(weights @ weights * _years_per_independent_one(rho)))
    height = np.exp(weights @ log_residuals(form.with_values(shape), pairs) + error * level_score)
    parameters = shape | {next(iter(form.curve.symbols())): height, "start_factor": start_factor}
    return Relation(
        form_name, {name: _short(value) for name, value in parameters.items()}, _short(sigma), _short(rho)
    )


def _short(value: float) -> float:
    return float(f"{value:.{_DIGITS}g}")


def _most_typical(members: tuple[Relation, ...], pairs: Pairs) -> Relation:
    """The member whose recruits lie nearest the members' median, over the observed SSB at recent SST."""
    ssb = np.linspace(pairs.ssb_t.min(), pairs.ssb_t.max(), 20)[:, None]
    sst = np.nan_to_num(pairs.sst_c[-10:]).mean() + np.array([0.0, 1.0])
    curves = np.log(np.maximum([member.mean_recruits(ssb, ssb, sst) for member in members], 1e-300))
    return members[int(np.square(curves - np.median(curves, axis=0)).sum(axis=(1, 2)).argmin())]
