"""Reading, fitting and storing an upload. It runs only in the job process, which alone needs pandas."""

from dataclasses import replace
from itertools import count

from dash import html

from components.framework.page import RequestContext, Updates
from components.framework.services import find_stock, uploads
from components.pages.own_data.figures import history_figures
from components.pages.own_data.form import SPECIES, as_answered, question_field, standing_answers
from components.pages.own_data.sent import Sent, sent
from components.pages.own_data.tables import what_was_read
from components.pages.own_data.understood import new_stock, stock_update
from components.ui.picker import own_stocks
from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.catalogue.checks import require_usable
from model.core.errors import InputError
from model.fitting.stock import fit_stock
from model.fitting.update import require_past
from model.importing.answers import Interview, Question, Unanswered
from model.importing.checks.texts import require_short_texts
from model.importing.findings import Findings
from model.importing.opening.gather import unpacked
from model.importing.opening.limits import Allowance
from model.importing.quantities import UNITS
from model.importing.reader import understand, understand_later
from model.stock.later import LaterRecord
from model.stock.profile import parse_profile
from model.stock.stock import Stock
from model.today.published import record_of
from model.updating.questions import advice_year_words
from model.updating.told import as_told, with_identity
from model.updating.typed import typed_table
from model.updating.update import Update, newest_tables, updated

_TOLD_SPECIES = "Only Atlantic cod get cod's response to warming and the paper's Allee threshold."
_UPDATED = ", updated to "


def _read(given: Sent, findings: Findings) -> Assessment | Summary | Stock:
    if len(given.files) == 1 and len(inside := unpacked(given.files, Allowance())) == 1 and inside[0].is_json:
        stock = require_usable(require_short_texts(parse_profile(inside[0].content, inside[0].name)))
        return as_told(stock, findings.interview.answers)
    return understand(given.files, findings, given.name)


def _read_update(given: Sent, findings: Findings) -> tuple[LaterRecord, Update]:
    base, answers = require_past(find_stock(given.updated_stock).profile), findings.interview.answers
    files = given.files
    if given.typed_rows:
        files = [*files, typed_table(given.typed_rows, record_of(newest_tables(base)))]
    rows = understand_later(files, findings, given.name)
    change = updated(base, rows, findings.interview)
    # It is listed beside the stock that it came from, so it needs a name of its own.
    ending = f"{_UPDATED}{record_of(newest_tables(change.stock)).years[-1]}"
    name = answers.get("name") or base.name.partition(_UPDATED)[0][:55] + ending
    return rows, replace(change, stock=with_identity(change.stock, name, answers.get("species", "")))


def preview(context: RequestContext) -> Updates:
    """What was understood. `own-result` tells assets/features/uploads.js which steps and fields to show."""
    uploads().require_room()
    findings, stops, stage, kind = Findings(Interview({})), set(), "chosen", ""
    answers: dict[str, object] = {}
    shown: Updates = {"understood": None}
    try:
        given = sent(context.private)
        answers = given.answers
        findings.interview = Interview.of(answers)
        found: Assessment | Summary | Stock
        if given.updated_stock:
            kind = "update"
            rows, change = _read_update(given, findings)
            findings.interview.asked["first_year"] = Question("first_year", advice_year_words(change.after))
            shown, found = stock_update(rows, change, findings), change.stock
        else:
            found = _read(given, findings)
            shown, kind = new_stock(found, findings), "profile" if isinstance(found, Stock) else ""
        if "species" in findings.interview.answers or not found.description.species:
            is_told = "species" in findings.interview.answers
            findings.interview.asked["species"] = replace(SPECIES, text=_TOLD_SPECIES) if is_told else SPECIES
        stage = "ready"
    except Unanswered as stop:
        stops = {stop.question.name, *stop.question.also, *(one.name for one in stop.question.others)}
        if findings.draft:
            shown["preview-ssb"], shown["preview-recruits"] = history_figures(findings.draft)
            stage = "drawn"
    except InputError as error:
        shown["understood"] = html.P(str(error), className="warnings", role="alert")
    # A unit that was only assumed is corrected in the table of what was read, and stays there.
    overruled = findings.interview.overruled - {*stops, "first_year"}
    assumed = ({one.name for one in findings.interview.assumed} | overruled) & UNITS.keys() - stops
    asked = [
        as_answered(one) if one.name in overruled else one
        for one in findings.interview.asked.values()
        if one.name not in assumed
    ]
    asked.sort(key=lambda one: one.name != "select" and one.name not in stops)
    names = {one.name for one in asked}
    # Whatever is missing may be among the tables that were passed over.
    is_missed = "numbers_thousands" not in findings.series and any(
        one.is_suspect for one in findings.passed_over
    )
    kind = kind or ("yearly" if findings.series and "numbers_thousands" not in findings.series else "ages")
    is_open = (
        (is_missed and kind != "update") or "roles" in (*answers, *stops) or not (findings.series or stops)
    )
    read, fields = what_was_read(findings, names, is_open)
    if read:
        is_needed = is_open or stage != "ready" or bool(assumed or fields & answers.keys())
        read = [html.Details([html.Summary("Tables, columns and units"), *read], open=is_needed)]
    questions = [question_field(one, one.name in stops) for one in asked]
    questions += standing_answers(answers, names | fields)
    return shown | {"questions": questions, "recognised": read, "own-result": {"stage": stage, "kind": kind}}


def fit(context: RequestContext) -> Updates:
    uploads().require_room()
    context.progress(0.0, "Reading the files")
    given = sent(context.private)
    found = _read(given, Findings(Interview.of(given.answers)))
    stock = found if isinstance(found, Stock) else fit_stock(found, progress=context.progress)
    return _stored(stock, given, context)


def update(context: RequestContext) -> Updates:
    """The result is a stock of its own, so that links to the one it came from do not change."""
    uploads().require_room()
    given = sent(context.private)
    return _stored(_read_update(given, Findings(Interview.of(given.answers)))[1].stock, given, context)


def _stored(stock: Stock, given: Sent, context: RequestContext) -> Updates:
    taken = {one.name for one in own_stocks(context)}
    if stock.name in taken and not given.answers.get("name"):  # or the picker would list two alike
        names = (f"{stock.name[:70].rstrip()} ({number})" for number in count(2))
        stock = with_identity(stock, next(name for name in names if name not in taken))
    stored, key = uploads().add(require_usable(stock))
    return {"own-result": {"id": stored.id, "key": key, "page": "" if stored.age_structure else "evidence"}}
