"""The analyses of the public API. Each takes a stock as `load_stock` gives it, checks its options as a link's
are checked, and gives a result with `to_json()`, the same as the command's, and `to_frame()`."""

from dataclasses import replace
from typing import TYPE_CHECKING

from model.analyses.evidence.options import BOUNDS
from model.analyses.management import advice as catch_advice
from model.analyses.management import reference_points as points
from model.analyses.management.advice_error import FCV, FPHI
from model.analyses.rebuilding.plan import RebuildingPlan, rebuilding_plan
from model.analyses.robustness import strategies as robustness
from model.analyses.skill import Skill, stored_skill, tests_second_recipe
from model.analyses.tipping import risk as maps
from model.core.progress import Progress, no_progress
from model.scenario.editions import FIRST, Implied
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


def advice(stock: Stock, scenario: Scenario | None = None) -> catch_advice.Advice:
    """Catch options for the first projected year, the largest safe quota, and the cost of delay."""
    return catch_advice.advice(*_started(stock, scenario))


def risk(
    stock: Stock,
    scenario: Scenario | None = None,
    *,
    grid: int = maps.GRID.default,
    progress: Progress = no_progress,
) -> maps.Risk:
    """Maps of collapse and of recovery, with `grid` cells along each side."""
    return maps.risk(*_started(stock, scenario), grid, progress)


def reference_points(
    stock: Stock,
    scenario: Scenario | None = None,
    *,
    fcv: float | None = None,
    fphi: float | None = None,
    progress: Progress = no_progress,
) -> points.ReferencePoints:
    """Fmsy and its kin. `fcv` and `fphi` are the spread and the autocorrelation of the error in advice."""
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
    """A rebuilding plan."""
    scenario = scenario or make_scenario(stock, v=LATER_EDITION)
    return rebuilding_plan(stock, scenario, standard=standard, target_t=target_t, chance=chance, by=by)


def strategies(
    stock: Stock, scenario: Scenario | None = None, *, search: bool = False, progress: Progress = no_progress
) -> robustness.Strategies:
    """Strategies against futures."""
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
    """The evidence for an Allee effect. Of the scenario only `start` counts: today adds the later record."""
    from model.analyses.evidence.report import evidence_report  # loads scipy

    stock, scenario = _started(stock, scenario)
    v = None if isinstance(scenario.v, Implied) and scenario.v == FIRST else scenario.v
    return evidence_report(stock, bounds, last_year, replay, progress, v=v, start=scenario.start)


def skill(stock: Stock, *others: Stock, v: int | str | None = None) -> Skill:
    """How each model forecast hidden years, from the tests that were run when the stocks were fitted."""
    stocks = (
        stock_in(one, make_scenario(one, v=v, start="assessed", recipe="first")) for one in (stock, *others)
    )
    return stored_skill(*stocks, second_recipe=tests_second_recipe(v))
