"""Tells each file's format from its content, and reads it into the findings."""

import re
import tomllib
from collections.abc import Callable
from dataclasses import fields
from functools import partial

from model.assessment.settings import Settings
from model.core.errors import InputError, quoted
from model.importing.answers import Question
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.formats.lowestoft import read_lowestoft
from model.importing.formats.settings_sheet import is_settings, read_settings
from model.importing.formats.table import locate, read_table
from model.importing.opening.sheets import DELIMITERS, Sheet, text_sheet, workbook_sheets

_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".toml")
_SETTINGS_KEYS = {field.name for field in fields(Settings)}
_TOML_LINE = re.compile(rf"^[ \t]*({'|'.join(_SETTINGS_KEYS)})[ \t]*=", re.M | re.I)
_LARGEST_TOML = 200_000
_NO_TABLE = (
    "has no table that can be recognised: it needs a header with year or age and names such as SSB, "
    "recruits, N, F, M, weight or maturity"
)


def is_profile(file: File) -> bool:
    return file.content[:100].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")


def read_files(files: list[File], findings: Findings) -> None:
    """Settings come first, since they may answer what a table would ask. Other kinds of file are
    passed over."""
    tables: list[Callable[[], None]] = []
    for file in files:
        try:
            tables += _read_or_defer(file, findings)
        except _Unrecognised as error:
            if len(files) == 1 or file.path.suffix.lower() in _TABLE_SUFFIXES:
                raise InputError(str(error)) from None
            findings.passed_over.append(file.name)
            findings.interview.note(f"{quoted(file.name)} is not a table that can be read, and is not used.")
    for read in tables:
        read()


class _Unrecognised(Exception):
    pass


def _read_or_defer(file: File, findings: Findings) -> list[Callable[[], None]]:
    if is_profile(file):
        raise _Unrecognised(
            f"{quoted(file.name)} is JSON, not an assessment's tables; a stock profile needs no fitting."
        )
    try:
        if file.is_zip:
            return _sort_sheets(workbook_sheets(file), file, findings)
        text, assumed = file.text(findings.fact("encoding"))
    except InputError as error:
        if file.is_zip and file.path.suffix.lower() in _TABLE_SUFFIXES:
            raise
        raise _Unrecognised(str(error)) from None
    if not text.strip():
        raise _Unrecognised(f"{quoted(file.name)} is empty.")
    if assumed:
        doubt = (
            f"{quoted(file.name)} is not clean UTF-8; {assumed} is assumed, which can garble names "
            "but no number."
        )
        findings.interview.ask(Question("encoding", doubt), assume=assumed)
    if file.path.suffix.lower() == ".toml" or _TOML_LINE.search(text[:2000]):
        _read_toml(file, text, findings)
        return []
    if read_lowestoft(file, text, findings):
        return []
    for delimiter in DELIMITERS:
        top = text_sheet(file, text, delimiter, only_top=True)
        if locate(top) or (delimiter != " " and is_settings(top)):
            return _sort_sheets([text_sheet(file, text, delimiter)], file, findings)
    raise _Unrecognised(f"{quoted(file.name)} {_NO_TABLE}.")


def _sort_sheets(sheets: list[Sheet], file: File, findings: Findings) -> list[Callable[[], None]]:
    tables: list[Callable[[], None]] = []
    passed_over = []
    for sheet in sheets:
        if found := locate(sheet):
            tables.append(partial(read_table, *found, findings))
        elif is_settings(sheet):
            read_settings(sheet, findings)
        else:
            passed_over.append(sheet)
    if len(passed_over) == len(sheets):
        raise _Unrecognised(f"{quoted(file.name)} {_NO_TABLE}.")
    for sheet in passed_over:
        if sheet.rows:
            findings.interview.note(f"{sheet.source} has no table that can be recognised, and is not used.")
    return tables


def _read_toml(file: File, text: str, findings: Findings) -> None:
    source = quoted(file.name)
    if "toml" in findings.facts:
        raise InputError(
            f"{findings.facts['toml']} and {source} both describe a stock; give the files of one stock only."
        )
    try:
        if len(text) > _LARGEST_TOML:
            raise ValueError("it is far too long")
        settings = {key.lower(): value for key, value in tomllib.loads(text).items()}
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source} cannot be read: {str(error)[:200]}.") from None
    if unknown := sorted(settings.keys() - _SETTINGS_KEYS):
        findings.interview.note(f"{source}: {quoted(unknown[0])} is not a setting, and is not used.")
    findings.description |= settings
    findings.facts |= {"toml": source}
    findings.recognised.append(f"{source}: the stock's description")
