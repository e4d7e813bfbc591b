"""A stock on 1 January of a year, and what any fishing pressure would make of it. Asking changes nothing."""

from collections.abc import Callable
from typing import NamedTuple

from model.core import population
from model.core.arrays import Array, Value, over_batch
from model.stock.life_history import LifeHistory


class AnnualState(NamedTuple):
    """Arrays by age have age as their first axis and then the batch's; results have the batch's shape."""

    life: LifeHistory
    numbers: Array
    """Thousands, by age. With `age_0_recruits`, the youngest age is still to come."""
    natural: Array
    """M by age, per year."""
    weight_factor: Value | None = None
    """Every fish is this many times as heavy as `life` says."""
    age_0_recruits: Callable[[Array, Array], Array] | None = None
    """Where recruits are counted at age 0: thousands of them, from this year's SSB and SSB_N (t)."""

    def fishing(self, fbar: Value) -> Array:
        """F by age, per year."""
        return over_batch(self.life.selectivity, self.numbers.ndim - 1) * fbar

    def spawners(self, fishing: Array) -> tuple[Array, Array]:
        """SSB and SSB_N (t) at spawning time, under this F by age."""
        ssb, ssb_n = self.life.spawners(self.numbers, fishing, self.natural)
        return self.weighed(ssb), ssb_n

    def recruited(self, fishing: Array) -> Array:
        """The numbers at age, with any recruits at age 0 that the spawners make under this F by age."""
        if not self.age_0_recruits:
            return self.numbers
        numbers = self.numbers.copy()
        numbers[0] = self.age_0_recruits(*self.spawners(fishing))
        return numbers

    def caught(self, numbers: Array, fishing: Array, surviving: Array) -> Array:
        """The catch (t) from `recruited` numbers, given F and the share that survives, all by age."""
        weights = self.life.catch_weight_kg
        return self.weighed(population.catch(numbers, fishing, self.natural, surviving, weights))

    def ssb_at(self, fbar: Value) -> Array:
        return self.spawners(self.fishing(fbar))[0]

    def catch_at(self, fbar: Value) -> Array:
        return self.caught(*self._fished(fbar))

    def next_ssb_at(self, fbar: Value) -> Array:
        """Next year's SSB (t), if this Fbar holds in both years."""
        following, fishing = self._following(fbar)
        return following.spawners(fishing)[0]

    def next_year_at(self, fbar: Value) -> "AnnualState":
        """The next 1 January, if these rates and this year's recruits go on: a short-term forecast."""
        return self._following(fbar)[0]

    def _following(self, fbar: Value) -> tuple["AnnualState", Array]:
        numbers, fishing, surviving = self._fished(fbar)
        older = population.step(numbers, surviving, self.life.plus_group)
        older[0] = numbers[0]
        return AnnualState(self.life, older, self.natural, self.weight_factor), fishing

    def _fished(self, fbar: Value) -> tuple[Array, Array, Array]:
        fishing = self.fishing(fbar)
        return self.recruited(fishing), fishing, population.survival(fishing, self.natural)

    def weighed(self, tonnes: Array) -> Array:
        return tonnes if self.weight_factor is None else tonnes * self.weight_factor
