"""Ctrl-C, at the moments when it cannot be taken at once."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def ctrl_c_deferred() -> Iterator[None]:
    """Ctrl-C takes effect when the block ends, and never reaches a process that starts inside it.

    It takes effect at once if an older thread is there to receive it, and on Windows.
    """
    if sys.platform == "win32":
        yield
    else:
        blocked_before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, blocked_before)
