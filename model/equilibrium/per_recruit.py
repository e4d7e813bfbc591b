"""What one recruit a year becomes under constant fishing."""

from dataclasses import dataclass

import numpy as np

from model.core import population
from model.core.arrays import Array, Value
from model.stock.life_history import LifeHistory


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


def per_recruit(life: LifeHistory, fbar: Value) -> PerRecruit:
    """At a constant Fbar (per year): one number, or an array whose shape the results take."""
    fishing, natural = life.rates(fbar, np.ndim(fbar))
    surviving = population.survival(fishing, natural)
    numbers = population.settled_numbers(surviving, life.plus_group)
    ssb, ssb_n = life.spawners(numbers, fishing, natural)
    catch = population.catch(
        numbers, fishing, natural, surviving, life.catch_weight_kg.reshape(natural.shape)
    )
    return PerRecruit(numbers, ssb, ssb_n, catch)
