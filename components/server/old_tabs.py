"""Tells a tab that was left open over an upgrade to reload."""

from flask import Flask, Response, abort, request

from components.framework.version import CODE_VERSION
from components.server.views import encode

UPDATED = "Codscope has been updated: reload this page. Your scenario is safe in the address bar."
_HEADER = "Codscope-Version"


def is_first_release_tab() -> bool:
    """Its script sends no version, as programs do not either; but only a browser sends an origin."""
    return "Origin" in request.headers and _HEADER not in request.headers


def tell_old_tabs(server: Flask) -> None:
    @server.before_request
    def refuse() -> Response | None:
        if request.headers.get(_HEADER, CODE_VERSION) != CODE_VERSION:
            abort(409, UPDATED)  # assets/core/connection.js offers the reload
        if request.method != "POST" or not is_first_release_tab():
            return None
        # That script would retry a refusal for ever, but it shows a view's error.
        error = encode({"error": UPDATED})
        if request.path.startswith("/_job/"):
            return Response(error + b"\n", mimetype="application/x-ndjson")
        body = request.get_json(silent=True)
        if isinstance(body, dict) and str(body.get("output")).endswith("-answer.data"):
            answer = {body["output"].removesuffix(".data"): {"data": error.decode()}}
            return Response(encode({"response": answer}), mimetype="application/json")
        return None

    @server.after_request
    def name_version(response: Response) -> Response:
        response.headers[_HEADER] = CODE_VERSION
        return response
