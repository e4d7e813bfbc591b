"""`python -m benchmarks [model] [browser] [load] [saving]` measures this tree beside the release."""

import os
import platform
import tempfile
import time
from pathlib import Path

import click

from benchmarks import browser, compute, load, saving
from benchmarks.trees import both_trees

_PARTS = {
    "model": compute.compare,
    "browser": browser.compare,
    "load": load.compare,
    "saving": saving.compare,
}


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(list(_PARTS)))
@click.option(
    "--quick", is_flag=True, help="Few repeats and short runs: to try the benchmarks, not to quote them."
)
def main(parts: tuple[str, ...], quick: bool) -> None:
    """Measure this tree beside the last release, in turns, on this machine."""
    started = time.monotonic()
    with tempfile.TemporaryDirectory() as scratch:
        trees = both_trees(Path(scratch))
        for name in parts or _PARTS:
            _PARTS[name](trees, quick)
    minutes = (time.monotonic() - started) / 60
    print(
        f"\nPython {platform.python_version()} on {os.cpu_count()} cores; the run took {minutes:.1f} minutes."
    )


if __name__ == "__main__":
    main()
