"""Lets a worker's threads compute one at a time.

numpy gives up Python's lock at every small operation, so threads that compute together spend most of their
time handing it back and forth. Taking turns spares them that.
"""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

_TURN_SECONDS = 0.06  # a computation that outlasts its turn goes on, but no longer holds anyone up


class Turns:
    def __init__(self) -> None:
        self._line: deque[object] = deque()
        self._moved = threading.Condition()
        self._since = 0.0

    @property
    def crowded(self) -> bool:
        """Someone is already waiting."""
        return len(self._line) > 1

    @contextmanager
    def take(self) -> Iterator[None]:
        place = object()
        with self._moved:
            self._line.append(place)
            if len(self._line) == 1:
                self._since = time.monotonic()
            while place in self._line and self._line[0] is not place:
                if (left := self._since + _TURN_SECONDS - time.monotonic()) > 0:
                    self._moved.wait(left)
                else:
                    self._next()
        try:
            yield
        finally:
            with self._moved:
                if self._line and self._line[0] is place:
                    self._next()

    def _next(self) -> None:
        self._line.popleft()
        self._since = time.monotonic()
        self._moved.notify_all()
