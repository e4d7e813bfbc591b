"""The recruitment model as curves to draw."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array, quantiles
from model.core.cache import cached
from model.editions import allee_candidates
from model.equilibrium.ranges import marked_allee_threshold
from model.equilibrium.regime import Regime, regime_of
from model.equilibrium.thresholds import Thresholds, allee_threshold
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.recruitment.forms import MODELS
from model.recruitment.mixture import mixture
from model.recruitment.without_allee import without_allee
from model.scenario.allee_curve import shows_allee_curve
from model.scenario.biology import Biology, biology_of
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import at_rest, make_scenario, stock_in
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_PAPER_MODEL = "winter"
_POINTS = 72
_UNDER_THRESHOLD, _UNDER_DATA, _MOST_DECADES = 12.0, 2.5, 4  # how far down the curves are drawn


@dataclass(frozen=True, eq=False)
class RecruitsPerSpawner:
    """Thousand recruits per tonne of SSB, which is recruits per kg. Curves are of mean recruits."""

    ssb_t: Array
    """Evenly spaced in its logarithm, so that low SSB has room."""
    today: Array | None
    """With no slider moved. None beside the Allee curve."""
    scenario: Array
    """Of a pooled model, its members' geometric mean: their median has a kink wherever two cross."""
    replacement: float
    now_ssb_t: float
    now: float
    """On the scenario's curve."""
    spread: tuple[Array, Array] | None = None
    """The 5th and 95th percentiles over a pooled model's members."""
    with_allee: Array | None = None
    """Beside the outlook: the Allee curve, or in older editions the members that have an Allee threshold."""
    without_allee: Array | None = None
    """Beside the Allee curve: its twin."""


def recruits_per_spawner(
    stock: Stock, scenario: Scenario, found: Thresholds, tipping_t: float | None = None
) -> RecruitsPerSpawner:
    """The scenario's curves over 72 values of SSB, at the slider's F and the full SST rise.

    They reach under any `tipping_t`.
    """
    biology = biology_of(stock, scenario)
    stock, regime = biology.stock, regime_of(biology)
    threshold = marked_allee_threshold(biology) or paper_allee_threshold(stock, scenario)
    now, ends = (
        float(stock.ages.start.ssb_t[-1]),
        _reach(stock, threshold, tipping_t, None if shows_allee_curve(scenario) else found),
    )
    ssb = np.geomspace(*ends, _POINTS)
    curves, has_allee = _per_spawner(biology, regime, np.append(ssb, now))
    middle, is_pooled = _geometric_mean(curves), len(has_allee) > 1
    low, high = quantiles(curves[:-1], [0.05, 0.95]).T
    view = RecruitsPerSpawner(
        ssb_t=ssb,
        today=None,
        scenario=middle[:-1],
        replacement=1 / float(regime.per_recruit.ssb),
        now_ssb_t=now,
        now=float(middle[-1]),
        spread=(low, high) if is_pooled else None,
    )
    if scenario.model == ALLEE_MODEL:
        twin = replace(regime, equation=without_allee(regime.equation, stock.largest_ssb_t))
        return replace(view, without_allee=twin.recruits(ssb) / ssb)
    if shows_allee_curve(scenario):
        supposed = regime_of(biology_of(stock, replace(scenario, model=ALLEE_MODEL)))
        return replace(view, with_allee=supposed.recruits(ssb) / ssb)
    return replace(
        view,
        today=_per_spawner_at_rest(stock, at_rest(stock, scenario), *ends),
        with_allee=_geometric_mean(curves[:-1, has_allee]) if is_pooled and found.allee_threshold_t else None,
    )


def _reach(
    stock: Stock, threshold_t: float | None, tipping_t: float | None, found: Thresholds | None
) -> tuple[float, float]:
    """From well under the Allee threshold, the data and today's stock, to just past the record."""
    now, largest = float(stock.ages.start.ssb_t[-1]), stock.largest_ssb_t
    allee = threshold_t or largest
    markers = [allee, (found and found.peak_recruits_per_spawner_t) or 0]
    # With no observed years to span, the chart reaches to where the stock settles.
    settles = 0 if len(stock.history.years) or not found else min(found.equilibrium_t or 0, 3 * largest)
    high = 1.2 * max(largest, settles, *(marker for marker in markers if marker < 3 * largest))
    low = min(min(allee, largest) / _UNDER_THRESHOLD, stock.pairs.ssb_t.min(initial=now) / _UNDER_DATA)
    low = min(low, (tipping_t or np.inf) / 2)
    return max(float(low), high / 10**_MOST_DECADES), high


def paper_allee_threshold(stock: Stock, scenario: Scenario) -> float | None:
    """Of our refit of the paper's model, in tonnes: as the first edition shows it, on the stock's scale.

    None for any species but cod, and where that fit is the scenario's own.
    """
    is_own = (
        scenario.model in (_PAPER_MODEL, "winter-published", ALLEE_MODEL)
        or not scenario.edition.marks_papers_threshold
    )
    if (
        is_own
        or not stock.description.is_cod
        or not len(stock.history.years)
        or _PAPER_MODEL not in stock.fits
    ):
        return None
    tables, threshold = stock.stored, _threshold_as_fitted(stock.stored)
    rescaling = stock.fits[_PAPER_MODEL].parameters["S0"] / tables.fits[_PAPER_MODEL].parameters["S0"]
    return threshold and threshold * rescaling


@cached
def _threshold_as_fitted(tables: Stock) -> float | None:
    return allee_threshold(tables, regime_of(biology_of(tables, make_scenario(tables, model=_PAPER_MODEL))))


def _per_spawner(biology: Biology, regime: Regime, ssb: Array) -> tuple[Array, Array]:
    """As SSB × a pooled model's members, or × its one curve; and which of those have an Allee threshold."""
    if not MODELS[biology.scenario.model].pools_members:
        return (regime.recruits(ssb) / ssb)[:, None], np.zeros(1, dtype=bool)
    members = biology.members
    parts = mixture(members, np.arange(len(members)), biology.equation.weight_exponent).parts
    recruits = np.empty((len(ssb), len(members)))
    for places, equation in parts:
        recruits[:, places] = replace(regime, equation=equation).recruits(ssb[:, None])
    has_allee = np.array([bool(one.curve.allee_threshold()) for one in members])
    has_allee[allee_candidates(biology.fit) :] = False
    return recruits / ssb[:, None], has_allee


def _geometric_mean(curves: Array) -> Array:
    return np.asarray(np.exp(np.log(np.maximum(curves, 1e-300)).mean(axis=1)))


@cached
def _per_spawner_at_rest(stock: Stock, scenario: Scenario, low_t: float, high_t: float) -> Array:
    biology = biology_of(stock, scenario)
    return _geometric_mean(_per_spawner(biology, regime_of(biology), np.geomspace(low_t, high_t, _POINTS))[0])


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
    """Recruits against SST (°C), relative to the baseline's. None for a stock with no SST."""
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
