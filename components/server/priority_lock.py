"""A lock that lets a worker's threads compute one at a time, the most urgent first.

numpy gives up Python's lock at every small operation, so threads that compute together spend most of their
time handing it back and forth. Taking turns spares them that.
"""

import heapq
import itertools
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_LONGEST_HOLD_SECONDS = 0.3
"""A computation that outlasts this goes on, but without the lock. A slider's must fit in it
even on a slow host, or each overrun lets in one more thread and slows the rest further."""


class PriorityLock:
    def __init__(self) -> None:
        self._waiting: list[tuple[float, int, threading.Event]] = []
        self._numbers = itertools.count()
        self._lock = threading.Lock()
        self._holder: threading.Event | None = None
        self._since = 0.0

    @property
    def waiting(self) -> int:
        return len(self._waiting)

    @property
    def locked(self) -> bool:
        return self._holder is not None

    @contextmanager
    def hold(self, patience_seconds: float = 0.0) -> Iterator[None]:
        """A patient thread lets others go first, but only those that come within its patience."""
        mine = threading.Event()
        with self._lock:
            heapq.heappush(self._waiting, (time.monotonic() + patience_seconds, next(self._numbers), mine))
            if self._holder is None:
                self._pass_on()
        while not mine.wait(_LONGEST_HOLD_SECONDS):
            with self._lock:
                if not mine.is_set() and time.monotonic() - self._since > _LONGEST_HOLD_SECONDS:
                    self._pass_on()
        try:
            yield
        finally:
            with self._lock:
                if self._holder is mine:
                    self._pass_on()

    def _pass_on(self) -> None:
        self._holder = heapq.heappop(self._waiting)[2] if self._waiting else None
        self._since = time.monotonic()
        if self._holder:
            self._holder.set()
