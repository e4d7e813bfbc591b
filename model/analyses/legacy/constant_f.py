"""The catch options and the safe catch of editions 1 to 3: one F on the true stock, with EqSim's error."""

from dataclasses import replace

import numpy as np

from model.analyses.management.advice_error import FCV, FPHI, advice_errors
from model.analyses.management.constant_f import Forecast, paths_of
from model.analyses.management.safety import (
    IMPLAUSIBLY_SAFE,
    SafeFishing,
    bound_warning,
    highest_on_record,
    rounded_down,
)
from model.core.arrays import Array
from model.core.catch_solver import HIGHEST_FBAR, fbar_for_catch
from model.projection.cost import Work
from model.projection.outcomes import implausible_level
from model.projection.projector import simulate
from model.projection.risk import judged_years
from model.projection.run import Run, Schedule, column
from model.projection.scan import batches
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_ROUNDS, _POINTS = 5, 3


def at_pressures(base: Run, fbar: Array, scenario: Scenario) -> list[Forecast]:
    """Each Fbar is turned into a quota for the first year: what it takes from the median run."""
    state = next(simulate(replace(base, batch=(len(fbar), base.batch[-1])).fished_at(0.0))).state
    forecasts = at_quotas(base, np.median(state.catch_at(column(fbar)), axis=-1), scenario)
    return [replace(forecast, fbar=float(one)) for forecast, one in zip(forecasts, fbar, strict=True)]


def at_quotas(base: Run, quotas_t: Array, scenario: Scenario) -> list[Forecast]:
    """Managers set tonnes, so each quota is taken in the first year whatever the true stock. Later catches
    follow the stock, at the F that took the quota from the median run, as nearly as assessments allow."""
    forecasts: list[Forecast] = []
    errors = np.ones((base.years, 1))
    is_set = (scenario.fcv, scenario.fphi) != (FCV.default, FPHI.default)
    if base.noise and (base.observation_error or is_set) and not np.any(base.fishing_noise):
        errors = np.array(
            list(advice_errors(base.seed, base.years, base.batch[-1], scenario.fcv, scenario.fphi))
        )
    for rows in batches(len(quotas_t), base.batch[-1], ""):
        run = replace(base, batch=(len(quotas_t[rows]), base.batch[-1]))
        state = next(simulate(run.fished_at(0.0))).state
        first = fbar_for_catch(column(quotas_t[rows]), state.catch_at)
        later, taken = (np.median(one, axis=-1) for one in (first, state.catch_at(first)))
        capped = (first >= HIGHEST_FBAR).mean(axis=-1)
        ssb, under = paths_of(replace(run, fishing=_schedule(first, column(later), errors)))
        forecasts += map(Forecast, later.tolist(), _short(taken), ssb, under, capped.tolist())
    return forecasts


def _schedule(first: Array, later: Array, errors: Array) -> Schedule:
    return lambda year: later * errors[year] if year else first


def _short(tonnes: Array) -> list[float]:
    """Without the solver's last digits, so that a quota that is met comes back as it was given."""
    return [float(f"{one:.8g}") for one in tonnes]


def _is_safe(p_under_blim: Array, scenario: Scenario) -> bool:
    return bool(p_under_blim[judged_years(scenario)].max() <= scenario.risk_percent / 100)


def search_work(replicates: int, years: int) -> Work:
    """What a search for a safe limit costs, in run-years."""
    return Work("The search for a safe limit", _ROUNDS * _POINTS + 2, replicates, years)


def safe_fishing(stock: Stock, run: Run, scenario: Scenario) -> SafeFishing:
    """`run` has no harvest rule. F is tried up to the highest on record, since no data lie beyond."""
    highest = highest_on_record(stock)
    (unfished,) = at_pressures(run, np.zeros(1), scenario)
    run = replace(run, years=judged_years(scenario).stop)
    unsafe = np.flatnonzero(unfished.p_under_blim[judged_years(scenario)] > scenario.risk_percent / 100)
    none = SafeFishing(None, None, stock.first_year + run.years - 1, unfished, None)
    if len(unsafe):
        return replace(none, first_unsafe_year=stock.first_year + 1 + int(unsafe[0]))
    (hardest,) = at_pressures(run, np.array([highest]), scenario)
    bounded = _is_safe(hardest.p_under_blim, scenario)
    if bounded and hardest.ssb_t.max() > implausible_level(stock):
        return replace(none, implausible=True, warnings=(IMPLAUSIBLY_SAFE,))
    quota = rounded_down((hardest if bounded else _largest_safe(run, unfished, highest, scenario)).catch_t)
    fbar = at_quotas(replace(run, years=1), np.array([quota]), scenario)[0].fbar
    return replace(none, fbar=fbar, quota_t=quota, warnings=(bound_warning(highest),) if bounded else ())


def _largest_safe(run: Run, best: Forecast, high: float, scenario: Scenario) -> Forecast:
    """Between `best`, which is safe, and the F `high`, which is not."""
    for _ in range(_ROUNDS):
        fbar = np.linspace(best.fbar, high, _POINTS + 2)
        forecasts = [best, *at_pressures(run, fbar[1:-1], scenario)]
        last = int(np.cumprod([_is_safe(one.p_under_blim, scenario) for one in forecasts]).sum()) - 1
        best, high = forecasts[last], float(fbar[last + 1])
    return best
