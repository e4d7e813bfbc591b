"""Where the bundled data lie, and writing files so that nothing is lost when a write fails."""

import os
import secrets
from contextlib import suppress
from pathlib import Path

from model.core.errors import InputError, quoted

DATA = Path(__file__).resolve().parents[2] / "data"
"""What ships with Codscope."""


def replace_file(path: Path, content: bytes) -> None:
    """The file holds either all of the new content or whatever it held before. Raises `OSError`."""
    partial = path.parent / f".{secrets.token_hex(8)}.partial"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError:
        with suppress(OSError):
            partial.unlink()
        raise


def write_atomically(path: Path, content: bytes) -> None:
    """`replace_file` for a path that a user gave."""
    try:
        replace_file(path, content)
    except OSError as error:
        raise InputError(f"Cannot write {quoted(path.name)}: {error.strerror}.") from None
