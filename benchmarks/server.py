"""A real Codscope in its own process, on a free loopback port. The tests use it too."""

import json
import os
import re
import signal
import subprocess
import sys
import time
import urllib.request
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

import psutil

ROOT = Path(__file__).resolve().parents[1]
COMMAND = [sys.executable, "-m", "components.cli"]
_OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def wait_until(condition: Callable[[], Any], seconds: float = 30) -> Any:
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return result


def fetch(address: str, body: object = None) -> Any:
    data = None if body is None else json.dumps(body).encode()
    request = urllib.request.Request(address, data, {"Content-Type": "application/json"})
    return _OPENER.open(request, timeout=120)


class Server:
    command = COMMAND

    def __init__(
        self, home: Path, workers: int = 1, code: Path = ROOT, folder: Path | None = None, **environment: str
    ) -> None:
        """It runs the `code` in the working `folder`, which is the code's own unless given."""
        self.home, self.workers, self.port = Path(home), workers, 0
        self.log = self.home.with_suffix(".log")
        self._environment = {**os.environ, "CODSCOPE_HOME": str(home), "PYTHONPATH": str(code), **environment}
        self._folder = folder or code

    def start(self) -> Self:
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                [*self.command, "serve", "--port", str(self.port), "--workers", str(self.workers)],
                cwd=self._folder,
                env=self._environment,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        assert self.process.stdout
        with self.process.stdout as output:
            found = re.search(r"http://127.0.0.1:(\d+)\S*", output.readline())
        assert found, self.log.read_text()
        self.address, self.port = found[0], int(found[1])
        try:
            self.json("healthz")
        except OSError:
            self.stop()
            raise
        return self

    def stop(self, how: int = signal.SIGTERM) -> int:
        if self.process.poll() is None:
            descendants = psutil.Process(self.process.pid).children(recursive=True)
            self.process.send_signal(how)
            self.process.wait(20)
            wait_until(lambda: not any(map(_running, descendants)))
        return self.process.returncode

    def json(self, path: str, body: object = None) -> Any:
        with fetch(self.address + path, body) as response:
            return json.load(response)

    def worker_processes(self) -> list[psutil.Process]:
        return psutil.Process(self.process.pid).children()

    def cpu_seconds(self) -> float:
        """The workers' processor time so far."""
        return float(sum(sum(worker.cpu_times()[:2]) for worker in self.worker_processes()))

    def job_processes(self) -> list[psutil.Process]:
        return [job for worker in self.worker_processes() for job in worker.children() if _running(job)]

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.stop()


def _running(process: psutil.Process) -> bool:
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False
