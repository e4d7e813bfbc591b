"""The bridge of `scale=tables`: the later record is put on the scale of the tables by age."""

from dataclasses import replace

import numpy as np

from model.core import population
from model.core.arrays import Array
from model.core.catch_solver import fbar_for_catch
from model.recruitment.fit import Fit
from model.stock.annual_state import AnnualState
from model.stock.bridge import Bridge, BridgedYear, Scaled
from model.stock.history import year_ranges
from model.stock.life_history import LifeHistory, Start
from model.stock.stock import Stock
from model.today.bridge import (
    BridgedRecruits,
    crossing_notes,
    known_years,
    mean_loss,
    solve_loss,
)
from model.today.latest import LEAST_MORTALITY_SHARE, with_loss
from model.today.scale import UNSETTLED_YEARS


def build_bridge(stock: Stock, scaled: Scaled, fit: Fit) -> Bridge:
    """Weights, maturity, M and selectivity stay at the base's recent values throughout."""
    life, before = stock.ages.life_history, stock.ages.start
    ends = known_years(stock, scaled)
    revision = scaled.ssb_t.get(stock.last_year, before.ssb_t[-1]) / before.ssb_t[-1]
    years: list[BridgedYear] = []
    crossing, numbers = _Crossing(stock, scaled, fit), before.numbers_thousands * revision
    for known in ends:
        years += crossing.to(known, numbers, years)
        numbers = _survivors(life, years[-1].numbers, years[-1].fbar)
    loss = mean_loss(years)
    mortality = with_loss(life.natural_mortality, loss)
    catch = before.catch_t
    if years:
        numbers = _survivors(replace(life, natural_mortality=mortality), years[-1].numbers, years[-1].fbar)
        catch = float(AnnualState(life, years[-1].numbers, mortality).catch_at(years[-1].fbar))
    ssb, ssb_n = np.array(list(crossing.spawners.values())).T
    notes = _notes(scaled, years, floored=bool((mortality > life.natural_mortality + loss).any()))
    return Bridge(scaled, float(revision), tuple(years), loss, Start(numbers, ssb, ssb_n, catch), notes)


def _survivors(life: LifeHistory, numbers: Array, fbar: float) -> Array:
    return population.step(numbers, population.survival(*life.rates(fbar, 0)), life.plus_group)


def _notes(scaled: Scaled, years: list[BridgedYear], floored: bool) -> tuple[str, ...]:
    notes = list(scaled.notes)
    if floored:
        notes.append(
            "The later record grows faster than even a sea with no natural deaths would allow; natural "
            f"mortality is held at {LEAST_MORTALITY_SHARE:.0%} of the assessed one."
        )
    if scaled.catch_guides_fishing and any(year.year in scaled.catch_t for year in years):
        notes.append("The later record's F is on a very different scale, so F here is what gives its catch.")
    if unused := {year for year in (*scaled.fbar, *scaled.catch_t) if year > max(scaled.ssb_t)}:
        notes.append(
            f"The later record has no SSB for {year_ranges(unused)}, so its F and catch there are not used."
        )
    return (*notes, *crossing_notes(scaled, years))


class _Crossing:
    """Steps from one year with a known SSB to the next."""

    def __init__(self, stock: Stock, scaled: Scaled, fit: Fit) -> None:
        self._stock, self._scaled, history, before = stock, scaled, stock.history, stock.ages.start
        self._base_ssb = dict(zip(history.years.tolist(), history.ssb_t.tolist(), strict=True))
        self._recruits = BridgedRecruits(stock, scaled, fit)
        assessed = range(stock.last_year + 1 - len(before.ssb_t), stock.last_year + 1)
        revised = np.array([before.ssb_t, before.ssb_n_t]) * [self._revision_in(year) for year in assessed]
        self.spawners = dict(zip(assessed, revised.T, strict=True))
        """SSB and SSB_N by year, as far as the crossing has come."""

    def _revision_in(self, year: int) -> float:
        unsettled = year > self._stock.last_year - UNSETTLED_YEARS and year in self._base_ssb
        return self._scaled.ssb_t.get(year, self._base_ssb[year]) / self._base_ssb[year] if unsettled else 1.0

    def to(self, known: int, numbers: Array, done: list[BridgedYear]) -> list[BridgedYear]:
        """The years after `done`, under the one yearly loss that ends them at the record's SSB."""
        first = done[-1].year + 1 if done else self._stock.last_year + 1
        fbar = (
            done[-1].fbar if done else self._scaled.fbar.get(first - 1, float(self._stock.history.fbar[-1]))
        )
        target = self._scaled.ssb_t[known]
        years = solve_loss(lambda loss: self._run(range(first, known + 1), numbers, fbar, loss), target)
        end, factor = years[-1], target / max(years[-1].ssb_t, 1e-300)  # 1, unless the loss is at a bound
        self.spawners[known] = self.spawners[known] * factor
        return [
            *years[:-1],
            replace(end, numbers=end.numbers * factor, ssb_t=target, ssb_n_t=end.ssb_n_t * factor),
        ]

    def _run(self, years: range, numbers: Array, fbar: float, loss: float) -> list[BridgedYear]:
        life, scaled, run = self._stock.ages.life_history, self._scaled, []
        for year in years:
            numbers = numbers * np.exp(-loss)
            numbers[0] = self._recruits.thousands(year, self.spawners)
            state = AnnualState(life, numbers, life.natural_mortality)
            if year in scaled.catch_t and (scaled.catch_guides_fishing or year not in scaled.fbar):
                fbar = float(fbar_for_catch(scaled.catch_t[year], state.catch_at, fbar))
            else:
                # Across a gap F moves in equal steps to the next known one; after the last it stays.
                ahead = min((one for one in scaled.fbar if one >= year), default=None)
                if ahead is not None and (ahead == year or not scaled.catch_guides_fishing):
                    fbar += (scaled.fbar[ahead] - fbar) / (ahead - year + 1)
            ssb, ssb_n = state.spawners(state.fishing(fbar))
            self.spawners[year] = np.array([ssb, ssb_n])
            fishing_known = year in scaled.fbar or year in scaled.catch_t
            run.append(BridgedYear(year, numbers, fbar, fishing_known, float(ssb), float(ssb_n), loss))
            numbers = _survivors(life, numbers, fbar)
        return run
