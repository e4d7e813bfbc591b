"""R's values as `dput` writes them, and ASAP too. The text is parsed as data: no call in it is ever made."""

import re
from dataclasses import replace

import numpy as np

from model.core.errors import InputError
from model.importing.opening.limits import Allowance, OverLimit
from model.importing.opening.r_values import NULL, RValue
from model.importing.origin import Origin

_NUMBER = r"[-+]?(?:[0-9]{1,40}\.?[0-9]{0,40}|\.[0-9]{1,40})(?:[eE][-+]?[0-9]{1,4})?"
_TOKEN = re.compile(
    r"(?:\s+|#[^\n]*)*+(?:"
    r"(?P<numbers>c\([-+0-9.eE,\sNAL]*+\))"  # most of a file, so taken in one step
    r"""|(?P<text>"(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+'|`[^`]*+`)"""
    # What is no figure: a pointer, as in every data.table; a raw byte; an overflow.
    rf"|(?P<missing><\w[^<>\n]{{0,80}}>|0x\w+|-?1\.#\w+|-(?i:inf|nan(?:\(ind\))?))|(?P<number>{_NUMBER})L?"
    r"|(?P<name>[A-Za-z.][\w.]*+)|(?P<mark><-|[(),=:])|(?P<end>\Z))"
)
_OLD_NAMES = {".Names": "names", ".Dim": "dim", ".Dimnames": "dimnames", ".Label": "levels"}
_CONSTANTS = {"TRUE": 1.0, "FALSE": 0.0}
_FRAME_OPTIONS = ("stringsAsFactors", "check.names", "row.names")
_DEEPEST = 40


def parse_r_text(text: str, source: Origin, allowance: Allowance) -> dict[str, RValue]:
    """By name, as `dump` writes them; the one value of a `dput` has none."""
    parser, found = _Parser(text, source, allowance), {}
    while parser.kind != "end":
        name, value = parser.named(0)
        found[name] = value
    return found


class _Parser:
    def __init__(self, text: str, source: Origin, allowance: Allowance) -> None:
        self.text, self.source, self.allowance = text, source, allowance
        self.kind, self.token, self.at = "", "", 0
        self.take()

    def fault(self) -> InputError:
        line = self.text.count("\n", 0, self.at) + 1
        if self.kind == "end" or self.text.count("(") > self.text.count(")"):
            return InputError(f"{self.source} is R's dput text, but is cut short; save or copy it again.")
        return InputError(
            f"{self.source}, line {line}: this is not a plain value as R's dput writes it. Code, such as a "
            "function or a formula, is not read from text: in R, save the object with saveRDS() instead."
        )

    def take(self) -> tuple[str, str]:
        """The current token, as its kind and its text; the next becomes current."""
        taken = self.kind, self.token
        if not (found := _TOKEN.match(self.text, self.at)):
            raise self.fault()
        self.allowance.spend("R objects", found.lastgroup != "mark")
        self.kind = found.lastgroup or "end"
        self.token, self.at = found[self.kind], found.end()
        return taken

    def skip(self, *marks: str) -> bool:
        return self.kind == "mark" and self.token in marks and bool(self.take())

    def named(self, depth: int) -> tuple[str, RValue]:
        kind, token = self.take()
        if kind in ("name", "text") and self.skip("=", "<-"):
            return token.strip("\"'`"), self.value(*self.take(), depth)
        return "", self.value(kind, token, depth)

    def value(self, kind: str, token: str, depth: int) -> RValue:
        if kind == "numbers":
            self.allowance.spend("cells", token.count(",") + 1)
            words = token[2:-1].replace("L", "").replace("NA", "nan")
            try:
                return RValue(np.array(words.split(",") if words.strip() else [], dtype=float))
            except ValueError:
                raise self.fault() from None
        if kind == "text":
            return RValue(texts=(token[1:-1][:1000],))
        if kind == "number":
            return self.run(float(token)) if self.skip(":") else RValue(np.array([float(token)]))
        if kind == "name" and self.skip("("):
            return _called(token, self.arguments(depth + 1))
        if kind not in ("name", "missing"):
            raise self.fault()
        return NULL if token == "NULL" else RValue(np.array([_CONSTANTS.get(token, np.nan)]))

    def run(self, first: float) -> RValue:
        kind, token = self.take()
        if kind != "number" or not abs(float(token)) + abs(first) < 1e9:
            raise self.fault()
        self.allowance.spend("cells", count := int(abs(float(token) - first)) + 1)
        return RValue(first + np.arange(count) * (1 if float(token) >= first else -1))

    def arguments(self, depth: int) -> list[tuple[str, RValue]]:
        if depth > _DEEPEST:
            raise OverLimit(f"{self.source} has lists nested over {_DEEPEST} deep, which is the limit.")
        found = []
        while not self.skip(")"):
            found.append(self.named(depth))
            if not self.skip(",") and self.token != ")":
                raise self.fault()
        return found


def _called(function: str, arguments: list[tuple[str, RValue]]) -> RValue:
    """What one of R's few constructors of data would give. Any other call gives nothing."""
    values = [value for _, value in arguments]
    names = {"names": RValue(texts=tuple(name for name, _ in arguments))} if any(dict(arguments)) else {}
    attributes = {_OLD_NAMES.get(name, name): value for name, value in arguments[1:] if name}
    if function == "list":
        return RValue(items=tuple(values), attributes=names)
    if function == "data.frame":
        columns = {name: value for name, value in arguments if name not in _FRAME_OPTIONS}
        frame = {"names": RValue(texts=tuple(columns)), "class": RValue(texts=(function,))}
        return RValue(items=tuple(columns.values()), attributes=frame)
    if function == "c" and any(value.texts for value in values):
        return RValue(
            texts=tuple(value.texts[0] if value.texts else "" for value in values), attributes=names
        )
    if function == "c":
        return RValue(np.concatenate([np.empty(0), *(value.numbers for value in values)]), attributes=names)
    if function == "structure" and values:
        value = replace(values[0], attributes=values[0].attributes | attributes)
        if value.is_a("integer64"):  # dput writes its NA as 0
            bits = np.where(value.numbers > 0, value.numbers, -0.0).view(np.int64)
            return value.with_integers(bits)
        return value
    if function == "new" and values:  # an S4 object, whose array has the slot .Data
        data = next((value for name, value in arguments[1:] if name in ("", ".Data")), NULL)
        return replace(data, attributes=data.attributes | attributes | {"class": values[0]})
    return NULL
