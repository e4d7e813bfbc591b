"""An assessment in memory: complete tables over an unbroken run of years."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from model.core import population
from model.core.arrays import Array
from model.stock.description import Description
from model.stock.history import Climate, History, describe_climate
from model.stock.life_history import spawning_share

POOLED_SSB_ERROR = 0.185
"""The mean of ln(SSB / its lower bound) over the assessments that publish one."""


@dataclass(frozen=True, eq=False)
class AtAge:
    """Ages × years."""

    numbers_thousands: Array
    fishing_mortality: Array
    natural_mortality: Array
    stock_weight_kg: Array
    maturity: Array
    catch_weight_kg: Array


@dataclass(frozen=True, eq=False)
class Published:
    """The yearly figures as published, one per assessed year, NaN where there is none."""

    ssb_t: Array
    ssb_low_t: Array
    ssb_high_t: Array
    recruits_thousands: Array
    fbar: Array
    catch_t: Array


@dataclass(frozen=True, eq=False)
class Assessment:
    id: str
    description: Description
    years: Array
    ages: Array
    plus_group: bool
    fbar_ages: tuple[int, int]
    f_before_spawning: Array
    """By age."""
    m_before_spawning: Array
    at_age: AtAge
    published: Published
    sst_years: Array
    """Empty, or every assessed year and perhaps more."""
    sst_c: Array
    rebuilt: bool = False
    notes: tuple[str, ...] = ()
    assumed_recruit_years: tuple[int, ...] = ()
    """Their recruits stay in the tables, which need them, but are no data to fit."""
    yearly_shares: Array | None = None
    """The shares of F, then of M, before spawning, where they change: 2 × ages × years. Those by age are
    then their recent means."""

    @property
    def recruitment_age(self) -> int:
        return int(self.ages[0])

    @property
    def in_fbar(self) -> Array:
        """Which ages Fbar averages."""
        return (self.ages >= self.fbar_ages[0]) & (self.ages <= self.fbar_ages[1])

    @cached_property
    def surviving(self) -> Array:
        return population.survival(self.at_age.fishing_mortality, self.at_age.natural_mortality)

    @cached_property
    def spawning_weights(self) -> Array:
        """Tonnes of SSB, then of SSB_N, per thousand fish on 1 January: 2 × ages × years."""
        table = self.at_age
        constant = self.f_before_spawning[:, None], self.m_before_spawning[:, None]
        of_f, of_m = constant if self.yearly_shares is None else self.yearly_shares
        spawning = spawning_share(table.maturity, self.recruitment_age) * population.alive_at_spawning(
            table.fishing_mortality, table.natural_mortality, of_f, of_m
        )
        mean_weight = table.stock_weight_kg.mean(axis=1, keepdims=True)
        return np.stack([spawning * table.stock_weight_kg, spawning * mean_weight])

    @cached_property
    def climate(self) -> Climate | None:
        return describe_climate(self.sst_years, self.sst_c, self.years) if len(self.sst_years) else None

    @cached_property
    def history(self) -> History:
        table = self.at_age
        ssb, ssb_n = (self.spawning_weights * table.numbers_thousands).sum(axis=1)
        biomass = table.numbers_thousands * table.stock_weight_kg
        unfished = (np.exp(-table.fishing_mortality) * biomass).sum(axis=0) / biomass.sum(axis=0)
        has_sst = np.isin(self.sst_years, self.years)
        is_assumed = np.isin(self.years, self.assumed_recruit_years)
        return History(
            years=self.years,
            ssb_t=ssb,
            ssb_n_t=ssb_n,
            recruits_thousands=np.where(is_assumed, np.nan, table.numbers_thousands[0]),
            fbar=table.fishing_mortality[self.in_fbar].mean(axis=0),
            total_fishing=-np.log(unfished),
            catch_t=self.published.catch_t,
            sst_c=self.sst_c[has_sst] if has_sst.any() else np.full(len(self.years), np.nan),
            published_ssb_t=self.published.ssb_t,
            published_ssb_low_t=self.published.ssb_low_t,
            published_ssb_high_t=self.published.ssb_high_t,
        )

    @cached_property
    def ssb_error(self) -> Array:
        """E, by year: ln(published SSB / its lower bound), or the pooled mean where there is none."""
        ssb, low = self.published.ssb_t, self.published.ssb_low_t
        known = (low > 0) & (ssb > low)
        error = np.full(len(self.years), POOLED_SSB_ERROR)
        error[known] = np.log(ssb[known] / low[known])
        return error

    def until(self, last_year: int) -> "Assessment":
        """The assessment with every later year removed, its SST too."""
        kept, kept_sst = self.years <= last_year, self.sst_years <= last_year

        def cut(table: Any) -> Any:
            return replace(table, **{f.name: getattr(table, f.name)[..., kept] for f in fields(table)})

        return replace(
            self,
            years=self.years[kept],
            at_age=cut(self.at_age),
            published=cut(self.published),
            yearly_shares=None if self.yearly_shares is None else self.yearly_shares[..., kept],
            sst_years=self.sst_years[kept_sst],
            sst_c=self.sst_c[kept_sst],
        )
