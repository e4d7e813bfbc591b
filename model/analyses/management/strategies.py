"""How a way of fishing performs. Strategies that share a seed share their good and bad years."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.management.reference_points import reference_points
from model.core.arrays import Array
from model.projection.outcomes import OutcomeTally
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

RISK_YEARS = 20
"""Risk is counted over the last years, since a stock that starts under Blim is there whatever is done."""


@dataclass(frozen=True, eq=False)
class Performance:
    scenario: Scenario
    mean_catch_t: float
    catch_variability: float | None
    """The mean absolute change in catch from year to year, over the mean catch. None with no catch."""
    years_closed: float
    p_under_blim: float
    p_collapse: float
    years_to_rebuild: int | None
    """Until half of the runs have reached Bpa: 0 if the stock is there now, None if they never do."""
    median_ssb_t: Array
    """By year."""
    median_catch_t: Array
    first_fbar: float
    p_under_blim_next_year: float
    """In the second projected year, the first whose numbers feel the fishing."""


def risk_years(scenario: Scenario) -> int:
    return min(RISK_YEARS, scenario.years // 2)


def performance(stock: Stock, scenario: Scenario) -> Performance:
    run = plan_run(biology_of(stock, scenario))
    tally, closed = OutcomeTally(stock, run), 0.0
    ssb, catch = np.empty((2, run.years, *run.batch))
    for index, year in enumerate(simulate(run)):
        tally.add(index, year.ssb_t)
        ssb[index], catch[index] = year.ssb_t, year.catch_t()
        closed += float(np.mean(year.closed))
        if not index:
            unruled = scenario.rule == "none" and scenario.catch_limit is None
            first_fbar = scenario.fishing if unruled else float(np.median(year.fbar))
    rebuilt = np.logical_or.accumulate(ssb >= stock.limits.bpa_t).mean(axis=1) >= 0.5
    starts_rebuilt = stock.ages.start.ssb_t[-1] >= stock.limits.bpa_t
    return Performance(
        scenario=scenario,
        mean_catch_t=float(catch.mean()),
        catch_variability=float(np.abs(np.diff(catch, axis=0)).mean() / catch.mean())
        if catch.any()
        else None,
        years_closed=closed,
        p_under_blim=float((ssb[-risk_years(scenario) :] < stock.limits.blim_t).mean()),
        p_collapse=float(tally.outcomes().p_collapse),
        years_to_rebuild=0 if starts_rebuilt else int(rebuilt.argmax()) + 1 if rebuilt.any() else None,
        median_ssb_t=np.median(ssb, axis=1),
        median_catch_t=np.median(catch, axis=1),
        first_fbar=first_fbar,
        p_under_blim_next_year=float((ssb[1] < stock.limits.blim_t).mean()),
    )


def catch_options(stock: Stock, scenario: Scenario) -> dict[str, Performance]:
    """By label. All but the rule hold their F constant for the whole run."""
    choices = {
        "No fishing": 0.0,
        "Fmsy, official": stock.description.reference_points.fmsy,
        "Fmsy, this model": reference_points(stock, scenario).fmsy,
        "Recent F": stock.ages.recent_fbar,
        "The slider": scenario.fishing,
    }
    unruled = replace(scenario, rule="none", catch_limit=None)
    options = {label: replace(unruled, fishing=fbar) for label, fbar in choices.items() if fbar is not None}
    return {label: performance(stock, one) for label, one in (options | {"The rule": scenario}).items()}
