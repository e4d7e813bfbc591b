"""A simulated stock, to fill the templates. It is no real fish."""

import numpy as np
import pandas as pd

from model.core import population
from model.equilibrium.per_recruit import settled_numbers

NAME = "Simulated example (not real data)"
SETTINGS = {
    "name": NAME,
    "plus_group": True,
    "fbar_ages": [3, 6],
    "f_before_spawning": 0.0,
    "m_before_spawning": 0.0,
}
POINTS = {"blim_t": 30000, "bpa_t": 42000, "fmsy": 0.3}


def simulated_tables() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The native `at_age` and `yearly` tables."""
    random = np.random.RandomState(7)
    years, ages = np.arange(1985, 2025), np.arange(1, 9)
    natural, maturity = np.full(len(ages), 0.2), np.array([0, 0.1, 0.5, 0.9, 1, 1, 1, 1])
    selectivity = np.array([0.1, 0.6, 1, 1, 1, 1, 1, 1])
    fbar = np.interp(years, [1985, 2003, 2012, 2024], [0.3, 0.95, 0.5, 0.3]).round(3)
    sst = (9 + 0.02 * (years - years[0]) + random.normal(0, 0.3, len(years))).round(2)
    numbers = 25_000 * settled_numbers(population.survival(fbar[0] * selectivity, natural), plus_group=True)
    at_age, yearly = [], []
    for year, year_fbar, year_sst in zip(years, fbar, sst, strict=True):
        fishing = (year_fbar * selectivity).round(4)
        weight = (12 * (1 - np.exp(-0.25 * ages)) ** 3 * random.lognormal(0, 0.04)).round(3)
        surviving, numbers = population.survival(fishing, natural), numbers.round(1)
        ssb, catch = (
            numbers @ (weight * maturity),
            population.catch(numbers, fishing, natural, surviving, weight),
        )
        at_age.append(
            np.column_stack([np.full(len(ages), year), ages, numbers, fishing, natural, weight, maturity])
        )
        yearly.append([year, round(ssb), numbers[0], year_fbar, round(float(catch)), year_sst])
        numbers = population.step(numbers, surviving, plus_group=True)
        numbers[0] = 34_000 / (1 + 22_000 / ssb) * np.exp(-0.3 * (year_sst - 9)) * random.lognormal(0, 0.4)
    by_age = [
        "year",
        "age",
        "numbers_thousands",
        "fishing_mortality",
        "natural_mortality",
        "stock_weight_kg",
        "maturity",
    ]
    by_year = ["year", "ssb_t", "recruits_thousands", "fbar", "catch_t", "sst_c"]
    return (
        pd.DataFrame(np.vstack(at_age), columns=by_age).astype({"year": int, "age": int}),
        pd.DataFrame(yearly, columns=by_year),
    )
