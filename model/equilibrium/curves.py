"""The recruitment model as curves to draw."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, quantiles
from model.core.cache import cached
from model.equilibrium.ranges import member_regimes
from model.equilibrium.regime import regime_of
from model.equilibrium.thresholds import Thresholds, allee_threshold
from model.recruitment.forms import MODELS
from model.scenario.biology import Biology, biology_of
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import at_rest, make_scenario, stock_in
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_PAPER_MODEL = "winter"
_SHARES = np.concatenate([np.geomspace(1e-4, 0.02, 10, endpoint=False), np.linspace(0.02, 1, 120)])


@dataclass(frozen=True, eq=False)
class RecruitsPerSpawner:
    """Thousand recruits per tonne of SSB, which is recruits per kg. Curves are means."""

    ssb_t: Array
    today: Array
    scenario: Array
    replacement: float
    thresholds: Thresholds
    now_label: str
    now_ssb_t: float
    now: float
    """On the scenario's curve."""
    spread: tuple[Array, Array] | None = None
    """Where the curves are medians over members: the 5th and 95th percentiles of `scenario`."""


def recruits_per_spawner(stock: Stock, scenario: Scenario, found: Thresholds) -> RecruitsPerSpawner:
    biology = biology_of(stock, scenario)
    stock = biology.stock
    markers = [found.allee_threshold_t, found.peak_recruits_per_spawner_t, found.tipping_point_t]
    markers.append(paper_allee_threshold(stock, scenario))
    now = float(stock.ages.start.ssb_t[-1])
    in_reach = [marker for marker in markers if marker and marker < 3 * stock.largest_ssb_t]
    # With no observed years to span, the chart reaches to where the stock settles.
    settles = [] if len(stock.history.years) else [min(found.equilibrium_t or 0, 3 * stock.largest_ssb_t)]
    ssb = 1.08 * max([stock.largest_ssb_t, *settles, *in_reach]) * _SHARES
    pairs, places = stock.pairs, np.append(ssb, now)
    low, middle, high = _per_spawner(biology, places)
    return RecruitsPerSpawner(
        ssb_t=ssb,
        today=_per_spawner_at_rest(stock, at_rest(stock, scenario), float(ssb[-1])),
        scenario=middle[:-1],
        replacement=1 / float(regime_of(biology).per_recruit.ssb),
        thresholds=found,
        now_label=f"Stock in {stock.last_year}" if len(pairs.ssb_t) else "Stock at the start",
        now_ssb_t=now,
        now=float(middle[-1]),
        spread=(low[:-1], high[:-1]) if MODELS[scenario.model].pools_members else None,
    )


def paper_allee_threshold(stock: Stock, scenario: Scenario) -> float | None:
    """The Winter fit's, in tonnes, as the first edition shows it but on the stock's scale.

    None for any species but cod, and where that fit is the scenario's own.
    """
    is_own = (
        scenario.model in (_PAPER_MODEL, "winter-published") or not scenario.edition.marks_papers_threshold
    )
    if (
        is_own
        or not stock.description.is_cod
        or not len(stock.history.years)
        or _PAPER_MODEL not in stock.fits
    ):
        return None
    tables = stock.stored
    biology = biology_of(tables, make_scenario(tables, model=_PAPER_MODEL))
    threshold = allee_threshold(tables, regime_of(biology))
    rescaling = stock.fits[_PAPER_MODEL].parameters["S0"] / tables.fits[_PAPER_MODEL].parameters["S0"]
    return threshold and threshold * rescaling


def _per_spawner(biology: Biology, ssb: Array) -> Array:
    """The 5th, 50th and 95th percentiles over a pooled model's members, as 3 × SSB; else one curve thrice."""
    regime = regime_of(biology)
    if not MODELS[biology.scenario.model].pools_members:
        return np.tile(regime.recruits(ssb) / ssb, (3, 1))
    recruits = np.hstack([one.recruits(ssb[:, None]) for one in member_regimes(biology, regime)])
    return np.asarray(quantiles(recruits, [0.05, 0.5, 0.95]).T / ssb)


@cached
def _per_spawner_at_rest(stock: Stock, scenario: Scenario, reach_t: float) -> Array:
    return np.asarray(_per_spawner(biology_of(stock, scenario), reach_t * _SHARES)[1])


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
    stock = stock_in(stock, scenario)
    if (climate := stock.climate) is None:
        return None
    fit, rise = stock.fits[scenario.model], PARAMETERS["sst_rise"]
    coldest = min(climate.lowest_c, climate.baseline_c + (rise.low or 0)) - 0.2
    grid = np.linspace(coldest, max(climate.highest_c, climate.baseline_c + (rise.high or 0)) + 0.2, 120)
    sst = np.unique([*grid, climate.lowest_c, climate.highest_c])
    scenario_c = climate.baseline_c + scenario.sst_rise
    places = np.append(sst, [scenario_c, climate.baseline_c])
    factors = np.array([one.equation.temperature.factor(places) for one in fit.members or [fit]])
    if stated := biology_of(stock, scenario).stated_warming:
        factors[:] = stated.factor(places)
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
