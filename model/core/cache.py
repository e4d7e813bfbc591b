"""The one cache of a process: it freezes what it returns, and all its entries share a budget in bytes."""

import sys
import threading
import weakref
from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from types import MethodType
from typing import Any, NoReturn, ParamSpec, TypeVar

import numpy as np

BUDGET_BYTES = 72_000_000
"""Room for the settled and the dragged runs of every bundled stock at once."""
_LARGEST_ENTRY_BYTES = BUDGET_BYTES // 16
_ENTRY_OVERHEAD_BYTES, _NUMBER_BYTES = 500, 28

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class _Entries:
    """Results with their sizes, the least recently used first."""

    def __init__(self) -> None:
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()
        self.bytes = 0

    def get(self, key: Hashable) -> tuple[Any, int] | None:
        with self._lock:
            if entry := self._entries.get(key):
                self._entries.move_to_end(key)
            return entry

    def put(self, key: Hashable, result: Any, size: int) -> None:
        with self._lock:
            self.bytes += size - self._entries.pop(key, (None, 0))[1]
            self._entries[key] = result, size
            while self.bytes > BUDGET_BYTES:
                self.bytes -= self._entries.popitem(last=False)[1][1]


_entries = _Entries()


def cached_bytes() -> int:
    return _entries.bytes


def cached(
    function: Callable[_Arguments, _Result], key: Callable[_Arguments, tuple[Any, ...]] | None = None
) -> Callable[_Arguments, _Result]:
    """For a pure function. `key` picks what the result depends on, where the arguments hold more.

    Arrays count by their contents. Objects that equal only themselves, such as stocks, are held weakly.
    """

    @wraps(function)
    def remembering(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        given = key(*arguments, **keywords) if key else (*arguments, *keywords.items())
        entry_key = function, _as_key(given)
        if entry := _entries.get(entry_key):
            return entry[0]
        result, seen = _read_only(function(*arguments, **keywords)), set[int]()
        size = _ENTRY_OVERHEAD_BYTES + _freeze(result, seen) + _freeze(entry_key[1], seen)
        if size <= _LARGEST_ENTRY_BYTES:
            _entries.put(entry_key, result, size)
        return result

    return remembering


def frozen(value: _Result) -> _Result:
    """The value, with every array and dictionary within it made read-only."""
    _freeze(value := _read_only(value), set())
    return value


def _as_key(value: Any) -> Hashable:
    kind = type(value)
    if kind is tuple:
        return tuple([one if type(one) in _ATOMS else _as_key(one) for one in value])
    if kind is np.ndarray:
        return value.shape, value.dtype.char, value.tobytes()
    return weakref.ref(value) if kind.__hash__ is object.__hash__ else value


class _ReadOnlyDict(dict[Any, Any]):
    """Still a dict to json and pydantic, unlike a mapping proxy. Copies of it are plain dicts."""

    def _refuse(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise TypeError("this dictionary is shared between results: change a copy of it")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


_SEQUENCES = tuple, list, frozenset
_NUMBERS = {int, float, bool}
_ATOMS = {*_NUMBERS, str, bytes, type(None), weakref.ref}


def _read_only(value: Any) -> Any:
    return _ReadOnlyDict(value) if type(value) is dict else value


def _freeze(value: Any, seen: set[int]) -> int:
    """Freezes in place, and gives the bytes that the value keeps alive beyond those `seen`."""
    if id(value) in seen:
        return 0
    seen.add(id(value))
    size = sys.getsizeof(value)
    if type(value) in _ATOMS:
        return size
    parts: Any = ()
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
        return size if value.base is None else size + _freeze(value.base, seen)
    if isinstance(value, _SEQUENCES):
        parts = value
    elif isinstance(value, dict):
        parts = tuple(value.values())
    elif isinstance(value, MethodType):
        parts = (value.__self__,)
    elif hasattr(type(value), "__dataclass_fields__"):
        fields = vars(value)
        fields.update({name: _ReadOnlyDict(one) for name, one in tuple(fields.items()) if type(one) is dict})
        parts = (fields,)
    for part in parts:
        size += _NUMBER_BYTES if type(part) in _NUMBERS else _freeze(part, seen)
    return size
