"""`codscope serve`."""

import os
import socket
import sys
from typing import Any

import click

from components.framework.services import settings
from model.core.errors import InputError, quoted

_THREADS = 64  # most only wait: for a turn, or for a job


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 opens it to the network.")
@click.option(
    "--port", default=8050, show_default=True, type=click.IntRange(0, 65535), help="0 takes a free one."
)
@click.option(
    "--workers", type=click.IntRange(1, 64), help="Server processes.  [default: one a core, at most 4]"
)
def serve(host: str, port: int, workers: int | None) -> None:
    """Serve the dashboard and print its address."""
    threads = max(_THREADS, 2 * settings().job_queue + 16)
    listener = _listen(host, port)
    from app import server
    from components.server.dispatch import set_threads

    set_threads(threads)
    shown = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    click.echo(
        f"Codscope is at http://{shown}:{listener.getsockname()[1]}{settings().prefix} (Ctrl-C stops it)"
    )
    if sys.platform == "win32":
        serve_with_waitress(server, listener, threads)
    else:
        _serve_with_gunicorn(server, listener, workers or min(os.cpu_count() or 1, 4), threads)


def _listen(host: str, port: int) -> socket.socket:
    """Bound here, so that a port in use is one sentence and the printed address already answers."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, UnicodeError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else "unknown host"
        raise InputError(f"Cannot serve on {quoted(host)}, port {port}: {cause}.") from None


def serve_with_waitress(server: Any, listener: socket.socket, threads: int) -> None:
    """One process: gunicorn does not run on Windows."""
    import waitress

    waitress.serve(server, sockets=[listener], threads=threads, ident="")


def _serve_with_gunicorn(server: Any, listener: socket.socket, workers: int, threads: int) -> None:
    from gunicorn.app.base import BaseApplication

    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": threads,
        "keepalive": 0,  # a kept connection would stay with a busy worker while another stands idle
        "graceful_timeout": 3,
        "loglevel": "warning",
        "limit_request_line": 8190,
        "control_socket_disable": True,
    }

    class Application(BaseApplication):
        def load_config(self) -> None:
            for name in options.keys() & self.cfg.settings.keys():
                self.cfg.set(name, options[name])

        def load(self) -> Any:
            return server

    Application().run()
