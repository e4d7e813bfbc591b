"""The age structure that a projection holds constant, and the state that it starts from."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated

import numpy as np
from pydantic import Field

from model.core import population
from model.core.arrays import Array, Value, over_batch, weighted_sum
from model.core.fields import Amounts, Finite

HIGHEST_SELECTIVITY = 3.0


@dataclass(frozen=True, eq=False)
class LifeHistory:
    """One value per age, from the recruitment age up."""

    recruitment_age: Annotated[int, Field(ge=0, le=100)]
    plus_group: bool
    natural_mortality: Amounts
    selectivity: Amounts
    """F at age over Fbar."""
    maturity: Amounts
    stock_weight_kg: Amounts
    mean_weight_kg: Amounts
    """The mean over the whole series, which SSB_N uses."""
    catch_weight_kg: Amounts
    f_before_spawning: Amounts
    m_before_spawning: Amounts

    def __post_init__(self) -> None:
        lengths = {len(value) for value in vars(self).values() if isinstance(value, np.ndarray)}
        if len(lengths) != 1 or lengths.pop() < 2:
            raise ValueError("should have one value for each of two or more ages in every list")

    def with_weight_change(self, percent: float) -> "LifeHistory":
        """Every fish heavier or lighter by this much, in the sea and in the catch."""
        if not percent:
            return self
        factor = 1 + percent / 100
        return replace(
            self, stock_weight_kg=self.stock_weight_kg * factor, catch_weight_kg=self.catch_weight_kg * factor
        )

    def with_selectivity_shift(self, years: float) -> "LifeHistory":
        """The fishery takes fish this much older, at the same highest F at age.

        Fish a year younger than the recruits are taken to escape it.
        """
        if not years:
            return self
        ages = np.arange(len(self.selectivity))
        shifted = np.interp(ages - years, [-1, *ages], [0.0, *self.selectivity])
        return replace(self, selectivity=shifted * self.selectivity.max() / max(shifted.max(), 1e-12))

    def rates(self, fbar: Value, batch_axes: int) -> tuple[Array, Array]:
        """F and M per year, with age as their first axis and then `batch_axes` more to broadcast against."""
        return over_batch(self.selectivity, batch_axes) * fbar, over_batch(self.natural_mortality, batch_axes)

    def spawners(self, numbers: Array, fishing: Array, natural: Array) -> tuple[Array, Array]:
        """SSB and SSB_N at spawning time (t, in the batch's shape), from thousands of fish on 1 January
        and yearly rates, all three with age as their first axis."""
        if self._spawns_after_new_year:
            f_before = over_batch(self.f_before_spawning, numbers.ndim - 1)
            m_before = over_batch(self.m_before_spawning, numbers.ndim - 1)
            numbers = numbers * population.alive_at_spawning(fishing, natural, f_before, m_before)
        actual, mean = self._mature_weights
        return weighted_sum(actual, numbers), weighted_sum(mean, numbers)

    @cached_property
    def _spawns_after_new_year(self) -> bool:
        return bool(self.f_before_spawning.any() or self.m_before_spawning.any())

    @cached_property
    def _mature_weights(self) -> tuple[Array, Array]:
        mature = spawning_share(self.maturity, self.recruitment_age)
        return mature * self.stock_weight_kg, mature * self.mean_weight_kg


def spawning_share(maturity: Array, recruitment_age: int) -> Array:
    """Maturity with age 0 left out: fish cannot be their own parents."""
    share = maturity.copy()
    if recruitment_age == 0:
        share[0] = 0.0
    return share


@dataclass(frozen=True, eq=False)
class LatestYear:
    """The tables' last year, by age, where `LifeHistory` has the mean of their last five."""

    numbers_thousands: Amounts
    natural_mortality: Amounts
    maturity: Amounts
    stock_weight_kg: Amounts
    catch_weight_kg: Amounts
    survival_anomaly: Finite
    """Process error in the last five years: the biomass-weighted mean of ln(N[a+1, y+1] / (N[a, y]·e^−Z))."""


@dataclass(frozen=True, eq=False)
class Start:
    """A stock on 1 January of its first projected year. Batch axes may follow the first axis."""

    numbers_thousands: Amounts
    """By age. The youngest age is ignored: the projector recruits it."""
    ssb_t: Amounts
    """The years before, oldest first. A lag that reaches further back gets the oldest."""
    ssb_n_t: Amounts
    catch_t: float = 0.0
    """In the year before."""

    def __post_init__(self) -> None:
        if not len(self.ssb_t) == len(self.ssb_n_t) > 0:
            raise ValueError("should have ssb_t and ssb_n_t for the same one or more years")

    def scaled(self, factor: float) -> "Start":
        return Start(
            self.numbers_thousands * factor, self.ssb_t * factor, self.ssb_n_t * factor, self.catch_t * factor
        )
