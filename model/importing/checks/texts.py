"""Limits on the texts of a stock that comes from outside. Stored stocks are not held to them."""

from collections.abc import Iterator
from typing import Any

from model.core.errors import InputError, quoted
from model.stock.profile import to_profile
from model.stock.stock import Stock

LONGEST_NAME, LONGEST_TEXT, MOST_TEXTS = 200, 5000, 200
_NAMES = ("id", "name", "area", "region", "publisher")


def shortened(value: Any, field: str = "") -> Any:
    """A description with every text, and every list of them, cut well within its limit."""
    if isinstance(value, dict):
        return {name: shortened(inner, name) for name, inner in value.items()}
    if isinstance(value, list):
        return [shortened(inner) for inner in value[: MOST_TEXTS // 2]]
    longest = LONGEST_NAME if field in _NAMES else LONGEST_TEXT // 2
    return f"{value[: longest - 1]}…" if isinstance(value, str) and len(value) > longest else value


def require_short_texts(stock: Stock) -> Stock:
    """The stock, unless one of its texts or lists of texts is over its limit."""
    profile = to_profile(stock)
    del profile["warnings"]  # they only repeat other fields
    for fault in _faults(profile, ""):
        raise InputError(f"The profile's {fault}, which is the limit.")
    return stock


def _faults(value: Any, field: str) -> Iterator[str]:
    if isinstance(value, str) and len(value) > (longest := LONGEST_NAME if field in _NAMES else LONGEST_TEXT):
        yield f"{quoted(field)} is longer than {longest:,} characters"
    elif isinstance(value, dict | list) and value:
        if len(value) > MOST_TEXTS and isinstance(next(iter(value)), str):
            yield f"{quoted(field)} has more than {MOST_TEXTS} entries"
        if isinstance(value, dict):
            for name, inner in value.items():
                yield from _faults(name, "name")
                yield from _faults(inner, name)
        elif not isinstance(value[0], float | int):
            for inner in value:
                yield from _faults(inner, field)
