"""The ensemble: equally likely curves that the data allow, each levelled to recent recruitment.

A third of the members say "recruitment stays as it has been, unless SSB falls under its lowest on record".
The rest are posterior draws of the two curves that may or may not have an Allee effect.
"""

import numpy as np
from scipy.special import ndtri
from scipy.stats import qmc

from model.fitting.curves import DEPENSATION_BOUNDS
from model.recruitment.fit import Fit
from model.recruitment.forms import FORMS
from model.recruitment.members import distances_from_median, even_scores, evenly_drawn, member
from model.recruitment.pairs import Pairs
from model.recruitment.residuals import log_residuals, recent_level, residual_noise, years_per_independent_one

MEMBERS_PER_FORM = 20
_CANDIDATES = 2048
_SCALE_RANGE = (0.05, 2.0)  # of the largest observed SSB, log-uniform
_LOG_DEPENSATION_SD, _SST_SLOPE_SD = 0.5, 0.5  # priors centred on no Allee effect and no SST effect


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
    scores = even_scores(MEMBERS_PER_FORM)
    members = tuple(
        _levelled(form, shape, pairs, level_score, float(np.exp(start_error * start_score)))
        for form, drawn in shapes.items()
        for shape, level_score, start_score in zip(
            drawn, random.permutation(scores), random.permutation(scores), strict=True
        )
    )
    observed = np.linspace(pairs.ssb_t.min(), pairs.ssb_t.max(), 20)
    typical = members[int(distances_from_median(members, pairs, observed).argmin())]
    return Fit(typical.form, typical.parameters, typical.sigma, typical.rho, members=members)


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
    independent_years = len(pairs.ssb_t) / years_per_independent_one(rho)
    drawn = evenly_drawn(-independent_years / 2 * misfit, candidates["depensation"], MEMBERS_PER_FORM)
    return [shape(index) for index in drawn]


def _levelled(
    form_name: str, shape: dict[str, float], pairs: Pairs, level_score: float, start_factor: float
) -> Fit:
    form = FORMS[form_name]
    height, sigma, rho = recent_level(form.with_values(shape), pairs, level_score)
    return member(
        form_name, shape | {next(iter(form.symbols)): height, "start_factor": start_factor}, sigma, rho
    )
