"""Long jobs: each server worker runs one at a time in a low-priority process, and lets a few more wait.

A job is one HTTP response that streams a JSON line for each report, ending with the view's answer.
Closing the connection cancels it. No state is shared, so it works across workers and replicas alike.
"""

import json
import queue
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from components.server.views import ViewRequest, encode
from components.ui.wording import counted

_HEARTBEAT_SECONDS = 0.2  # a closed connection shows only when it is written to
_LONGEST_SECONDS = 600
_ROOT = Path(__file__).resolve().parents[2]


class _JobProcess:
    """Kept between jobs, since starting Python and its libraries takes longer than most of them."""

    def __init__(self) -> None:
        command = [sys.executable, "-m", "components.server.job_process"]
        self._process = subprocess.Popen(command, cwd=_ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout:
            for line in self._process.stdout:
                if line.endswith(b"\n"):
                    self.lines.put(line)
        self.lines.put(b"")

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def send(self, line: bytes) -> None:
        assert self._process.stdin
        with suppress(OSError):  # a dead process shows as the end of its output
            self._process.stdin.write(line + b"\n")
            self._process.stdin.flush()

    def kill(self) -> None:
        self._process.kill()
        with suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()
        self._process.wait()


class JobRunner:
    def __init__(self, most_waiting: int) -> None:
        self._most_waiting = most_waiting
        self._line: deque[object] = deque()
        self._moved = threading.Condition()
        self._process: _JobProcess | None = None

    def stream(self, name: str, message: object) -> Iterator[bytes]:
        request = ViewRequest.read(name, message)
        if answer := request.cached():
            yield answer + b"\n"
            return
        place = object()
        with self._moved:
            if room := len(self._line) <= self._most_waiting:
                self._line.append(place)
        if not room:
            yield _line(error="The server is busy with other long jobs. Trying again shortly.", busy=True)
            return
        try:
            while ahead := self._ahead_of(place):
                yield _line(progress=0, activity=f"Queued: {counted(ahead, 'long job')} ahead of yours")
                with self._moved:
                    self._moved.wait_for(lambda: self._line[0] is place, _HEARTBEAT_SECONDS)
            # A class often asks for the same thing at once.
            yield from [answer + b"\n"] if (answer := request.cached()) else self._run(name, message)
        finally:
            with self._moved:
                self._line.remove(place)
                self._moved.notify_all()

    def _ahead_of(self, place: object) -> int:
        with self._moved:
            return self._line.index(place)

    def _run(self, name: str, message: object) -> Iterator[bytes]:
        if self._process is None or not self._process.alive:
            self._process = _JobProcess()
        process, deadline = self._process, time.monotonic() + _LONGEST_SECONDS
        report, finished = _line(progress=0, activity="Starting"), False
        yield report
        try:
            process.send(json.dumps([name, message]).encode())
            while not finished and time.monotonic() < deadline:
                with suppress(queue.Empty):
                    report = process.lines.get(timeout=_HEARTBEAT_SECONDS)
                if not report:
                    yield _line(error="The job stopped before it finished. Nothing was lost: start it again.")
                    return
                finished = not report.startswith(b'{"progress"')
                yield report
            if not finished:
                yield _line(error=f"The job was stopped at the limit of {_LONGEST_SECONDS // 60} minutes.")
        finally:
            if not finished:
                process.kill()


def _line(**fields: object) -> bytes:
    return encode(fields) + b"\n"
