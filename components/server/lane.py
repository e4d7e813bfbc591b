"""The fast lane's one route: a view's answer for a slider that is still moving, with no callback between.

assets/lane/ is its other half. The pages work without either.
"""

from flask import Blueprint, Response, abort, request

from components.server import dispatch
from components.server.tasks import Busy, Stopped
from components.server.views import VIEWS, ViewRequest

lane = Blueprint("lane", __name__)


@lane.post("/_lane/<name>")
def _answer(name: str) -> Response:
    if name not in VIEWS or not VIEWS[name][1].is_live:
        abort(404, "No such view follows a moving slider.")
    task = ViewRequest.read(name, request.get_json())
    try:
        return Response(dispatch.answer(task, task.run_years), mimetype="application/json")
    except (Busy, Stopped):
        abort(503, "The server is busy with other large requests.")
