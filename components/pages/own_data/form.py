"""The form's fields. assets/features/uploads.js sends whatever has a `data-answer` along with the files."""

from collections.abc import Collection, Mapping

from dash import html
from dash.development.base_component import Component

from components.ui.elements import NativeInput, wildcards
from model.catalogue.bundled import assessed_ids, load_stock
from model.importing.answers import ANSWERS, Question
from model.stock.stock import Stock

LIFE_HISTORY, UPDATED_STOCK, ROLE = "life_history", "updated_stock", "role:"
"""Answers of the page alone. That of a table's role ends in the table's key."""
_OPTIONAL = ("name", "sst_from", "blim", "bpa", "btrigger", "fmsy", "f_before_spawning", "m_before_spawning")


def _field(name: str, label: str, choices: Mapping[str, str], blank: str, place: str) -> Component:
    attributes = {"id": f"{place}-{name}", "data_answer": name}
    options = [html.Option(text, value=value) for value, text in {"": blank, **choices}.items()]
    entry = (
        html.Select(options, **wildcards(**attributes))
        if choices
        else NativeInput(type="text", placeholder=blank, maxLength=200, **attributes)
    )
    is_for_fit = name == "sst_from"
    return html.Div(
        [html.Label(label, htmlFor=attributes["id"]), entry],
        id=f"{place}-{name}-field",
        className="control" + " when-new" * is_for_fit,
    )


def purpose_field(own: list[Stock]) -> Component:
    """Whether the files are a new stock, or bring one up to date."""
    bundled = sorted(map(load_stock, assessed_ids()), key=lambda stock: stock.name)
    groups = [
        html.Optgroup(
            [html.Option(f"A newer assessment of {one.name}", value=one.id) for one in stocks], label=label
        )
        for label, stocks in (("Update one of your stocks", own), ("Update a bundled stock", bundled))
        if stocks
    ]
    entry = html.Select(
        [html.Option("A new stock", value=""), *groups], id="purpose", **wildcards(data_answer=UPDATED_STOCK)
    )
    return html.Div([html.Label("The files are", htmlFor="purpose"), entry], className="control purpose")


def question_field(question: Question, blocking: bool) -> Component:
    if question.name == "roles":  # answered in the table of what was read
        return html.Div(html.P(question.text), className="asking blocking")
    choices = {choice: choice for choice in question.choices} or ANSWERS[question.name].choices
    blank = ("Choose…" if choices else "") if blocking else "As assumed"
    example = None if choices else html.P(ANSWERS[question.name].meaning, className="note")
    field = _field(question.name, ANSWERS[question.name].label, choices, blank, "question")
    return html.Div(
        [html.Div([html.P(question.text), example]), field],
        # React follows ids, so a field keeps its focus and its text when questions come and go around it.
        id=f"asking-{question.name}",
        className="asking blocking" if blocking else "asking",
    )


def standing_answers(answers: Mapping[str, object], asked: Collection[str]) -> list[Component]:
    """An answer stays in view for as long as it counts, even if the files no longer raise its question."""
    names = [name for name, value in answers.items() if value and name not in (*asked, *_OPTIONAL, "roles")]
    return [
        question_field(Question(name, "You have set this. Clear it to go by the files."), False)
        for name in names
    ]


def optional_fields() -> list[Component]:
    lenders = {stock_id: load_stock(stock_id).name for stock_id in assessed_ids()}
    rows = [ANSWERS[name] for name in _OPTIONAL]
    return [
        _field(
            row.name,
            row.label + (f" ({row.unit})" if row.unit else ""),
            lenders if row.name == "sst_from" else {},
            "From the files",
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
    return html.Div([label, box], className="control when-new")
