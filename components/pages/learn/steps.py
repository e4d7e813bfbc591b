"""One step of a lesson. Its answer and its readouts quote the numbers that its charts were drawn from."""

from collections.abc import Iterable, Mapping

from dash import html
from dash.development.base_component import Component

from components.framework.page import ON_EVERY_PAGE, RequestContext, Updates
from components.pages.learn.address import position, step_context
from components.pages.learn.charts import CHARTS, ignored_by
from components.pages.learn.charts.chart import Number, Shown
from components.pages.learn.lesson import Step
from components.pages.learn.lessons import LESSONS
from components.pages.learn.parts import (
    all_lessons,
    controls_for,
    for_the_room,
    lesson_chart,
    lesson_link,
    question,
    readouts,
    supposition,
)
from components.ui.blocks import columns, player, prose, slot
from components.ui.links import setter
from components.ui.sharing import sharing
from components.ui.sidebar import beside
from model.core.cache import cached
from model.editions import edition_of

_PLACE = ("lesson", "step", "reveal")


@cached
def as_written(
    name: str, number: int, revealed: bool, edition: int
) -> tuple[RequestContext, dict[str, Shown]]:
    """The step at its own settings, and its charts there."""
    context = step_context(name, number, revealed, edition)
    before = as_written(name, number, False, edition)[0] if revealed else None
    return context, _drawn(LESSONS[name].steps[number - 1], context, before)


def _drawn(step: Step, context: RequestContext, before: RequestContext | None) -> dict[str, Shown]:
    return {key: CHARTS[key].draw(context, before) for key in step.charts}


def _texts(charts: Iterable[Shown]) -> dict[str, str]:
    return {name: number.text for shown in charts for name, number in shown.numbers.items()}


def answer_text(name: str, number: int, edition: int) -> str:
    before, after = (
        _texts(as_written(name, number, revealed, edition)[1].values()) for revealed in (False, True)
    )
    return LESSONS[name].steps[number - 1].answer.format(before=before, after=after)


def _onward(name: str, number: int, revealed: bool, edition: int) -> list[Component]:
    names = list(LESSONS)
    if not revealed:
        return [lesson_link("Reveal", "button primary", lesson=name, step=number, reveal=True)]
    if number < len(LESSONS[name].steps_in(edition)):
        onward = lesson_link("Next step", "button primary", lesson=name, step=number + 1)
    elif name != names[-1]:
        onward = lesson_link("Next lesson", "button primary", lesson=names[names.index(name) + 1])
    else:
        onward = all_lessons("Back to the lessons", "button primary")
    return [onward, lesson_link("Ask again", "button", lesson=name, step=number)]


def _place(context: RequestContext) -> tuple[str, bool, int]:
    """The lesson's name, whether its answer is out, and the edition."""
    return context.options["lesson"], context.options["reveal"], edition_of(context.scenario.v)


def layout(context: RequestContext) -> Component:
    name, revealed, edition = _place(context)
    lesson, number = position(context.options, edition)
    step = lesson.steps[number - 1]
    steps = [
        html.Li(lesson_link(one.title, current=n == number, lesson=name, step=n))
        for n, one in enumerate(lesson.steps_in(edition), start=1)
    ]
    outline = [
        all_lessons(),
        html.P(lesson.title, className="verdict"),
        html.Ol(steps),
        html.P(context.stock.name, className="note"),
    ]
    charts = step.charts_shown(revealed)
    players = [player(f"lesson-{key}") for key in charts if CHARTS[key].plays]
    standing = "revealed" if revealed else "unrevealed"
    standing += " traced" if any(CHARTS[key].traced for key in charts) else ""
    text = [
        html.H1(step.title),
        supposition(context),
        prose(step.scene, "scene"),
        question("Predict: ", step.question),
        prose(answer_text(name, number, edition), "answer") if revealed else None,
        html.Div(
            [*players, *_onward(name, number, revealed, edition), slot("lesson-moved", "hint")],
            className="buttons",
        ),
    ]
    return beside(
        [
            html.Div(outline, className="stack outline"),
            *controls_for(context, step.controls),
            sharing(_PLACE, download="Download this lesson"),
        ],
        [
            html.Div(text, className=f"card step {standing}"),
            html.H2("Charts", className="unseen"),
            columns(*(lesson_chart(key, CHARTS[key].title) for key in charts), class_name="stage"),
        ],
    )


def _quoted(step: Step, now: Mapping[str, Number], before: Mapping[str, Number] | None) -> dict[str, str]:
    """By label, a chart's numbers that the answer quotes; once revealed, with their earlier values."""
    found = {}
    for name, number in now.items():
        if name not in (*step.quotes("before"), *step.quotes("after")) or (number.secret and before is None):
            continue
        was = before[name].text if before and name in step.quotes("before") else number.text
        found[number.label] = number.text if was == number.text else f"{was} → {number.text}"
    return found


def render(context: RequestContext) -> Updates:
    name, revealed, edition = _place(context)
    lesson, number = position(context.options, edition)
    step, (written, charts) = lesson.steps[number - 1], as_written(name, number, revealed, edition)
    before, earlier = as_written(name, number, False, edition) if revealed else (None, {})
    idle = ignored_by(step.charts)
    unchecked, own = {"step", "v", *idle, *(row.name for row in ON_EVERY_PAGE)}, written.values
    moved = any(value != own[key] for key, value in context.values.items() if key not in unchecked)
    updates: Updates = {"lesson-moved": None}
    if moved:
        charts = _drawn(step, context, before)
        back = setter("Go back to them", {}, keep=_PLACE)
        updates["lesson-moved"] = ["The text is for the step's own settings. ", back]
    for key in step.charts_shown(revealed):
        shown = charts[key]
        updates[f"lesson-{key}"] = for_the_room(shown.figure, CHARTS[key].ignores)
        was = earlier[key].numbers if revealed else None
        updates[f"lesson-{key}-numbers"] = readouts(_quoted(step, shown.numbers, was))
    return updates
