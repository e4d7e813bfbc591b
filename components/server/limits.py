"""Refuses requests that are too large or malformed, before any work is done on them."""

from dash import Dash
from flask import abort, request

from components.framework.settings import MEGABYTE
from components.server.old_tabs import tell_old_tabs

_LARGEST_REQUEST = MEGABYTE // 4
_LARGEST_JOB_REQUEST = 28 * MEGABYTE  # an upload of 20 MB, in base64


def limit_requests(app: Dash) -> None:
    @app.server.before_request
    def refuse_early() -> None:
        is_job = request.path.startswith("/_job/")
        request.max_content_length = _LARGEST_JOB_REQUEST if is_job else _LARGEST_REQUEST
        if (request.content_length or 0) > request.max_content_length:
            abort(413, f"The request is larger than {'20 MB of files' if is_job else '250 kB'}.")

    tell_old_tabs(app.server)

    @app.server.before_request
    def refuse_strange_callbacks() -> None:
        # Of Dash's own routes, which are in no blueprint, only that of callbacks takes a POST.
        if request.method == "POST" and request.url_rule and not request.blueprint and not _is_callback(app):
            abort(400, "This is not a callback request that Codscope's pages send.")


def _is_callback(app: Dash) -> bool:
    """Dash answers a malformed request with a traceback in the log and status 500."""
    body = request.get_json()
    try:
        expected = app.callback_map[body["output"]]
        inputs, state = (
            [{"id": one["id"], "property": one["property"]} for one in body.get(kind, [])]
            for kind in ("inputs", "state")
        )
        changed = body.get("changedPropIds", [])
        return (
            (inputs, state) == (expected["inputs"], expected["state"])
            and [one["id"] for one in body["outputs"]] == [one.component_id for one in expected["output"]]
            and all(isinstance(one["property"], str) for one in body["outputs"])
            and isinstance(changed, list)
            and all(isinstance(name, str) for name in changed)
        )
    except (KeyError, TypeError, AttributeError):
        return False
