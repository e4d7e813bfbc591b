"""The Allee curve: what a stock's data say if it has an Allee effect of a given strength.

It is Winter's guarded equation. The strength fixes k·S0, and S0 is fitted to ln recruits or stated. Its
weight exponent, response to temperature and ceiling are those of the outlook's curved members, and it is
levelled to the latest year classes as they are.
"""

from dataclasses import replace

import numpy as np

from model.core import population
from model.core.cache import cached
from model.core.draws import seeded
from model.recruitment.curves.supposed import ALLEE_MODEL, bend_for
from model.recruitment.curves.winter import Winter
from model.recruitment.fit import Fit
from model.recruitment.forms import FORMS, SUPPOSED_FORMS
from model.recruitment.members import even_scores, member
from model.recruitment.pairs import Pairs
from model.recruitment.residuals import log_residuals, recent_level
from model.scenario.conditions import recent_mortality
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.outlook import OUTLOOK

_SHARES = np.geomspace(0.05, 0.5, 240)  # of the largest observed abundance: where S0 is looked for
_MEMBERS = 20
_LARGEST_SIGMA = 1.0  # as in the outlook


def shows_allee_curve(scenario: Scenario) -> bool:
    """Whether the scenario's Allee threshold and tipping point are this curve's, and not its own model's."""
    return scenario.model == ALLEE_MODEL or (scenario.model == OUTLOOK and scenario.edition.shows_allee_curve)


@cached
def with_allee_curve(stock: Stock, strength: float, threshold_t: float | None) -> Stock:
    """A started stock that has an outlook, with the Allee curve among its fits.

    `strength` runs from 0 to 1. `threshold_t` is in tonnes of SSB at recent F; None has it fitted.
    """
    return replace(stock.with_origin(), fits=stock.fits | {ALLEE_MODEL: _fit(stock, strength, threshold_t)})


def _fit(stock: Stock, strength: float, threshold_t: float | None) -> Fit:
    outlook, pairs = stock.fits[OUTLOOK], stock.pairs
    curved = [one for one in outlook.members if isinstance(one.equation.curve, Winter)] or [outlook]
    form = SUPPOSED_FORMS[curved[0].form]
    central = {key: float(np.median([one.parameters[key] for one in curved])) for key in FORMS[form].symbols}
    central |= {"L": 1.0, "c": outlook.parameters["c"]}
    largest, on_bound = central["Scap"], False
    if threshold_t is None:
        best = _best_midpoint(form, central, bend_for(strength), pairs)
        midpoint, on_bound = _SHARES[best] * largest, best in (0, len(_SHARES) - 1)
    else:
        midpoint = min(threshold_t / _recent_weight_ratio(stock), largest)
    central |= {"S0": midpoint, "k": bend_for(strength, largest / midpoint) / midpoint}
    mean_ceiling = curved[0].parameters["Rcap"] * _mean_over_fitted(form, curved[0].sigma)

    def levelled(values: dict[str, float], score: float) -> Fit:
        median, sigma, rho = recent_level(FORMS[form].with_values({**values, "Rcap": None}), pairs, score)
        sigma = min(sigma, _LARGEST_SIGMA)
        to_mean = _mean_over_fitted(form, sigma)
        height = median * np.exp(sigma**2 / 2) / to_mean
        return member(form, values | {"L": height, "Rcap": mean_ceiling / to_mean}, sigma, rho)

    thermal_keys = FORMS[form].temperature.symbols()
    lenders = [curved[index * len(curved) // _MEMBERS] for index in range(_MEMBERS)]
    members = tuple(
        levelled(central | {key: one.parameters[key] for key in thermal_keys}, score)
        for one, score in zip(lenders, seeded(1).permutation(even_scores(_MEMBERS)), strict=True)
    )
    middle = levelled(central, 0.0)
    return replace(
        outlook,
        form=form,
        parameters=middle.parameters,
        sigma=middle.sigma,
        rho=middle.rho,
        members=members,
        on_bounds=("S0",) if on_bound else (),
        hindcast_ssb_t=np.empty(0),
        prior_allee_share=None,
    )


def _best_midpoint(form: str, values: dict[str, float], bend: float, pairs: Pairs) -> int:
    """Its place in `_SHARES`, by least squares on ln recruits with the height free."""
    midpoints = _SHARES[:, None] * values["Scap"]
    curves = FORMS[form].with_values({**values, "S0": midpoints, "k": bend / midpoints, "Rcap": None})
    return int(log_residuals(curves, pairs).var(axis=1).argmin())


def _mean_over_fitted(form: str, sigma: float) -> float:
    return float(np.exp(sigma**2 / 2)) if FORMS[form].gives_median else 1.0


def _recent_weight_ratio(stock: Stock) -> float:
    """SSB/SSB_N of a stock that has settled at recent F."""
    life = replace(stock.ages.life_history, natural_mortality=recent_mortality(stock))
    rates = life.rates(stock.ages.recent_fbar, 0)
    ssb, ssb_n = life.spawners(
        population.settled_numbers(population.survival(*rates), life.plus_group), *rates
    )
    return float(ssb / ssb_n)
