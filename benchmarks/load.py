"""A class on two gunicorn workers. The crowd is simulated on the same cores as the server."""

import asyncio
import base64
import itertools
import random
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks.chromium import launch
from benchmarks.crowd import Person, Script, record
from benchmarks.report import duration, heading, ratio_row, row
from benchmarks.server import Server, fetch
from benchmarks.trees import Tree
from model.scenario.parameters import PARAMETERS

_CLASS, _MOST = 60, 140
_CHARTS_SECONDS, _REST_SECONDS, _MOST_MEGABYTES = 0.25, 2.0, 250
_TARGET = f"charts {duration(_CHARTS_SECONDS)} at the 95th percentile, the rest {_REST_SECONDS:g} s"
_LEAST_GAIN = 0.9
_FEW = 6  # people whom any host serves without putting a view off
_SLIDER_STEP_C = PARAMETERS["sst_rise"].step
_seeds = itertools.count(2)


@dataclass(frozen=True)
class _Result:
    holds: bool
    words: str


class _Hall:
    """A tree's server, and what its page sends."""

    def __init__(self, tree: Tree, server: Server, script: Script, stocks: Sequence[str]) -> None:
        self.server, self._tree, self._script, self._stocks = server, tree, script, stocks
        self.moves = 0

    def fill(self, people: int, moves: int, together: bool = False) -> _Result:
        """Each person makes a full move every second. It is timed from when it was due.

        `together`, they share one stock and the slider's own steps. Otherwise no value ever comes twice.
        """
        stocks = itertools.islice(itertools.cycle(self._stocks[:1] if together else self._stocks), people)
        step = _SLIDER_STEP_C if together else 1e-6
        crowd = [Person(self.server.port, self._script, stock, self._tree.edition, step) for stock in stocks]

        async def sit() -> None:
            start, chance = time.perf_counter() + 0.1, random.Random(people)
            await asyncio.gather(
                *(one.sit(list(start + chance.random() + np.arange(moves))) for one in crowd)
            )

        asyncio.run(sit())
        self.moves += people * moves
        return _judged(crowd)

    def seconds_a_move(self, seconds: int) -> float:
        """Of the workers' processor time, with every view computed."""
        before = self.server.cpu_seconds()
        self.fill(_FEW, seconds)
        return (self.server.cpu_seconds() - before) / (_FEW * seconds)

    def megabytes(self) -> float:
        return float(max(worker.memory_info().rss for worker in self.server.worker_processes()) / 1e6)

    def highest(self, at_class: _Result, seconds: int) -> int:
        """Halves the range above the class, or below it, five times."""
        low, high = (_CLASS, _MOST) if at_class.holds else (0, _CLASS)
        for _ in range(5):
            people = (low + high) // 2
            low, high = (people, high) if self.fill(people, seconds).holds else (low, people)
        return low


def _judged(crowd: Sequence[Person]) -> _Result:
    others = [view for one in crowd for view in one.released]
    charts = np.percentile(
        [wait for one in crowd for view in one.live for wait in view.waits], 95, method="higher"
    )
    rest = max((wait for view in others for wait in view.waits), default=0.0)
    last = max(view.waits[-1] for one in crowd for view in (*one.live, *one.unseen))
    skipped = sum(view.skipped for view in others) / max(sum(len(view.waits) for view in others), 1)
    errors, retries = sum(one.errors for one in crowd), sum(one.put_off for one in crowd)
    later = f", the rest within {_time(rest)}, {skipped:.0%} overtaken" if others else ""
    words = f"charts {_time(charts)}{later}; {retries} retries, {errors} errors"
    in_time = charts <= _CHARTS_SECONDS and rest <= _REST_SECONDS and last < np.inf
    return _Result(bool(in_time and not errors), words)


def _time(seconds: float) -> str:
    return duration(seconds) if np.isfinite(seconds) else "never"


@contextmanager
def _long_jobs(server: Server, finished: list[str]) -> Iterator[None]:
    """Eight more people, who ask for one risk map or preview of an upload after another."""
    with fetch(server.address + "api/v1/templates/native.zip") as template:
        upload = {"files": [{"name": "t.zip", "content": base64.b64encode(template.read()).decode()}]}
    stop = threading.Event()

    def ask(number: int) -> None:
        while not stop.is_set():
            name = "preview" if number % 4 == 3 else "collapse-map"
            with fetch(
                f"{server.address}_job/{name}",
                {"query": f"seed={next(_seeds)}", "private": upload if name == "preview" else {}},
            ) as lines:
                for line in itertools.takewhile(lambda _: not stop.is_set(), lines):
                    finished.extend([name] if line.startswith(b'{"updates"') else [])
            stop.wait(2)

    with ThreadPoolExecutor(8) as pool:
        people = [pool.submit(ask, number) for number in range(8)]
        try:
            yield
        finally:
            stop.set()
    for person in people:
        person.result()


def _with_jobs(hall: _Hall, moves: int) -> str:
    finished: list[str] = []
    with _long_jobs(hall.server, finished):
        words = hall.fill(_FEW, moves).words
    return f"{words}; {finished.count('collapse-map')} maps and {finished.count('preview')} previews done"


def compare(trees: Sequence[Tree], quick: bool) -> None:
    heading("Load")
    long, short = (3, 2) if quick else (12, 7)
    stocks = sorted(path.stem for path in (trees[0].code / "data").glob("*.json"))
    with ExitStack() as stack:
        servers = [stack.enter_context(tree.server("load", CODSCOPE_CACHE_MB="32")) for tree in trees]
        with sync_playwright() as playwright:
            chromium = launch(playwright)
            halls = [
                _Hall(tree, one, record(chromium, one), stocks)
                for tree, one in zip(trees, servers, strict=True)
            ]
        for hall in halls:
            hall.fill(len(stocks), short)  # each worker meets every stock
        results = [hall.fill(_CLASS, long) for hall in halls]
        old, new = (result.words for result in results)
        row(f"{_CLASS} people, a full move each a second", old, new, _TARGET, results[1].holds)
        held = [hall.highest(result, short) for hall, result in zip(halls, results, strict=True)]
        gain, (old, new) = held[1] / max(held[0], 1), (f"{people} people" for people in held)
        target = f"at least ×{_LEAST_GAIN} (×{gain:.2f})"
        row("Highest load at which everything arrives in time", old, new, target, gain >= _LEAST_GAIN)
        old, new = (f"{hall.megabytes():.0f} MB after {hall.moves:,} moves" for hall in halls)
        row("Largest worker", old, new, f"{_MOST_MEGABYTES} MB", halls[1].megabytes() < _MOST_MEGABYTES)
        before, now = np.median([[hall.seconds_a_move(short) for hall in halls] for _ in range(3)], axis=0)
        ratio_row("Server CPU for a full move", before, now)
        for hall in halls:
            hall.fill(_CLASS, short, together=True)
        old, new = (hall.fill(_CLASS, long, together=True).words for hall in halls)
        row(f"{_CLASS} people on one stock and one slider's steps, once under way", old, new)
        old, new = (_with_jobs(hall, short) for hall in halls)
        row(f"{_FEW} people, while 8 others run maps and previews", old, new)
