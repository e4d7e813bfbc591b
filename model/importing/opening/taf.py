"""The folders of ICES's Transparent Assessment Framework. Their tables are ordinary CSV files."""

from pathlib import PurePosixPath

TABLE_FOLDERS = {"output": 1, "data": 2, "report": 3}
"""In order of trust: results, inputs, and the report's rounded copies of both."""
_WORKING_FOLDERS = ("boot", "bootstrap", "model")


def folder_rank(name: str) -> int:
    """0 for a file outside these folders, which beats them all."""
    folders = PurePosixPath(name.replace("\\", "/").lower()).parts[:-1]
    return next((TABLE_FOLDERS[part] for part in reversed(folders) if part in TABLE_FOLDERS), 0)


def working_folder(name: str) -> str | None:
    """The folder of raw data, software or model objects that it lies in, if any."""
    folders = PurePosixPath(name).parts[:-1]
    if "output" in map(str.lower, folders):
        return None
    return next(
        ("/".join(folders[:at]) + "/" for at, part in enumerate(folders, 1) if part in _WORKING_FOLDERS), None
    )
