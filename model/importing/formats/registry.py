"""The formats. Each is one function, which tells from a file's content whether it is its own."""

from collections.abc import Callable

from model.core.errors import InputError
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.formats.delimited import read_delimited
from model.importing.formats.lowestoft import read_lowestoft
from model.importing.formats.settings_sheet import read_settings_file
from model.importing.formats.stock_toml import read_stock_toml
from model.importing.formats.workbook import read_workbook
from model.importing.opening.gather import is_unneeded
from model.importing.opening.limits import OverLimit
from model.importing.opening.taf import TABLE_FOLDERS, folder_rank
from model.importing.opening.text import top_of
from model.importing.quantities import UNUSED

Format = Callable[[File, Findings], bool]
"""Adds what the file holds to the findings and returns True, or returns False for another format's file."""

# Settings come first, since they may answer what a table would ask. Plain tables are the last resort.
FORMATS: tuple[Format, ...] = (
    read_stock_toml,
    read_settings_file,
    read_workbook,
    read_lowestoft,
    read_delimited,
)
_SAVE_AS = "; save its tables as xlsx or CSV"
NO_TABLE = (
    "it has no table that can be recognised, with a header of year or age and names such as SSB, recruits, "
    "N, F, M, weight or maturity"
)


def read_files(findings: Findings) -> None:
    """What no format takes is passed over, and listed."""
    left = []
    for file in findings.files:
        if findings.interview.role(file.source) == UNUSED:
            findings.pass_over(file.source, "you said so", "by age")
        elif is_unneeded(file.name):
            findings.pass_over(file.source, _why_not(file))
        else:
            left.append(file)
    for read in FORMATS:
        left = [file for file in left if not _takes(read, file, findings)]
    for file in left:
        findings.pass_over(file.source, _why_not(file))


def _takes(read: Format, file: File, findings: Findings) -> bool:
    try:
        return read(file, findings)
    except InputError as error:
        # The tables of a TAF report are laid out for people, and only copy those of its other folders.
        if isinstance(error, OverLimit) or folder_rank(file.name) != TABLE_FOLDERS["report"]:
            raise
        findings.pass_over(file.source, "it is a report's table that cannot be read")
        return True


def _why_not(file: File) -> str:
    if file.name.endswith("/"):
        return "it is a folder apart"
    if file.path.suffix.lower() == ".pdf" or file.content.startswith(b"%PDF"):
        return f"it is a PDF{_SAVE_AS}"
    if file.content.startswith(b"\xd0\xcf\x11\xe0"):
        return f"it is an old or encrypted Excel file{_SAVE_AS}"
    if is_unneeded(file.name):
        return "it is a picture, a document or a program"
    if file.is_json:
        return "it is JSON, not an assessment's tables; a stock profile needs no fitting"
    if not file.content.strip():
        return "it is empty"
    return NO_TABLE if top_of(file) else "it is not text, a zip, an xlsx workbook or an R file"
