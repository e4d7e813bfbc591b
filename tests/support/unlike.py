"""A made-up stock in which no two values are alike, so that a wrong formula shows; and a short calculation
of one of its runs, in plain Python, that shares nothing with the model but the random draws."""

from dataclasses import replace
from math import exp, log, sqrt

import numpy as np
from scipy.optimize import brentq

from model.core.draws import normal_scores
from model.recruitment.fit import Fit
from model.stock.description import OfficialPoints
from model.stock.history import Climate
from model.stock.life_history import LifeHistory, Start
from model.stock.stock import AgeStructure
from tests.support.data import toy_stock

M = (0.61, 0.37, 0.26, 0.21, 0.17)
SELECTIVITY = (0.08, 0.47, 0.93, 1.31, 1.12)
MATURITY = (0.02, 0.19, 0.58, 0.87, 0.98)
WEIGHT = (0.23, 0.91, 2.1, 3.7, 6.3)
MEAN_WEIGHT = (0.29, 1.07, 2.6, 3.9, 7.4)
CATCH_WEIGHT = (0.44, 1.27, 2.4, 4.3, 6.9)
F_BEFORE = (0.04, 0.11, 0.16, 0.22, 0.27)
M_BEFORE = (0.31, 0.33, 0.36, 0.39, 0.42)
NUMBERS = (0.0, 830.0, 290.0, 170.0, 64.0)
PAST_SSB, PAST_SSB_N, LAST_CATCH = (2150.0, 1870.0, 1490.0), (2460.0, 2080.0, 1710.0), 515.0
BLIM, BPA, BTRIGGER, UPPER = 1050.0, 1380.0, 1730.0, 2240.0
HEIGHT, HALF, C, SLOPE, MEAN_SST, SIGMA, RHO = 2600.0, 740.0, 0.7, -0.13, 8.4, 0.45, 0.35
BASELINE, SST_SPREAD = 8.9, 0.55
SURVIVAL_SD, YEARLY_M = 0.06, (0.15, 0.39)  # half the standard deviation of these


def unlike_stock(recruitment_age=1, plus_group=True, model="beverton-holt"):
    """Under the name `outlook`, its one curve has process error."""
    by_age = (M, SELECTIVITY, MATURITY, WEIGHT, MEAN_WEIGHT, CATCH_WEIGHT, F_BEFORE, M_BEFORE)
    life = LifeHistory(recruitment_age, plus_group, *map(np.array, by_age))
    start = Start(*map(np.array, (NUMBERS, PAST_SSB, PAST_SSB_N)), LAST_CATCH)
    values = {"Rinf": HEIGHT, "S50": HALF, "c": C, "d": SLOPE, "Tmean": MEAN_SST}
    stock = toy_stock(
        life,
        largest_ssb_t=4100.0,
        age_structure=AgeStructure(life, start, 0.43, yearly_mortality=np.array(YEARLY_M)),
        fits={model: Fit("beverton-holt", values, SIGMA, RHO)},
        climate=Climate(BASELINE, SST_SPREAD, MEAN_SST, 7.0, 10.0, np.empty(0), np.empty(0)),
    )
    points = OfficialPoints(BLIM, BPA, BTRIGGER, UPPER)
    return replace(stock, description=replace(stock.description, reference_points=points))


class Year:
    """What any F makes of the numbers of one year."""

    def __init__(self, numbers, lag, plus_group, parents, factor, extra_m=0.0, heavier=1.0):
        self.lag, self.plus_group, self.parents, self.factor, self.heavier = (
            lag,
            plus_group,
            parents,
            factor,
            heavier,
        )
        self.older, self.m = numbers[1:], [m + extra_m for m in M]

    def spawners(self, f, numbers=None):
        numbers = numbers or (self.numbers(f) if self.lag else [0, *self.older])
        mature = [
            n
            * MATURITY[a]
            * exp(-F_BEFORE[a] * SELECTIVITY[a] * f - M_BEFORE[a] * self.m[a])
            * bool(a or self.lag)
            for a, n in enumerate(numbers)
        ]
        return self.heavier * np.dot(mature, WEIGHT), np.dot(mature, MEAN_WEIGHT)

    def numbers(self, f):
        ssb, ssb_n = self.parents if self.lag else self.spawners(f)
        return [HEIGHT * ssb / (ssb + HALF) * (ssb / ssb_n) ** C * self.factor, *self.older]

    def catch(self, f):
        rates = [(f * s, f * s + m) for s, m in zip(SELECTIVITY, self.m, strict=True)]
        fish = [n * fa / z * (1 - exp(-z)) for n, (fa, z) in zip(self.numbers(f), rates, strict=True)]
        return self.heavier * np.dot(fish, CATCH_WEIGHT)

    def survivors(self, f):
        alive = [n * exp(-f * s - m) for n, s, m in zip(self.numbers(f), SELECTIVITY, self.m, strict=True)]
        return [self.numbers(f)[0], *alive[:-2], alive[-2] + alive[-1] * self.plus_group]

    def next_ssb(self, f):
        return self.spawners(f, self.survivors(f))[0]

    def f_for(self, catch):
        return 3.0 if self.catch(3.0) < catch else brentq(lambda f: self.catch(f) - catch, 0, 3, xtol=1e-14)


def _series(scenario, run, row, rho, stream=0, first=0):
    """AR(1) scores for each year from 0 on, started stationary in the year `first`."""
    scores = [
        normal_scores(scenario.seed, y, scenario.replicates, stream)[row, run]
        for y in range(first, scenario.years)
    ]
    for year in range(1, len(scores)):
        scores[year] = rho * scores[year - 1] + sqrt(1 - rho**2) * scores[year]
    return [min(max(score, -3), 3) for score in scores]


def by_hand(scenario, run, decide=None, lag=1, plus_group=True):
    """SSB, recruits, catch and F of each year. `decide` takes the year, the F wanted, the assessment's error
    and the SSB that past assessments saw."""
    recruit, fishing = _series(scenario, run, 0, RHO), _series(scenario, run, 2, 0)
    survival, weight, seen = (
        _series(scenario, run, row, rho, 2, -1) for row, rho in enumerate((0.7, 0.85, 0.8))
    )
    errors = [exp(0.13 + 0.27 * score) if scenario.assessment_error else 1.0 for score in seen]
    varies, variance = scenario.model == "outlook", log(1 + (SURVIVAL_SD / min(M)) ** 2)
    numbers, past = [n / errors[0] for n in NUMBERS], list(zip(PAST_SSB, PAST_SSB_N, strict=True))
    assessed, last_catch, rows = list(PAST_SSB), LAST_CATCH, []
    for y in range(scenario.years):
        sst = BASELINE + scenario.sst_rise * min(1, (y + 1) / scenario.sst_ramp)
        sst += SST_SPREAD * normal_scores(scenario.seed, y, scenario.replicates)[1, run]
        factor, error = exp(SIGMA * recruit[y] + SLOPE * (sst - MEAN_SST)), errors[y + 1]
        extra_m = varies * min(M) * (exp(sqrt(variance) * survival[y + 1] - variance / 2) - 1)
        year = Year(numbers, lag, plus_group, past[-lag], factor, extra_m, exp(varies * 0.1 * weight[y + 1]))
        f = scenario.fishing if scenario.quota_t is None else year.f_for(scenario.quota_t)
        f = (decide(year, f, error, assessed) if decide else f) * exp(scenario.fishing_noise * fishing[y])
        if scenario.catch_limit and last_catch and min(error * year.spawners(f)[0], assessed[-1]) >= BPA:
            most = last_catch * scenario.catch_limit / 100
            f = year.f_for(min(max(year.catch(f), last_catch - most), last_catch + most))
        if scenario.catch_floor_t:
            f = max(f, year.f_for(scenario.catch_floor_t))
        past.append(year.spawners(f))
        assessed.append(error * past[-1][0])
        rows.append((past[-1][0], year.numbers(f)[0], last_catch := year.catch(f), f))
        numbers = year.survivors(f)
    return np.array(rows)
