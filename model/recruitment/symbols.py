"""Named parameters: each has a whole-word name in the code, and a short key in profiles and equations."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, Self

RECRUITS = "thousand recruits"
POWER_OF_SIZE = {RECRUITS: 1, "t": 1, "t of SSB_N": 1, "per t": -1}
"""By unit: how a parameter scales with the size of the stock."""


@dataclass(frozen=True)
class Symbol:
    symbol: str
    unit: str
    meaning: str


def stored_as(key: str, unit: str, meaning: str, symbol: str = "") -> Any:
    """A field that profiles keep under `key`. Users see `symbol`, or else the key."""
    return field(metadata={"key": key, "symbol": Symbol(symbol or key, unit, meaning)})


@dataclass(frozen=True, eq=False)
class Parameters:
    """Each value is one number, or an array that gives every member of a batch its own."""

    @classmethod
    @cache
    def symbols(cls) -> dict[str, Symbol]:
        """By key, in the order of the fields."""
        return {one.metadata["key"]: one.metadata["symbol"] for one in fields(cls) if one.metadata}

    @classmethod
    def from_keys(cls, values: Mapping[str, Any]) -> Self:
        return cls(*(values[key] for key in cls.symbols()))
