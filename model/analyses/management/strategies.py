"""How a way of fishing performs. Strategies that share a seed share their good and bad years."""

from dataclasses import dataclass

import numpy as np

from model.analyses.management.plausibility import climate_warnings
from model.analyses.management.safety import chance_warnings
from model.core.arrays import Array, quantiles
from model.projection.cost import Work, require_affordable
from model.projection.outcomes import OutcomeTally, implausible_level
from model.projection.overrides import Overrides
from model.projection.plan import plan_run, replicates_of
from model.projection.projector import simulate
from model.projection.risk import Risk, risk_of
from model.scenario.biology import biology_of
from model.scenario.notes import assumed_words, scenario_warnings
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

RISK_YEARS = 20
"""The long run is the last years, since a stock that starts under Blim is there whatever is done."""


@dataclass(frozen=True, eq=False)
class Performance:
    scenario: Scenario
    mean_catch_t: float
    catch_variability: float | None
    """The mean absolute change in catch from year to year, over the mean catch. None with no catch."""
    years_closed: float
    p_under_blim: float
    """The share of all runs and of the last `risk_years`."""
    p_collapse: float
    years_to_rebuild: int | None
    """Until half of the runs have reached Bpa: 0 if the stock is there now, None if they never do."""
    median_ssb_t: Array
    """By year."""
    median_catch_t: Array
    implausible: bool
    """The median passes three times the record."""
    warnings: tuple[str, ...]
    """Where the fishing was not what the strategy asked for, then the scenario's own."""
    risk: Risk


def risk_years(scenario: Scenario) -> int:
    """How many of the last years a long-run risk is taken over."""
    return min(RISK_YEARS, scenario.years // 2)


def performance(stock: Stock, scenario: Scenario) -> Performance:
    """Over all the scenario's years. Catches and SSB are in tonnes."""
    biology = biology_of(stock, scenario)
    require_affordable(Work("A strategy", 1, replicates_of(biology), scenario.years))
    stock, run = biology.stock, plan_run(biology)
    tally, overrides = OutcomeTally(stock, run), Overrides(run)
    ssb, catch, closed = np.empty((3, run.years, *run.batch))
    for index, year in enumerate(simulate(run)):
        tally.add(index, year.ssb_t)
        ssb[index], catch[index], closed[index] = year.ssb_t, year.catch_t(), year.closed
        overrides.add(index, year)
    limits, median_ssb = stock.limits, quantiles(ssb, [0.5])[:, 0]
    rebuilt = np.logical_or.accumulate(ssb >= stock.limits.bpa_t).mean(axis=1) >= 0.5
    starts_rebuilt = stock.ages.start.ssb_t[-1] >= stock.limits.bpa_t
    return Performance(
        scenario=scenario,
        mean_catch_t=float(catch.mean()),
        catch_variability=float(np.abs(np.diff(catch, axis=0)).mean() / catch.mean())
        if catch.any()
        else None,
        years_closed=float(closed.mean(axis=1).sum()),
        p_under_blim=float((ssb[-risk_years(scenario) :] < stock.limits.blim_t).mean()),
        p_collapse=float(tally.outcomes().p_collapse),
        years_to_rebuild=0 if starts_rebuilt else int(rebuilt.argmax()) + 1 if rebuilt.any() else None,
        risk=risk_of((ssb < limits.blim_t).mean(axis=1), scenario, stock.first_year),
        median_ssb_t=median_ssb,
        median_catch_t=quantiles(catch, [0.5])[:, 0],
        implausible=bool(median_ssb.max() > implausible_level(stock)),
        warnings=(
            *overrides.warnings(stock.first_year),
            *chance_warnings(biology, from_start=False),
            *climate_warnings(biology, scenario.sst_rise),
            *([assumed_words(stock, "bpa_t", limits.bpa_t)] if "bpa_t" in limits.assumed else []),
            *scenario_warnings(biology),
        ),
    )
