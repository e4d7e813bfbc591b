"""A lecture hall on two gunicorn workers: `python -m benchmarks.load`.

Requests are recorded from the real page and replayed with new values, so that none is cached. The crowd is
simulated on the same cores as the server.
"""

import base64
import copy
import gzip
import http.client
import itertools
import json
import random
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks.report import heading, row
from model.catalogue.bundled import assessed_ids
from model.importing.templates import template
from tests.support.browser import launch, settle, slider, visit
from tests.support.server import Server, fetch

_SECONDS, _SLOW_MS = 20, 250
_CACHE_MB, _SCENARIOS = 32, 10_000
_serial = itertools.count(1)


def _recorded(server: Server) -> list[Any]:
    """All that one key press on a slider sends: the charts' request, then the model comparison's."""
    sent: list[Any] = []
    with sync_playwright() as playwright:
        page = visit(launch(playwright).new_page(), server.address)
        page.on("request", lambda request: sent.append(request.post_data_json))
        slider(page, "SST rise").press("ArrowRight")
        settle(page)
    return [body for body in sent if body]


class _Person:
    """One browser on one stock. In mid-drag it sends only the charts' request."""

    def __init__(self, server: Server, recorded: list[Any], number: int, phase: str) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)
        self._bodies, self._phase = copy.deepcopy(recorded if phase == "rest" else recorded[:1]), phase
        self.put_off = 0
        self._stock = assessed_ids()[number % len(assessed_ids())]

    def move(self) -> bool:
        query = f"stock={self._stock}&sst_rise={next(_serial) * 0.6180339887 % 3:.6f}"
        return all(self._send(body, query) for body in self._bodies)

    def _send(self, body: Any, query: str) -> bool:
        body["inputs"][0]["value"] |= {"query": query, "phase": self._phase}
        headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
        try:
            self._connection.request("POST", "/_dash-update-component", json.dumps(body), headers)
            response = self._connection.getresponse()
            answer = response.read()
            answer = gzip.decompress(answer) if response.getheader("Content-Encoding") else answer
            self.put_off += b'"later' in answer[:200]
            return response.status == 200 and (b"updates" in answer or b'"later' in answer)
        except (OSError, http.client.HTTPException):
            self._connection.close()
            return False


def _crowd(server: Server, recorded: list[Any], people: int, phase: str = "rest") -> tuple[bool, str]:
    """Each moves once a second. Time runs from when the move was due until its last answer, so no
    backlog hides."""
    start, chance = time.perf_counter() + 0.5, random.Random(people)
    crowd = [_Person(server, recorded, number, phase) for number in range(people)]
    offsets = [chance.random() for _ in range(people)]

    def sit(number: int) -> list[float]:
        person, waits = crowd[number], []
        for due in start + offsets[number] + np.arange(_SECONDS):
            time.sleep(max(due - time.perf_counter(), 0))
            waits.append(1000 * (time.perf_counter() - due) if person.move() else np.inf)
        return waits

    with ThreadPoolExecutor(people) as pool:
        waits = np.concatenate(list(pool.map(sit, range(people))))
    errors = int(np.isinf(waits).sum())
    median, slow = np.percentile(waits[np.isfinite(waits)], [50, 95])
    words = f"median {median:.0f} ms, 95th percentile {slow:.0f} ms, {errors} errors"
    put_off = sum(person.put_off for person in crowd) / len(waits)
    return not errors and slow < _SLOW_MS, words + f", {put_off:.0%} of comparisons put off" * (
        phase == "rest"
    )


def _long_jobs(server: Server, number: int, stop: threading.Event, seen: set[str]) -> None:
    upload = {"files": [{"name": "t.zip", "content": base64.b64encode(template("native.zip")).decode()}]}
    while not stop.is_set():
        name, message = (
            ("fit", {"private": upload})
            if number % 4 == 3
            else ("collapse-map", {"query": f"seed={next(_serial)}"})
        )
        with fetch(f"{server.address}_job/{name}", message) as response:
            for line in response:
                seen.update(word for word in ("Queued", "busy", "updates") if word.encode() in line[:200])
                if stop.is_set():
                    return
        stop.wait(3)


def _memory(server: Server) -> float:
    return float(max(worker.memory_info().rss for worker in server.worker_processes()) / 1e6)


def _soak(server: Server, recorded: list[Any]) -> None:
    def run(number: int) -> bool:
        person = _Person(server, recorded, number, "rest")
        return all(person.move() for _ in range(_SCENARIOS // 100))

    sizes = []
    with ThreadPoolExecutor(4) as pool:
        for tenth in range(10):
            assert all(pool.map(run, range(10 * tenth, 10 * tenth + 10)))
            sizes.append(_memory(server))
    row(
        "Largest worker after 1,000, 5,000 and 10,000 more scenarios",
        ", ".join(f"{sizes[i]:.0f}" for i in (0, 4, 9)) + " MB",
        "flat, 250 MB",
    )
    stored = sum(path.stat().st_size for path in (server.home / "cache").rglob("*")) / 1e6
    row("Cache folder after them", f"{stored:.1f} MB", f"its bound of {_CACHE_MB} MB")


def main() -> None:
    heading("Load")
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(Path(folder) / "home", 2, CODSCOPE_CACHE_MB=str(_CACHE_MB)) as server,
    ):
        recorded, target = _recorded(server), f"95th percentile {_SLOW_MS} ms"
        row("60 people, a full move each a second", _crowd(server, recorded, 60)[1], target)
        stop, seen = threading.Event(), set[str]()
        with ThreadPoolExecutor(8) as pool:
            jobs = [pool.submit(_long_jobs, server, number, stop, seen) for number in range(8)]
            result = _crowd(server, recorded, 60)[1]
            stop.set()
        for job in jobs:
            job.result()
        row(
            "The same while 8 others run maps and fits",
            f"{result}; jobs {'queued' if 'Queued' in seen else 'never queued'}",
            target,
        )
        for phase, what in (("rest", "full moves"), ("drag", "moves in mid-drag")):
            held = "under 60"
            for people in itertools.count(60, 20):
                holds, words = _crowd(server, recorded, people, phase)
                if not holds:
                    break
                held = f"{people} people: {words}"
            row(f"Highest load that holds, {what}", held)
        _soak(server, recorded)


if __name__ == "__main__":
    main()
