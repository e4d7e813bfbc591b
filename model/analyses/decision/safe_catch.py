"""The largest catch whose verdict is "safe"."""

from dataclasses import replace
from typing import Any

import numpy as np

from model.analyses.management.options import first_catch_at, forecast_of, no_fishing, shown_years, with_catch
from model.analyses.management.safety import (
    IMPLAUSIBLY_SAFE,
    TAC_PASSES,
    USUAL_TRIALS,
    SafeFishing,
    bound_warning,
    headroom,
    highest_on_record,
    highest_passing,
    rounded_down,
)
from model.projection.cost import Work
from model.projection.evaluation import evaluate
from model.projection.outcomes import implausible_level
from model.projection.plan import replicates_of
from model.projection.risk import judged_years, margin_of, safe_level
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_USUAL_SHARE = 0.25  # of the highest F on record: where the search starts
_FEWEST_TIMES = 3  # as many fresh runs as the option has, or they would add little


def safe_catch_work(stock: Stock, scenario: Scenario) -> Work:
    runs = replicates_of(biology_of(stock, no_fishing(stock, scenario)))
    return Work("The search for a safe catch", USUAL_TRIALS, runs, shown_years(scenario), TAC_PASSES)


def safe_catch(stock: Stock, scenario: Scenario) -> SafeFishing:
    """`stock` is as the scenario starts it. F is tried up to the highest on record: no data lie beyond."""
    closed = no_fishing(stock, scenario)
    unfished, judged = forecast_of(stock, closed), judged_years(scenario)
    none = SafeFishing(None, None, stock.first_year + judged.stop - 1, unfished, None)
    unsafe = np.flatnonzero(unfished.p_under_blim[judged] > scenario.risk_percent / 100 + margin_of(closed))
    if len(unsafe):
        return replace(none, first_unsafe_year=stock.first_year + judged.start + int(unsafe[0]))

    def headroom_at(catch_t: float) -> float:
        return forecast_of(stock, with_catch(stock, scenario, catch_t)).headroom

    highest = highest_on_record(stock)
    most_t = max(rounded_down(first_catch_at(stock, scenario, highest)), scenario.catch_floor_t)
    guess_t = first_catch_at(stock, scenario, _USUAL_SHARE * highest)
    catch_t = highest_passing(headroom_at, scenario.catch_floor_t, most_t, guess_t)
    if catch_t is None:
        return none
    if scenario.noise and scenario.catch_floor_t < catch_t < most_t:
        confirmed_t = _on_fresh_runs(stock, scenario, catch_t)
        catch_t = confirmed_t if headroom_at(confirmed_t) >= 0 else catch_t
    found = forecast_of(stock, with_catch(stock, scenario, catch_t))
    is_bound = catch_t == most_t
    if is_bound and found.ssb_t.max() > implausible_level(stock):
        return replace(none, implausible=True, warnings=(IMPLAUSIBLY_SAFE,))
    assert found.scenario
    warnings = (bound_warning(highest),) if is_bound else ()
    return replace(none, quota_t=catch_t, fbar=found.scenario.fishing, forecast=found, warnings=warnings)


def _on_fresh_runs(stock: Stock, scenario: Scenario, catch_t: float) -> float:
    """The catch, or a smaller one if it is not safe on other draws too.

    Where the first years decide, the risk changes little with the catch, so the luck of the draws moves the
    answer most. Those few years can be run several times over at the cost of one whole option.
    """
    forecast = forecast_of(stock, with_catch(stock, scenario, catch_t))
    own, years = forecast.scenario, 2 + int(forecast.p_under_blim[judged_years(scenario)].argmax())
    assert own
    if (times := own.years // years) < _FEWEST_TIMES:
        return catch_t
    fresh: dict[str, Any] = {
        "seed": own.seed + 1,
        "replicates": times * own.replicates,
        "risk_years": years - 1,
    }
    # One standard error lower, so that a catch that passed by luck on both sets of draws is rare.
    level = safe_level(own) - margin_of(replace(own, **fresh)) / 2

    def margin(tried_t: float) -> float:
        (runs,) = evaluate(stock, [replace(with_catch(stock, scenario, tried_t), **fresh)])
        return headroom(runs.ssb_t[1:], stock.limits.blim_t, level)

    return highest_passing(margin, scenario.catch_floor_t, catch_t, catch_t) or scenario.catch_floor_t
