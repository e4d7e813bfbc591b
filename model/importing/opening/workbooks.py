"""An xlsx workbook's sheets. Only the cells that hold something are kept, however far apart they lie."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.worksheet._reader import WorkSheetParser  # the public readers pad each row to its last cell

from model.core.errors import InputError
from model.importing.files import File
from model.importing.opening.gather import member
from model.importing.opening.limits import Allowance, OverLimit
from model.importing.opening.sheets import Cell, Sheet, filled
from model.importing.origin import Origin

_EMPTY = re.compile(rb"<c [^<>]{0,200}/>|<(?:col|mergeCell) [^<>]{0,300}/>")
_EMPTY_ROW = re.compile(rb"<row [^<>]{0,400}(?:/>|></row>)")
_SHEET_DATA = re.compile(rb"</(?:\w{1,20}:)?sheetData>")
# openpyxl makes a slow object of each tag outside the cells, so each of those counts as several.
_SLOW_TAG = 15
_LARGEST_STYLES = 1_000_000
_NOT_READ = r"calcChain|drawings?/|charts/|theme/|pivot|comments|externalLinks/"


def workbook_sheets(file: File, allowance: Allowance) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):
            return list(_worksheets(file, allowance))
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its XML parser raises
        raise InputError(
            f"{file.source} is not a workbook that can be read; save it as xlsx or CSV."
        ) from None


def _parts(file: File, allowance: Allowance) -> dict[str, bytes]:
    """The XML that will be parsed, counted first so that too much is refused at once."""
    parts = {}
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        for one in archive.infolist():
            if not one.filename.endswith((".xml", ".rels")) or re.search(_NOT_READ, one.filename):
                continue
            if one.filename.endswith("styles.xml") and one.file_size > _LARGEST_STYLES:
                continue  # they only tell dates from numbers
            xml = member(archive, one, one.file_size)
            if b"<!DOCTYPE" in xml or b"<!ENTITY" in xml or b"\0" in xml[:100]:
                raise OverLimit(f"{file.source} defines XML entities, which no workbook needs.")
            if _SHEET_DATA.search(xml):
                xml = _EMPTY_ROW.sub(b"", _EMPTY.sub(b"", xml)) if b'<c r="' in xml else xml
                allowance.spend("workbook cells", len(re.findall(rb"<(?:\w{1,20}:)?(?:c|row)[\s>/]", xml)))
                allowance.spend("XML tags", xml.count(b"<"))
            else:
                allowance.spend("XML tags", _SLOW_TAG * (xml.count(b"<") - xml.count(b"</")))
            parts[one.filename] = xml
    return parts


def _worksheets(file: File, allowance: Allowance) -> Iterator[Sheet]:
    parts = _parts(file, allowance)
    with zipfile.ZipFile(checked := io.BytesIO(), "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
    book: Any = ExcelReader(checked, read_only=True, data_only=True, keep_links=False)
    book.read_manifest()
    book.read_strings()
    book.read_workbook()
    apply_stylesheet(book.archive, book.wb)
    for sheet, link in book.parser.find_sheets():
        allowance.spend("tables")
        # Popped, so that many names for one sheet cannot have it parsed many times.
        if not (end := _SHEET_DATA.search(xml := parts.pop(link.target, b""))):
            continue
        closing = end[0].replace(b"sheetData", b"worksheet")
        parser: Any = WorkSheetParser(
            io.BytesIO(xml[: end.end()] + closing),
            book.shared_strings,
            data_only=True,
            epoch=book.wb.epoch,
            date_formats=book.wb._date_formats,
        )
        rows = [
            (number, {one["column"]: _cell(one["value"]) for one in cells if one["value"] not in (None, "")})
            for number, cells in parser.parse()
        ]
        source = file.source.within("sheet", sheet.name)
        yield _close_up(rows, source, (sheet.name, file.path.stem), allowance)


def _close_up(
    rows: list[tuple[int, dict[int, Cell]]], source: Origin, names: tuple[str, ...], allowance: Allowance
) -> Sheet:
    """Without the columns that are empty from top to bottom."""
    used = sorted({column for _, cells in rows for column in cells})
    at = {column: index for index, column in enumerate(used)}
    dense = (
        (number, [cells.get(column, "") for column in used[: at[max(cells)] + 1]])
        for number, cells in rows
        if cells
    )
    return Sheet(source, names, filled(dense, source, allowance), numbering=tuple(used))


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value)
