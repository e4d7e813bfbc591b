"""What each year of a run brings to recruits and to fishing: the scenario's climate, and luck."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value, over_batch
from model.projection.deviations import luck_of
from model.projection.run import Run


@dataclass(eq=False, slots=True)
class Weather:
    """One year of it. Every array has the batch's shape, or broadcasts to it."""

    run: Run
    index: int
    sst_c: Value
    """As the recruitment equation sees it."""
    recruit_factor: Value
    """Luck, acidification and whatever else multiplies the equation's recruits."""
    temperature_factor: Array | None = None
    """None without noise, when recruits are the mean over the spread of SST."""
    fishing_factor: Array | None = None

    def realised_fbar(self, intended: Value) -> Value:
        """The intended Fbar is the median of the realised one."""
        return intended if self.fishing_factor is None else intended * self.fishing_factor

    def recruits(self, ssb: Array, ssb_n: Array) -> Array:
        """Thousands, from their parents' tonnes."""
        run = self.run
        if self.temperature_factor is None:
            mean = run.recruitment.mean_recruits(ssb, ssb_n, self.sst_c, run.sst_spread_c)
        else:
            mean = run.recruitment.mean_under(ssb, ssb_n, self.temperature_factor)
        recruits = self.recruit_factor * mean
        return recruits + run.stocking(self.index) if run.stocking else recruits


def weather_of(run: Run) -> Iterator[Weather]:
    """For each of the run's years. The stock cannot change it, so many years are worked out at once."""
    if not run.noise:
        yield from (Weather(run, year, *_climate(run, year)) for year in range(run.years))
        return
    for luck in luck_of(run):
        climate = zip(*(_climate(run, year) for year in luck.years), strict=True)
        sst, factor = (over_batch(np.array(values), len(run.batch)) for values in climate)
        sst = sst + run.sst_spread_c * luck.sst_scores
        columns = [luck.years, sst, factor * luck.recruit_factor, run.recruitment.temperature.factor(sst)]
        if luck.fishing_factor is not None:
            columns.append(luck.fishing_factor)
        yield from (Weather(run, *row) for row in zip(*columns, strict=True))


def _climate(run: Run, year: int) -> tuple[Value, Value]:
    """SST and the factor on recruits, before any luck."""
    sst, factor = run.sst_c(year), run.acidification(year)
    if run.recruit_factor:
        factor = factor * run.recruit_factor(year)
    if stated := run.stated_warming:
        return stated.baseline_c, factor * stated.factor(sst)
    return sst, factor
