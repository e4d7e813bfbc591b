"""Catch options for the first projected year. Each is a scenario, and its figures are its projection's."""

from dataclasses import replace

import numpy as np

from model.analyses.management.constant_f import Forecast
from model.analyses.management.safety import HIGHEST_F, headroom
from model.core.arrays import quantiles
from model.core.cache import cached
from model.core.catch_solver import HIGHEST_FBAR, fbar_for_catch
from model.projection.evaluation import Evaluation, as_option, evaluate
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.projection.risk import judged_years, safe_level
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.annual_state import AnnualState
from model.stock.skill import TESTED_YEARS
from model.stock.stock import Stock

NO_FISHING, RECENT, OWN_RULE = "No fishing", "Recent fishing", "The stock's own rule"
GROWTH_YEARS = 3
"""DFO asks its assessments for the chance of growth, and of being over the limit, after so many."""


def no_fishing(stock: Stock, scenario: Scenario) -> Scenario:
    """Not even the catch floor is taken."""
    return as_option(stock, scenario, rule="none", fishing=0.0, catch_floor_t=0.0)


def with_catch(stock: Stock, scenario: Scenario, catch_t: float) -> Scenario:
    """This catch (t) in the first year. Later TACs aim at the F that takes it from the median run."""
    if not catch_t:
        return as_option(stock, scenario, rule="none", fishing=0.0)
    state = _first_state(stock, no_fishing(stock, scenario))
    fbar = min(_three_digits(np.median(fbar_for_catch(catch_t, state.catch_at))), HIGHEST_F)
    return as_option(stock, scenario, rule="constant-f", fishing=fbar, first_catch_t=catch_t)


def at_fbar(stock: Stock, scenario: Scenario, fbar: float) -> Scenario:
    """TACs that aim at this Fbar (per year). The first is what it takes from the median run."""
    if not fbar:
        return with_catch(stock, scenario, 0.0)
    catch_t = as_quota(first_catch_at(stock, scenario, fbar))
    return as_option(stock, scenario, rule="constant-f", fishing=fbar, first_catch_t=catch_t)


def every_year(stock: Stock, scenario: Scenario, catch_t: float) -> Scenario:
    """This catch (t) in every year, with no rule to cut it."""
    return replace(with_catch(stock, scenario, 0.0), quota_t=catch_t or None)


def first_catch_at(stock: Stock, scenario: Scenario, fbar: float) -> float:
    """What this Fbar takes from the median run in the first year, t."""
    return float(np.median(_first_state(stock, no_fishing(stock, scenario)).catch_at(fbar)))


@cached
def _first_state(stock: Stock, unfished: Scenario) -> AnnualState:
    return next(simulate(replace(plan_run(biology_of(stock, unfished)), years=1))).state


def as_quota(catch_t: float) -> float:
    """To three digits, and from 10 t up in whole tonnes."""
    return float(round(_three_digits(catch_t))) if catch_t >= 10 else _three_digits(catch_t)


def _three_digits(value: float) -> float:
    """So that a link holds the figure that people read."""
    return float(f"{value:.3g}")


def shown_years(scenario: Scenario) -> int:
    """Of an option: the years that are judged, and at least those that the forecast was tested for."""
    return max(judged_years(scenario).stop, min(1 + TESTED_YEARS, scenario.years))


def forecast_of(stock: Stock, option: Scenario) -> Forecast:
    """The option over `shown_years`. The forecast's own scenario, and so its link, ends there too."""
    return _forecast(stock, replace(option, years=shown_years(option)))


@cached
def _forecast(stock: Stock, scenario: Scenario) -> Forecast:
    return summary_of(evaluate(stock, [scenario], scenario.years)[0])


def summary_of(runs: Evaluation) -> Forecast:
    """Medians, bands and chances, without the runs themselves."""
    scenario, ssb_t = runs.scenario, runs.ssb_t
    catch_t, share_capped = float(np.median(runs.catch_t[0])), float((runs.fbar[0] >= HIGHEST_FBAR).mean())
    if (set_t := scenario.first_catch_t or scenario.quota_t) and share_capped < 0.5:
        catch_t = max(set_t, scenario.catch_floor_t)  # fishing noise scatters the runs around it
    return Forecast(
        fbar=float(np.median(runs.fbar[0])),
        catch_t=float(f"{catch_t:.8g}"),  # without the solver's last digits
        ssb_bands_t=quantiles(ssb_t, [0.05, 0.5, 0.95]).T,
        p_under_blim=runs.p_under_blim,
        share_capped=share_capped,
        scenario=scenario,
        p_growth=float((ssb_t[GROWTH_YEARS] > ssb_t[0]).mean()),
        headroom=headroom(ssb_t[judged_years(scenario)], runs.stock.limits.blim_t, safe_level(scenario)),
    )
