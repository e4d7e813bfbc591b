"""What one recruit a year becomes under constant fishing."""

from dataclasses import dataclass

import numpy as np

from model.core import population
from model.core.arrays import Array, Value
from model.stock.life_history import LifeHistory

_LEAST_MORTALITY = 1e-6  # an immortal plus group would grow without end


@dataclass(frozen=True, eq=False)
class PerRecruit:
    """Per thousand recruits, in tonnes (so also kg per recruit). Batch axes follow Fbar's."""

    numbers: Array
    ssb: Array
    ssb_n: Array
    catch: Array

    @property
    def weight_ratio(self) -> Array:
        """SSB / SSB_N."""
        return self.ssb / self.ssb_n


def settled_numbers(surviving: Array, plus_group: bool) -> Array:
    """The fixed point of the population step with one recruit a year."""
    numbers = np.ones_like(surviving)
    numbers[1:] = np.cumprod(surviving[:-1], axis=0)
    if plus_group:
        numbers[-1] /= np.maximum(1 - surviving[-1], _LEAST_MORTALITY)
    return numbers


def per_recruit(life: LifeHistory, fbar: Value) -> PerRecruit:
    fishing, natural = life.rates(fbar, np.ndim(fbar))
    surviving = population.survival(fishing, natural)
    numbers = settled_numbers(surviving, life.plus_group)
    ssb, ssb_n = life.spawners(numbers, fishing, natural)
    catch = population.catch(
        numbers, fishing, natural, surviving, life.catch_weight_kg.reshape(natural.shape)
    )
    return PerRecruit(numbers, ssb, ssb_n, catch)
