"""From files to an assessment, or to a later record."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np

from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.core.errors import InputError
from model.importing.answers import Interview, Question
from model.importing.building.assessment import build_assessment
from model.importing.building.later import build_later
from model.importing.checks.agreement import require_agreement
from model.importing.checks.growth import frozen_weight_warnings
from model.importing.checks.units import require_plausible_units
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.formats.lowestoft import indexed_files
from model.importing.formats.registry import read_files
from model.importing.opening.gather import read_paths, unpacked
from model.importing.opening.text import top_of
from model.stock.later import LaterRecord


def read_assessment(*paths: str | Path, **answers: object) -> Assessment | Summary:
    """Folders, files or zips of one stock. `answers` are options of `codscope fit`, as in `ssb_unit="kt"`.

    What was assumed or repaired is in the result's `notes`. A `Summary` has no ages, and gives only curves.
    """
    files, name = open_paths(paths)
    return understand(files, Findings(Interview.of(answers), names_flags=True), name)


def read_later_record(*paths: str | Path, **answers: object) -> LaterRecord:
    """A newer assessment's years and SSB, and perhaps recruits, F and catch, in any known format.

    No unit is assumed; `ssb_unit="index"` marks a relative series. Notes on the reading join the caveats.
    """
    files, name = open_paths(paths)
    return understand_later(files, Findings(Interview.of(answers), names_flags=True), name)


def open_paths(paths: Sequence[str | Path]) -> tuple[list[File], str]:
    """The files, and a name for a stock that they give none."""
    if not paths:
        raise InputError("No files were given.")
    given = [Path(path) for path in paths]
    files = read_paths(given)
    if len(files) == 1 and given[0].is_file():
        files += read_paths(_beside_index(files[0], given[0]))
    return files, given[0].resolve().stem if given[0].is_file() else given[0].resolve().name


def _beside_index(file: File, index: Path) -> list[Path]:
    """A Lowestoft index stands for the files that it lists, and for the estimates, which it may not list."""
    if not (names := {File(name, b"").path.name.lower() for name in indexed_files(top_of(file))}):
        return []
    return sorted(
        path
        for path in index.parent.iterdir()
        if path != index and (path.name.lower() in names or path.stem.lower() in ("n", "f"))
    )


def understand(files: list[File], findings: Findings, fallback_name: str) -> Assessment | Summary:
    """`findings` keeps what was recognised and asked, even if reading stops."""
    stock_id = re.sub(r"[^a-z0-9]+", "-", fallback_name.lower()).strip("-")[:60] or "stock"
    with _reading(files, findings):
        assessment = build_assessment(findings, stock_id, fallback_name)
        findings.draft = assessment.history
        require_plausible_units(assessment, findings)
        doubts = require_agreement(assessment, findings)
        doubts += frozen_weight_warnings(assessment) if isinstance(assessment, Assessment) else []
    return replace(assessment, notes=(*_assumptions(findings), *assessment.notes, *doubts))


def understand_later(files: list[File], findings: Findings, fallback_name: str) -> LaterRecord:
    with _reading(files, findings):
        record = build_later(findings, fallback_name)
        doubts = require_agreement(record, findings)
    caveats = (*record.description.caveats, *_assumptions(findings), *doubts)
    return replace(record, description=replace(record.description, caveats=caveats))


@contextmanager
def _reading(files: list[File], findings: Findings) -> Iterator[None]:
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            findings.files = unpacked(files, findings.allowance)
            read_files(findings)
            yield
    except FloatingPointError:
        raise InputError(
            "The numbers are too large or too small to compute with: check for empty years, and the units."
        ) from None


def _assumptions(findings: Findings) -> list[str]:
    def wording(question: Question) -> str:
        return question.with_flag if findings.names_flags else question.text

    return [wording(question) for question in findings.interview.assumed]
