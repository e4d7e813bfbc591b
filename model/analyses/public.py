"""The analyses of the public API. Each takes a stock as `load_stock` gives it, checks its options as a link's
are checked, and gives a result with `to_json()`, the same as the command's, and `to_frame()`."""

from dataclasses import replace
from typing import TYPE_CHECKING

from model.analyses.decision.advice import Advice
from model.analyses.decision.methods import advice_for, plan_for
from model.analyses.evidence.options import BOUNDS
from model.analyses.management import reference_points as points
from model.analyses.management.advice_error import FCV, FPHI
from model.analyses.rebuilding.plan import RebuildingPlan
from model.analyses.robustness import strategies as robustness
from model.analyses.skill import Skill, stored_skill, tested_recipe
from model.analyses.tipping import risk as maps
from model.core.progress import Progress, no_progress
from model.editions import FIRST, Implied
from model.scenario.parameter import read_strictly
from model.scenario.resolve import make_scenario, stock_in
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

if TYPE_CHECKING:
    from model.analyses.evidence.report import EvidenceReport

EDITION, LATER_EDITION = 2, 3
"""For a call with no scenario: the edition that a function was first released in."""


def _started(stock: Stock, scenario: Scenario | None) -> tuple[Stock, Scenario]:
    scenario = scenario or make_scenario(stock, v=EDITION)
    return stock_in(stock, scenario), scenario


def advice(stock: Stock, scenario: Scenario | None = None) -> Advice:
    """Catch advice for the first projected year.

    Parameters
    ----------
    stock : Stock
        From `load_stock`, `read_profile` or `fit_stock`.
    scenario : Scenario, optional
        From `make_scenario`. Without one, the newest edition's default (in `model`, edition 2's).
        `quota_t` (t) adds a catch to the options; `risk_percent` and `risk_years` say what is safe.

    Returns
    -------
    Advice
        `rule_advice` (its `catch_t` in t and `fbar` per year; None where the stock's rule is not known),
        `official`, `options`, `largest_safe_quota_t` (t; None where no catch is safe), `cost_of_delay` and
        `cost_of_warming`. Chances are shares from 0 to 1.

    Examples
    --------
    >>> import codscope
    >>> stock = codscope.load_stock("celtic-sea")
    >>> scenario = codscope.make_scenario(stock, replicates=100, v=3)
    >>> codscope.advice(stock, scenario).rule_advice.catch_t
    0.0
    """
    return advice_for(*_started(stock, scenario)).worked_out()


def risk(
    stock: Stock,
    scenario: Scenario | None = None,
    *,
    grid: int = maps.GRID.default,
    progress: Progress = no_progress,
) -> maps.Risk:
    """Maps of the chance of collapse and of recovery, with and without the Allee effect.

    Parameters
    ----------
    stock : Stock
        From `load_stock`, `read_profile` or `fit_stock`.
    scenario : Scenario, optional
        From `make_scenario`. Without one, the newest edition's default (in `model`, edition 2's).
    grid : int, default 15
        Cells along each side, from 3 to 29.
    progress : callable, optional
        Is called with the share done, from 0 to 1, and a few words.

    Returns
    -------
    Risk
        `collapse`, over SST rise (°C) and Fbar (per year), and `recovery`, over SST rise and delay (years).
        In each, ``p[i, j]`` is a share of the runs, with `i` along `sst_rise`.

    Examples
    --------
    >>> import codscope
    >>> stock = codscope.load_stock("north-sea")
    >>> scenario = codscope.make_scenario(stock, replicates=50, v=3)
    >>> codscope.risk(stock, scenario, grid=3).collapse.p.shape
    (3, 3)
    """
    return maps.risk(*_started(stock, scenario), grid, progress)


def reference_points(
    stock: Stock,
    scenario: Scenario | None = None,
    *,
    fcv: float | None = None,
    fphi: float | None = None,
    progress: Progress = no_progress,
) -> points.ReferencePoints:
    """Fmsy, MSY and Fp05, as ICES computes them and without noise.

    Parameters
    ----------
    stock : Stock
        From `load_stock`, `read_profile` or `fit_stock`.
    scenario : Scenario, optional
        From `make_scenario`. Without one, the newest edition's default (in `model`, edition 2's).
    fcv, fphi : float, optional
        The standard deviation and the yearly autocorrelation of the error in ln F. By default the scenario's,
        which are 0.212 and 0.423 unless set.
    progress : callable, optional
        Is called with the share done, from 0 to 1, and a few words.

    Returns
    -------
    ReferencePoints
        `ices` has `fmsy`, `f_p05` (per year) and `msy_t` (t a year); `noise_free` also has `bmsy_t` (t) and
        `f_crash`. A point that does not exist is None.

    Examples
    --------
    >>> import codscope
    >>> stock = codscope.load_stock("icelandic")
    >>> scenario = codscope.make_scenario(stock, replicates=50, v=3)
    >>> points = codscope.reference_points(stock, scenario).ices
    >>> points.fmsy_lower < points.fmsy < points.fmsy_upper
    True
    """
    stock, scenario = _started(stock, scenario)
    rows = FCV.with_default(scenario.fcv), FPHI.with_default(scenario.fphi)
    return points.reference_points(
        stock, replace(scenario, **read_strictly(rows, {"fcv": fcv, "fphi": fphi})), progress
    )


def rebuild(
    stock: Stock,
    scenario: Scenario | None = None,
    *,
    target_t: float | None = None,
    chance: float | None = None,
    by: int | None = None,
    standard: str | None = None,
) -> RebuildingPlan:
    """A rebuilding plan: the highest constant F that reaches a target by a deadline.

    Parameters
    ----------
    stock : Stock
        From `load_stock`, `read_profile` or `fit_stock`.
    scenario : Scenario, optional
        From `make_scenario`. Without one, the newest edition's default (in `model`, edition 3's).
    target_t : float, optional
        The spawning biomass to reach, in t.
    chance : float, optional
        With which it must be reached, in per cent.
    by : int, optional
        The calendar year of the deadline.
    standard : {"united-states", "canada", "precautionary"}, optional
        Supplies whichever of those three is not given. By default, that of the stock's own country.

    Returns
    -------
    RebuildingPlan
        `earliest_year` (with no fishing), `generation_years`, `deadline_year`, `f_rebuild` (per year),
        `catch_t` (t, in the first year), `milestones` and `setbacks`. Where no F meets the goal,
        `f_rebuild` is None and `remedies` says what would.

    Examples
    --------
    >>> import codscope
    >>> stock = codscope.load_stock("celtic-sea")
    >>> scenario = codscope.make_scenario(stock, replicates=100, v=3)
    >>> plan = codscope.rebuild(stock, scenario, by=2045)
    >>> plan.earliest_year < plan.deadline_year == 2045
    True
    """
    scenario = scenario or make_scenario(stock, v=LATER_EDITION)
    return plan_for(stock, scenario, standard=standard, target_t=target_t, chance=chance, by=by).worked_out()


def strategies(
    stock: Stock, scenario: Scenario | None = None, *, search: bool = False, progress: Progress = no_progress
) -> robustness.Strategies:
    """Harvest strategies, each tried in five futures on the same random draws.

    Parameters
    ----------
    stock : Stock
        From `load_stock`, `read_profile` or `fit_stock`.
    scenario : Scenario, optional
        From `make_scenario`. Without one, the newest edition's default (in `model`, edition 3's).
        Your own rule is set by `fishing`, `rule_lower_t`, `rule_upper_t`, `catch_floor_t` and `catch_limit`.
    search : bool, default False
        Also search those settings for the frontier of catch against worst-case risk. It takes a few seconds.
    progress : callable, optional
        Is called with the share done, from 0 to 1, and a few words.

    Returns
    -------
    Strategies
        `strategies`, `ranked` (best first) and `frontier`. Each strategy's `by_future` has `mean_catch_t`
        (t a year) and `p_under_blim` (the share of all runs and years).

    Examples
    --------
    >>> import codscope
    >>> stock = codscope.load_stock("icelandic")
    >>> scenario = codscope.make_scenario(stock, replicates=50, v=3)
    >>> list(codscope.strategies(stock, scenario).ranked[0].by_future)
    ['recent', 'average', 'high-emissions', 'higher-mortality', 'strong-allee']
    """
    return robustness.strategies(stock, scenario or make_scenario(stock, v=LATER_EDITION), search, progress)


def evidence(
    stock: Stock,
    scenario: Scenario | None = None,
    *,
    bounds: float = BOUNDS.default,
    last_year: int | None = None,
    replay: bool = False,
    progress: Progress = no_progress,
) -> "EvidenceReport":
    """The evidence for an Allee effect, from Bayesian stock-recruit curves.

    Parameters
    ----------
    stock : Stock
        From `load_stock`, `read_profile` or `fit_stock`.
    scenario : Scenario, optional
        From `make_scenario`. Without one, the newest edition's default (in `model`, edition 2's).
        Only its edition and `start` count: ``start="today"`` adds the later record's year classes.
    bounds : float, default 2
        The priors reach to this many times the largest SSB and recruitment on record.
    last_year : int, optional
        Leave out the year classes after this calendar year.
    replay : bool, default False
        Add the evidence as it stood after each year.
    progress : callable, optional
        Is called with the share done, from 0 to 1, and a few words.

    Returns
    -------
    EvidenceReport
        For each curve, its WAIC, its chance of depensation and its Allee threshold (t).

    Examples
    --------
    >>> import codscope
    >>> stock = codscope.load_stock("kattegat")
    >>> scenario = codscope.make_scenario(stock, v=3)
    >>> "saila-lorda" in codscope.evidence(stock, scenario).to_json()["models"]
    True
    """
    from model.analyses.evidence.report import evidence_report  # loads scipy

    stock, scenario = _started(stock, scenario)
    v = None if isinstance(scenario.v, Implied) and scenario.v == FIRST else scenario.v
    return evidence_report(stock, bounds, last_year, replay, progress, v=v, start=scenario.start)


def skill(stock: Stock, *others: Stock, v: int | str | None = None) -> Skill:
    """How each model forecast hidden years, from the tests that were run when the stocks were fitted.

    Parameters
    ----------
    stock, *others : Stock
        Their folds are pooled.
    v : int or "latest", optional
        The edition whose outlook is scored; by default the newest (in `model`, 2).

    Returns
    -------
    Skill
        Its JSON has `as_run`: by model, the RMSLE and the CRPS of ln SSB, and the share of years inside the
        90 % band.

    Examples
    --------
    >>> import codscope
    >>> scores = codscope.skill(codscope.load_stock("icelandic"), v=3).to_json()["as_run"]["outlook"]
    >>> 0 < scores["rmsle"] < 1
    True
    """
    stocks = (
        stock_in(one, make_scenario(one, v=v, start="assessed", recipe="first")) for one in (stock, *others)
    )
    return stored_skill(*stocks, recipe=tested_recipe(v))
