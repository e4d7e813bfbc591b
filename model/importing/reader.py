"""From files to an assessment."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from model.assessment.assemble import assemble
from model.assessment.assessment import Assessment
from model.assessment.summary import Summary, summarise
from model.core.errors import InputError, quoted
from model.importing.answers import Interview, Question
from model.importing.building.age_table import ESTIMATES, LIFE_HISTORY, age_table, labels
from model.importing.building.settings import described, with_age_settings
from model.importing.building.yearly_table import yearly_table
from model.importing.checks.plausibility import require_plausible_units
from model.importing.files import File, read_paths, unpacked
from model.importing.findings import Findings
from model.importing.formats.lowestoft import indexed_files
from model.importing.formats.recognise import read_files
from model.stock.history import year_ranges

_SERIES = ("ssb_t", "recruits_thousands")


def read_assessment(*paths: str | Path, **answers: object) -> Assessment | Summary:
    """Folders, files or zips of one stock. `answers` are options of `codscope fit`, as in `ssb_unit="kt"`.

    What was assumed or repaired is in the result's `notes`. A `Summary` has no ages, and gives only curves.
    """
    if not paths:
        raise InputError("No files were given.")
    given = [Path(path) for path in paths]
    files = read_paths(given)
    if len(files) == 1 and not files[0].is_zip:
        files += read_paths(_beside_index(files[0], given[0].parent))
    findings = Findings(Interview.of(answers))
    assessment = understand(
        files, findings, given[0].resolve().stem if given[0].is_file() else given[0].resolve().name
    )
    flagged = {question.text: question.with_flag for question in findings.interview.assumed}
    return replace(assessment, notes=tuple(flagged.get(note, note) for note in assessment.notes))


def _beside_index(file: File, folder: Path) -> list[Path]:
    """A Lowestoft index stands for the files that it lists, and for the estimates, which it never lists."""
    if not (names := {Path(name).name.lower() for name in indexed_files(file.text()[0])}):
        return []
    return sorted(
        path for path in folder.iterdir() if path.name.lower() in names or path.stem.lower() in ("n", "f")
    )


def understand(files: list[File], findings: Findings, fallback_name: str) -> Assessment | Summary:
    """`findings` keeps what was recognised and asked, even if reading stops."""
    stock_id = re.sub(r"[^a-z0-9]+", "-", fallback_name.lower()).strip("-")[:60] or "stock"
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            read_files(unpacked(files), findings)
            assessment = _build(findings, stock_id, fallback_name)
            require_plausible_units(assessment, findings.interview)
    except FloatingPointError:
        raise InputError(
            "The numbers are too large or too small to compute with: check for empty years, and the units."
        ) from None
    return replace(
        assessment, notes=(*(question.text for question in findings.interview.assumed), *assessment.notes)
    )


def _build(findings: Findings, stock_id: str, fallback_name: str) -> Assessment | Summary:
    interview = findings.interview
    lacking = {
        group: [name for name in group if name not in findings.series]
        for group in (ESTIMATES, LIFE_HISTORY, _SERIES)
    }
    has_estimates = not lacking[ESTIMATES]
    if has_estimates and lacking[LIFE_HISTORY]:
        raise InputError(f"The files give N and F at age, but no {labels(lacking[LIFE_HISTORY])}.")
    if not has_estimates and lacking[_SERIES]:
        unread = (
            f" Not recognised: {', '.join(map(quoted, findings.passed_over[:5]))}."
            if findings.passed_over
            else ""
        )
        raise InputError(_what_is_missing(findings, lacking[ESTIMATES], lacking[_SERIES]) + unread)
    if len(lacking[ESTIMATES]) == 1:
        interview.note(
            f"There is no {labels(lacking[ESTIMATES])}, so the other estimate at age cannot be used."
        )
        findings.series = {name: found for name, found in findings.series.items() if name not in ESTIMATES}

    settings, age = described(findings, fallback_name), _recruitment_age(findings, has_estimates)
    may_rebuild = not has_estimates and not lacking[LIFE_HISTORY]
    yearly = yearly_table(findings, age, uses_recruits=not has_estimates, uses_fbar=may_rebuild)
    if not has_estimates and not (may_rebuild and "fbar" in yearly):
        wanted = [*lacking[LIFE_HISTORY], *([] if "fbar" in yearly else ["fbar"])]
        interview.note(
            f"Without {labels(wanted)} the stock cannot be projected: only the Evidence page's "
            "curves are fitted."
        )
        return summarise(stock_id, settings.description, age, yearly, interview.notes)
    complete = None if has_estimates else set(yearly[[*_SERIES, "fbar"]].dropna().index)
    if complete == set():
        raise InputError("No year has all of SSB, recruits and Fbar, so the ages cannot be rebuilt.")
    table = age_table(findings, complete, age)
    if complete and (
        partial := set(yearly["ssb_t"].dropna().index) - set(table.index.get_level_values("year"))
    ):
        interview.note(f"Not every series covers {year_ranges(partial)}, which is left out.")
    settings = with_age_settings(settings, findings, table, yearly)
    return assemble(stock_id, settings, table, yearly, interview.notes)


def _what_is_missing(findings: Findings, estimates: list[str], series: list[str]) -> str:
    if findings.facts.get("lowestoft") or any(
        name in findings.series for name in (*LIFE_HISTORY, *ESTIMATES)
    ):
        return (
            f"The files hold an assessment's inputs, but lack its estimates of {labels(estimates)}; add "
            "those, or a yearly table of SSB, recruits and Fbar."
        )
    return (
        f"The files have no {labels(series)}: give a yearly table of SSB and recruits, or tables of N "
        "and F at age."
    )


def _recruitment_age(findings: Findings, has_estimates: bool) -> int:
    """Numbers at age start at the recruitment age; a life-history table is taken to, unless something
    else is said."""
    by_age = findings.series.get(ESTIMATES[0] if has_estimates else LIFE_HISTORY[0])
    youngest = int(by_age.values.index.get_level_values("age").min()) if by_age else None
    if has_estimates or "toml" in findings.facts:
        said = findings.interview.answers.get("recruitment_age", youngest)
    else:
        said = (
            findings.facts.get("recruitment_age")
            if "recruitment_age" not in findings.interview.answers
            else None
        )
    if said is not None:
        return int(said)
    text = (
        "At what age are the recruits counted (0 if each row already pairs spawners with their own recruits)?"
    )
    if youngest is not None:
        text = (
            f"The recruits' age is not given; {youngest}, the youngest in the life-history table, is assumed."
        )
    return int(findings.interview.ask(Question("recruitment_age", text), assume=youngest))
