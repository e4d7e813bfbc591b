"""Routes that are no part of the API: the health check and long jobs. And errors as JSON, for every route."""

from collections.abc import Callable, Iterable, Iterator

from flask import Blueprint, Response, abort, request
from werkzeug.exceptions import HTTPException

from components.server import dispatch
from components.server.views import VIEWS, ViewRequest, encode
from model.core.errors import InputError

plumbing = Blueprint("plumbing", __name__)


def json_response(value: object, status: int = 200) -> Response:
    return Response(encode(value), status, mimetype="application/json")


@plumbing.app_errorhandler(InputError)
def _bad_input(error: InputError) -> Response:
    return json_response({"error": str(error)}, 400)


@plumbing.app_errorhandler(HTTPException)
def _refused(error: HTTPException) -> Response:
    return json_response({"error": error.description}, error.code or 500)


@plumbing.app_errorhandler(RecursionError)
def _too_deep(error: RecursionError) -> Response:
    return json_response({"error": "The request's JSON is nested too deeply."}, 400)


@plumbing.get("/healthz")
def _health() -> Response:
    return json_response({"status": "ok"})


def _lines(task: ViewRequest) -> Iterator[bytes]:
    """First the link that the job is for."""
    yield encode({"link": task.context.link_values}) + b"\n"
    yield from dispatch.stream_from(dispatch.brief_jobs if task.view.brief else dispatch.long_jobs, task)


@plumbing.post("/_job/<name>")
def _job(name: str) -> Response:
    """One response streams the job's progress and its answer, so workers and replicas share no state."""
    if name not in VIEWS or not VIEWS[name][1].slow:
        abort(404, "There is no such job.")
    return streamed(lambda: _lines(ViewRequest.read(name, request.get_json())))


def streamed(start: Callable[[], Iterable[bytes]]) -> Response:
    """A job's lines of JSON. If it is refused before it starts, the one line says why."""
    try:
        lines = start()
    except InputError as error:
        lines = [encode({"error": str(error)}) + b"\n"]
    # X-Accel-Buffering tells nginx to pass each line on as it comes.
    return Response(lines, mimetype="application/x-ndjson", headers={"X-Accel-Buffering": "no"})
