"""R's .rds and .RData files. Nothing in them is run, and all that they unpack to is counted."""

import bz2
import gzip
import io
import lzma
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from rdata.parser import DEFAULT_ALTREP_MAP, CharFlags, RObject, RObjectType
from rdata.parser._xdr import ParserXDR  # only a subclass can count objects as they are made

from model.core.errors import InputError
from model.importing.files import File
from model.importing.opening.limits import LZMA_MEMORY, Allowance, OverLimit
from model.importing.opening.r_values import DEEPEST, NULL, RValue

_NUMBERS = (RObjectType.REAL, RObjectType.INT, RObjectType.LGL)


def r_objects(file: File, allowance: Allowance) -> dict[str, RValue] | None:
    """By name; the one object of an .rds has none. None for a compressed file that is not R's."""
    try:
        content = _unpacked(file.content, allowance)
        is_workspace = content.startswith((b"RDX2\n", b"RDX3\n"))
        if not (content := content[5 * is_workspace :]).startswith(b"X\n"):
            return None
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            top = _CountingParser(content[2:], allowance).parse_all().object
            return _named(top, 0, allowance) if is_workspace else {"": _value(top, 0, allowance)}
    except InputError:
        raise
    except RecursionError:
        raise OverLimit(f"{file.source} has too many objects, or lists nested too deeply.") from None
    except Exception:  # the decompressors and the parser raise many kinds
        raise InputError(
            f"{file.source} is damaged, or holds R objects that cannot be read; save only the stock or its "
            "tables, with saveRDS()."
        ) from None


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


class _CountingParser(ParserXDR):
    def __init__(self, content: bytes, allowance: Allowance) -> None:
        self.allowance = allowance
        builders = {name: self._counted(name, build) for name, build in DEFAULT_ALTREP_MAP.items()}
        super().__init__(memoryview(content), expand_altrep=True, altrep_constructor_dict=builders)

    def _counted(self, name: bytes, build: Callable[[RObject], Any]) -> Callable[[RObject], Any]:
        """R stores 1:1e9 in a few bytes."""

        def counted(state: RObject) -> Any:
            if name.startswith(b"compact"):
                self.allowance.spend("cells", abs(int(state.value[0])))
            elif name == b"deferred_string":
                self.allowance.spend("R objects", len(state.value[0].value))
            return build(state)

        return counted

    def parse_R_object(self, *arguments: Any, **named: Any) -> RObject:
        self.allowance.spend("R objects")
        return super().parse_R_object(*arguments, **named)

    def _parse_bytecode(self, reference_list: Any, bytecode_rep_list: Any = None) -> Any:
        if bytecode_rep_list is None:  # the parser sets aside a table of the length that comes next
            self.allowance.spend("cells", abs(self.parse_int()))
            self.file.seek(-4, io.SEEK_CUR)
        return super()._parse_bytecode(reference_list, bytecode_rep_list)


def _text(item: RObject) -> str:
    if not isinstance(item.value, bytes):
        return ""
    return item.value[:1000].decode("latin-1" if item.info.gp & CharFlags.LATIN1 else "utf-8", "replace")


def _pairs(item: RObject | None) -> Iterator[tuple[str, RObject]]:
    while item is not None and item.info.type == RObjectType.LIST:
        tag = item.tag and (item.tag.referenced_object or item.tag)
        yield _text(tag.value) if tag and tag.info.type == RObjectType.SYM else "", item.value[0]
        item = item.value[1]


def _named(pairs: RObject | None, depth: int, allowance: Allowance) -> dict[str, RValue]:
    return {name: _value(item, depth + 1, allowance) for name, item in _pairs(pairs)}


def _value(item: RObject, depth: int, allowance: Allowance) -> RValue:
    """References, which lead only to names and environments, are not followed."""
    kind = item.info.type
    if depth > DEEPEST:
        raise RecursionError
    if kind not in (*_NUMBERS, RObjectType.STR, RObjectType.VEC, RObjectType.S4):
        return NULL
    attributes = _named(item.attributes, depth, allowance)
    if kind in _NUMBERS:
        # Adding 0 turns R's NA, a signalling NaN, into one that arithmetic passes over.
        return RValue(np.ma.filled(item.value.astype(float), np.nan) + 0.0, attributes=attributes)
    if kind == RObjectType.STR:
        return RValue(texts=tuple(map(_text, item.value)), attributes=attributes)
    items = tuple(_value(inner, depth + 1, allowance) for inner in item.value or ())
    return RValue(items=items, attributes=attributes)
