"""Work on a folder of assessments, on every core."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from components.cli.interrupts import ctrl_c_deferred
from components.cli.output import progress_bar
from model.core.errors import InputError, quoted

Result = TypeVar("Result")


def assessment_folders(paths: Sequence[Path]) -> list[Path]:
    """Where the paths are several native folders, or one folder that holds them; otherwise none."""
    if len(paths) > 1:
        return list(paths) if all((path / "stock.toml").is_file() for path in paths) else []
    if not paths[0].is_dir() or (paths[0] / "stock.toml").exists():
        return []
    return sorted(
        {path.parent for name in ("stock.toml", "at_age.csv") for path in paths[0].glob(f"*/{name}")}
    )


def for_each_folder(work: Callable[[Path], Result], folders: Sequence[Path]) -> list[Result]:
    """Results in the folders' order. Each is computed on its own, so order and company change nothing."""
    with _pool(min(len(folders), os.cpu_count() or 1)) as pool:
        with ctrl_c_deferred():  # the processes start here, before the progress bar's thread
            futures = {pool.submit(work, folder): folder for folder in folders}
        try:
            with progress_bar() as progress:
                for done, future in enumerate(as_completed(futures), start=1):
                    future.result()
                    progress(done / len(folders), futures[future].name)
        except InputError as error:
            raise InputError(f"{quoted(futures[future].name)}: {error}") from None
        except BrokenProcessPool:
            raise InputError(
                "One of the processes was stopped from outside, so nothing was written."
            ) from None
    return [future.result() for future in futures]


def _ignore_ctrl_c() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def _pool(workers: int) -> Iterator[ProcessPoolExecutor]:
    """After an error or Ctrl-C its processes are ended, rather than waited for."""
    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _ignore_ctrl_c) as pool:
        try:
            yield pool
        except BaseException:
            for process in set(multiprocessing.active_children()) - others:
                process.terminate()
            raise
