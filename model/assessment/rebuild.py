"""Numbers and F at age for a stock that publishes only SSB, recruits and Fbar.

The published recruits are run forward under logistic selectivity and a smooth yearly multiplier on Fbar,
both fitted to the published SSB.
"""

from dataclasses import replace

import numpy as np
from scipy.optimize import least_squares
from scipy.special import expit

from model.assessment.assessment import Assessment
from model.core import population
from model.core.arrays import Array
from model.stock.life_history import spawning_share

# Each penalty is in units of SSB log error: 0.1 lets the multiplier move by 10 % to remove a 1 % error.
_BEND_PENALTY = 0.07
_DRIFT_PENALTY = 0.1
_SHAPE_PENALTY = 0.02
_STEP = 1e-6


def rebuild_ages(assessment: Assessment) -> Assessment:
    """Fill `numbers_thousands` and `fishing_mortality`. Recruits and Fbar must be known in every year."""
    ages, years = assessment.ages, len(assessment.years)
    known = assessment.published.ssb_t > 0
    # Age at half selection, ln steepness, ln size of the first year's older ages, then ln multipliers.
    guess = np.concatenate([[max(assessment.fbar_ages[0] - 1, ages[0]), np.log(2.0), 0.0], np.zeros(years)])

    def residuals(batch: Array) -> Array:
        ssb = _run_forward(assessment, batch)[2]
        misfit = np.log(np.maximum(ssb[known], 1e-300) / assessment.published.ssb_t[known, None])
        shape, multiplier = batch[:3] - guess[:3, None], batch[3:]
        bends = np.diff(multiplier, 2, axis=0)
        return np.vstack([misfit, _BEND_PENALTY * bends, _DRIFT_PENALTY * multiplier, _SHAPE_PENALTY * shape])

    def jacobian(point: Array) -> Array:
        values = residuals(np.column_stack([point, point[:, None] + _STEP * np.eye(len(point))]))
        return (values[:, 1:] - values[:, :1]) / _STEP

    low = np.concatenate([[ages[0] - 2, np.log(0.3), -5], np.full(years, -2.0)])
    high = np.concatenate([[assessment.fbar_ages[1], np.log(8.0), 5], np.full(years, 2.0)])
    best = least_squares(lambda x: residuals(x[:, None])[:, 0], guess, jacobian, (low, high), max_nfev=60).x
    numbers, fishing, _ = _run_forward(assessment, best[:, None], keep_ages=True)
    table = replace(
        assessment.at_age, numbers_thousands=np.hstack(numbers), fishing_mortality=np.hstack(fishing)
    )
    return replace(assessment, at_age=table, rebuilt=True)


def _run_forward(
    assessment: Assessment, batch: Array, keep_ages: bool = False
) -> tuple[list[Array], list[Array], Array]:
    """Numbers and F by year (if kept), and SSB as years × batch."""
    table, published = assessment.at_age, assessment.published
    selectivity = expit(np.exp(batch[1]) * (assessment.ages[:, None] - batch[0]))
    selectivity /= selectivity[assessment.in_fbar].mean(axis=0)
    mature_weight = spawning_share(table.maturity, assessment.recruitment_age) * table.stock_weight_kg
    before = assessment.f_before_spawning[:, None], assessment.m_before_spawning[:, None]
    all_numbers, all_fishing, ssb = [], [], []
    for year, recruits in enumerate(published.recruits_thousands):
        fishing = selectivity * (published.fbar[year] * np.exp(batch[3 + year]))
        natural = table.natural_mortality[:, year, None]
        surviving = population.survival(fishing, natural)
        if year == 0:
            typical = published.recruits_thousands[:5].mean()
            numbers = (
                population.settled_numbers(surviving, assessment.plus_group) * typical * np.exp(batch[2])
            )
        numbers[0] = recruits
        ssb.append(
            mature_weight[:, year] @ (numbers * population.alive_at_spawning(fishing, natural, *before))
        )
        if keep_ages:
            all_numbers.append(numbers)
            all_fishing.append(fishing)
        numbers = population.step(numbers, surviving, assessment.plus_group)
    return all_numbers, all_fishing, np.array(ssb)
