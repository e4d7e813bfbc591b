"""People who move sliders as the page does it: with its requests, in its order, and with its retries."""

import asyncio
import copy
import itertools
import random
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import brotli  # type: ignore[import-untyped]
import orjson
from playwright.sync_api import Browser, Request

from benchmarks.chromium import point_along, settle, settle_screen, visit
from benchmarks.server import Server

_REST_SECONDS = 1.5  # as in assets/core/views.js
_PATIENCE_SECONDS = 5  # after the last move; what has not arrived by then never did
_RETRY_SECONDS = 0.5  # after a view is put off, its page asks again in one to two times this
_serial = itertools.count(1)


@dataclass(frozen=True)
class Script:
    """The callback requests that a full move on Explore sends: a release, or a typed value."""

    live: list[Any]
    """Sent at once: the charts."""
    released: list[Any]
    """Sent when those have been answered."""
    unseen: list[Any]
    """For what is off the screen: sent when the controls have rested."""


def _view_of(body: Any) -> str:
    return str(body["inputs"][0]["id"]).removesuffix("-request")


def record(chromium: Browser, server: Server) -> Script:
    """From a drag and its release."""
    asked: list[str] = []
    bodies: dict[str, Any] = {}

    def note(request: Request) -> None:
        assert "/_job/" not in request.url, "Explore starts a long job, which is not replayed"
        if "/_lane/" in request.url:
            asked.append(request.url.rpartition("/")[2])
        elif body := request.post_data_json:
            asked.append(_view_of(body))
            bodies[asked[-1]] = body

    with chromium.new_page(viewport={"width": 1366, "height": 768}) as page:
        visit(page, server.address).on("request", note)
        page.mouse.move(*point_along(page, "sst_rise-slider", 0.6))
        stages, seen = [], set[str]()
        for move, wait in (
            (page.mouse.down, settle_screen),
            (page.mouse.up, settle_screen),
            (lambda: None, settle),
        ):
            move()
            wait(page)
            stages.append(set(asked) - seen)
            seen |= stages[-1]
    return Script(*([bodies[name] for name in sorted(stage)] for stage in stages))


@dataclass
class _View:
    body: Any
    answered: int = -1
    """The last move that it shows."""
    waits: list[float] = field(default_factory=list)
    """For each move, seconds from when it was due until the view showed it or a later one."""
    skipped: int = 0
    """Moves that it never showed, since a later one came first."""


class Person:
    """One browser on one stock: a request in flight for each view, and the newest values next."""

    def __init__(self, port: int, script: Script, stock: str, edition: int, step: float) -> None:
        """`step` is that of the SST rises that they choose, °C."""
        self._port, self._edition, self._stock, self._step = port, edition, stock, step
        self.live, self.released, self.unseen = (
            [_View(copy.deepcopy(body)) for body in bodies] for bodies in vars(script).values()
        )
        self._moves: list[tuple[float, str]] = []
        self._changed = asyncio.Condition()
        self._rested = False
        self.errors = self.put_off = 0

    async def sit(self, dues: Sequence[float]) -> None:
        views = [*self.live, *self.released, *self.unseen]
        followers = [asyncio.create_task(self._follow(view, len(dues))) for view in views]
        for due in dues:
            await asyncio.sleep(due - time.perf_counter())
            rise = next(_serial) * 0.6180339887 % 3 // self._step * self._step  # spread evenly
            self._moves.append((due, f"stock={self._stock}&sst_rise={rise:.6f}&v={self._edition}"))
            await self._tell()
        if self.unseen:
            await asyncio.sleep(_REST_SECONDS)
            self._rested = True
            await self._tell()
        _, late = await asyncio.wait(followers, timeout=_PATIENCE_SECONDS)
        for follower in late:
            follower.cancel()
        for view in views:
            view.waits += [float("inf")] * (len(dues) - len(view.waits))

    async def _tell(self) -> None:
        async with self._changed:
            self._changed.notify_all()

    def _may_ask(self, view: _View) -> bool:
        latest = len(self._moves) - 1
        if any(view is one for one in self.live):
            return view.answered < latest
        is_wanted = self._rested or any(view is one for one in self.released)
        return is_wanted and view.answered < latest and all(one.answered == latest for one in self.live)

    async def _follow(self, view: _View, moves: int) -> None:
        while view.answered < moves - 1:
            async with self._changed:
                await self._changed.wait_for(lambda: self._may_ask(view))
            move, message = len(self._moves) - 1, view.body["inputs"][0]["value"]
            message |= {"query": self._moves[move][1], "phase": "rest"}
            answer = await self._post(view.body)
            if "link" not in answer or "error" in answer:
                self.put_off += "later" in answer
                self.errors += "later" not in answer
                await asyncio.sleep(_RETRY_SECONDS * (1 + random.random()))
                continue
            view.waits += [time.perf_counter() - due for due, _ in self._moves[view.answered + 1 : move + 1]]
            view.skipped += move - view.answered - 1
            view.answered = move
            await self._tell()

    async def _post(self, body: Any) -> dict[str, Any]:
        """Plain sockets, since the crowd shares the server's cores and must take little of them."""
        content = orjson.dumps(body)
        head = (
            "POST /_dash-update-component HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\n"
            f"Accept-Encoding: br\r\nContent-Type: application/json\r\nContent-Length: {len(content)}\r\n\r\n"
        )
        try:
            reader, writer = await asyncio.open_connection("127.0.0.1", self._port)
            try:
                writer.write(head.encode() + content)
                headers, _, reply = (await reader.read()).partition(b"\r\n\r\n")
            finally:
                writer.close()
            reply = brotli.decompress(reply) if b"content-encoding: br" in headers.lower() else reply
            answer = orjson.loads(reply)["response"][f"{_view_of(body)}-answer"]["data"]
            return dict(answer)
        except (OSError, ValueError, KeyError):
            return {}
