"""Constant-F forecasts: no harvest rule, and side by side on the same random draws."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.management.advice_error import FCV, FPHI, advice_errors
from model.core.arrays import Array, quantiles
from model.core.catch_solver import HIGHEST_FBAR, fbar_for_catch
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.projection.run import Run, Schedule, column
from model.projection.scan import batches
from model.scenario.biology import Biology
from model.scenario.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Forecast:
    """A catch in the first year, and what follows it."""

    fbar: float
    """The median in the first year, as is the catch."""
    catch_t: float
    ssb_bands_t: Array
    """The 5th, 50th and 95th percentiles × years."""
    p_under_blim: Array
    """By year."""
    share_capped: float
    """Of the runs: those whose stock cannot give the first year's quota."""
    scenario: Scenario | None = None
    """Whose projection this is. Editions 1 to 3 have none, nor the next two."""
    p_growth: float | None = None
    """That the SSB is larger three years after the first."""
    headroom: float = 0.0
    """Over the limit in the judged years, at the level that is called safe. It is safe from 0 up."""

    @property
    def ssb_t(self) -> Array:
        """The median, by year."""
        return self.ssb_bands_t[1]


def unruled_run(biology: Biology) -> Run:
    run = plan_run(biology)
    return replace(
        run,
        management=replace(
            run.management, rule="none", catch_limit=None, catch_floor_t=0.0, first_catch_t=None
        ),
        quota_t=None,
    )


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


def paths_of(run: Run) -> tuple[Array, Array]:
    """SSB's 5th, 50th and 95th percentiles (rows × 3 × years) and the share under Blim (rows × years).

    `run`'s batch is rows × replicates.
    """
    blim = run.management.limits.blim_t
    bands, under = np.empty((run.batch[0], 3, run.years)), np.empty((run.batch[0], run.years))
    for index, year in enumerate(simulate(run)):
        bands[..., index] = quantiles(year.ssb_t, [0.05, 0.5, 0.95])
        under[:, index] = (year.ssb_t < blim).mean(axis=-1)
    return bands, under


def rebuild_year(p_under_blim: Array, first_year: int) -> int | None:
    """The first year with half the runs at or over Blim, as in a projection."""
    rebuilt = np.flatnonzero(p_under_blim <= 0.5)
    return first_year + int(rebuilt[0]) if len(rebuilt) else None


def _schedule(first: Array, later: Array, errors: Array) -> Schedule:
    return lambda year: later * errors[year] if year else first


def _short(tonnes: Array) -> list[float]:
    """Without the solver's last digits, so that a quota that is met comes back as it was given."""
    return [float(f"{one:.8g}") for one in tonnes]
