"""R's files: .rds, .RData and the text of `dput`. They may hold whole stocks, or data frames and matrices."""

import re
from collections.abc import Callable, Iterator
from itertools import zip_longest

from model.core.errors import InputError
from model.importing.answers import plain_name
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.formats.asap import is_asap, read_asap
from model.importing.formats.flr import is_flstock, read_flstock, unit_of
from model.importing.formats.sam import is_sam, read_sam
from model.importing.opening.limits import OverLimit
from model.importing.opening.r_binary import OTHER_LAYOUT, ZSTD, r_objects
from model.importing.opening.r_text import parse_r_text
from model.importing.opening.r_values import RValue
from model.importing.opening.sheets import Cell, Sheet, filled
from model.importing.opening.text import text_of, top_of
from model.importing.origin import Origin
from model.importing.quantities import ESTIMATES, LIFE_HISTORY
from model.importing.tables.numbers import read_age, read_year
from model.importing.tables.sheet import read_sheet

_STOCKS: dict[Callable[[RValue], bool], Callable[[RValue, Origin, Findings], None]] = {
    is_flstock: read_flstock,
    is_asap: read_asap,
    is_sam: read_sam,
}
_BINARY = (b"\x1f\x8b", b"BZh", b"\xfd7zXZ", b"RDX2\n", b"RDX3\n", b"X\n\0\0\0", ZSTD)
_TEXT = re.compile(r"(?:\s+|#[^\n]*)*+(?:[\w.`\"]+\s*(?:<-|=)\s*)?(?:structure|list|new|data\.frame|c)\s*\(")
_DEEPEST_LIST = 4
_WHAM = (
    "it is a WHAM fit, which is not read; save one stock's rep$NAA, rep$FAA (summed over fleets), rep$MAA, "
    "and input$data's waa and mature as year × age CSV files named N, F, M, weight and maturity"
)


def read_r_text(file: File, findings: Findings) -> bool:
    if not _TEXT.match(top_of(file)):
        return False
    _read(lambda: parse_r_text(text_of(file, findings), file.source, findings.allowance), file, findings)
    return True


def read_r_binary(file: File, findings: Findings) -> bool:
    if not file.content.startswith(_BINARY) and not OTHER_LAYOUT.match(file.content):
        return False
    others = {one.name for one in findings.files if not one.content.startswith(_BINARY)}
    if {*ESTIMATES, *LIFE_HISTORY} <= {one.quantity for one in findings.offers if one.source.file in others}:
        findings.pass_over(file.source, "the tables beside it are complete")  # a workspace may be huge
        return True
    _read(lambda: r_objects(file, findings.allowance), file, findings)
    return True


def _read(parse: Callable[[], dict[str, RValue] | None], file: File, findings: Findings) -> None:
    try:
        objects = parse()
    except InputError as error:
        if isinstance(error, OverLimit) or len(findings.files) == 1:
            raise
        findings.pass_over(file.source, str(error).removesuffix("."), is_suspect=True)
        return
    if objects is None:
        findings.pass_over(file.source, "compressed, but not a binary R file; unpack it first")
        return
    inside = {plain_name(path): one for name, value in objects.items() for path, one in _walk(name, value, 0)}
    sources = {path: file.source.within("object", path) if path else file.source for path in inside}
    stocks = {path: read for path, value in inside.items() for fits, read in _STOCKS.items() if fits(value)}
    chosen = findings.interview.choose(file.source, list(stocks)) if stocks else None
    for path, value in inside.items():
        if path == chosen:
            stocks[path](value, sources[path], findings)
        elif _is_wham(value):
            findings.pass_over(sources[path], _WHAM, is_suspect=True)
        elif not stocks and (grid := _grid(value)):
            name = re.split(r"\$", path)[-1] or file.path.stem
            title = f"{name} ({unit})" if (unit := unit_of(value)) not in ("", "f", "m") else name
            rows = filled(enumerate(grid), sources[path], findings.allowance)
            read_sheet(Sheet(sources[path], (title, file.path.stem), rows), findings)
        else:
            reason = (
                "a whole stock is read instead"
                if stocks
                else "no FLStock, SAM fit, data frame or labelled matrix"
            )
            findings.pass_over(sources[path], reason)


def _is_wham(value: RValue) -> bool:
    """Its arrays have no labels, and their axes differ from version to version."""
    report = value["rep"] if value["rep"].items else value
    is_bare = {"NAA", "FAA"} <= report.named.keys() and not report["NAA"].attribute("dimnames").items
    return is_bare or "wham_version" in value.named


def _walk(path: str, value: RValue, depth: int) -> Iterator[tuple[str, RValue]]:
    """Lists, such as FLStocks, are opened. Their items are named as in R: runs$base."""
    if (
        not value.items
        or depth == _DEEPEST_LIST
        or value.is_a("data.frame")
        or any(fits(value) for fits in (*_STOCKS, _is_wham))
    ):
        yield path, value
        return
    names = value.attribute("names").texts[: len(value.items)]
    if {"maa", "M"} <= set(names):  # frasyr's name for maturity at age is WHAM's for M
        names = tuple("maturity" if name == "maa" else name for name in names)
    for count, (name, item) in enumerate(zip_longest(names, value.items), start=1):
        yield from _walk(f"{path[:100]}${name or count}".removeprefix("$"), item, depth + 1)


def _grid(value: RValue) -> Iterator[tuple[Cell, ...]] | None:
    """A header and rows, for whatever is a table."""
    names = value.attribute("names").texts
    if value.is_a("data.frame") and value.items and len(names) == len(value.items):
        columns = [(name, *item.cells()) for name, item in zip(names, value.items, strict=True)]
        rows = value.attribute("row.names").cells()
        if rows and all(map(read_age if all(map(read_year, names)) else read_year, rows)):
            columns.insert(0, ("", *rows))
        return zip_longest(*columns, fillvalue="")
    if len(value.shape) >= 2 and set(value.shape[2:]) <= {1} and value.labels(0) and value.labels(1):
        cells, height = value.cells(), value.shape[0]
        if height == 1 and value.is_a("FLQuant"):
            return zip(("year", *value.labels(1)), ("value", *cells), strict=True)
        columns = [
            (label, *cells[at * height : (at + 1) * height]) for at, label in enumerate(value.labels(1))
        ]
        return zip(("", *value.labels(0)), *columns, strict=False)
    if len(names) == len(value.numbers) > 1 and all(map(read_year, names)):
        return zip(("year", *names), ("value", *value.cells()), strict=False)
    return None
