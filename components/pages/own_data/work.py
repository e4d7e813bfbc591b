"""Reading, fitting and storing an upload. It runs only in the job process, which alone needs pandas."""

import base64
from collections.abc import Mapping
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import Updates, Visit
from components.framework.services import uploads
from components.pages.own_data.figures import history_figures
from components.pages.own_data.form import LIFE_HISTORY, question_field, standing_answers
from components.ui.blocks import bullets, figures
from components.ui.wording import tonnes
from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.catalogue.checks import require_usable
from model.core.errors import InputError
from model.fitting.age_structure import age_structure, structure_warnings
from model.fitting.stock import fit_stock
from model.importing.answers import ANSWERS, Interview, Unanswered
from model.importing.checks.texts import require_short_texts
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.opening.gather import unpacked
from model.importing.opening.limits import Allowance
from model.importing.reader import understand
from model.stock.profile import parse_profile
from model.stock.stock import Stock


def _sent(private: Mapping[str, Any]) -> tuple[list[File], dict[str, object]]:
    try:
        files = [
            File(str(one["name"])[:200], base64.b64decode(one["content"], validate=True))
            for one in private["files"]
        ]
        answers = dict(private.get("answers", {}))
        typed = str(answers.get(LIFE_HISTORY, "")).strip().encode()
    except (KeyError, TypeError, ValueError):
        raise InputError("The upload arrived damaged; choose the files again.") from None
    if not files:
        raise InputError("Choose the files of one stock first.")
    known = {name: value for name, value in answers.items() if name in ANSWERS}
    return files + ([File("the typed life history.csv", typed)] if typed else []), known


def _read(files: list[File], findings: Findings) -> Assessment | Summary | Stock:
    if len(files) == 1 and len(inside := unpacked(files, Allowance())) == 1 and inside[0].is_json:
        return require_usable(require_short_texts(parse_profile(inside[0].content, inside[0].name)))
    return understand(files, findings, files[0].path.stem if len(files) == 1 else "My stock")


def preview(visit: Visit) -> Updates:
    """What was understood. `own-result` tells assets/uploads.js whether it can be fitted."""
    uploads().require_room()
    findings, blocking = Findings(Interview({})), None
    answers: dict[str, object] = {}
    shown: Updates = {"understood": None, "own-result": {"ready": False}}
    try:
        files, answers = _sent(visit.private)
        findings.interview = Interview.of(answers)
        shown = _understood(_read(files, findings), findings)
    except Unanswered as stop:
        blocking = stop.question
    except InputError as error:
        shown["understood"] = html.P(str(error), className="warnings", role="alert")
    questions = [question_field(one, one is blocking) for one in findings.interview.asked.values()]
    questions += standing_answers(answers, findings.interview.asked)
    return shown | {
        "questions": questions,
        "recognised": bullets([f"{one.source}: {one.quantity}" for one in findings.series.values()], "note"),
    }


def _understood(found: Assessment | Summary | Stock, findings: Findings) -> Updates:
    history, asked = found.history, {question.text for question in findings.interview.assumed}
    notes = [
        note for note in (found.warnings if isinstance(found, Stock) else found.notes) if note not in asked
    ]
    ages, pages = "none", "Evidence only"
    if isinstance(found, Assessment):
        notes += structure_warnings(found, age_structure(found).life_history)
        ages = f"{found.ages[0]} to {found.ages[-1]}{'+' * found.plus_group}{', rebuilt' * found.rebuilt}"
        pages = "all"
    elif isinstance(found, Stock) and found.age_structure:
        ages, pages = str(len(found.ages.start.numbers_thousands)), "all"
    climate = found.climate
    headline: list[Component | None] = [
        html.H3(found.description.name),
        figures(
            ("Years", f"{history.years[0]} to {history.years[-1]}" if len(history.years) else "none"),
            ("Ages", ages, f"recruits at age {found.recruitment_age}"),
            ("Largest SSB", tonnes(float(history.ssb_t.max(initial=0)))),
            (
                "SST",
                f"{climate.lowest_c:.1f} to {climate.highest_c:.1f} °C" if climate else "none",
                "" if climate else "its slider will be off",
            ),
            ("Pages that will work", pages),
        ),
        bullets(notes, "warnings"),
    ]
    ssb, recruits = history_figures(history)
    return {
        "understood": headline,
        "preview-ssb": ssb,
        "preview-recruits": recruits,
        "own-result": {"ready": True},
    }


def fit(visit: Visit) -> Updates:
    uploads().require_room()
    visit.progress(0.0, "Reading the files")
    files, answers = _sent(visit.private)
    found = _read(files, Findings(Interview.of(answers)))
    stock = found if isinstance(found, Stock) else require_usable(fit_stock(found, progress=visit.progress))
    stored, key = uploads().add(stock)
    return {"own-result": {"id": stored.id, "key": key, "page": "" if stored.age_structure else "evidence"}}
