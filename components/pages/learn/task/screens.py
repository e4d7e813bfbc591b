"""A task as it is written, and as students see it."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates
from components.pages.learn.charts import CHARTS, ignored_by
from components.pages.learn.charts.runs import projected
from components.pages.learn.parts import controls_for, for_the_room, lesson_chart, readouts, supposition
from components.pages.learn.task.options import (
    ANSWER,
    CHART_SETS,
    FREE,
    QUESTION,
    START,
    TITLE,
    Text,
    starting_values,
    unsealed,
)
from components.ui.allee import is_supposing
from components.ui.blocks import card, columns, player, slot
from components.ui.controls import control
from components.ui.elements import wildcards
from components.ui.hints import reasons_alone
from components.ui.links import link, setter
from components.ui.persistence import cannot_persist
from components.ui.sharing import sharing
from components.ui.sidebar import beside, with_sidebar
from model.scenario.parameters import SLIDERS

AUTHOR = "Written by whoever made this link, not by Codscope."
_READ_OUT = ("collapse", "twin", "recovery", "tipping", "valley", "fold")


def _ignored(context: RequestContext) -> set[str]:
    ignored = ignored_by(CHART_SETS[context.options["charts"]][1])
    return ignored if is_supposing(context.scenario) else ignored | {"allee_strength"}


def _acting(context: RequestContext) -> list[str]:
    """Of the controls that may be free, those that move the task's charts."""
    return [name for name in FREE if name not in _ignored(context)]


def free_controls(context: RequestContext) -> list[str]:
    return [name for name in _acting(context) if name in context.options["free"].split(",")]


def fixed_settings(context: RequestContext) -> str:
    """The stock, and each main control that students cannot move."""
    parts = []
    for name in (one for one in _acting(context) if one not in free_controls(context)):
        row, value = context.parameters[name], context.values[name]
        if name in (*FREE[:2], "rule", "model") or getattr(context.scenario, name) != row.default:
            parts.append(f"{row.label}: {row.choices.get(value, value)} {row.unit}".strip())
    return ". ".join([context.stock.name, *parts]) + "."


def authored(context: RequestContext, *more: Component | None) -> Component:
    """The link's own words, set apart from ours."""
    title, asked = context.options["title"] or "A task", context.options["question"]
    words = [html.H1(title, dir="auto"), html.P(asked, className="question", dir="auto") if asked else None]
    return html.Div(
        [html.P(AUTHOR, className="author"), *words, *more], className="card step task unrevealed"
    )


def charts_of(context: RequestContext) -> list[Component | None]:
    keys, count = (
        CHART_SETS[context.options["charts"]][1],
        len(context.stock.fits[context.scenario.model].members),
    )
    one_curve = f"Curves and landscapes follow the most typical of the model's {count} members."
    return [
        supposition(context),
        html.H2("Charts", className="unseen"),
        columns(*(lesson_chart(key, CHARTS[key].title) for key in keys), class_name="stage"),
        html.P(one_curve, className="note")
        if count and keys != ("outlook",) and not is_supposing(context.scenario)
        else None,
    ]


def _players(context: RequestContext) -> list[Component]:
    return [player(f"lesson-{key}") for key in CHART_SETS[context.options["charts"]][1] if CHARTS[key].plays]


def students_page(context: RequestContext) -> Component:
    answer = unsealed(context.options["answer"])
    hidden = html.Details(
        [
            html.Summary("Show the answer"),
            html.P(answer, className="answer", dir="auto", **wildcards(data_answer="true")),
        ],
        open=context.options["reveal"],
        **wildcards(data_stays_folded="true"),
    )
    start = starting_values(context.options[START.name])
    again = link("Start again", None, start, "button")
    sheet = setter("Worksheet", start | {"show": "sheet", START.name: None}, "")
    buttons = html.Div([*_players(context), again, sheet], className="buttons")
    sidebar = [
        html.P(fixed_settings(context), className="fixed-settings"),
        *controls_for(context, free_controls(context)),
    ]
    return beside(
        [*sidebar, sharing(None, download="Download this task")],
        [authored(context, hidden if answer else None, buttons), *charts_of(context)],
    )


def _field(row: Text, rows: int, text: str | None = None) -> Component:
    """A field that is given its text is sealed: assets/features/task.js puts it in the link."""
    binding = {"data_param": row.name} if text is None else {"data_sealed": row.name, "data_text": text}
    box = html.Textarea(
        id=f"{row.name}-text", rows=rows, maxLength=row.longest, dir="auto", **wildcards(**binding)
    )
    label = html.Label(
        [row.label, html.Small(f" up to {row.longest} characters")], htmlFor=f"{row.name}-text"
    )
    return html.Div([label, box], className="control")


def _toggle(context: RequestContext, name: str) -> Component:
    free = context.options["free"].split(",")
    toggled = ",".join(one for one in FREE if (one in free) != (one == name)) or "none"
    label, is_free = context.parameters[name].label, str(name in free).lower()
    return setter(label, {"free": toggled}, "", id=f"free-{name}", aria_pressed=is_free)


def editor(context: RequestContext) -> Component:
    label = context.parameters["free"].label
    toggles = html.Div(
        [_toggle(context, n) for n in _acting(context)],
        className="buttons",
        role="group",
        **wildcards(aria_label=label),
    )
    onward = [
        setter("Open the students' page", {"show": "task", START.name: None}, "primary"),
        setter("Worksheet and QR code", {"show": "sheet", START.name: None}, ""),
        *_players(context),
    ]
    form = card(
        "Your task",
        columns(_field(TITLE, 1), control(context.parameters["charts"], reload=True)),
        columns(_field(QUESTION, 3), _field(ANSWER, 3, unsealed(context.options["answer"]))),
        html.Div([html.Span(label), toggles], className="control toggles"),
        html.Div(onward, className="buttons"),
        class_name="task",
    )
    intro = (
        "Set the starting scenario with the controls. “Copy link” gives the students' page, where the answer "
        "is hidden from a glance. Bookmark this page to edit the task later."
    )
    ignored = _ignored(context)
    return with_sidebar(
        replace(context, reads=context.reads - ignored),
        [html.H1("Set your own task"), html.P(intro), form, slot("task-lasting"), *charts_of(context)],
        sliders=[name for name in SLIDERS if name not in ignored],
        reset_keeps=None,
    )


def render(context: RequestContext) -> Updates:
    keys = CHART_SETS[context.options["charts"]][1]
    updates: Updates = {} if context.dragging else reasons_alone(projected(context), keys == ("outlook",))
    if context.options["show"] == "edit":  # to students it might give the answer away
        updates["task-lasting"] = cannot_persist(context.stock, context.scenario)
    for key in keys:
        shown = CHARTS[key].draw(context, None)
        chosen = (number for name, number in shown.numbers.items() if name in _READ_OUT)
        numbers = {one.label: one.text for one in chosen if not one.secret and one.text != "–"}
        updates[f"lesson-{key}"] = for_the_room(shown.figure, CHARTS[key].ignores)
        updates[f"lesson-{key}-numbers"] = readouts(numbers)
    return updates
