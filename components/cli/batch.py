"""Work on a folder of assessments, on every core."""

import multiprocessing
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path
from typing import TypeVar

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
    workers = min(len(folders), os.cpu_count() or 1)
    with (
        ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool,
        progress_bar() as progress,
    ):
        futures = {pool.submit(work, folder): folder for folder in folders}
        try:
            for done, future in enumerate(as_completed(futures), start=1):
                future.result()
                progress(done / len(folders), futures[future].name)
        except InputError as error:
            raise InputError(f"{quoted(futures[future].name)}: {error}") from None
        finally:
            pool.shutdown(cancel_futures=True)
    return [future.result() for future in futures]
