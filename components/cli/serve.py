"""`codscope serve`."""

import errno
import os
import platform
import socket
from importlib import import_module

import click

from components.cli.addresses import greeting
from components.framework.services import settings
from components.framework.settings import ROOT
from components.server.workers import serve_from_a_fresh_process, serve_with_gunicorn, serve_with_waitress
from model.core.errors import InputError, quoted

_THREADS = 64  # most only wait: for a turn, or for a job
# By name, since each system numbers them differently.
_CAUSES = {
    "EADDRINUSE": "the port is in use, perhaps by another Codscope. Choose another with --port",
    "EACCES": "this user may not use that port. Choose another with --port",
    "EADDRNOTAVAIL": "that is not an address of this computer",
}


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
    workers = workers or min(os.cpu_count() or 1, 4)
    listener = _listen(host, port)
    import_module("app")
    click.echo(greeting(host, listener.getsockname()[1], settings()))
    if platform.system() == "Windows":
        serve_with_waitress(listener, threads)
    elif platform.system() == "Darwin":
        serve_from_a_fresh_process(listener.detach(), workers, threads, ROOT, settings().environment)
    else:
        serve_with_gunicorn(listener.detach(), workers, threads)


def _listen(host: str, port: int) -> socket.socket:
    """Bound here, so that a port in use is one sentence and the printed address already answers."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        # Apart from binding, which would pass a failed look-up on as a number that means something else.
        address = socket.getaddrinfo(host or None, port, family, flags=socket.AI_PASSIVE)[0][4]
        return socket.create_server(address, family=family, backlog=1024)
    except (socket.gaierror, UnicodeError, TypeError):
        cause = "unknown host"
    except OSError as error:
        name = errno.errorcode.get(error.errno or 0, "").removeprefix("WSA")
        cause = _CAUSES.get(name) or str(error.strerror).partition(" (while")[0].removesuffix(".")
    raise InputError(f"Cannot serve on {quoted(host)}, port {port}: {cause}.")
