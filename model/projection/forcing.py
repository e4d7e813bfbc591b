"""Annual forcing: what acts on a run from outside the stock, which is climate and random deviations."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value, over_batch
from model.projection.deviations import deviations_of, productivity_of
from model.projection.run import Run
from model.scenario.conditions import DRIFT_YEARS


@dataclass(eq=False, slots=True)
class AnnualForcing:
    """Every array has the batch's shape, or broadcasts to it."""

    run: Run
    index: int
    sst_c: Value
    """As the recruitment equation sees it."""
    recruit_factor: Value
    """The recruitment deviation, acidification and whatever else multiplies the equation's recruits."""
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


def forcing_of(run: Run) -> Iterator[AnnualForcing]:
    """For each of the run's years. The stock cannot change it, so many years are worked out at once."""
    if not run.noise:
        yield from (AnnualForcing(run, year, *_climate(run, year)) for year in range(run.years))
        return
    productivity = productivity_of(run)
    for years, deviations in deviations_of(run):
        climate = zip(*(_climate(run, year) for year in years), strict=True)
        sst, factor = (over_batch(np.array(values), len(run.batch)) for values in climate)
        sst = sst + run.sst_spread_c * deviations.sst_scores
        if productivity is not None:
            scores = over_batch(productivity[years.start : years.stop], len(run.batch))
            factor = factor * np.exp(run.process_error.productivity_sd * scores)
        columns = [years, sst, factor * deviations.recruit_factor, run.recruitment.temperature.factor(sst)]
        if deviations.fishing_factor is not None:
            columns.append(deviations.fishing_factor)
        yield from (AnnualForcing(run, *row) for row in zip(*columns, strict=True))


def _climate(run: Run, year: int) -> tuple[Value, Value]:
    """SST and the factor on recruits, before any deviation."""
    sst, factor = _lagged_sst(run, year), run.acidification(year)
    if isinstance(run.recruit_drift, np.ndarray) or run.recruit_drift:
        factor = factor * np.exp(run.recruit_drift * min(run.years_since_assessed + year + 1, DRIFT_YEARS))
    if run.recruit_factor:
        factor = factor * run.recruit_factor(year)
    if stated := run.stated_warming:
        return stated.baseline_c, factor * stated.factor(sst)
    return sst, factor


def _lagged_sst(run: Run, year: int) -> Value:
    if not isinstance(run.sst_lag, np.ndarray):
        return run.sst_c(year - run.sst_lag)
    lags = np.unique(run.sst_lag).tolist()
    return sum(np.where(run.sst_lag == lag, run.sst_c(year - lag), 0.0) for lag in lags)
