"""The bridge of `scale=published`: every year takes its reported catch, and the loss acts as M does."""

from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np

from model.core import population
from model.core.arrays import Array
from model.core.catch_solver import fbar_for_catch
from model.recruitment.fit import Fit
from model.stock.annual_state import AnnualState
from model.stock.bridge import Bridge, BridgedYear, Scaled
from model.stock.life_history import Start
from model.stock.stock import Stock
from model.today.bridge import (
    LONGEST_YEARS,
    BridgedRecruits,
    crossing_notes,
    known_years,
    mean_loss,
    solve_loss,
)
from model.today.latest import faded_anomaly, life_after

_MATCHING_PASSES = 4  # where fishing comes before spawning, SSB and F depend on each other


def stated_fishing(
    scaled: Scaled, quotas_t: dict[int, float], year: int
) -> tuple[float | None, float | None]:
    """A catch (t) or an F, at most one of them: the reported catch, else the published F, else the TAC."""
    if year not in scaled.catch_t and year in scaled.fbar:
        return None, scaled.fbar[year]
    return scaled.catch_t.get(year, quotas_t.get(year)), None


def build_published_bridge(stock: Stock, scaled: Scaled, fit: Fit, start: Start, last_fbar: float) -> Bridge:
    """`stock` is the tables on the record's scale, and `start` and `last_fbar` are of their last year."""
    crossing, years = _Crossing(stock, scaled, fit, start, last_fbar), list[BridgedYear]()
    for end in known_years(stock, scaled):
        known = years[-1] if years else crossing.last_assessed()
        segment = solve_loss(partial(crossing.run, known, end), scaled.ssb_t[end])
        # The known year was run again, now with the loss that followed it.
        years = [*years[:-1], *segment[bool(known and not years) :]]
    loss = mean_loss(years)
    if years and stock.later and "ssb" in stock.later.indices:  # five years of an index are mostly noise
        loss = float(np.mean([year.loss for year in years]))
    lasting, gain = max(loss, 0.0), max(0.0, -loss)
    if years:
        years[-1], numbers, catch = crossing.through(years[-1], lasting - faded_anomaly(gain, 0))
        ssb, ssb_n = np.array(list(crossing.spawners.values())).T
        start = Start(numbers, ssb, ssb_n, catch)
    after = []
    if not years and _is_fished_anew(stock, scaled) and (assessed := crossing.last_assessed()):
        assessed, numbers, catch = crossing.through(assessed, 0.0)
        after, start = [assessed], replace(start, numbers_thousands=numbers, catch_t=catch)
    fbar = (years or after)[-1].fbar if years or after else last_fbar
    stated = max((*scaled.catch_t, *scaled.fbar, *stock.agency.quotas_t), default=0)
    ahead = range(max(scaled.ssb_t) + 1, min(stated, max(scaled.ssb_t) + LONGEST_YEARS) + 1)
    after += crossing.onward(ahead, start.numbers_thousands.copy(), fbar, lasting - faded_anomaly(gain, 1))
    notes = (*scaled.notes, *crossing_notes(scaled, years, after))
    return Bridge(scaled, 1.0, tuple(years), lasting, start, notes, gain, tuple(after))


def _is_fished_anew(stock: Stock, scaled: Scaled) -> bool:
    """Whether a user gave the figure that the tables' last year is fished by."""
    name: Literal["catch_t", "fbar"] = "catch_t" if stock.last_year in scaled.catch_t else "fbar"
    return bool(stock.later and stock.last_year in stock.later.given.get(name, ()))


class _Crossing:
    """Steps from one year with a known SSB to the next."""

    def __init__(self, stock: Stock, scaled: Scaled, fit: Fit, start: Start, last_fbar: float) -> None:
        self._stock, self._scaled, self._start, self._last_fbar = stock, scaled, start, last_fbar
        self._recruits = BridgedRecruits(stock, scaled, fit)
        assessed = range(stock.last_year + 1 - len(start.ssb_t), stock.last_year + 1)
        self.spawners = dict(zip(assessed, np.array([start.ssb_t, start.ssb_n_t]).T, strict=True))
        """SSB and SSB_N by year, as far as the crossing has come."""

    def last_assessed(self) -> BridgedYear | None:
        """The tables' last year, so that it too takes its reported catch. An older profile lacks it."""
        if (latest := self._stock.ages.latest) is None:
            return None
        return self._fished(self._stock.last_year, latest.numbers_thousands, self._last_fbar, 0.0)[0]

    def run(self, known: BridgedYear | None, end: int, loss: float) -> list[BridgedYear]:
        """From a known year, which comes first in the result, or else from the tables' survivors."""
        if known:
            known, numbers, _ = self.through(known, loss)
            years, first, fbar = [known], known.year + 1, known.fbar
        else:
            numbers = self._start.numbers_thousands * np.exp(-loss)
            years, first, fbar = [], self._stock.last_year + 1, self._last_fbar
        return years + self.onward(range(first, end + 1), numbers, fbar, loss)

    def onward(self, span: range, numbers: Array, fbar: float, loss: float) -> list[BridgedYear]:
        """From these numbers at age on the first 1 January, and the F of the year before."""
        years = []
        for year in span:
            numbers[0] = self._recruits.thousands(year, self.spawners)
            bridged, numbers, _ = self._fished(year, numbers, fbar, loss)
            years.append(bridged)
            fbar = bridged.fbar
        return years

    def through(self, known: BridgedYear, loss: float) -> tuple[BridgedYear, Array, float]:
        """A year of the record, at the record's SSB under this loss; then its survivors and its catch (t)."""
        target, year = self._scaled.ssb_t.get(known.year, float(self._start.ssb_t[-1])), known
        for _ in range(_MATCHING_PASSES):
            numbers = year.numbers * target / max(year.ssb_t, 1e-300)
            year, survivors, catch = self._fished(known.year, numbers, known.fbar, loss)
            if np.isclose(year.ssb_t, target, rtol=1e-7):
                break
        self.spawners[known.year] = np.array([target, year.ssb_n_t])
        return replace(year, ssb_t=target, loss=known.loss), survivors, catch

    def _fished(
        self, year: int, numbers: Array, last_fbar: float, loss: float
    ) -> tuple[BridgedYear, Array, float]:
        life = life_after(self._stock.ages, year - self._stock.last_year)
        # What M cannot give back is new fish, which arrive after the year's fishing.
        natural = np.maximum(life.natural_mortality + loss, 0.0)
        state = AnnualState(life, numbers, natural)
        catch, fbar = stated_fishing(self._scaled, self._stock.agency.quotas_t, year)
        is_known = catch is not None or fbar is not None
        if fbar is None:
            last_fbar = self._scaled.fbar.get(year - 1, last_fbar)
            fbar = last_fbar if catch is None else float(fbar_for_catch(catch, state.catch_at, last_fbar))
        fishing = state.fishing(fbar)
        ssb, ssb_n = self.spawners[year] = np.array(state.spawners(fishing))
        survivors = population.step(
            numbers, population.survival(fishing, life.natural_mortality + loss), life.plus_group
        )
        bridged = BridgedYear(year, numbers, fbar, is_known, float(ssb), float(ssb_n), loss)
        return bridged, survivors, float(state.catch_at(fbar))
