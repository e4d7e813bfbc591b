"""The population run through the assessed years, with observed F, M, weights, maturity and SST."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from model.assessment.assessment import Assessment
from model.core import population
from model.core.arrays import Array, Value


@dataclass(frozen=True, eq=False)
class Hindcast:
    """SSB is linear in past recruits, so the population step runs once, on one fish of each cohort.

    A fit then costs a matrix product a year, whatever the number of ages.
    """

    response: Array
    """SSB, then SSB_N, from a thousand recruits: 2 × years × cohorts."""
    inherited: Array
    """SSB, then SSB_N, from fish whose parents lie before the series: 2 × years."""
    sst_c: Array
    lag: int
    stride: int
    """Years from spawning to first maturity: that many year classes never depend on one another."""

    def ssb(self, recruits: Callable[[Array, Array, Array], Array], start_factor: Array) -> Array:
        """Years × batch, given recruits from (SSB, SSB_N, SST) and one start factor per batch member."""
        years = len(self.sst_c)
        inherited = self.inherited[..., None] * start_factor
        cohorts = np.zeros((years, len(start_factor)))
        for first in range(self.lag, years, self.stride):
            last = min(first + self.stride, years)
            parents = slice(first - self.lag, last - self.lag)
            spawners = self.response[:, parents, :first] @ cohorts[:first] + inherited[:, parents]
            cohorts[first:last] = recruits(spawners[0], spawners[1], self.sst_c[first:last, None])
        return self.response[0] @ cohorts + inherited[0]

    def single_ssb(
        self, recruits: Callable[[Array, Array, Value], Array], start_factor: float = 1.0
    ) -> Array:
        return self.ssb(recruits, np.array([start_factor]))[:, 0]


def prepare_hindcast(assessment: Assessment) -> Hindcast:
    years, lag = len(assessment.years), assessment.recruitment_age
    assessed = assessment.at_age.numbers_thousands
    # One batch column for each cohort, and a last one for the inherited fish.
    numbers = np.zeros((len(assessment.ages), years + 1))
    numbers[1:, -1] = assessed[1:, 0]
    spawners = np.empty((2, years, years + 1))
    for year in range(years):
        if year < lag:
            numbers[0, -1] = assessed[0, year]
        else:
            numbers[0, year] = 1.0
        spawners[:, year] = assessment.spawning_weights[:, :, year] @ numbers
        numbers = population.step(numbers, assessment.surviving[:, year, None], assessment.plus_group)
    immature_ages = int(assessment.spawning_weights[0].any(axis=1).argmax())
    return Hindcast(
        response=np.ascontiguousarray(spawners[..., :-1]),
        inherited=spawners[..., -1],
        sst_c=np.nan_to_num(assessment.history.sst_c),
        lag=lag,
        stride=lag + immature_ages,
    )
