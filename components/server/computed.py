"""The wrapper for API routes that compute. It caches their answers, lets identical requests share one
computation, makes costly ones take turns, and answers 503 with Retry-After when the queue is full."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import wraps
from importlib import import_module
from typing import Any

import orjson
from flask import Response, request

from components.framework.services import find_stock, result_cache, settings
from components.server import dispatch
from components.server.tasks import Busy, Stopped
from components.server.views import encode
from model.core.errors import InputError
from model.core.progress import Progress, no_progress
from model.editions import FIRST
from model.scenario.link import parse_link
from model.scenario.resolve import read_scenario
from model.scenario.scenario import Scenario
from model.stock.profile import digest
from model.stock.stock import Stock

RETRY_AFTER_SECONDS = 5
_PATIENCE_SECONDS = 1.0  # for so long, a call lets sliders go first

_log = logging.getLogger("codscope")


@dataclass(frozen=True, eq=False)
class Call:
    """All that a route may know of its request, since it may run in another process."""

    stock: Stock
    scenario: Scenario
    query: Mapping[str, str]
    """With any parts of the path that the rule names."""
    site: str
    """The server's public address, or else the one that the caller used, with a closing slash."""
    progress: Progress = no_progress
    """Hand it to the analysis: that is how a job learns that it is cancelled."""


@dataclass(frozen=True)
class Download:
    content: bytes
    name: str
    mimetype: str


Route = Callable[[Call], Any]
_routes: dict[str, Route] = {}


def computed(
    *, slow: bool = False, name: str = "", edition: int = FIRST
) -> Callable[[Route], Callable[..., Response]]:
    """Makes a Flask view of a function that returns JSON's values or a `Download`.

    `slow` is for work of over a tenth of a second that states no cost in run-years, such as a fit. A function
    that is wrapped more than once, as in a loop, needs a `name` for each. `edition` applies where the query
    has no `v`: the one that the route was first released in.
    """

    def wrap(route: Route) -> Callable[..., Response]:
        known_as = f"{route.__module__}:{name or route.__qualname__}"
        if _routes.setdefault(known_as, route) is not route:
            raise ValueError(f"Two routes are known as {known_as}: give each a name.")

        @wraps(route)
        def view(**parts: str) -> Response:
            query = {**parse_link("?" + request.query_string.decode(errors="replace")), **parts}
            scheme = "https" if request.headers.get("X-Forwarded-Proto") == "https" else request.scheme
            site = settings().public_url or f"{scheme}://{request.host}{settings().prefix}"
            return _response(
                _answer(read_task(known_as, {"query": query, "site": site, "edition": edition}), slow)
            )

        return view

    return wrap


@dataclass(frozen=True)
class _RouteTask:
    name: str
    call: Call
    edition: int

    @property
    def order(self) -> tuple[str, str, object]:
        return (
            "server.computed",
            self.name,
            {"query": self.call.query, "site": self.call.site, "edition": self.edition},
        )

    @property
    def key(self) -> object:
        return self.name, digest(self.call.stock.stored), sorted(self.call.query.items()), self.call.site

    def compute(self, progress: Progress = no_progress) -> bytes:
        try:
            result = _routes[self.name](replace(self.call, progress=progress))
            if isinstance(result, Download):
                disposition = {"Content-Disposition": f'attachment; filename="{result.name}"'}
                packed = _packed(result.content, mimetype=result.mimetype, headers=disposition)
            else:
                packed = _packed(encode(result))
        except InputError as error:
            return _error(400, str(error))
        except Exception:
            _log.exception("The route %s failed", self.name)
            return _error(500, "Codscope could not compute this. The server's log has the details.")
        result_cache().put(self.key, packed)
        return packed


def read_task(name: str, message: Any) -> _RouteTask:
    import_module(name.partition(":")[0])  # a job process has yet to meet the route
    stock, scenario = read_scenario(message["query"], find_stock, message["edition"]).strict()
    return _RouteTask(name, Call(stock, scenario, message["query"], message["site"]), message["edition"])


def _answer(task: _RouteTask, slow: bool) -> bytes:
    try:
        if slow:
            return dispatch.cached(task) or dispatch.answer_from(dispatch.long_jobs, task)
        return dispatch.answer(task, patience_seconds=_PATIENCE_SECONDS)
    except Busy:
        reason = f"The server is busy with other large requests. Try again in {RETRY_AFTER_SECONDS} seconds."
    except Stopped as stopped:
        reason = str(stopped)
    return _error(503, reason, headers={"Retry-After": str(RETRY_AFTER_SECONDS)})


def _packed(body: bytes, mimetype: str = "application/json", **more: object) -> bytes:
    """For the cache and the pipe: the arguments of `Response` on a line, then the body."""
    return orjson.dumps({"mimetype": mimetype, **more}) + b"\n" + body


def _error(status: int, reason: str, **more: Any) -> bytes:
    return _packed(encode({"error": reason}), status=status, **more)


def _response(packed: bytes) -> Response:
    head, _, body = packed.partition(b"\n")
    return Response(body, **orjson.loads(head))
