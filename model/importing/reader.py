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
from model.importing.answers import ANSWERS, FIT_ANSWERS, Interview, Question
from model.importing.building.assessment import build_assessment
from model.importing.building.later import build_later
from model.importing.checks.agreement import fbar_warnings, require_agreement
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
    """Read one stock's assessment, in any of the formats in docs/your-data.md.

    Parameters
    ----------
    *paths : str or Path
        Folders, files or zips.
    **answers
        The flags of `codscope fit`, as in `ssb_unit="kt"`, `blim=20_000` (t) or `species="cod"`.

    Returns
    -------
    Assessment or Summary
        In tonnes, thousands of fish and kg. A `Summary` has yearly series and no ages. The `notes` of either
        say what was assumed or repaired.

    Raises
    ------
    InputError
        If the files cannot be used, or a question must be answered first. It names the answer's flag.

    Examples
    --------
    >>> import codscope
    >>> codscope.read_assessment("my-folder").history.years[[0, -1]].tolist()
    [1985, 2004]
    """
    files, name = open_paths(paths)
    return understand(files, Findings(Interview.of(answers), names_flags=True), name)


def read_later_record(*paths: str | Path, **answers: object) -> LaterRecord:
    """Read a newer assessment's yearly figures, for `update_stock`.

    Parameters
    ----------
    *paths : str or Path
        Years and SSB, and perhaps recruits, F, catch and reference points, in any known format.
    **answers
        As for `read_assessment`. A header that names no unit is asked about; `ssb_unit="index"` marks a
        relative series.

    Returns
    -------
    LaterRecord
        `years`, and for each `ssb` (t), `recruits` (thousands), `fbar` (per year) and `catch_t`, with NaN
        for a gap. Notes on the reading are among `description.caveats`.

    Raises
    ------
    InputError
        As for `read_assessment`.

    Examples
    --------
    >>> import codscope
    >>> codscope.read_later_record("later.csv").last_year
    2024
    """
    if misplaced := sorted(answers.keys() & ANSWERS.keys() - FIT_ANSWERS.keys()):
        raise InputError(f"{misplaced[0]} is an option of update_stock, not of reading.")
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
        if isinstance(assessment, Assessment):
            doubts += fbar_warnings(assessment) + frozen_weight_warnings(assessment)
    return replace(assessment, notes=(*_assumptions(findings), *assessment.notes, *doubts))


def understand_later(files: list[File], findings: Findings, fallback_name: str) -> LaterRecord:
    """As `understand`, for yearly rows in tonnes and thousands of fish, or as indices."""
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
