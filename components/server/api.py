"""The HTTP API, downloads, and what Share offers."""

from dataclasses import asdict
from datetime import date

from flask import Blueprint, Response, abort, request

from components.framework.services import settings
from components.pages.menu import PAGES
from components.pages.own_data.page import TEMPLATES
from components.server.analyses import analyses
from components.server.computed import Call, Download, computed
from components.server.openapi import description
from components.server.plumbing import json_response
from components.server.views import text_of, values_in
from components.ui.caption import caption_of
from components.ui.citation import bibtex, reference
from components.ui.reproduce import recipe_of
from components.ui.spreadsheet import file_name, projection_csv
from components.ui.stock_list import stock_list
from components.ui.wording import listed
from model.editions import LATEST
from model.projection.cost import Work, require_affordable
from model.projection.project import project
from model.scenario.link import parse_link
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import read_scenario
from model.scenario.scenario import Scenario
from model.stock.profile import profile_text

api = Blueprint("api", __name__)
api.register_blueprint(analyses)


@api.get("/api/v1/stocks")
def _stocks() -> Response:
    return json_response(stock_list())


def _pinned_scenario(call: Call) -> Scenario | None:
    """As Explore draws it: only a scenario of the same stock, with any bad value replaced."""
    given = parse_link(call.query.get("pin", ""))
    if not given.keys() & PARAMETERS.keys() or given.get("stock", call.stock.id) != call.stock.id:
        return None
    return read_scenario(given, lambda _: call.stock, LATEST).scenario


@api.get("/api/v1/openapi.json")
def _openapi() -> Response:
    return json_response(description(settings().prefix))


@api.get("/api/v1/projection.csv")
@computed()
def _projection_csv(call: Call) -> Download:
    pin = _pinned_scenario(call)
    require_affordable(
        *(Work("The projection", 1, one.replicates, one.years) for one in (call.scenario, pin) if one)
    )
    pinned = project(call.stock, pin) if pin else None
    name = file_name(call.stock.name, "projection") + ".csv"
    return Download(projection_csv(project(call.stock, call.scenario), call.site, pinned), name, "text/csv")


@api.get("/api/v1/profile")
@computed()
def _profile(call: Call) -> Download:
    name = file_name(call.stock.name) + ".json"
    return Download(profile_text(call.stock).encode(), name, "application/json")


@api.get("/api/v1/templates/<name>")
def _template(name: str) -> Response:
    from model.importing.templates import template  # loads pandas, which a worker otherwise does without

    if name not in TEMPLATES:
        abort(404, f"The templates are {listed(TEMPLATES)}.")
    headers = {"Content-Disposition": f'attachment; filename="codscope-template-{name}"'}
    return Response(template(name), mimetype="application/octet-stream", headers=headers)


@api.get("/api/<path:rest>")
def _no_such_route(rest: str) -> Response:
    abort(404, "The API has no such route.")


@api.get("/_share")
def _share() -> Response:
    """What Share and exported pictures say about a view. assets/features/share.js asks for it.

    The browser names `site`, since with no public address only it knows the one that it used.
    """
    page = PAGES.get(text_of(request.args, "path"), PAGES[""])
    context = page.read(values_in(request.args))
    caption = caption_of(page, context, text_of(request.args, "site"))
    cited = caption.subject, context.scenario, caption.sources, caption.link, date.today()
    answer = {
        **asdict(caption),
        **asdict(recipe_of(page, context, caption.link)),
        "citation": reference(*cited),
        "bibtex": bibtex(*cited),
    }
    return json_response(answer)
