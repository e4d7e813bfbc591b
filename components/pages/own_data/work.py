"""Reading, fitting and storing an upload. It runs only in the job process, which alone needs pandas."""

from dash import html

from components.framework.page import RequestContext, Updates
from components.framework.services import find_stock, uploads
from components.pages.own_data.figures import history_figures
from components.pages.own_data.form import question_field, standing_answers
from components.pages.own_data.sent import Sent, sent
from components.pages.own_data.tables import what_was_read
from components.pages.own_data.understood import later_record, new_stock
from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.catalogue.checks import require_usable
from model.core.errors import InputError
from model.fitting.stock import fit_stock
from model.importing.answers import Interview, Unanswered
from model.importing.checks.texts import require_short_texts
from model.importing.findings import Findings
from model.importing.opening.gather import unpacked
from model.importing.opening.limits import Allowance
from model.importing.quantities import UNITS
from model.importing.reader import understand, understand_later
from model.importing.updating import updated_stock
from model.stock.later import LaterRecord
from model.stock.profile import parse_profile
from model.stock.stock import Stock

_UPDATED = ", updated to "


def _read(given: Sent, findings: Findings) -> Assessment | Summary | Stock:
    if len(given.files) == 1 and len(inside := unpacked(given.files, Allowance())) == 1 and inside[0].is_json:
        return require_usable(require_short_texts(parse_profile(inside[0].content, inside[0].name)))
    return understand(given.files, findings, given.name)


def _read_later(given: Sent, findings: Findings) -> tuple[Stock, LaterRecord, Stock]:
    """The stock as it is, the record, and the stock brought up to date."""
    base = find_stock(given.updated_stock).profile
    record = understand_later(given.files, findings, given.name)
    # It is listed beside the stock that it came from, so it needs a name of its own.
    name = f"{base.name.partition(_UPDATED)[0][:80]}{_UPDATED}{record.last_year}"
    return (
        base,
        record,
        updated_stock(
            base, record, record.description.name if findings.interview.answers.get("name") else name
        ),
    )


def preview(context: RequestContext) -> Updates:
    """What was understood. `own-result` tells assets/features/uploads.js which steps to show."""
    uploads().require_room()
    findings, stops, stage = Findings(Interview({})), set(), "chosen"
    answers: dict[str, object] = {}
    shown: Updates = {"understood": None}
    try:
        given = sent(context.private)
        answers = given.answers
        findings.interview = Interview.of(answers)
        if given.updated_stock:
            shown = later_record(*_read_later(given, findings), findings)
        else:
            shown = new_stock(_read(given, findings), findings)
        stage = "ready"
    except Unanswered as stop:
        stops = {stop.question.name, *stop.question.also, *(one.name for one in stop.question.others)}
        if findings.draft:
            shown["preview-ssb"], shown["preview-recruits"] = history_figures(findings.draft)
            stage = "drawn"
    except InputError as error:
        shown["understood"] = html.P(str(error), className="warnings", role="alert")
    # A unit that was only assumed is corrected in the table of what was read.
    assumed = {one.name for one in findings.interview.assumed if one.name in UNITS} - stops
    asked = [one for one in findings.interview.asked.values() if one.name not in assumed]
    asked.sort(key=lambda one: one.name != "select" and one.name not in stops)
    names = {one.name for one in asked}
    # Whatever is missing may be among the tables that were passed over.
    is_missed = "numbers_thousands" not in findings.series and any(
        one.is_suspect for one in findings.passed_over
    )
    read, fields = what_was_read(
        findings,
        names,
        is_open=is_missed or "roles" in (*answers, *stops) or (not findings.series and not stops),
    )
    questions = [question_field(one, one.name in stops) for one in asked]
    questions += standing_answers(answers, names | fields)
    return shown | {"questions": questions, "recognised": read, "own-result": {"stage": stage}}


def fit(context: RequestContext) -> Updates:
    uploads().require_room()
    context.progress(0.0, "Reading the files")
    given = sent(context.private)
    found = _read(given, Findings(Interview.of(given.answers)))
    return _stored(found if isinstance(found, Stock) else fit_stock(found, progress=context.progress))


def update(context: RequestContext) -> Updates:
    """The result is a stock of its own, so that links to the one it came from do not change."""
    uploads().require_room()
    given = sent(context.private)
    return _stored(_read_later(given, Findings(Interview.of(given.answers)))[2])


def _stored(stock: Stock) -> Updates:
    stored, key = uploads().add(require_usable(stock))
    return {"own-result": {"id": stored.id, "key": key, "page": "" if stored.age_structure else "evidence"}}
