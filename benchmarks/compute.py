"""The model's speed, in one process with no cache: `python -m benchmarks.compute`."""

import components  # noqa: F401  # isort: skip  # sets BLAS threads as the server does

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import psutil

import model
from benchmarks.report import duration, heading, peak_megabytes, row, seconds
from model.analyses.evidence.bayes import replay, weigh_evidence
from model.analyses.management.strategies import performance
from model.analyses.tipping.bifurcation import bifurcation
from model.analyses.tipping.risk import scan
from model.assessment.assessment import Assessment
from model.importing.answers import Interview
from model.importing.example import simulated_tables
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.reader import understand
from model.projection.projector import simulate
from model.projection.run import column, plan_run
from model.projection.scan import batches


def _timed(
    function: Callable[..., object], stock_id: str, *more: Any, **values: Any
) -> Callable[[int], object]:
    stock = model.load_stock(stock_id)
    return lambda seed: function(stock, model.make_scenario(stock, seed=seed, **values), *more)


def _over_stocks(what: str, target: str, function: Callable[..., object], *more: Any, **values: Any) -> None:
    ids = [one for one in model.stock_ids() if values.get("model", "ricker") in model.load_stock(one).fits]
    times = [seconds(_timed(function, stock_id, *more, **values), 9) for stock_id in ids]
    row(what, f"{duration(float(np.median(times)))}; slowest stock {duration(max(times))}", target)


def _with_memory(what: str, target: str, work: Callable[[int], object]) -> None:
    loaded = psutil.Process().memory_info().rss / 1e6
    row(what, f"{duration(seconds(work, 3))}, {loaded + peak_megabytes(work):.0f} MB", target)


def _fishing_scan(stock: model.Stock, scenario: model.Scenario) -> None:
    """As `scan_fishing`, but with the catch computed in every year."""
    base, fbar = plan_run(stock, scenario), np.linspace(0, 1.5, 40)
    for rows in batches(len(fbar), scenario.replicates, ""):
        for year in simulate(
            replace(base, batch=(len(fbar[rows]), scenario.replicates)).fished_at(column(fbar[rows]))
        ):
            year.catch_t().mean(axis=1)


def _four_strategies(stock: model.Stock, scenario: model.Scenario) -> None:
    for rule, limit in (("moratorium", None), ("dfo", None), ("ices", None), ("ices", 20.0)):
        performance(stock, replace(scenario, rule=rule, catch_limit=limit))


def _upload(years: int, ages: int) -> Assessment:
    """The simulated stock, repeated through time and with its oldest age repeated."""
    table = simulated_tables()[0].set_index(["year", "age"])
    grid = pd.MultiIndex.from_product([range(2025 - years, 2025), range(1, ages + 1)], names=["year", "age"])
    text = table.loc[[(1985 + (year - 1985) % 40, min(age, 8)) for year, age in grid]].set_axis(grid).to_csv()
    found = understand([File("at_age.csv", text.encode())], Findings(Interview({})), "benchmark")
    assert isinstance(found, Assessment)
    return found


def _read_and_fit(years: int, ages: int) -> None:
    found = _upload(years, ages)
    read, fitted = seconds(lambda _: _upload(years, ages), 1), seconds(lambda _: model.fit_stock(found), 1)
    row(
        f"Read, then fit, {years} years × {ages} ages",
        f"{duration(read)}, then {duration(fitted)}",
        "20 s" if years == 40 else "in proportion",
    )


def main() -> None:
    heading("Model")
    _over_stocks("Default scenario", "15 ms", model.project)
    _over_stocks("The same with the ensemble", "", model.project, model="ensemble")
    _over_stocks("Bifurcation diagram", "30 ms", bifurcation, "fishing")
    _over_stocks("Four strategies, one with a catch limit", "200 ms", _four_strategies)
    cells = "fishing", np.linspace(0, 4.2, 15), np.linspace(0, 1.4, 15)
    for years, target in ((100, "0.5 s"), (500, "3 s, 300 MB")):
        _with_memory(
            f"15 × 15 map, 100 runs × {years} years, teaching stock",
            target,
            _timed(scan, "north-sea-teaching", *cells, replicates=100, years=years),
        )
    work = _timed(_fishing_scan, "north-sea", replicates=1000, years=200, fishing_noise=0.2, rule="none")
    _with_memory("40 values of F × 1,000 runs × 200 years, North Sea", "0.6 s, 300 MB", work)
    base = seconds(_timed(model.project, "faroe-plateau"), 15)
    for name, value in (("replicates", 5000), ("years", 500)):
        row(
            f"Ten times the {name}",
            f"{seconds(_timed(model.project, 'faroe-plateau', **{name: value}), 7) / base:.1f} times as long",
            "about 10",
        )
    longest = model.load_stock("northeast-arctic")
    row("Bayesian curves, longest series", duration(seconds(lambda _: weigh_evidence(longest), 3)), "1 s")
    row("Their year-by-year replay", duration(seconds(lambda _: replay(longest), 1)), "10 s")
    for years, ages in ((40, 8), (300, 8), (300, 100)):
        _read_and_fit(years, ages)


if __name__ == "__main__":
    main()
