"""The Learn page: the list of lessons, or one step of one."""

from collections.abc import Mapping
from urllib.parse import urlencode

from dash import html
from dash.development.base_component import Component

from components.framework.page import MODES, Page, Updates, View, Visit
from components.pages.learn.charts import CHARTS
from components.pages.learn.lesson import Lesson, Step
from components.pages.learn.lessons import LESSONS
from components.pages.management.barents import tab as barents
from components.pages.tipping.experiment import SWEEP_YEARS, restock_option
from components.ui.blocks import chart, columns, player, prose, slot
from components.ui.controls import action, control
from components.ui.elements import tag
from components.ui.glossary import explained
from components.ui.sidebar import alone, beside, scenario_control, sharing
from components.ui.wording import counted
from model.scenario.parameter import Parameter, as_text, read_all
from model.scenario.parameters import PARAMETERS

_PLACE = (
    Parameter(
        "lesson",
        "Lesson",
        "The lesson; without it, the list of all.",
        None,
        choices={name: one.title for name, one in LESSONS.items()},
        default_word="none",
    ),
    Parameter(
        "step", "Step", "The step of the lesson.", 1, 1, max(len(one.steps) for one in LESSONS.values())
    ),
    Parameter("reveal", "Reveal", "Whether the step's change is made and its answer shown.", False),
)


def _position(options: Mapping[str, object]) -> tuple[Lesson, int]:
    """The lesson and the step's number. A step past the end is the last."""
    lesson = LESSONS[str(options["lesson"])]
    return lesson, min(int(str(options["step"])), len(lesson.steps))


def _preset(given: Mapping[str, str]) -> Mapping[str, object]:
    place, _ = read_all(_PLACE, given)
    if not place["lesson"]:
        return {}
    lesson, number = _position(place)
    return lesson.values(lesson.steps[number - 1], place["reveal"])


def step_visit(lesson: str, step: int, revealed: bool) -> Visit:
    """The step as it is written, whatever the user has done to the controls."""
    return LEARN.visit({"lesson": lesson, "step": str(step), "reveal": as_text(revealed)})


def _link(label: object, class_name: str = "", current: bool = False, **place: object) -> Component:
    query = urlencode({name: as_text(value) for name, value in place.items()})
    return tag(
        "A",
        label,
        href="./learn" + (query and f"?{query}"),
        className=class_name,
        aria_current="step" if current else None,
    )


def _index() -> Component:
    cards = [
        _link(
            [
                html.Small(f"Lesson {number} · {counted(len(one.steps), 'step')}"),
                html.H2(one.title),
                html.P(one.aim),
            ],
            "card lesson-card",
            lesson=name,
        )
        for number, (name, one) in enumerate(LESSONS.items(), start=1)
    ]
    intro = (
        "Each step sets the real controls, asks for a prediction, and then makes one change and shows what "
        "happens. Every step has its own link. "
        "“Present”, at the top, gives large type for a projector."
    )
    return alone([html.H1("Learn"), html.P(intro, className="intro"), columns(*cards, class_name="three")])


def _onward(name: str, number: int, revealed: bool) -> Component:
    names = list(LESSONS)
    if not revealed:
        return _link("Reveal", "button primary", lesson=name, step=number, reveal=True)
    if number < len(LESSONS[name].steps):
        return _link("Next step", "button primary", lesson=name, step=number + 1)
    if name != names[-1]:
        return _link("Next lesson", "button primary", lesson=names[names.index(name) + 1])
    return _link("Back to the lessons", "button primary")


def _text(name: str, number: int, step: Step, revealed: bool) -> Component:
    parts = [
        html.H1(step.title),
        prose(step.scene),
        html.P([html.B("Predict: "), *explained(step.question)], className="question"),
    ]
    if revealed:
        parts.append(
            prose(step.answer(step_visit(name, number, False), step_visit(name, number, True)), "answer")
        )
    again = _link("Ask again", "button", lesson=name, step=number) if revealed else None
    return html.Div(
        [*parts, html.Div([_onward(name, number, revealed), again], className="buttons")],
        className="card step",
    )


def _layout(visit: Visit) -> Component:
    if not (name := visit.options["lesson"]):
        return _index()
    visit.stock.require_ages()
    lesson, number = _position(visit.options)
    step = lesson.steps[number - 1]
    steps = [
        html.Li(_link(one.title, current=n == number, lesson=name, step=n))
        for n, one in enumerate(lesson.steps, start=1)
    ]
    controls = [
        scenario_control(visit, n) if n in PARAMETERS else control(visit.parameters[n]) for n in step.controls
    ]
    outline = html.Div(
        [
            _link("← All lessons"),
            html.P(lesson.title, className="verdict"),
            html.Ol(steps),
            html.P(visit.stock.name, className="note"),
        ],
        className="stack outline",
    )
    charts = [
        chart(
            f"lesson-{key}",
            CHARTS[key].title,
            *([player(f"lesson-{key}")] if "sweep" in key else []),
            size="lesson",
        )
        for key in step.charts
    ]
    return beside(
        [outline, *controls, slot("lesson-moved", "hint"), sharing()],
        [
            _text(name, number, step, visit.options["reveal"]),
            html.H2("Charts", className="unseen"),
            columns(*charts),
        ],
    )


def _render(visit: Visit) -> Updates:
    if not (name := visit.options["lesson"]):
        return {}
    (lesson, number), revealed = _position(visit.options), visit.options["reveal"]
    before = step_visit(name, number, False) if revealed else None
    written, unchecked = (
        step_visit(name, number, revealed).values,
        {"step", "v", *(mode.name for mode in MODES)},
    )
    moved = any(value != written[key] for key, value in visit.values.items() if key not in unchecked)
    return {
        **{f"lesson-{key}": CHARTS[key].draw(visit, before) for key in lesson.steps[number - 1].charts},
        "lesson-moved": [
            "The text describes the step's own settings. ",
            action("Go back to them", "reset", "link"),
        ]
        if moved
        else None,
    }


LEARN = Page(
    "learn",
    "Learn",
    _layout,
    (View("lesson", _render),),
    (*_PLACE, SWEEP_YEARS, *barents.OPTIONS),
    preset=_preset,
    fitted_options=lambda stock: (restock_option(stock),),
)
