"""Runs the app on a listening socket: under gunicorn, or on Windows under waitress.

Nothing here may load numpy before it is asked for the app: on macOS this is the process that forks.
"""

import logging
import os
import signal
import socket
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

_GRACE_SECONDS = 4  # after which gunicorn kills a worker that is stopping, and blames a lack of memory
_OPEN_FILES = 4096  # macOS allows 256 unless asked, and each thread holds a connection and the cache
# A browser keeps up to six connections, and Windows can watch 512 sockets.
_WAITRESS_CONNECTIONS, _WAITRESS_IDLE_SECONDS = 500, 10


def _load(threads: int) -> Any:
    from app import server
    from components.server.dispatch import set_threads

    set_threads(threads)
    return server


def serve_with_waitress(listener: socket.socket, threads: int) -> None:
    """One process: gunicorn does not run on Windows."""
    import waitress

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of every request that has to wait
    signal.signal(signal.SIGINT, lambda *_: os._exit(0))  # or it would wait for those that follow a job
    waitress.create_server(
        _load(threads),
        sockets=[listener],
        threads=threads,
        ident="",
        connection_limit=_WAITRESS_CONNECTIONS,
        channel_timeout=_WAITRESS_IDLE_SECONDS,
        cleanup_interval=2,
        channel_request_lookahead=1,  # it goes on reading during a request, and so sees a caller hang up
    ).run()


def leave_at_once(_: Any, worker: Any) -> None:
    """gunicorn's `worker_exit`. Python would wait for each thread, and one may be following a long job."""
    if worker.pid == os.getpid() and not worker.alive:
        os._exit(0)


def _shorten_grace(_: Any, worker: Any) -> None:
    """In the worker's copy of the settings alone, so that it has left before it would be killed."""
    worker.cfg.set("graceful_timeout", _GRACE_SECONDS - 2)


def serve_with_gunicorn(descriptor: int, workers: int, threads: int) -> None:
    """Workers share the app if it is loaded already, and otherwise each loads its own."""
    import resource

    from gunicorn.app.base import BaseApplication

    allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= allowed < _OPEN_FILES:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (_OPEN_FILES, most))
    options = {
        "bind": f"fd://{descriptor}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": threads,
        "keepalive": 0,  # a kept connection would stay with a busy worker while another stands idle
        "graceful_timeout": _GRACE_SECONDS,
        "post_fork": _shorten_grace,
        "worker_exit": leave_at_once,
        "loglevel": "warning",
        "limit_request_line": 8190,
        "control_socket_disable": True,
    }

    class Application(BaseApplication):
        def load_config(self) -> None:
            for name in options.keys() & self.cfg.settings.keys():
                self.cfg.set(name, options[name])

        def load(self) -> Any:
            return _load(threads)

    Application().run()


def serve_from_a_fresh_process(
    descriptor: int, workers: int, threads: int, code: Path, environment: Mapping[str, str]
) -> None:
    """Replaces this process with one that has not run numpy. Apple's Accelerate does not survive a fork."""
    os.set_inheritable(descriptor, True)
    os.chdir(code)
    arguments = [sys.executable, "-m", __name__, *map(str, (descriptor, workers, threads))]
    os.execve(sys.executable, arguments, {**os.environ, **environment})


if __name__ == "__main__":
    serve_with_gunicorn(*map(int, sys.argv[1:]))
