"""The recruitment model as curves to draw."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.equilibrium.regime import regime_of
from model.equilibrium.thresholds import Thresholds
from model.scenario.biology import biology_of
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import make_scenario
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_SHARES = np.concatenate([np.geomspace(1e-4, 0.02, 10, endpoint=False), np.linspace(0.02, 1, 120)])


@dataclass(frozen=True, eq=False)
class RecruitsPerSpawner:
    """Thousand recruits per tonne of SSB, which is recruits per kg. Curves are means."""

    ssb_t: Array
    today: Array
    scenario: Array
    replacement: float
    thresholds: Thresholds
    years: Array
    observed_ssb_t: Array
    observed: Array
    now_label: str
    now_ssb_t: float
    now: float
    """On the scenario's curve."""


def recruits_per_spawner(stock: Stock, scenario: Scenario, found: Thresholds) -> RecruitsPerSpawner:
    regime = regime_of(biology_of(stock, scenario))
    today = regime_of(biology_of(stock, make_scenario(stock, model=scenario.model)))
    markers = [found.allee_threshold_t, found.peak_recruits_per_spawner_t, found.tipping_point_t]
    now = float(stock.ages.start.ssb_t[-1])
    in_reach = [marker for marker in markers if marker and marker < 3 * stock.largest_ssb_t]
    # With no observed years to span, the chart reaches to where the stock settles.
    settles = [] if len(stock.history.years) else [min(found.equilibrium_t or 0, 3 * stock.largest_ssb_t)]
    ssb = 1.08 * max([stock.largest_ssb_t, *settles, *in_reach]) * _SHARES
    pairs = stock.pairs
    return RecruitsPerSpawner(
        ssb_t=ssb,
        today=today.recruits(ssb) / ssb,
        scenario=regime.recruits(ssb) / ssb,
        replacement=1 / float(regime.per_recruit.ssb),
        thresholds=found,
        years=pairs.spawning_years,
        observed_ssb_t=pairs.ssb_t,
        observed=pairs.recruits_thousands / pairs.ssb_t,
        now_label=f"Stock in {stock.last_year}" if len(pairs.ssb_t) else "Stock at the start",
        now_ssb_t=now,
        now=float(regime.recruits(np.array([now]))[0]) / now,
    )


@dataclass(frozen=True, eq=False)
class TemperatureCurve:
    sst_c: Array
    relative: Array
    """The temperature effect over its value at the baseline; for an ensemble, the members' median."""
    spread: tuple[Array, Array] | None
    """The 5th and 95th percentiles over an ensemble's members."""
    lowest_c: float
    highest_c: float
    baseline_c: float
    scenario_c: float
    in_scenario: float


def temperature_curve(stock: Stock, scenario: Scenario) -> TemperatureCurve | None:
    if (climate := stock.climate) is None:
        return None
    fit, rise = stock.fits[scenario.model], PARAMETERS["sst_rise"]
    coldest = min(climate.lowest_c, climate.baseline_c + (rise.low or 0)) - 0.2
    grid = np.linspace(coldest, max(climate.highest_c, climate.baseline_c + (rise.high or 0)) + 0.2, 120)
    sst = np.unique([*grid, climate.lowest_c, climate.highest_c])
    scenario_c = climate.baseline_c + scenario.sst_rise
    places = np.append(sst, [scenario_c, climate.baseline_c])
    factors = np.array([one.equation.temperature.factor(places) for one in fit.members or [fit]])
    low, relative, high = (
        np.percentile(factors / factors[:, -1:], [5, 50, 95], axis=0)
        if fit.members
        else [factors[0] / factors[0, -1]] * 3
    )
    return TemperatureCurve(
        sst,
        relative[:-2],
        (low[:-2], high[:-2]) if fit.members else None,
        climate.lowest_c,
        climate.highest_c,
        climate.baseline_c,
        scenario_c,
        float(relative[-2]),
    )
