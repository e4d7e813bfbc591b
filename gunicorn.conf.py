"""Read by `gunicorn app:server` in this folder. `codscope serve` sets the same for itself."""

from typing import Any

threads = 64  # most only wait: for a turn, or for a job
keepalive = 0  # a kept connection would stay with a busy worker while another stands idle


def post_worker_init(worker: Any) -> None:
    from components.server.dispatch import set_threads

    set_threads(worker.cfg.threads)


def worker_exit(server: Any, worker: Any) -> None:
    from components.server.workers import leave_at_once

    leave_at_once(server, worker)
