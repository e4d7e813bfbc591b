"""Stocks as JSON profiles."""

import hashlib
import json
from pathlib import Path
from typing import Any

import orjson
from pydantic import TypeAdapter, ValidationError

from model.core.cache import cached
from model.core.errors import InputError, quoted
from model.core.files import write_atomically
from model.core.text import clean_texts
from model.stock.skill import as_run_scores, mean_rmsle
from model.stock.stock import Stock

FORMAT = 4
"""Each format only adds fields, so an older profile opens as it is."""


@cached
def _adapter() -> TypeAdapter[Stock]:
    return TypeAdapter(Stock)


def to_profile(stock: Stock) -> dict[str, Any]:
    """`skill` and `warnings` are for readers of the file: they follow from other fields and are
    never read back."""
    stock = stock.profile
    return {
        "format": FORMAT,
        **_adapter().dump_python(stock, mode="json"),
        "skill": _skill(stock),
        "warnings": list(stock.warnings),
    }


def _skill(stock: Stock) -> dict[str, Any]:
    scores = {name: round(score, 4) for name, score in mean_rmsle(stock.trials).items()}
    as_run = {
        name: {key: round(value, 4) for key, value in one.overall.items()}
        for name, one in as_run_scores(stock.trials).items()
    }
    return {"folds": len(stock.trials), "mean_rmsle": scores, "as_run": as_run}


def profile_text(stock: Stock) -> str:
    """One top-level field and one fit to a line, so that a diff shows which part changed."""

    def block(fields: dict[str, Any], indent: str) -> str:
        lines = [
            f"{indent} {json.dumps(name)}: "
            + (block(value, " ") if name == "fits" else json.dumps(value, ensure_ascii=False))
            for name, value in fields.items()
        ]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"

    return block(to_profile(stock), "") + "\n"


def parse_profile(content: bytes, file_name: str) -> Stock:
    """A stock from the bytes of its JSON. `file_name` is for the message of an `InputError`."""
    try:
        profile = orjson.loads(content.removeprefix(b"\xef\xbb\xbf"))
    except orjson.JSONDecodeError as error:
        raise InputError(
            f"{quoted(file_name)} is not a stock profile: it is not JSON (line {error.lineno})."
        ) from None
    version = profile.get("format") if isinstance(profile, dict) else None
    if type(version) is not int or version < 1:
        raise InputError(f"{quoted(file_name)} is not a stock profile: it has no format version.")
    if version > FORMAT:
        raise InputError(
            f"{quoted(file_name)} is a profile of format {version}, but this Codscope reads "
            f"formats up to {FORMAT}: upgrade Codscope to open it."
        )
    try:
        return _adapter().validate_python(profile if _is_plain(content) else clean_texts(profile))
    except ValidationError as error:
        raise InputError(f"{quoted(file_name)} is a damaged profile: {first_fault(error)}.") from None
    except RecursionError:
        raise InputError(f"{quoted(file_name)} is a damaged profile: it is nested too deeply.") from None


def _is_plain(content: bytes) -> bool:
    """With no escape but for quotes, and nothing unprintable. It spares most profiles a walk through them."""
    text = content.decode().replace('\\"', "").replace("\n", "")
    return "\\" not in text and text.isprintable()


def first_fault(error: ValidationError) -> str:
    """A validation error as the place and the cause of its first fault."""
    fault = error.errors()[0]
    cause = (
        fault["msg"]
        .removeprefix("Value error, ")
        .removeprefix("Input ")
        .replace("Field required", "is missing")
    )
    return f"{quoted('.'.join(map(str, fault['loc']))) if fault['loc'] else 'it'} {cause}"


def read_profile(path: str | Path) -> Stock:
    """Open a profile, of this release or of any earlier one.

    Parameters
    ----------
    path : str or Path
        Written by `write_profile`, `codscope fit` or `codscope update`, or downloaded from the dashboard.

    Returns
    -------
    Stock

    Raises
    ------
    InputError
        If the file cannot be read, is damaged, or is of a newer format.

    Examples
    --------
    >>> import codscope
    >>> codscope.write_profile(codscope.load_stock("northern"), "northern.json")
    >>> codscope.read_profile("northern.json").name
    'Northern'
    """
    try:
        content = Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {quoted(path, 200)}: {error.strerror}.") from None
    return parse_profile(content, Path(path).name)


def write_profile(stock: Stock, path: str | Path) -> None:
    """Save a stock as JSON, for `read_profile`, `--stock FILE` or the Your data page.

    Parameters
    ----------
    stock : Stock
    path : str or Path
        A failed write leaves any earlier file there whole.

    Raises
    ------
    InputError
        If the file cannot be written.

    Examples
    --------
    >>> import codscope
    >>> codscope.write_profile(codscope.load_stock("kattegat"), "kattegat.json")
    """
    write_atomically(Path(path), profile_text(stock).encode())


@cached
def digest(stock: Stock) -> str:
    """A fingerprint of the whole profile and of the year that the stock starts in, for cache keys."""
    return hashlib.sha256(orjson.dumps([to_profile(stock), stock.first_year, stock.last_year])).hexdigest()[
        :16
    ]
