"""The bridge: the base assessment's numbers at age, carried through a later record."""

from dataclasses import dataclass, replace

import numpy as np

from model.core import population
from model.core.arrays import Array
from model.core.catch_solver import HIGHEST_FBAR, fbar_for_catch
from model.core.errors import InputError
from model.recruitment.fit import Fit
from model.recruitment.mixture import mixture
from model.stock.annual_state import AnnualState
from model.stock.history import RECENT_YEARS, year_ranges
from model.stock.life_history import LifeHistory, Start
from model.stock.stock import Stock
from model.today.scale import UNSETTLED_YEARS, Scaled

LEAST_MORTALITY_SHARE = 0.25
"""A negative loss leaves at least this share of M at every age."""
_LOSS_RANGE = (-1.5, 3.0)  # per year
_LOSS_STEPS, _LOSS_TOLERANCE = 20, 1e-8
_LONGEST_YEARS = 60


@dataclass(frozen=True, eq=False)
class BridgedYear:
    year: int
    numbers: Array
    """Thousands by age on 1 January."""
    fbar: float
    fishing_known: bool
    """The record gives this year's F or its catch."""
    ssb_t: float
    ssb_n_t: float
    loss: float
    """Unexplained loss since the year before, as a yearly rate like M. It is what it takes to meet the
    record's SSB, and no measure of deaths: it trades off against the scale of recruits."""


@dataclass(frozen=True, eq=False)
class Bridge:
    scaled: Scaled
    revision: float
    """The record's SSB over the base's, in the base's last year."""
    years: tuple[BridgedYear, ...]
    recent_loss: float
    """The mean of the last five years; assessed years among them count as 0."""
    start: Start
    notes: tuple[str, ...]


def with_loss(mortality: Array, loss: float) -> Array:
    return np.maximum(mortality + loss, LEAST_MORTALITY_SHARE * mortality) if loss else mortality


def build_bridge(stock: Stock, scaled: Scaled, fit: Fit) -> Bridge:
    """Weights, maturity, M and selectivity stay at the base's recent values throughout.

    Where the record has no recruits, `fit` gives them. The loss then makes up for whatever that
    model gets wrong, and so suits its projection.
    """
    last, life, before = max(scaled.ssb_t), stock.ages.life_history, stock.ages.start
    if not 0 <= last - stock.last_year <= _LONGEST_YEARS:
        raise InputError(
            f"The later record ends in {last}; it must end in {stock.last_year}, as the assessment does, "
            f"or up to {_LONGEST_YEARS} years after."
        )
    revision = scaled.ssb_t.get(stock.last_year, before.ssb_t[-1]) / before.ssb_t[-1]
    years: list[BridgedYear] = []
    crossing, numbers = _Crossing(stock, scaled, fit), before.numbers_thousands * revision
    for known in sorted(year for year in scaled.ssb_t if year > stock.last_year):
        years += crossing.to(known, numbers, years)
        numbers = _survivors(life, years[-1].numbers, years[-1].fbar)
    loss = sum(year.loss for year in years[-RECENT_YEARS:]) / RECENT_YEARS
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
    if capped := [year.year for year in years if year.fbar >= HIGHEST_FBAR and year.year not in scaled.fbar]:
        notes.append(
            f"The stock could not give the catch of {year_ranges(capped)}; F is held at {HIGHEST_FBAR:g}."
        )
    if forced := [year.year for year in years if np.isclose(year.loss, _LOSS_RANGE).any()]:
        notes.append(
            f"No plausible survival gives the later record's SSB in {year_ranges(forced)}; it is imposed."
        )
    if scaled.catch_guides_fishing and any(year.year in scaled.catch_t for year in years):
        notes.append("The later record's F is on a very different scale, so F here is what gives its catch.")
    if unused := {year for year in (*scaled.fbar, *scaled.catch_t) if year > max(scaled.ssb_t)}:
        notes.append(
            f"The later record has no SSB for {year_ranges(unused)}, so its F and catch there are not used."
        )
    no_recruits = [year.year for year in years if year.year not in scaled.recruits_thousands]
    if len(no_recruits) >= RECENT_YEARS:
        notes.append(f"The later record has no recruits for {year_ranges(no_recruits)}; they are modelled.")
    if len(no_fishing := [year.year for year in years if not year.fishing_known]) >= RECENT_YEARS:
        notes.append(f"The later record has no F or catch for {year_ranges(no_fishing)}; F is filled in.")
    return tuple(notes)


class _Crossing:
    """Steps from one year with a known SSB to the next."""

    def __init__(self, stock: Stock, scaled: Scaled, fit: Fit) -> None:
        self._stock, self._scaled, history, before = stock, scaled, stock.history, stock.ages.start
        self._base_ssb = dict(zip(history.years.tolist(), history.ssb_t.tolist(), strict=True))
        equations = fit.member_equations or (fit.equation,)
        self._recruitment = mixture(equations, np.arange(len(equations)))
        unknown = set(range(stock.last_year + 1, max(scaled.ssb_t) + 1)) - scaled.recruits_thousands.keys()
        self._typical_share = _typical_share(
            self._recruitment.sigma, self._recruitment.rho, len(unknown) or 1
        )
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
        target, loss, slope = self._scaled.ssb_t[known], 0.0, -1.0
        years = self._run(range(first, known + 1), numbers, fbar, loss)
        for _ in range(_LOSS_STEPS):  # the secant method; ln SSB falls almost linearly with the loss
            miss = float(np.log(max(years[-1].ssb_t, 1e-300) / target))
            step = float(np.clip(loss - miss / slope, *_LOSS_RANGE)) - loss
            if abs(step) < _LOSS_TOLERANCE:
                break
            loss += step
            years = self._run(range(first, known + 1), numbers, fbar, loss)
            slope = min((float(np.log(max(years[-1].ssb_t, 1e-300) / target)) - miss) / step, -1e-3)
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
            known = scaled.recruits_thousands
            numbers[0] = known[year] if year in known else self._expected_recruits(year)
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

    def _expected_recruits(self, year: int) -> float:
        """The members' median. Recruits at age 0 are taken from the year before's spawners."""
        stock = self._stock
        ssb, ssb_n = self.spawners[max(year - max(stock.recruitment_age, 1), min(self.spawners))]
        means = self._recruitment.mean_recruits(
            ssb[None], ssb_n[None], stock.baseline_sst_c, stock.sst_spread_c
        )
        return float(np.median(means * self._typical_share))


def _typical_share(sigma: Array, rho: Array, years: int) -> Array:
    """The median of lognormal AR(1) recruits' average over some years, as a share of their mean.

    It is exp(-σ²/2) for one year and nears 1 for many (the Fenton-Wilkinson approximation).
    """
    apart = np.abs(np.subtract.outer(np.arange(years), np.arange(years)))[..., None]
    return np.asarray(np.exp(sigma**2 * rho**apart).mean(axis=(0, 1)) ** -0.5)
