"""A real Codscope in its own process, on a free loopback port."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
import urllib.request
from contextlib import suppress
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[2]
COMMAND = [sys.executable, "-m", "components.cli"]
_OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return result


def fetch(address, body=None):
    data = None if body is None else json.dumps(body).encode()
    return _OPENER.open(
        urllib.request.Request(address, data, {"Content-Type": "application/json"}), timeout=120
    )


class Server:
    def __init__(self, home, workers=1, folder=ROOT, code=ROOT, **environment):
        self.home, self.workers, self.port = Path(home), workers, 0
        self.log = self.home.with_suffix(".log")
        self._environment = {**os.environ, "CODSCOPE_HOME": str(home), "PYTHONPATH": str(code), **environment}
        self._folder = folder

    def start(self):
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                [*COMMAND, "serve", "--port", str(self.port), "--workers", str(self.workers)],
                cwd=self._folder,
                env=self._environment,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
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

    def stop(self, how=signal.SIGTERM):
        if self.process.poll() is None:
            descendants = psutil.Process(self.process.pid).children(recursive=True)
            self.process.send_signal(how)
            self.process.wait(20)
            wait_until(lambda: not any(map(_running, descendants)))
        return self.process.returncode

    def json(self, path, body=None):
        with fetch(self.address + path, body) as response:
            return json.load(response)

    def worker_processes(self):
        return psutil.Process(self.process.pid).children()

    def job_processes(self):
        return [job for worker in self.worker_processes() for job in worker.children() if _running(job)]

    __enter__ = start

    def __exit__(self, *_):
        self.stop()


def _running(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


def callback_body(view, query, phase="rest"):
    """A request as the page sends it."""
    return {
        "output": f"{view}-answer.data",
        "outputs": {"id": f"{view}-answer", "property": "data"},
        "inputs": [{"id": f"{view}-request", "property": "data", "value": {"query": query, "phase": phase}}],
        "changedPropIds": [f"{view}-request.data"],
    }


def callback_answer(response_json):
    (answer,) = response_json["response"].values()
    return json.loads(answer["data"])


def job_answer(server, name, message):
    with fetch(f"{server.address}_job/{name}", message) as response:
        return json.loads(response.readlines()[-1])


def copy_of_the_code(folder):
    """As it would be installed, for a test to change."""
    for name in ("assets", "components", "data", "model"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "app.py", folder)
    return folder
