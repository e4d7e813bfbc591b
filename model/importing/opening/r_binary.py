"""R's .rds and .RData files, as "R Internals" (section 1.8) lays them out.

Functions, environments and the like are stepped over: nothing is run, and all that is unpacked is counted.
The libraries for this format stop at parts that every TMB fit has, such as nested compiled functions.
"""

import bz2
import gzip
import io
import lzma
import re
import struct
import zlib
from dataclasses import replace

import numpy as np

from model.core.errors import InputError
from model.importing.files import File
from model.importing.opening.limits import LZMA_MEMORY, Allowance, OverLimit
from model.importing.opening.r_values import NULL, RValue
from model.importing.tables.numbers import as_label

_SYMBOL, _PAIRLIST, _ENVIRONMENT, _CALL, _TEXTS = 1, 2, 4, 6, 16
_BYTECODE, _POINTER, _WEAK, _S4 = 21, 22, 23, 25
_ALTREP, _REPEATED, _TO_REPEAT, _REFERENCE = 238, 243, 244, 255
_CHAINS = (_PAIRLIST, 3, 5, _CALL, 17)  # with functions, promises and dots
_CALLS_WITH_ATTRIBUTES = (239, 240)
_CODE = (_PAIRLIST, _CALL, _TO_REPEAT, *_CALLS_WITH_ATTRIBUTES)
_LISTS, _NAMESPACES, _CONSTANTS = (19, 20), (247, 248, 249), (241, 242, 250, 251, 252, 253, 254)
_NUMBERS = {10: ">i4", 13: ">i4", 14: ">f8"}
_OTHER_WIDTHS = {7: 1, 8: 1, 9: 1, 15: 16, 24: 1}  # built-in functions, strings, complex and raw vectors
_HAS_ATTRIBUTES, _HAS_TAG, _IS_LATIN1 = 1 << 9, 1 << 10, 1 << 14
_NA = -(2**31)
_DAMAGE = (
    ValueError,
    LookupError,
    OverflowError,
    OSError,
    EOFError,
    struct.error,
    zlib.error,
    lzma.LZMAError,
)
_INTEGER = struct.Struct(">i")
ZSTD = b"\x28\xb5\x2f\xfd"
OTHER_LAYOUT = re.compile(rb"(RD[AB][23]\r?\n)?(A\r?\n[23]\r?\n[0-9]|B\n[\2\3]\0\0\0)")


def r_objects(file: File, allowance: Allowance) -> dict[str, RValue] | None:
    """By name; the one object of an .rds has none. None for a compressed file that is not R's."""
    advice = "save only the one stock, fit or table that is needed, with saveRDS()"
    again = "In R, save it again with saveRDS() and its default settings."
    if file.content.startswith(ZSTD):
        raise InputError(f"{file.source} is compressed with zstd, which is not read. {again}")
    try:
        content = _unpacked(file.content, allowance)
        if OTHER_LAYOUT.match(content):
            raise InputError(f"{file.source} is an R file saved as ASCII or with xdr = FALSE. {again}")
        is_workspace = content.startswith((b"RDX2\n", b"RDX3\n"))
        if not content.startswith(b"X\n", start := 5 * is_workspace):
            return None
        with np.errstate(all="ignore"):
            top = _Reader(content, start + 2, allowance).whole()
    except OverLimit as error:
        raise OverLimit(f"{file.source} is too large. {error} In R, {advice}.") from None
    except InputError:
        raise
    except RecursionError:
        raise OverLimit(f"{file.source} has lists nested too deeply; {advice}.") from None
    except _DAMAGE:
        raise InputError(f"{file.source} is damaged or cut short; save or copy it again.") from None
    return top.named if is_workspace else {"": top}


def _unpacked(content: bytes, allowance: Allowance) -> bytes:
    most = allowance.left("bytes") + len(content) + 1
    if content.startswith(b"\x1f\x8b"):
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(content)).read(most)
    elif content.startswith(b"BZh"):
        unpacked = bz2.BZ2File(io.BytesIO(content)).read(most)
    elif content.startswith(b"\xfd7zXZ"):
        unpacked = lzma.LZMADecompressor(memlimit=LZMA_MEMORY).decompress(content, most)
    else:
        return content
    allowance.spend("bytes", len(unpacked) - len(content))
    return unpacked


class _Reader:
    def __init__(self, content: bytes, start: int, allowance: Allowance) -> None:
        self.content, self.at, self.allowance = content, start, allowance
        self.seen: list[RValue] = []
        """What later objects may refer to. Only the names among them are kept."""

    def whole(self) -> RValue:
        version, _, _ = self.integer(), self.integer(), self.integer()
        if version == 3:
            self.take(self.integer())  # the writer's encoding
        return self.value()

    def integer(self) -> int:
        self.at += 4
        return int(_INTEGER.unpack_from(self.content, self.at - 4)[0])

    def take(self, size: int) -> bytes:
        if not 0 <= size <= len(self.content) - self.at:
            raise EOFError
        self.at += size
        return self.content[self.at - size : self.at]

    def text(self) -> str:
        flags, size = self.integer(), self.integer()  # NA has a size of -1
        return self.take(max(size, 0))[:1000].decode("latin-1" if flags & _IS_LATIN1 else "utf-8", "replace")

    def texts(self) -> tuple[str, ...]:
        self.allowance.spend("R objects", count := max(min(self.integer(), len(self.content) // 8), 0))
        return tuple(self.text() for _ in range(count))

    def value(self, flags: int | None = None) -> RValue:
        flags = self.integer() if flags is None else flags
        self.allowance.spend("R objects")
        if (kind := flags & 255) in _CONSTANTS:
            return NULL
        if kind == _REFERENCE:
            return self.seen[(flags >> 8 or self.integer()) - 1]
        if kind in _CHAINS:
            return self.chain(flags)
        if kind == _SYMBOL:
            self.seen.append(RValue(texts=(self.text(),)))
            return self.seen[-1]
        if kind == _ALTREP:
            return self.compact(self.value().items[0].texts[0], self.value(), self.value().named)
        start, value = self.at + 4, self.body(kind)
        value = replace(value, attributes=self.value().named) if flags & _HAS_ATTRIBUTES else value
        if _NUMBERS.get(kind) == ">f8" and value.is_a("integer64"):
            return value.with_integers(np.frombuffer(self.content, ">i8", len(value.numbers), start))
        return value

    def body(self, kind: int) -> RValue:
        if kind in _NUMBERS:
            stored = np.dtype(_NUMBERS[kind])
            numbers = np.frombuffer(self.take(self.integer() * stored.itemsize), stored)
            # Adding 0 turns R's NA, a signalling NaN, into one that arithmetic passes over.
            return RValue(numbers + 0.0 if stored.kind == "f" else np.where(numbers == _NA, np.nan, numbers))
        if kind == _TEXTS:
            return RValue(texts=self.texts())
        if kind in _LISTS:
            return RValue(items=tuple([self.value() for _ in range(self.integer())]))
        if kind in _OTHER_WIDTHS:
            self.take(max(self.integer(), 0) * _OTHER_WIDTHS[kind])
        elif kind == _BYTECODE:
            self.integer()
            self.skip_bytecode()
        elif kind in (_ENVIRONMENT, _POINTER, _WEAK, *_NAMESPACES):
            self.seen.append(NULL)
            self.take(4 * (kind not in (_POINTER, _WEAK)))
            for _ in range({_ENVIRONMENT: 4, _POINTER: 2}.get(kind, 0)):
                self.value()
            if kind in _NAMESPACES:
                self.texts()
        elif kind != _S4:
            raise ValueError(kind)
        return NULL

    def chain(self, flags: int) -> RValue:
        """A pairlist gives a named list. A function or a call, which is stored alike, gives nothing."""
        is_data, names, items = flags & 255 == _PAIRLIST, [], []
        while flags & 255 in _CHAINS:
            if flags & _HAS_ATTRIBUTES:
                self.value()
            names.append("".join(self.value().texts[:1]) if flags & _HAS_TAG else "")
            items.append(self.value())
            flags = self.integer()
        self.value(flags)
        return (
            RValue(items=tuple(items), attributes={"names": RValue(texts=tuple(names))}) if is_data else NULL
        )

    def compact(self, kind: str, state: RValue, attributes: dict[str, RValue]) -> RValue:
        """R stores 1:1e9 in a few bytes, and a number's text as the number."""
        if kind.startswith("compact"):
            count, first, step = state.numbers
            self.allowance.spend("cells", abs(int(count)))
            return RValue(first + step * np.arange(int(count)), attributes=attributes)
        if kind == "deferred_string":
            self.allowance.spend("R objects", len(state.items[0].numbers))
            return RValue(texts=tuple(map(as_label, state.items[0].cells())), attributes=attributes)
        return replace(state.items[0], attributes=attributes) if kind.startswith("wrap") else NULL

    def skip_bytecode(self) -> None:
        self.value()
        for _ in range(self.integer()):
            if (kind := self.integer()) == _BYTECODE:
                self.skip_bytecode()
            else:
                self.skip_call(kind)

    def skip_call(self, kind: int) -> None:
        """Among compiled code's constants, calls have a layout of their own."""
        while kind in _CODE:
            if kind == _TO_REPEAT:
                _, kind = self.integer(), self.integer()
            for _ in range(1 + (kind in _CALLS_WITH_ATTRIBUTES)):
                self.value()
            self.skip_call(self.integer())
            kind = self.integer()
        if kind == _REPEATED:
            self.integer()
        else:
            self.value()
