"""The model's work, timed in whichever tree this script is started in. benchmarks/compute.py drives it.

It reads `[case, stock, values]` on a line, and answers `[seconds, peak megabytes]`. A case is the name of an
analysis, or a list of views.
"""

import components  # noqa: F401  # isort: skip  # sets BLAS threads as the server does

import json
import resource
import sys
import time
from collections.abc import Callable
from urllib.parse import urlencode

import model

_ANALYSES: dict[str, Callable[[model.Stock, model.Scenario], object]] = {
    "project": model.project,
    "advice": lambda *given: model.advice(*given).to_json(),
    "search": lambda *given: model.strategies(*given, search=True),
    "risk map": lambda *given: model.risk(*given, grid=7),
    "reference points": lambda *given: model.reference_points(*given),
}


def _views(names: list[str], query: str) -> None:
    """All that the server does for these views of a page, down to their JSON."""
    from components.server.views import ViewRequest

    for name in names:
        answer = ViewRequest.read(name, {"query": query}).compute()
        assert answer.startswith(b'{"updates"'), answer


def _peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6


def main() -> None:
    for line in sys.stdin:
        case, stock_id, values = json.loads(line)
        stock = model.load_stock(stock_id)
        scenario = model.make_scenario(stock, **values)
        started = time.perf_counter()
        if isinstance(case, list):
            _views(case, urlencode({"stock": stock_id, **values}))
        else:
            _ANALYSES[case](stock, scenario)
        print(json.dumps([time.perf_counter() - started, _peak_megabytes()]), flush=True)


if __name__ == "__main__":
    main()
