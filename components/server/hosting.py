"""What a public server needs: a sub-path, compression, size limits, security headers and a request log."""

import ctypes
import gc
import logging
import platform
import time
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any
from urllib.parse import quote

from dash import Dash
from flask import Flask, Response, abort, g, request
from flask_compress import Compress

from components.framework.services import uploads
from components.framework.settings import MEGABYTE, Settings
from components.pages.menu import PAGES
from components.server.document import LOADER_HASH
from components.server.old_tabs import tell_old_tabs
from model.catalogue.bundled import load_stock, stock_ids

_LARGEST_REQUEST = MEGABYTE // 4
_LARGEST_JOB_REQUEST = 28 * MEGABYTE  # an upload of 20 MB, in base64
_M_ARENA_MAX = -8  # from glibc's malloc.h
_YEAR_SECONDS, _BRIEFLY_SECONDS = 365 * 86400, 120

_log = logging.getLogger("codscope")


def prepare_for_hosting(app: Dash, settings: Settings) -> None:
    server = app.server
    server.wsgi_app = _without_prefix(server.wsgi_app, settings.prefix)
    _log_requests(server)
    if settings.uploads:
        _check_home(settings.home)
    if recovered := uploads().recover():
        _log.info("Recovered %d uploads from %s.", recovered, settings.stray_home)
    _limit_requests(app)
    _compress(server)
    _secure(app, settings)
    # Read once, before the workers fork, rather than by each one while its first visitor waits.
    for stock_id in stock_ids():
        load_stock(stock_id)
    PAGES[""].read({})
    _tune_memory()


def _check_home(home: Path) -> None:
    """Or the host would learn of it only when a visitor's fit has finished."""
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
        TemporaryFile(dir=home / "uploads" if (home / "uploads").exists() else home).close()
    except OSError as error:
        _log.warning(
            "Codscope cannot write in %s (%s), so it cannot store uploads or keep results. Let this user "
            "write there, or name another folder in CODSCOPE_HOME.",
            home,
            error.strerror,
        )


def _without_prefix(
    application: Callable[..., Iterable[bytes]], prefix: str
) -> Callable[..., Iterable[bytes]]:
    """Serve alike whether or not the proxy has taken the sub-path off."""

    def serve(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        if (environ.get("PATH_INFO", "") + "/").startswith(prefix):
            environ["PATH_INFO"] = "/" + environ.get("PATH_INFO", "")[len(prefix) :]
        return application(environ, start_response)

    return serve


def _log_requests(server: Flask) -> None:
    if not _log.handlers:
        handler = logging.StreamHandler()
        handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        _log.addHandler(handler)
        _log.setLevel(logging.INFO)

    @server.before_request
    def start_clock() -> None:
        g.started = time.perf_counter()

    @server.after_request
    def log(response: Response) -> Response:
        # No query: it may hold the secret id of an uploaded stock.
        elapsed_ms = 1000 * (time.perf_counter() - g.get("started", time.perf_counter()))
        _log.info(
            "%s %s %d %.0f ms", request.method, quote(request.path[:200]), response.status_code, elapsed_ms
        )
        return response


class _LibraryCache(dict[str, bytes]):
    """Keeps the compressed JavaScript libraries, which are large and never change, and nothing else."""

    def set(self, key: str, value: bytes) -> None:
        if not key.endswith(";") and len(self) < 64:
            self[key] = value


def _compress(server: Flask) -> None:
    server.config.update(
        COMPRESS_ALGORITHM=["br", "gzip"],
        COMPRESS_BR_LEVEL=4,
        COMPRESS_STREAMS=False,
        COMPRESS_CACHE_BACKEND=_LibraryCache,
        COMPRESS_CACHE_KEY=lambda request: request.path if g.get("is_library") else "",
    )
    Compress(server)

    @server.after_request  # registered later, so it runs before the compression
    def note_library(response: Response) -> Response:
        g.is_library = (response.cache_control.max_age or 0) >= _YEAR_SECONDS
        return response


def _policy(app: Dash, settings: Settings) -> str:
    return "; ".join(
        [
            "default-src 'self'",
            # Injected scripts stay blocked. The page evaluates no text, but tools that drive a browser do.
            " ".join(["script-src 'self' 'unsafe-eval'", LOADER_HASH, *app.csp_hashes()]),
            "style-src 'self' 'unsafe-inline'",  # Plotly styles its charts inline
            "img-src 'self' data: blob:",
            "object-src 'none'",
            "base-uri 'none'",
            "form-action 'self'",
            # Browsers take * to mean web origins only, which would shut out a course page opened from disk.
            *([] if settings.frame_ancestors == "*" else [f"frame-ancestors {settings.frame_ancestors}"]),
        ]
    )


def _secure(app: Dash, settings: Settings) -> None:
    # Not before the first request, at which Dash's pages add an inline script.
    policy = cache(lambda: _policy(app, settings))

    @app.server.after_request
    def add_headers(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = policy()
        if request.path.endswith(".js") and response.status_code == 200:
            # Dash asks the system for the type, and Windows's registry often calls .js plain text.
            response.mimetype = "text/javascript"
        if request.path.startswith("/assets/") and response.status_code < 400:
            if not response.cache_control.immutable:
                response.headers["Cache-Control"] = "max-age=86400"
        elif response.mimetype == "text/html":
            response.headers["Cache-Control"] = "no-cache"
        elif (
            request.path.endswith(".js") and response.status_code < 400 and not response.cache_control.max_age
        ):
            # dcc.Graph's script has no version in its address, but must outlast a reload under a rate limit.
            response.cache_control.max_age = _BRIEFLY_SECONDS
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "no-referrer"
        response.headers["Permissions-Policy"] = "camera=(), microphone=(), geolocation=()"
        return response


def _tune_memory() -> None:
    """Keeps a worker's memory flat. Call it when everything is loaded, and before any thread starts."""
    # glibc gives each thread a heap of its own, and each would grow to hold a projection's arrays.
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
    # What is loaded stays for good. Passing over it would pause requests, and copy pages that workers share.
    gc.freeze()


def _limit_requests(app: Dash) -> None:
    """Refuses those that are too large or malformed, before any work is done on them."""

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
