"""The form's fields. assets/features/uploads.js sends whatever has a `data-answer` along with the files."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.pages.own_data.stored import last_ssb_words, newest_record
from components.ui.elements import NativeInput, wildcards
from components.ui.wording import rounded
from model.catalogue.bundled import assessed_ids, load_stock
from model.importing.answers import ANSWERS, Question
from model.stock.later import LaterRecord
from model.stock.stock import Stock

LIFE_HISTORY, UPDATED_STOCK, TYPED_ROWS, ROLE = "life_history", "updated_stock", "typed_rows", "role:"
"""Answers of the page alone. That of a table's role ends in the table's key."""
MAIN, TO_FIT = ("name", "blim"), ("sst_from", "f_before_spawning", "m_before_spawning")
FURTHER = ("bpa", "btrigger", "fmsy", *TO_FIT)
SPECIES = Question(
    "species",
    "Is this stock Atlantic cod? Only cod get cod's response to warming and the paper's Allee threshold, so "
    "until you say, it gets neither.",
    ("Atlantic cod", "Another species"),
)


def _field(name: str, label: str, choices: Mapping[str, str], blank: str, place: str) -> Component:
    attributes = {"id": f"{place}-{name}", "data_answer": name}
    options = [html.Option(text, value=value) for value, text in {"": blank, **choices}.items()]
    entry = (
        html.Select(options, **wildcards(**attributes))
        if choices
        else NativeInput(type="text", placeholder=blank, maxLength=200, **attributes)
    )
    return html.Div(
        [html.Label(label, htmlFor=attributes["id"]), entry],
        id=f"{place}-{name}-field",
        className="control" + (" when-fitted" if name in TO_FIT else ""),
    )


def _update_option(stock: Stock, record: LaterRecord) -> Component:
    """assets/features/uploads.js shows its note and its example with the box for rows."""
    year, is_index = record.last_year, "ssb" in record.indices
    units = "SSB as an index, and catch and TAC in tonnes" if is_index else "SSB, catch and TAC in tonnes"
    note = (
        f"The record ends at {last_ssb_words(record)} in {year}. Give {units}. Leave out what you do not "
        f"have, or name each figure, as in “{year + 1}, TAC 20000”."
    )
    example = f"{year + 1}, {rounded(record.last_ssb, 2).replace(',', '')}"
    attributes = wildcards(data_note=note, data_example=f"Such as: {example}")
    return html.Option(f"Update {stock.name}", value=stock.id, **attributes)


def purpose_field(own: list[Stock], preset: str | None) -> Component:
    """Whether the figures are a new stock, or bring one up to date. `preset` is a stock's id."""
    bundled = sorted(map(load_stock, assessed_ids()), key=lambda stock: stock.name)
    groups = [
        html.Optgroup(options, label=label)
        for label, stocks in (("Your stocks", own), ("Bundled stocks", bundled))
        if (options := [_update_option(one, record) for one in stocks if (record := newest_record(one))])
    ]
    entry = html.Select(
        [html.Option("Add a new stock", value=""), *groups],
        id="purpose",
        **wildcards(data_answer=UPDATED_STOCK, data_preset=preset),
    )
    label = html.Label("Add a stock, or update one", htmlFor="purpose")
    return html.Div([label, entry], className="control purpose")


def rows_box() -> Component:
    box = html.Textarea(
        id="typed-rows",
        rows=3,
        spellCheck="false",
        **wildcards(data_answer=TYPED_ROWS, aria_describedby="rows-note"),
    )
    label = html.Label("New rows: year, SSB, catch, F, TAC", htmlFor="typed-rows")
    return html.Div([label, box, html.P(id="rows-note", className="note")], className="control when-update")


def question_field(question: Question, blocking: bool) -> Component:
    if question.name == "roles":  # answered in the table of what was read
        return html.Div(html.P(question.text), className="asking blocking")
    choices = {choice: choice for choice in question.choices} or ANSWERS[question.name].choices
    blank = ("Choose…" if choices else "") if blocking or question is SPECIES else "As assumed"
    example = (
        None
        if choices or question.name in (*MAIN, "first_year")
        else html.P(ANSWERS[question.name].meaning, className="note")
    )
    field = _field(question.name, ANSWERS[question.name].label, choices, blank, "question")
    return html.Div(
        [html.Div([html.P(question.text), example]), field],
        # React follows ids, so a field keeps its focus and its text when questions come and go around it.
        id=f"asking-{question.name}",
        className="asking blocking" if blocking else "asking",
    )


def as_answered(question: Question) -> Question:
    """Its own text would say that what has been corrected is still assumed."""
    return replace(question, text="You have set this. Clear it to go by the files.")


def standing_answers(answers: Mapping[str, object], asked: Collection[str]) -> list[Component]:
    """An answer stays in view for as long as it counts, even if the files no longer raise its question."""
    names = [
        name for name, value in answers.items() if value and name not in (*asked, *MAIN, *FURTHER, "roles")
    ]
    return [question_field(as_answered(Question(name, "")), False) for name in names]


def optional_fields(names: Collection[str]) -> list[Component]:
    lenders = {stock_id: load_stock(stock_id).name for stock_id in assessed_ids()}
    rows = [ANSWERS[name] for name in names]
    return [
        _field(
            row.name,
            row.label + (f" ({row.unit})" if row.unit else ""),
            lenders if row.name == "sst_from" else {},
            "Optional",
            "optional",
        )
        for row in rows
    ]


def life_history_box() -> Component:
    example = "age, weight_kg, maturity, M\n1, 0.3, 0.0, 0.6\n2, 0.9, 0.2, 0.3\n3+, 2.4, 1.0, 0.2"
    box = html.Textarea(id="life-history", rows=5, placeholder=example, **wildcards(data_answer=LIFE_HISTORY))
    label = html.Label(
        "Life history by age, typed or pasted (for a yearly table with Fbar)", htmlFor="life-history"
    )
    return html.Div([label, box], className="control when-yearly")
