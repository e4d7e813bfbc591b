"""What a job process runs. components/server/job_process.py describes how it is spoken to."""

import json
import os
import queue
import sys
import threading
import time
from contextlib import suppress
from importlib import import_module
from typing import IO

import orjson

from components.framework.services import result_cache
from components.server.job_process import ANSWER, CANCELLED, REPORT, write_frame
from components.server.tasks import Interrupted, Task
from model.core.errors import InputError

_REPORT_SECONDS = 0.1


def _task(kind: str, name: str, message: object) -> Task:
    task: Task = import_module(f"components.{kind}").read_task(name, message)
    return task


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Moves the worker's two pipes off the standard streams, where libraries would touch them.

    On Windows a library that inspects standard input as it loads, as scipy's do, waits for as long as another
    thread is reading it (numpy issue 24290). And whatever a library printed would break a frame.
    """
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    null = os.open(os.devnull, os.O_RDWR)
    os.dup2(null, 0)
    os.dup2(sys.stderr.fileno() if sys.stderr else null, 1)
    os.close(null)
    return pipes


def _listen(pipe: IO[bytes], orders: queue.SimpleQueue[tuple[bytes, threading.Event]]) -> None:
    cancelled = threading.Event()
    for line in pipe:
        if line == b"\n":
            cancelled.set()
        elif line.endswith(b"\n"):
            orders.put((line, cancelled := threading.Event()))
    os._exit(0)  # the worker is gone


def main() -> None:
    if hasattr(os, "nice"):
        os.nice(int(sys.argv[1]))
    pipe, output = _take_pipes()
    orders: queue.SimpleQueue[tuple[bytes, threading.Event]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(pipe, orders), daemon=True).start()
    reported = 0.0

    def write(kind: bytes, content: bytes = b"") -> None:
        try:
            write_frame(output, kind, content)
        except OSError:
            os._exit(0)

    def progress(share: float, activity: str) -> None:
        nonlocal reported
        if cancelled.is_set():
            raise Interrupted
        if time.monotonic() - reported > _REPORT_SECONDS:
            reported = time.monotonic()
            write(REPORT, orjson.dumps({"progress": float(share), "activity": activity}))

    while True:
        line, cancelled = orders.get()
        frame = CANCELLED, b""
        with suppress(Interrupted, InputError):  # the second if its stock was deleted while it waited
            task = _task(*json.loads(line))
            with result_cache().alone_on(task.key, lambda: progress(0, "Another worker is computing it")):
                cached = task.key is not None and result_cache().get(task.key)
                frame = ANSWER, cached or task.compute(progress)
        write(*frame)


if __name__ == "__main__":
    main()
