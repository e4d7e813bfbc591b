"""A projection's runs and ages, as columns. The runs are made again from the seed, so nothing is stored."""

import numpy as np

from model.core import population
from model.core.arrays import Array, over_batch
from model.projection.plan import plan_run
from model.projection.projector import ProjectedYear, simulate
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.life_history import spawning_share
from model.stock.stock import Stock

SERIES = ("ssb_t", "recruits_thousands", "catch_t", "fbar")


def run_columns(stock: Stock, scenario: Scenario) -> dict[str, Array]:
    """A row for each run, counted from 1, and each projected year within it."""
    biology = biology_of(stock, scenario)
    run = plan_run(biology)
    values = np.empty((len(SERIES), run.batch[-1], run.years))
    for index, year in enumerate(simulate(run)):
        for row, one in enumerate((year.ssb_t, year.recruits_thousands, year.catch_t(), year.fbar)):
            values[row, :, index] = one
    runs, years = np.indices(values.shape[1:]).reshape(2, -1)
    return {
        "run": runs + 1,
        "year": years + biology.stock.first_year,
        **{name: one.ravel() for name, one in zip(SERIES, values, strict=True)},
    }


def age_columns(stock: Stock, scenario: Scenario) -> dict[str, Array]:
    """A row for each projected year and each age within it: means over the runs.

    Numbers are those of 1 January; biomass is at spawning time, so that a year's sums to its mean SSB.
    """
    biology = biology_of(stock, scenario)
    means = np.array(
        [
            [year.numbers_thousands.mean(axis=1), _spawning_biomass_t(year).mean(axis=1)]
            for year in simulate(plan_run(biology))
        ]
    )
    years, ages = np.indices(means[:, 0].shape).reshape(2, -1)
    return {
        "year": years + biology.stock.first_year,
        "age": ages + biology.life.recruitment_age,
        "numbers_thousands": means[:, 0].ravel(),
        "spawning_biomass_t": means[:, 1].ravel(),
    }


def _spawning_biomass_t(year: ProjectedYear) -> Array:
    """By age and run."""
    life, factor = year.life, year.state.weight_factor
    before = over_batch(life.f_before_spawning, 1), over_batch(life.m_before_spawning, 1)
    spawning = year.numbers_thousands * population.alive_at_spawning(year.fishing, year.natural, *before)
    weight_kg = over_batch(spawning_share(life.maturity, life.recruitment_age) * life.stock_weight_kg, 1)
    return spawning * weight_kg * (1.0 if factor is None else factor)
