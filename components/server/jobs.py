"""A queue of costly tasks, run one at a time in a process of their own so that the worker stays free.

Requests for the same task follow one job, which is cancelled when the last of them leaves.
"""

import logging
import queue
import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import orjson

from components.framework.settings import Settings
from components.server.job_process import ANSWER, DIED, REPORT, JobProcess
from components.server.tasks import Busy, Stopped, Task
from components.ui.wording import counted

_HEARTBEAT_SECONDS = 0.2  # a closed connection shows only when it is written to
_LONGEST_SECONDS = 600
_GRACE_SECONDS = 2.0  # for a cancelled task to notice, which spares starting another process
_IDLE_SECONDS = 600  # then the process ends, and its memory is returned
_STOPPED = "The job stopped before it finished. Nothing was lost: start it again."

_log = logging.getLogger("codscope")


def _report(activity: str) -> bytes:
    return orjson.dumps({"progress": 0, "activity": activity})


@dataclass(eq=False)
class Job:
    task: Task
    key: object
    followers: int = 0
    report: bytes = _report("Starting")
    ended: bytes | Stopped | None = None

    def answer(self) -> bytes:
        if not isinstance(self.ended, bytes):
            raise Stopped(str(self.ended))
        return self.ended


class JobQueue:
    def __init__(self, settings: Settings, niceness: int) -> None:
        self._settings, self._niceness = settings, niceness
        self._line: deque[Job] = deque()
        self._moved = threading.Condition()
        self._driver: threading.Thread | None = None
        self._process: JobProcess | None = None

    @contextmanager
    def following(self, task: Task) -> Iterator[Job]:
        key = task.key
        with self._moved:
            wanted = [job for job in self._line if job.followers]
            job = next((job for job in wanted if key is not None and job.key == key), None)
            if job is None:
                if len(wanted) > self._settings.job_queue:
                    raise Busy
                self._line.append(job := Job(task, key))
            job.followers += 1
            if self._driver is None:  # not before now, since threads do not outlive a fork
                self._driver = threading.Thread(target=self._drive, daemon=True)
                self._driver.start()
            self._moved.notify_all()
        try:
            yield job
        finally:
            with self._moved:
                job.followers -= 1
                if not job.followers and job in self._line and job is not self._line[0]:
                    self._line.remove(job)

    def reports(self, job: Job) -> Iterator[bytes]:
        """How the job stands, as JSON, several times a second until it has ended."""
        while True:
            with self._moved:
                if job.ended is not None:
                    return
                ahead = self._line.index(job)
            yield _report(f"Queued: {counted(ahead, 'long job')} ahead of yours") if ahead else job.report
            with self._moved:
                self._moved.wait_for(lambda: job.ended is not None, _HEARTBEAT_SECONDS)

    def _drive(self) -> None:
        while True:
            with self._moved:
                job = self._line[0] if self._moved.wait_for(lambda: self._line, _IDLE_SECONDS) else None
            if job is None:
                self._end_process()
                continue
            try:
                ended = self._run(job) if job.followers else Stopped(_STOPPED)
            except (OSError, RuntimeError) as error:  # no memory, files or threads left to start a process
                _log.warning("A job could not be started (%s).", error)
                ended = Stopped(_STOPPED)
            with self._moved:
                self._line.popleft().ended = ended
                self._moved.notify_all()

    def _run(self, job: Job) -> bytes | Stopped:
        if self._process is None or not self._process.alive:
            self._process = JobProcess(self._settings, self._niceness)
        self._process.start(job.task.order)
        deadline, cancelled = time.monotonic() + _LONGEST_SECONDS, False
        while time.monotonic() < deadline:
            if not job.followers and not cancelled:
                deadline, cancelled = time.monotonic() + _GRACE_SECONDS, True
                self._process.cancel()
            with suppress(queue.Empty):
                kind, content = self._process.frames.get(timeout=_HEARTBEAT_SECONDS)
                if kind == DIED:
                    self._end_process()
                if kind != REPORT:
                    return content if kind == ANSWER else Stopped(_STOPPED)
                job.report = content
        self._end_process()
        return Stopped(f"The job was stopped at the limit of {_LONGEST_SECONDS // 60} minutes.")

    def _end_process(self) -> None:
        if self._process:
            self._process.kill()
        self._process = None
