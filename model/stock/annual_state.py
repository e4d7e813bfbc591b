"""One year in a stock's life, and what any fishing pressure would make of it."""

from collections.abc import Callable
from dataclasses import dataclass

from model.core import population
from model.core.arrays import Array, Value, over_batch
from model.stock.life_history import LifeHistory


@dataclass(eq=False, slots=True)
class Season:
    """Arrays by age have age as their first axis and then the batch's; results have the batch's shape."""

    life: LifeHistory
    numbers: Array
    """Thousands, by age, on 1 January."""
    natural: Array
    """M by age, per year."""
    weight_factor: Value | None = None
    """Every fish is this many times as heavy as `life` says."""
    newborn: Callable[[Array, Array], Array] | None = None
    """Where recruits are counted at age 0: their number from this year's SSB and SSB_N."""

    def fishing(self, fbar: Value) -> Array:
        """F by age, per year."""
        return over_batch(self.life.selectivity, self.numbers.ndim - 1) * fbar

    def spawn(self, fishing: Array) -> tuple[Array, Array]:
        """SSB and SSB_N (t) under this F by age. Recruits at age 0 are set to those that they make."""
        ssb, ssb_n = self.life.spawners(self.numbers, fishing, self.natural)
        ssb = self._weighed(ssb)
        if self.newborn:
            self.numbers[0] = self.newborn(ssb, ssb_n)
        return ssb, ssb_n

    def caught(self, fishing: Array, surviving: Array) -> Array:
        """The catch (t), given F and the share that survives, both by age."""
        weights = self.life.catch_weight_kg
        return self._weighed(population.catch(self.numbers, fishing, self.natural, surviving, weights))

    def ssb_at(self, fbar: Value) -> Array:
        return self.spawn(self.fishing(fbar))[0]

    def catch_at(self, fbar: Value) -> Array:
        return self.caught(*self._fished(fbar))

    def next_ssb_at(self, fbar: Value) -> Array:
        """Next year's SSB (t) if this fishing, these rates and these recruits go on."""
        fishing, surviving = self._fished(fbar)
        older = population.step(self.numbers, surviving, self.life.plus_group)
        older[0] = self.numbers[0]
        return self._weighed(self.life.spawners(older, fishing, self.natural)[0])

    def _fished(self, fbar: Value) -> tuple[Array, Array]:
        fishing = self.fishing(fbar)
        if self.newborn:
            self.spawn(fishing)
        return fishing, population.survival(fishing, self.natural)

    def _weighed(self, tonnes: Array) -> Array:
        return tonnes if self.weight_factor is None else tonnes * self.weight_factor
