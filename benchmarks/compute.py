"""The model's speed, with no cache. The trees take turns at every repeat, so a busy spell slows both."""

import json
import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import median

from benchmarks.report import duration, heading, row
from benchmarks.trees import RELEASED_EDITION, Tree
from model.editions import LATEST

_STOCKS = ("faroe-plateau", "north-sea", "northeast-arctic", "northern", "southern-gulf", "western-baltic")
_EXPLORED = ("gulf-of-maine", "faroe-plateau", "st-pierre-bank")
_NEWEST: dict[str, object] = {"v": LATEST}
_NOISE = 1.05  # two runs of the same code differ by about this much


@dataclass(frozen=True)
class Case:
    """An analysis in benchmarks/cases.py or some views, and the scenario's values."""

    name: str | tuple[str, ...]
    values: Mapping[str, object] = field(default_factory=lambda: {"v": RELEASED_EDITION})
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
    most_ratio: float | None = _NOISE
    most_megabytes: float | None = None


_MOVE, _ADVICE = Case(("explore",), slides=True), Case(("advice",))
_COMPARISONS = (
    Comparison("Edition 1's default scenario", Case("project", {"v": 1}), repeats=25),
    Comparison("Edition 3's default scenario", Case("project"), repeats=25),
    Comparison("The same as a slider moves", Case("project", slides=True), repeats=25),
    Comparison(
        "The newest edition's default scenario", Case("project"), Case("project", _NEWEST), repeats=25
    ),
    Comparison("Edition 3's advice", Case("advice"), repeats=3),
    Comparison("A 7 × 7 risk map", Case("risk map"), stocks=["north-sea"], repeats=5),
    Comparison("All reference points", Case("reference points"), stocks=["north-sea"], repeats=3),
    Comparison(
        "A move on Explore, in server time",
        _MOVE,
        replace(_MOVE, values=_NEWEST),
        stocks=_EXPLORED,
        repeats=25,
        most_ratio=None,
    ),
    Comparison(
        "A move while supposing an Allee effect",
        _MOVE,
        replace(_MOVE, values=_NEWEST | {"model": "outlook-allee"}),
        stocks=_EXPLORED,
        repeats=25,
        most_ratio=1.6,
    ),
    Comparison(
        "Decision's headline, against Advice", _ADVICE, Case(("advice",), _NEWEST), repeats=3, most_ratio=None
    ),
    Comparison(
        "All of Decision, against Advice",
        _ADVICE,
        Case(("advice", "options", "plan"), _NEWEST),
        repeats=3,
        most_ratio=5,
    ),
    Comparison(
        "The search for a rule",
        Case("search"),
        Case("search", _NEWEST),
        stocks=_STOCKS[:3],
        repeats=1,
        most_ratio=4,
        most_megabytes=300,
    ),
)


class _Timer:
    """benchmarks/cases.py, running in a tree."""

    def __init__(self, tree: Tree, stack: ExitStack) -> None:
        command = [sys.executable, "-P", str(Path(__file__).with_name("cases.py"))]
        environment = os.environ | {
            "PYTHONPATH": str(tree.code),
            "CODSCOPE_HOME": str(tree.scratch / f"{tree.name}-model"),
        }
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
    if one.most_ratio is None:
        row(one.what, cells[0], cells[1], f"×{ratio:.2f}")
        return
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
