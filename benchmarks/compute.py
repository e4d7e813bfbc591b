"""The model's speed, with no cache. The trees take turns at every repeat, so a busy spell slows both."""

import json
import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

from benchmarks.report import duration, heading, row
from benchmarks.trees import Tree

_STOCKS = ("faroe-plateau", "north-sea", "northeast-arctic", "northern", "southern-gulf", "western-baltic")
_NEWEST = {"v": 3}
_NOISE = 1.05  # two runs of the same code differ by about this much


@dataclass(frozen=True)
class Case:
    """A name in benchmarks/cases.py, and the scenario's values."""

    name: str
    values: Mapping[str, object] = field(default_factory=lambda: {"v": 2})
    slides: bool = False
    """Each repeat has a new SST rise, as when a slider moves, and not a new seed."""


@dataclass(frozen=True)
class Comparison:
    what: str
    released: Case
    current: Case | None = None
    """None is the same as the release's."""
    stocks: Sequence[str] = _STOCKS
    repeats: int = 9
    most_ratio: float = _NOISE
    most_megabytes: float | None = None


_COMPARISONS = (
    Comparison("Edition 1's default scenario", Case("project", {"v": 1}), repeats=25),
    Comparison("Edition 2's default scenario", Case("project"), repeats=25),
    Comparison("The same as a slider moves", Case("project", slides=True), repeats=25),
    Comparison(
        "The newest edition's default", Case("project"), Case("project", _NEWEST), repeats=25, most_ratio=1.2
    ),
    Comparison("Bifurcation diagram", Case("bifurcation", {"v": 1}), repeats=15),
    Comparison("Four strategies, one with a catch limit", Case("strategies"), repeats=5),
    Comparison(
        "15 × 15 map, 100 runs × 100 years",
        Case("risk map", {"replicates": 100, "years": 100, "v": 1}),
        stocks=["north-sea-teaching"],
    ),
    Comparison("Bayesian curves, longest series", Case("evidence", {"v": 1}), None, ["northeast-arctic"], 5),
    Comparison("Advice", Case("advice"), repeats=3),
    Comparison(
        "A rebuilding plan, against advice", Case("advice"), Case("rebuild", _NEWEST), repeats=3, most_ratio=5
    ),
    Comparison(
        "Five futures, against advice", Case("advice"), Case("futures", _NEWEST), repeats=3, most_ratio=10
    ),
    Comparison(
        "A search of 200 rules, against advice",
        Case("advice"),
        Case("search", _NEWEST),
        repeats=1,
        most_ratio=60,
        most_megabytes=300,
    ),
    Comparison(
        "ICES-style sweep, 1,000 runs",
        Case("ices points", {"replicates": 1000, "v": 2}),
        stocks=["north-sea"],
        repeats=5,
        most_megabytes=300,
    ),
    Comparison("All reference points", Case("reference points"), stocks=["north-sea"], repeats=3),
)


class _Timer:
    """benchmarks/cases.py, running in a tree."""

    def __init__(self, tree: Tree, stack: ExitStack) -> None:
        command = [sys.executable, "-P", str(Path(__file__).with_name("cases.py"))]
        environment = os.environ | {"PYTHONPATH": str(tree.code)}
        process = subprocess.Popen(
            command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self._process, self.megabytes = stack.enter_context(process), 0.0

    def seconds(self, case: Case, stock: str, repeat: int) -> float:
        assert self._process.stdin and self._process.stdout
        values = {**case.values, **({"sst_rise": repeat / 20} if case.slides else {"seed": repeat})}
        print(json.dumps([case.name, stock, values]), file=self._process.stdin, flush=True)
        if not (line := self._process.stdout.readline()):
            raise SystemExit(f"The case {case} failed on {stock}.")
        seconds, self.megabytes = json.loads(line)
        return float(seconds)


def _compare(one: Comparison, timers: Sequence[_Timer], repeats: int) -> None:
    """Each stock's median, after a run to warm up; then the median and the slowest stock."""
    sides = list(zip(timers, (one.released, one.current or one.released), strict=True))
    by_stock = []
    for stock in one.stocks:
        runs = [[timer.seconds(case, stock, n) for timer, case in sides] for n in range(2, repeats + 3)]
        by_stock.append([median(times) for times in zip(*runs[1:], strict=True)])
    typical = [median(times) for times in zip(*by_stock, strict=True)]
    slowest = [max(times) for times in zip(*by_stock, strict=True)]
    cells = [
        duration(a) + (f" (slowest {duration(b)})" if len(by_stock) > 1 else "")
        for a, b in zip(typical, slowest, strict=True)
    ]
    ratio = typical[1] / typical[0]
    most = "no slower" if one.most_ratio == _NOISE else f"×{one.most_ratio:g}"
    target, met = f"{most} (×{ratio:.2f})", ratio <= one.most_ratio
    if one.most_megabytes:
        cells = [f"{cell}, {timer.megabytes:.0f} MB" for cell, (timer, _) in zip(cells, sides, strict=True)]
        target, met = (
            f"{target}, {one.most_megabytes:.0f} MB",
            met and timers[1].megabytes < one.most_megabytes,
        )
    row(one.what, cells[0], cells[1], target, met)


def compare(trees: Sequence[Tree], quick: bool) -> None:
    heading("Model")
    for one in _COMPARISONS:
        with ExitStack() as stack:  # new processes, so that the peak of memory is this comparison's own
            _compare(one, [_Timer(tree, stack) for tree in trees], 1 if quick else one.repeats)
