"""Timing and printing, shared by the benchmarks."""

import os
import platform
import statistics
import time
import tracemalloc
from collections.abc import Callable


def heading(title: str) -> None:
    print(f"{title}: Python {platform.python_version()}, {os.cpu_count()} cores\n")
    print("| What | Measured | Target |\n|---|---|---|")


def row(what: str, measured: str, target: str = "") -> None:
    print(f"| {what} | {measured} | {target} |", flush=True)


def seconds(work: Callable[[int], object], repeats: int) -> float:
    """The median, after one run to warm up. `work` gets a new number each time, to vary its seed with."""
    times = []
    for repeat in range(repeats + 1):
        started = time.perf_counter()
        work(repeat + 2)
        times.append(time.perf_counter() - started)
    return statistics.median(times[1:])


def peak_megabytes(work: Callable[[int], object]) -> float:
    """Allocated during the work, on top of the loaded libraries."""
    tracemalloc.start()
    work(1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def duration(value: float) -> str:
    return f"{1000 * value:.{1 if value < 0.02 else 0}f} ms" if value < 1 else f"{value:.1f} s"
