"""The model's work, timed in whichever tree this script is started in. benchmarks/compute.py drives it.

It reads `[case, stock, values]` on a line, and answers `[seconds, peak megabytes]`.
"""

import components  # noqa: F401  # isort: skip  # sets BLAS threads as the server does

import json
import resource
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np

import model
from model.scenario.biology import biology_of


@cache
def _analysis(path: str) -> Any:
    module, _, name = path.rpartition(".")
    return getattr(import_module(f"model.analyses.{module}"), name)


def _bifurcation(stock: model.Stock, scenario: model.Scenario) -> None:
    _analysis("tipping.bifurcation.bifurcation")(biology_of(stock, scenario), "fishing")


def _strategies(stock: model.Stock, scenario: model.Scenario) -> None:
    for rule, limit in (("moratorium", None), ("dfo", None), ("ices", None), ("ices", 20.0)):
        _analysis("management.strategies.performance")(stock, replace(scenario, rule=rule, catch_limit=limit))


def _risk_map(stock: model.Stock, scenario: model.Scenario) -> None:
    _analysis("tipping.risk.scan")(
        stock, scenario, "fishing", np.linspace(0, 4.2, 15), np.linspace(0, 1.4, 15)
    )


_CASES: dict[str, Callable[[model.Stock, model.Scenario], object]] = {
    "project": model.project,
    "bifurcation": _bifurcation,
    "strategies": _strategies,
    "risk map": _risk_map,
    "advice": lambda *given: model.advice(*given),
    "rebuild": lambda *given: model.rebuild(*given),
    "futures": lambda *given: model.strategies(*given),
    "search": lambda *given: model.strategies(*given, search=True),
    "reference points": lambda *given: model.reference_points(*given),
    "ices points": lambda *given: _analysis("management.ices_points.ices_points")(*given),
    "evidence": lambda stock, _: _analysis("evidence.bayes.weigh_evidence")(stock),
}


def _peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6


def main() -> None:
    for line in sys.stdin:
        case, stock_id, values = json.loads(line)
        stock = model.load_stock(stock_id)
        scenario = model.make_scenario(stock, **values)
        started = time.perf_counter()
        _CASES[case](stock, scenario)
        print(json.dumps([time.perf_counter() - started, _peak_megabytes()]), flush=True)


if __name__ == "__main__":
    main()
