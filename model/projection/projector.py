"""The projector: one age-structured population, stepped a year at a time over a whole batch."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from model.core import population
from model.core.arrays import Array, Value, over_batch
from model.core.past import Past
from model.projection.catch_limit import limited_fbar
from model.projection.run import Run
from model.projection.weather import Weather
from model.scenario.rules import RULES
from model.stock.life_history import LifeHistory


@dataclass(frozen=True, eq=False)
class Year:
    """One projected year. Values have the batch's shape, or broadcast to it."""

    life: LifeHistory
    numbers_thousands: Array
    """By age, on 1 January."""
    ssb_t: Array
    fbar: Value
    closed: Array | bool
    limited: Array | bool
    """The catch limit was in force."""
    fishing: Array
    natural: Array
    surviving: Array

    @property
    def recruits_thousands(self) -> Array:
        return self.numbers_thousands[0]

    def catch_t(self) -> Array:
        """Computed on demand, since risk maps do without it."""
        return population.catch(
            self.numbers_thousands, self.fishing, self.natural, self.surviving, self.life.catch_weight_kg
        )


def simulate(run: Run) -> Iterator[Year]:
    """Yields each year and keeps none, so callers store only what they need."""
    life, management, axes = run.life, run.management, len(run.batch)
    lag = life.recruitment_age
    depth = max(lag, 2, int(np.max(management.delay)) + 1)
    past_ssb, past_ssb_n = (
        Past(run.start.ssb_t, depth, run.batch),
        Past(run.start.ssb_n_t, lag or 1, run.batch),
    )
    numbers = np.empty((len(life.maturity), *run.batch))
    numbers[:] = over_batch(run.start.numbers_thousands, axes) * run.start_factor
    decide, weather = RULES[management.rule].start(management), Weather(run)
    last_catch: Value = run.start.catch_t

    for index in range(run.years):
        weather.advance(index)
        if run.life_in:
            life = run.life_in(index, numbers)
        fbar, closed = decide(index, run.fishing(index), past_ssb)
        fbar = weather.realised_fbar(fbar)
        fishing, natural = life.rates(fbar, axes)
        if lag:
            numbers[0] = weather.recruits(past_ssb.ago(lag), past_ssb_n.ago(lag))
        ssb, ssb_n = life.spawners(numbers, fishing, natural)
        if not lag:
            numbers[0] = weather.recruits(ssb, ssb_n)

        limited: Array | bool = False
        if management.catch_limit is not None:
            # After a year with no catch there is no percentage to limit.
            limited = (np.minimum(ssb, past_ssb.ago(1)) >= management.limits.bpa_t) & (last_catch > 0)
            catch_at = partial(_catch_at, life, numbers)
            fbar = limited_fbar(fbar, catch_at, last_catch, management.catch_limit, limited)
            last_catch = catch_at(fbar)
            fishing, natural = life.rates(fbar, axes)
            ssb, ssb_n = life.spawners(numbers, fishing, natural)

        surviving = population.survival(fishing, natural)
        yield Year(life, numbers, ssb, fbar, closed, limited, fishing, natural, surviving)
        past_ssb.add(ssb)
        past_ssb_n.add(ssb_n)
        numbers = population.step(numbers, surviving, life.plus_group)


def _catch_at(life: LifeHistory, numbers: Array, fbar: Value) -> Array:
    fishing, natural = life.rates(fbar, numbers.ndim - 1)
    surviving = population.survival(fishing, natural)
    return population.catch(numbers, fishing, natural, surviving, life.catch_weight_kg)
