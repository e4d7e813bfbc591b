"""Saving Explore as one file: processor time, peak memory, and whether it holds the release's numbers."""

import base64
import gzip
import json
import os
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.report import duration, heading, row
from benchmarks.trees import RELEASED_EDITION, Tree

_MOST_TIME, _MOST_MB = 1 / 3, 250
_COMMAND = "from components.cli import main; main()"


@dataclass(frozen=True)
class _Saved:
    seconds: float
    peak_mb: float
    file: Path

    def medians(self) -> dict[str, list[float]]:
        """Of the main chart, by setting. Read them after both runs: a child's peak counts its parent's."""
        (screen,) = screens_in(self.file.read_bytes())
        return {
            key: next(one["y"] for one in state["figures"]["ssb-chart"]["data"] if one["name"] == "Median")
            for key, state in screen["states"].items()
        }


def compare(trees: tuple[Tree, Tree], quick: bool) -> None:
    """Both save the same scenario, in the release's edition."""
    link = f"/?v={RELEASED_EDITION}" + ("&replicates=10&years=10" if quick else "")
    released, current = (_save(tree, link) for tree in trees)
    heading("Saving Explore as one file")
    ratio = current.seconds / released.seconds
    times = duration(released.seconds), f"{duration(current.seconds)} ({ratio:.2f}×)"
    row("Processor time", *times, "at most a third", ratio <= _MOST_TIME)
    peaks = (f"{one.peak_mb:.0f} MB" for one in (released, current))
    row("Peak memory", next(peaks), next(peaks), f"under {_MOST_MB} MB", current.peak_mb < _MOST_MB)
    before, now = released.medians(), current.medians()
    same = sum(
        key in now and np.allclose(median, now[key], rtol=1e-4, atol=0.1) for key, median in before.items()
    )
    row(
        "Settings with the release's median",
        str(len(before)),
        str(same),
        "all",
        same == len(before),
    )


def _save(tree: Tree, link: str) -> _Saved:
    output = tree.scratch / f"{tree.name}-explore.html"
    environment = os.environ | {"PYTHONPATH": str(tree.code), "CODSCOPE_HOME": str(tree.scratch / "home")}
    command = [sys.executable, "-c", _COMMAND, "export", link, "--output", str(output)]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, cwd=tree.code, env=environment, stdout=quiet, stderr=quiet) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"The {tree.name} tree could not save {link}.")
    return _Saved(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6, output)


def screens_in(page: bytes) -> Any:
    """What a saved page holds, read without its script."""
    (packed,) = re.findall(rb'<script id="contents"[^>]*>([^<]*)', page)
    parts, screens = json.loads(gzip.decompress(base64.b64decode(packed))).values()

    def whole(value: Any) -> Any:
        if isinstance(value, dict):
            return (
                whole(parts[value["@"]]) if "@" in value else {key: whole(one) for key, one in value.items()}
            )
        return [whole(one) for one in value] if isinstance(value, list) else value

    return whole(screens)
