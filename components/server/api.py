"""The HTTP API, downloads and the route for long jobs."""

from collections.abc import Mapping

from flask import Blueprint, Response, abort, request
from werkzeug.exceptions import HTTPException

from components.framework.services import find_stock, result_cache, settings
from components.pages.own_data.page import TEMPLATES
from components.server.jobs import JobRunner
from components.server.views import VIEWS, encode
from components.ui.spreadsheet import file_name, projection_csv
from components.ui.stock_list import stock_list
from components.ui.wording import listed
from model.core.errors import InputError
from model.projection.project import project
from model.scenario.link import parse_link
from model.scenario.resolve import read_scenario
from model.scenario.scenario import Scenario
from model.stock.profile import digest, profile_text
from model.stock.stock import Stock

api = Blueprint("api", __name__)
_jobs = JobRunner(settings().job_queue)


def json_response(body: bytes, status: int = 200) -> Response:
    return Response(body, status, mimetype="application/json")


def download(content: bytes, name: str, mimetype: str) -> Response:
    return Response(
        content, mimetype=mimetype, headers={"Content-Disposition": f'attachment; filename="{name}"'}
    )


def _query() -> Mapping[str, str]:
    return parse_link("?" + request.query_string.decode(errors="replace"))


def _scenario() -> tuple[Stock, Scenario]:
    return read_scenario(_query(), find_stock).strict()


@api.app_errorhandler(InputError)
def _bad_input(error: InputError) -> Response:
    return json_response(encode({"error": str(error)}), 400)


@api.app_errorhandler(HTTPException)
def _refused(error: HTTPException) -> Response:
    return json_response(encode({"error": error.description}), error.code or 500)


@api.app_errorhandler(RecursionError)
def _too_deep(error: RecursionError) -> Response:
    return json_response(encode({"error": "The request's JSON is nested too deeply."}), 400)


@api.get("/healthz")
def _health() -> Response:
    return json_response(encode({"status": "ok"}))


@api.get("/api/v1/stocks")
def _stocks() -> Response:
    return json_response(encode(stock_list()))


@api.get("/api/v1/projection")
def _projection() -> Response:
    stock, scenario = _scenario()
    key = "projection", digest(stock), scenario
    return json_response(result_cache().fetch(key, lambda: encode(project(stock, scenario).to_json())))


@api.get("/api/v1/projection.csv")
def _projection_csv() -> Response:
    stock, scenario = _scenario()
    scheme = "https" if request.headers.get("X-Forwarded-Proto") == "https" else request.scheme
    content = projection_csv(project(stock, scenario), f"{scheme}://{request.host}{settings().prefix}")
    return download(content, file_name(stock.name, "projection") + ".csv", "text/csv")


@api.get("/api/v1/profile")
def _profile() -> Response:
    stock, _ = _scenario()
    return download(profile_text(stock).encode(), file_name(stock.name) + ".json", "application/json")


@api.get("/api/v1/templates/<name>")
def _template(name: str) -> Response:
    from model.importing.templates import template  # loads pandas, which a worker otherwise does without

    if name not in TEMPLATES:
        abort(404, f"The templates are {listed(TEMPLATES)}.")
    return download(template(name), f"codscope-template-{name}", "application/octet-stream")


@api.get("/api/<path:rest>")
def _no_such_route(rest: str) -> Response:
    abort(404, "The API has no such route.")


@api.post("/_job/<name>")
def _job(name: str) -> Response:
    if name not in VIEWS or not VIEWS[name][1].slow:
        abort(404, "There is no such job.")
    lines = _jobs.stream(name, request.get_json())
    # X-Accel-Buffering tells nginx to pass each line on as it comes.
    return Response(lines, mimetype="application/x-ndjson", headers={"X-Accel-Buffering": "no"})
