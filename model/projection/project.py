"""Projects a scenario."""

from collections.abc import Callable, Collection, Iterator
from copy import deepcopy
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from model.core.arrays import Array, Value
from model.equilibrium.ranges import marked_allee_threshold, scenario_thresholds
from model.equilibrium.regime import regime_of
from model.equilibrium.thresholds import Thresholds
from model.projection.allee import YearlyConditions
from model.projection.bands import Bands, BandTally
from model.projection.cost import Work, require_affordable
from model.projection.grid import RecordedYear, is_on_a_grid, once, years_of
from model.projection.outcomes import OutcomeTally
from model.projection.overrides import Overrides
from model.projection.plan import initial_state_of, plan_run, replicates_of
from model.projection.projector import ProjectedYear
from model.projection.result import Projection
from model.projection.risk import risk_of
from model.projection.run import Run
from model.projection.twin import TwinTally
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.scenario.biology import Biology, biology_of
from model.scenario.notes import scenario_warnings
from model.scenario.resolve import make_scenario
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_FAR_ABOVE_RECORD = 2.0


def projection_warnings(projection: Projection, biology: Biology) -> tuple[str, ...]:
    return (
        *_extrapolation(projection),
        *_guards(projection, biology),
        *_thresholds(projection, biology),
        *scenario_warnings(biology),
    )


def _extrapolation(projection: Projection) -> Iterator[str]:
    stock, scenario = projection.stock, projection.scenario
    sst = stock.baseline_sst_c + scenario.sst_rise
    if (climate := stock.climate) and not climate.covers(sst) and scenario.sst_effect is None:
        yield (
            f"SST reaches {sst:.1f} °C, outside the observed {climate.lowest_c:.1f} to "
            f"{climate.highest_c:.1f} °C: the temperature effect there is extrapolated from a correlation."
        )
    if not len(stock.history.years):
        return
    if (multiple := projection.ssb_t.p50.max() / stock.largest_ssb_t) > _FAR_ABOVE_RECORD:
        yield (
            f"Median SSB reaches {multiple:,.1f} times the record. Fish in this model grow no slower when "
            f"crowded, so such levels are {'implausible' if projection.implausible else 'probably too high'}."
        )
    if projection.ssb_t.p50.min() < stock.history.ssb_t.min() / 2:
        yield "Median SSB falls under half the lowest on record, where no data say what recruitment does."
    if scenario.quota_t is None and scenario.fishing > (hardest := np.nanmax(stock.history.fbar)):
        yield f"Fishing pressure is above the highest on record ({hardest:.2f})."


def _guards(projection: Projection, biology: Biology) -> Iterator[str]:
    """Whether the typical run, at its largest, meets the limits that hold Winter's curve within the data."""
    if not biology.fit.shape.capped:
        return
    regime, top = regime_of(biology), int(projection.ssb_t.p50.argmax())
    ssb = projection.ssb_t.p50[top : top + 1]
    ssb_n, equation = ssb / regime.per_recruit.weight_ratio, biology.equation
    sst = (
        projection.sst_c.p50[top]
        if projection.sst_c and not biology.stated_warming
        else biology.stock.baseline_sst_c
    )
    if replace(equation, ceiling_thousands=None).mean_recruits(ssb, ssb_n, sst) > (
        equation.ceiling_thousands or 0
    ):
        yield "Expected recruits are capped at the mean of the five largest year classes, and reach that cap."
    elif ssb_n > biology.stock.history.ssb_n_t.max(initial=0) > 0:
        yield "Spawners pass their largest observed abundance; beyond it the curve is held level."


def _thresholds(projection: Projection, biology: Biology) -> Iterator[str]:
    found = projection.thresholds
    allee, peak = found.allee_threshold_t, found.peak_recruits_per_spawner_t
    if projection.scenario.trigger == "allee" and marked_allee_threshold(biology) is None:
        yield "This model has no Allee threshold for this stock, so the limit is the trigger."
    has_one_shape = not biology.members or projection.scenario.model == ALLEE_MODEL
    if allee and peak and peak < 0.95 * allee and biology.fit.shape.capped and has_one_shape:
        yield (
            "Recruits reach the model's ceiling below its Allee threshold, so recruits per spawner "
            "fall with the stock only below their peak."
        )
    if projection.scenario.model == ALLEE_MODEL and peak and projection.status.ssb_t < peak:
        yield (
            "Compare this with the same runs without the Allee effect, not with the forecast. The "
            "supposed curve is levelled to today's small stock, so it promises more from a large one."
        )
    if found.cycles:
        yield "Under this fishing the stock cycles around its equilibrium and does not settle."


_VALUES: dict[str, Callable[[ProjectedYear | RecordedYear], Value]] = {
    "ssb_t": lambda year: year.ssb_t,
    "recruits_thousands": lambda year: year.recruits_thousands,
    "catch_t": lambda year: year.catch_t(),
    "fbar": lambda year: year.fbar,
}
_NO_BANDS = Bands(*np.empty((5, 0)))
_NO_THRESHOLDS = Thresholds(None, None, None, None, cycles=False)


def project(stock: Stock, scenario: Scenario | None = None) -> Projection:
    """Project a scenario.

    Parameters
    ----------
    stock : Stock
        From `load_stock`, `read_profile` or `fit_stock`.
    scenario : Scenario, optional
        From `make_scenario`. Without one, the newest edition's default (in `model`, edition 1's).

    Returns
    -------
    Projection

    Raises
    ------
    InputError
        If the stock has no tables by age, or the scenario is too much work.

    Examples
    --------
    >>> import codscope
    >>> stock = codscope.load_stock("northern")
    >>> scenario = codscope.make_scenario(stock, fishing=0.1, years=10, v=3)
    >>> codscope.project(stock, scenario).years[[0, -1]].tolist()
    [2027, 2036]
    """
    return project_without(stock, scenario or make_scenario(stock), ())


def project_without(stock: Stock, scenario: Scenario, unwanted: Collection[str]) -> Projection:
    """The bands of the `unwanted` series are left empty, which is quicker.

    It may also hold "thresholds" and "warnings", which are then left empty too.
    """
    if is_on_a_grid():  # there one whole projection serves every caller
        return once(("projection", stock, scenario), lambda: _project(stock, scenario, ()))
    return _project(stock, scenario, unwanted)


def _project(stock: Stock, scenario: Scenario, unwanted: Collection[str]) -> Projection:
    biology, series = biology_of(stock, scenario), [name for name in _VALUES if name not in unwanted]
    require_affordable(Work("The projection", 1, replicates_of(biology), biology.scenario.years))
    stock, initial = biology.stock, initial_state_of(biology)
    run = plan_run(biology, initial)
    tally, bands = OutcomeTally(stock, run), BandTally(len(series), run.years, run.batch[-1])
    closed, under_blim = np.empty((2, run.years, *run.batch), dtype=bool)
    fbar = np.empty((run.years, *run.batch))
    overrides, blim = Overrides(run), stock.limits.blim_t
    twins = TwinTally(biology, run) if scenario.model == ALLEE_MODEL else None
    steps = (
        twins.own_years("catch_t" in series) if twins else years_of(run, biology, "projection", whole=True)
    )
    for index, year in enumerate(steps):
        tally.add(index, year.ssb_t)
        bands.add(index, *[_VALUES[name](year) for name in series])
        closed[index] = year.closed
        fbar[index] = year.fbar
        np.less(year.ssb_t, blim, out=under_blim[index])
        if isinstance(year, ProjectedYear):
            overrides.add(index, year)

    years = stock.first_year + np.arange(run.years)
    p_under_blim = under_blim.mean(axis=1)
    outcomes, ever_closed = tally.outcomes(), closed.any(axis=0)
    first_closures = np.sort(closed.argmax(axis=0)[ever_closed])
    banded = dict.fromkeys(_VALUES, _NO_BANDS) | dict(zip(series, bands.bands(), strict=True))
    sst, acidification = (np.array([*map(one, range(run.years))]) for one in (run.sst_c, run.acidification))
    found, ranges = (_NO_THRESHOLDS, None) if "thresholds" in unwanted else scenario_thresholds(biology)
    projection = Projection(
        stock=stock,
        scenario=biology.scenario,
        years=years,
        ssb_t=banded["ssb_t"],
        recruits_thousands=banded["recruits_thousands"],
        catch_t=banded["catch_t"],
        fbar=banded["fbar"],
        sst_c=_sst_bands(run, sst) if stock.climate else None,
        thresholds=found,
        threshold_ranges=ranges,
        trigger_t=float(run.management.trigger_t),
        p_collapse=float(outcomes.p_collapse),
        p_fell=float(outcomes.fell.mean()),
        p_recovery=float(outcomes.p_recovery) if outcomes.fell.any() else None,
        share_closed=closed.mean(axis=1),
        p_closure=float(ever_closed.mean()),
        first_closure_year=int(years[first_closures[len(first_closures) // 2]])
        if ever_closed.any()
        else None,
        interim=deepcopy(initial.interim),
        p_under_blim=p_under_blim,
        risk=risk_of(p_under_blim, biology.scenario, stock.first_year),
        yearly_conditions=YearlyConditions(fbar.mean(axis=1), sst, acidification),
        without_allee=twins.twin() if twins else None,
    )
    if "warnings" in unwanted:
        return projection
    return replace(
        projection,
        warnings=(*overrides.warnings(stock.first_year), *projection_warnings(projection, biology)),
    )


def _sst_bands(run: Run, path: Array) -> Bands:
    """SST is normal around its path, so its percentiles are exact."""
    spread = run.sst_spread_c if run.noise else 0.0
    return Bands(*(path + spread * NormalDist().inv_cdf(share) for share in (0.05, 0.25, 0.5, 0.75, 0.95)))
