"""A process that runs costly tasks one at a time, and the worker's handle on it.

The worker writes a task's order on a line, or an empty line to cancel. The process answers in frames: a
letter, the length in four bytes, and the content.
"""

import json
import os
import queue
import subprocess
import sys
import threading
from contextlib import suppress
from typing import IO

from components.framework.settings import ROOT, Settings

REPORT, ANSWER, CANCELLED, DIED = b"r", b"a", b"c", b""


def write_frame(output: IO[bytes], kind: bytes, content: bytes = b"") -> None:
    output.write(kind + len(content).to_bytes(4) + content)
    output.flush()


class JobProcess:
    """Kept between jobs, since starting Python and its libraries takes longer than most of them."""

    def __init__(self, settings: Settings, niceness: int) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-m", "components.server.job_main", str(niceness)],
            cwd=ROOT,
            env=os.environ | settings.environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # In a group of its own, which Ctrl-C does not reach: it ends when the worker's pipe closes.
            process_group=None if sys.platform == "win32" else 0,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self.frames: queue.SimpleQueue[tuple[bytes, bytes]] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as output:
            while len(head := output.read(5)) == 5:
                size = int.from_bytes(head[1:])
                if len(content := output.read(size)) == size:
                    self.frames.put((head[:1], content))
        self.frames.put((DIED, b""))

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def start(self, order: object) -> None:
        self._send(json.dumps(order).encode())

    def cancel(self) -> None:
        self._send(b"")

    def _send(self, line: bytes) -> None:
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
