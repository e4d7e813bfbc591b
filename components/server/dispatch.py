"""Decides where a task is computed, so that health checks and sliders never wait behind costly work.

A task starts in the worker. If it states a cost over `CHEAP_RUN_YEARS` it is stopped, before that work, and
queued for a job process: one for brief work, and one for long work.
"""

import selectors
import socket
import ssl
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from weakref import WeakValueDictionary

import orjson
from flask import has_request_context, request

from components.framework.services import result_cache, settings
from components.server.jobs import JobQueue
from components.server.priority_lock import PriorityLock
from components.server.tasks import Busy, Interrupted, Stopped, Task
from model.projection.cost import watching_costs

CHEAP_RUN_YEARS = 500_000
"""About a tenth of a second."""
_BRIEF_RUN_YEARS = 12_000_000
_SPARE_THREADS = 4  # never held by requests that wait for a job
_ASSUMED_THREADS = 12

# Beside one busy process, niceness 2 gets two fifths of a core and 5 a quarter; 19 would get a seventieth.
brief_jobs, long_jobs = JobQueue(settings(), niceness=2), JobQueue(settings(), niceness=5)
compute_lock = PriorityLock()

_seats = threading.Semaphore(_ASSUMED_THREADS - _SPARE_THREADS)
_underway: WeakValueDictionary[bytes, threading.Semaphore] = WeakValueDictionary()
_underway_lock = threading.Lock()


class Costly(Interrupted):
    def __init__(self, run_years: int) -> None:
        self.queue = brief_jobs if run_years <= _BRIEF_RUN_YEARS else long_jobs


def set_threads(threads: int) -> None:
    """How many requests this worker can hold at once. Call it before the first."""
    global _seats
    _seats = threading.Semaphore(max(threads - _SPARE_THREADS, 1))


def cached(task: Task) -> bytes | None:
    return None if task.key is None else result_cache().get(task.key)


def compute_here(task: Task, run_years: int = 0, patience_seconds: float = 0.0) -> bytes:
    """Raises `Costly` rather than do much work. `run_years` is what is known of its cost beforehand."""
    if found := cached(task):
        return found
    if run_years > CHEAP_RUN_YEARS:
        raise Costly(run_years)
    stated = 0

    def watch(more: int) -> None:
        nonlocal stated
        if (stated := stated + more) > CHEAP_RUN_YEARS:
            raise Costly(stated)

    with _underway_lock:
        alone = _underway.setdefault(orjson.dumps(task.key or id(task)), threading.Semaphore())
    if not (is_first := alone.acquire(blocking=False)):
        alone.acquire()
    try:
        if not is_first and (found := cached(task)):
            return found
        with compute_lock.hold(patience_seconds), watching_costs(watch):
            return task.compute()
    finally:
        alone.release()


def answer(task: Task, run_years: int = 0, patience_seconds: float = 0.0) -> bytes:
    """Waits for the answer, wherever it is computed. Raises `Busy` or `Stopped`."""
    try:
        return compute_here(task, run_years, patience_seconds)
    except Costly as costly:
        return answer_from(costly.queue, task)


def answer_from(queue: JobQueue, task: Task) -> bytes:
    """A caller who hangs up gives the job up."""
    with _seated(), queue.following(task) as job:
        for _ in queue.reports(job):
            if _has_hung_up():
                raise Stopped("The caller closed the connection before the answer was ready.")
        return job.answer()


def stream_from(queue: JobQueue, task: Task) -> Iterator[bytes]:
    """A JSON line for each report, and last the answer. Closing the stream gives the job up."""
    try:
        if not (last := cached(task)):
            with _seated(), queue.following(task) as job:
                for report in queue.reports(job):
                    yield report + b"\n"
                last = job.answer()
    except Busy:
        error = "The server is busy with other long jobs. Trying again shortly."
        last = orjson.dumps({"error": error, "busy": True})
    except Stopped as stopped:
        last = orjson.dumps({"error": str(stopped)})
    yield last + b"\n"


@contextmanager
def _seated() -> Iterator[None]:
    seats = _seats
    if not seats.acquire(blocking=False):
        raise Busy
    try:
        yield
    finally:
        seats.release()


def _has_hung_up() -> bool:
    """WSGI has no word for it, so each server has its own. False where the server cannot tell."""
    environ = request.environ if has_request_context() else {}
    if is_disconnected := environ.get("waitress.client_disconnected"):
        return bool(is_disconnected())
    connection = environ.get("gunicorn.socket")
    if connection is None or isinstance(connection, ssl.SSLSocket):  # which cannot be peeked at
        return False
    with selectors.DefaultSelector() as selector:
        selector.register(connection, selectors.EVENT_READ)
        try:
            return bool(selector.select(0)) and not connection.recv(1, socket.MSG_PEEK)
        except ConnectionError:
            return True
