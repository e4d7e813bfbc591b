"""For caching a function whose argument holds much more than its result depends on."""

from dataclasses import dataclass, field
from typing import Generic, TypeVar

_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Keyed(Generic[_Value]):
    """A value that equals any other with the same key."""

    key: object
    value: _Value = field(compare=False)
