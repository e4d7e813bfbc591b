"""What a job process runs. components/server/job_process.py describes how it is spoken to."""

import json
import os
import queue
import signal
import sys
import threading
import time
from contextlib import suppress
from importlib import import_module

import orjson

from components.framework.services import result_cache
from components.server.job_process import ANSWER, CANCELLED, REPORT, write_frame
from components.server.tasks import Interrupted, Task
from model.core.errors import InputError

_REPORT_SECONDS = 0.1


def _task(kind: str, name: str, message: object) -> Task:
    task: Task = import_module(f"components.server.{kind}").read_task(name, message)
    return task


def _listen(orders: queue.SimpleQueue[tuple[bytes, threading.Event]]) -> None:
    cancelled = threading.Event()
    for line in sys.stdin.buffer:
        if line == b"\n":
            cancelled.set()
        elif line.endswith(b"\n"):
            orders.put((line, cancelled := threading.Event()))
    os._exit(0)  # the worker is gone


def main() -> None:
    if hasattr(os, "nice"):
        os.nice(int(sys.argv[1]))
    # Ctrl-C reaches the whole process group; this process ends when its worker closes the pipe.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    output, sys.stdout = sys.stdout.buffer, sys.stderr
    orders: queue.SimpleQueue[tuple[bytes, threading.Event]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(orders,), daemon=True).start()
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
