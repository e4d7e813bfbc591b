"""Collapse and recovery, read from a run's SSB."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value
from model.projection.projector import simulate
from model.projection.run import Run
from model.stock.description import DEPLETED_SHARE
from model.stock.stock import Stock

COLLAPSE_SHARE = 0.05
"""Of the largest observed SSB."""
YEARS_RUNNING = 8
IMPLAUSIBLE_MULTIPLE = 3.0
"""Of the largest observed SSB: a model whose median passes it is not to be quoted."""


def collapse_level(stock: Stock) -> float:
    """The SSB (t) under which a stock counts as collapsed, if it stays there for eight years."""
    return COLLAPSE_SHARE * stock.largest_ssb_t


def implausible_level(stock: Stock) -> float:
    """A stock with no history has no record to pass."""
    return IMPLAUSIBLE_MULTIPLE * stock.largest_ssb_t if len(stock.history.years) else np.inf


@dataclass(frozen=True, eq=False)
class Outcomes:
    """One flag for each member of the batch. Probabilities average over its last axis."""

    collapsed: Array
    fell: Array
    """Was under the trigger, in the last assessed year or later."""
    recovered: Array

    @property
    def p_collapse(self) -> Array:
        return self.collapsed.mean(axis=-1)

    @property
    def p_recovery(self) -> Array:
        """Among the replicates that fell; NaN where none did."""
        fell = self.fell.sum(axis=-1)
        return np.where(fell > 0, self.recovered.sum(axis=-1) / np.maximum(fell, 1), np.nan)


class OutcomeTally:
    """Takes SSB a year at a time and keeps two bits of it."""

    def __init__(self, stock: Stock, run: Run) -> None:
        self._collapse_t = collapse_level(stock)
        self._trigger_t: Value = run.management.trigger_t
        self._low = np.empty((run.years, *run.batch), dtype=bool)
        self._under = np.empty((run.years + 1, *run.batch), dtype=bool)
        self._under[0] = run.start.ssb_t[-1] < self._trigger_t

    def add(self, year: int, ssb: Array) -> None:
        np.less(ssb, self._collapse_t, out=self._low[year])
        np.less(ssb, self._trigger_t, out=self._under[year + 1])

    def outcomes(self) -> Outcomes:
        # The first eight years above the trigger after a fall directly follow a year under it.
        recovered = self._under[:-YEARS_RUNNING] & _holds_for_years(~self._under[1:])
        flags = _holds_for_years(self._low), self._under, recovered
        return Outcomes(*(np.asarray(by_year.any(axis=0)) for by_year in flags))


def outcomes_of(stock: Stock, run: Run) -> Outcomes:
    """Runs it, and gives flags in the shape of its batch."""
    tally = OutcomeTally(stock, run)
    for index, year in enumerate(simulate(run)):
        tally.add(index, year.ssb_t)
    return tally.outcomes()


def _holds_for_years(flags: Array) -> Array:
    """For each first year, whether the flag stays set for eight years."""
    starts = max(len(flags) - YEARS_RUNNING + 1, 0)
    holds = flags[:starts].copy()
    for offset in range(1, YEARS_RUNNING):
        holds &= flags[offset : offset + starts]
    return holds


def historical_recovery_years(stock: Stock) -> int | None:
    """The longest run of depleted years with total fishing pressure below its mean; None if F is unknown."""
    stock = stock.stored
    history = stock.history
    if not len(history.years) or np.isnan(history.total_fishing).any():
        return None
    waiting = (history.ssb_t < DEPLETED_SHARE * stock.largest_ssb_t) & (
        history.total_fishing < history.total_fishing.mean()
    )
    breaks = np.flatnonzero(~np.concatenate([[False], waiting, [False]]))
    return int(np.diff(breaks).max()) - 1
