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
_NOISE = 1.05  # two runs of the same code differ by about this much
_SWEEP = {"replicates": 1000, "years": 200, "fishing_noise": 0.2, "rule": "none", "v": 1}


@dataclass(frozen=True)
class Case:
    """A name in benchmarks/cases.py, and the scenario's values."""

    name: str
    values: Mapping[str, object] = field(default_factory=lambda: {"v": 1})
    slides: bool = False
    """Each repeat has a new SST rise, as when a slider moves, and not a new seed."""


@dataclass(frozen=True)
class Comparison:
    what: str
    released: Case | None
    current: Case | None = None
    """None is the same as the release's."""
    stocks: Sequence[str] = _STOCKS
    repeats: int = 9
    most_seconds: float | None = None
    most_megabytes: float | None = None


_COMPARISONS = (
    Comparison("Edition 1's default scenario", Case("project"), repeats=25),
    Comparison("The same with the ensemble", Case("project", {"model": "ensemble", "v": 1}), repeats=25),
    Comparison("Bifurcation diagram", Case("bifurcation"), repeats=15),
    Comparison("Four strategies, one with a catch limit", Case("strategies"), repeats=5),
    Comparison(
        "15 × 15 map, 100 runs × 100 years",
        Case("risk map", {"replicates": 100, "years": 100, "v": 1}),
        stocks=["north-sea-teaching"],
    ),
    Comparison(
        "Bare sweep: 40 F × 1,000 runs × 200 years", Case("bare sweep", _SWEEP), None, ["north-sea"], 5
    ),
    Comparison("Bayesian curves, longest series", Case("evidence"), None, ["northeast-arctic"], 5),
    Comparison(
        "The default outlook, beside the release's ensemble",
        Case("project", {"model": "ensemble"}),
        Case("project", {"v": 2}),
        repeats=25,
    ),
    Comparison(
        "The same two as a slider moves",
        Case("project", {"model": "ensemble"}, slides=True),
        Case("project", {"v": 2}, slides=True),
        repeats=25,
    ),
    Comparison("Advice for a stock", None, Case("advice", {"v": 2}), repeats=3, most_seconds=1),
    *(
        Comparison(
            f"ICES-style reference points {which}, beside the release's bare sweep",
            Case("bare sweep", _SWEEP),
            Case("ices points", {"replicates": 1000, "v": edition}),
            stocks=["north-sea"],
            repeats=5,
            most_megabytes=300,
        )
        for edition, which in ((1, "with the same model"), (2, "with the outlook"))
    ),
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
    sides = [
        (timer, case)
        for timer, case in zip(timers, (one.released, one.current or one.released), strict=True)
        if case
    ]
    by_stock = []
    for stock in one.stocks:
        runs = [[timer.seconds(case, stock, n) for timer, case in sides] for n in range(2, repeats + 3)]
        by_stock.append([median(times) for times in zip(*runs[1:], strict=True)])
    typical = [median(times) for times in zip(*by_stock, strict=True)]
    slowest = [max(times) for times in zip(*by_stock, strict=True)]
    cells = [
        duration(a) + f" (slowest {duration(b)})" * (len(by_stock) > 1)
        for a, b in zip(typical, slowest, strict=True)
    ]
    if one.most_seconds:
        target, met = duration(one.most_seconds), slowest[-1] <= one.most_seconds
    else:
        target, met = f"no slower (×{typical[1] / typical[0]:.2f})", typical[1] <= _NOISE * typical[0]
    if one.most_megabytes:
        cells = [f"{cell}, {timer.megabytes:.0f} MB" for cell, (timer, _) in zip(cells, sides, strict=True)]
        target, met = (
            f"{target}, {one.most_megabytes:.0f} MB",
            met and timers[1].megabytes < one.most_megabytes,
        )
    row(one.what, cells[0] if one.released else "–", cells[-1], target, met)


def projection_seconds(tree: Tree) -> float:
    """Of edition 1's default scenario, as in the first row: a gauge of the host's speed at this minute."""
    with ExitStack() as stack:
        timer, case = _Timer(tree, stack), Case("project")
        return median(median(timer.seconds(case, stock, n) for n in range(2, 13)) for stock in _STOCKS)


def compare(trees: Sequence[Tree], quick: bool) -> None:
    heading("Model")
    for one in _COMPARISONS:
        with ExitStack() as stack:  # new processes, so that the peak of memory is this comparison's own
            _compare(one, [_Timer(tree, stack) for tree in trees], 1 if quick else one.repeats)
