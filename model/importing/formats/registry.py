"""The formats. Each is one function, which tells from a file's content whether it is its own."""

from collections.abc import Callable

from model.core.errors import InputError
from model.importing.files import File
from model.importing.findings import AS_TOLD, Certainty, Findings
from model.importing.formats.delimited import read_delimited
from model.importing.formats.lowestoft import read_lowestoft
from model.importing.formats.r_files import read_r_binary, read_r_text
from model.importing.formats.sag_xml import read_sag_xml
from model.importing.formats.settings_sheet import read_settings_file
from model.importing.formats.stock_synthesis import read_stock_synthesis
from model.importing.formats.stock_toml import read_stock_toml
from model.importing.formats.workbook import read_workbook
from model.importing.opening.gather import is_unneeded
from model.importing.opening.limits import OverLimit
from model.importing.opening.taf import TABLE_FOLDERS, folder_rank
from model.importing.opening.text import top_of
from model.importing.quantities import UNUSED

Format = Callable[[File, Findings], bool]
"""Adds what the file holds to the findings and returns True, or returns False for another format's file."""

# Settings come first, since they may answer what a table would ask. A tool's own text comes before plain
# tables, which it may resemble.
FORMATS: tuple[Format, ...] = (
    read_stock_toml,
    read_settings_file,
    read_workbook,
    read_stock_synthesis,
    read_sag_xml,
    read_r_text,
    read_lowestoft,
    read_delimited,
    read_r_binary,
)
_TABLE_SUFFIXES = (".csv", ".tsv", ".xls", ".ods")
_SAVE_AS = "; save its tables as xlsx or CSV"
NO_TABLE = "no table that can be recognised"


def read_files(findings: Findings) -> None:
    """What no format takes is passed over, and listed."""
    left = []
    for file in findings.files:
        if findings.interview.role(file.source) == UNUSED:
            findings.pass_over(file.source, AS_TOLD, "by age")
        elif is_unneeded(file.name):
            findings.pass_over(file.source, _why_not(file))
        else:
            left.append(file)
    for read in FORMATS:
        left = [file for file in left if not _takes(read, file, findings)]
    for file in left:
        findings.pass_over(
            file.source, _why_not(file), is_suspect=file.path.suffix.lower() in _TABLE_SUFFIXES
        )
    # A copy in a less trusted folder, or a guess from a longer name, does not make up for a faulty table.
    sound = {
        one.quantity
        for one in findings.offers
        if one.certainty <= Certainty.NAMED and folder_rank(one.source.file) != TABLE_FOLDERS["report"]
    }
    for name, fault in findings.faults.items():
        if name not in sound:
            raise fault


def _takes(read: Format, file: File, findings: Findings) -> bool:
    if folder_rank(file.name) != TABLE_FOLDERS["report"]:
        return read(file, findings)
    # The tables of a TAF report are laid out for people, and only copy those of its other folders.
    faults = findings.faults
    try:
        return read(file, findings)
    except OverLimit:
        raise
    except InputError:
        findings.pass_over(file.source, "a report's table that cannot be read")
        return True
    finally:
        findings.faults = faults


def _why_not(file: File) -> str:
    if file.name.endswith("/"):
        return "a folder apart"
    if file.path.suffix.lower() == ".pdf" or file.content.startswith(b"%PDF"):
        return f"a PDF{_SAVE_AS}"
    if file.content.startswith(b"\xd0\xcf\x11\xe0"):
        return f"an old or encrypted Excel file{_SAVE_AS}"
    if is_unneeded(file.name):
        return "a picture, a document, a program or a working file"
    if file.is_json:
        return "JSON, not an assessment's tables; a stock profile needs no fitting"
    if not file.content.strip():
        return "empty"
    return NO_TABLE if top_of(file) else "not text, a zip, an xlsx workbook or an R file"
