"""A worker's memory is bounded, whatever it is asked."""

import subprocess
import sys

import pytest

from tests.support.data import ROOT

_WORKER = """
import os, sys, tempfile, psutil
os.environ["CODSCOPE_HOME"] = (home := tempfile.TemporaryDirectory()).name
from app import server
from components.framework.services import uploads
import model
client = server.test_client()
for number in range({times}):
    assert client.get("/api/v1/projection?" + {query}).status_code == 200
print(psutil.Process().memory_info().rss / 1e6)
"""


@pytest.mark.parametrize(
    ("times", "query"),
    [
        (200, "f'stock=northern&v=2&replicates=5000&years=10&seed={number}'"),
        (300, "'v=latest&stock=' + uploads().add(model.load_stock('north-sea'))[0].id"),
    ],
    ids=["seeds", "uploads"],
)
def test_a_worker_stays_under_250_mb(times, query):
    script = _WORKER.format(times=times, query=query)
    worker = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert worker.returncode == 0, worker.stderr[-500:]
    assert float(worker.stdout) < 250
