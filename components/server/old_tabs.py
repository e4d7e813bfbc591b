"""Tells a tab that was left open over an upgrade to reload. assets/core/connection.js offers it."""

from flask import Flask, Response, abort, request

from components.framework.version import CODE_VERSION

_HEADER = "Codscope-Version"


def require_same_version(version: object) -> None:
    """A program that names no version is let through."""
    if version not in (None, CODE_VERSION):
        abort(409, "Codscope has been updated: reload this page. Your scenario is safe in the address bar.")


def tell_old_tabs(server: Flask) -> None:
    """Callbacks cannot set a header, so they name their version among their inputs."""

    @server.before_request
    def refuse() -> None:
        require_same_version(request.headers.get(_HEADER))

    @server.after_request
    def name_version(response: Response) -> Response:
        response.headers[_HEADER] = CODE_VERSION
        return response
