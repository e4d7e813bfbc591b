"""The Learn page: the list of lessons, one step of one, the game, or a teacher's own task."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.learn import steps
from components.pages.learn.address import BARE_PAGE, GAME, TASK
from components.pages.learn.charts import CHARTS
from components.pages.learn.game import screen as game
from components.pages.learn.lessons import LESSONS
from components.pages.learn.parts import lesson_link
from components.pages.learn.task import screens, sheet
from components.ui.blocks import columns
from components.ui.hints import HINTS
from components.ui.links import link
from components.ui.sidebar import alone
from components.ui.wording import counted

_CARD = "card lesson-card"
_TASK_SCREENS = {"task": screens.students_page, "edit": screens.editor, "sheet": sheet.layout}


def _card(kind: str, title: str, aim: str) -> list[Component]:
    return [html.Small(kind), html.H2(title), html.P(aim)]


def _index(edition: int) -> Component:
    lessons = {
        name: _card(f"Lesson {number} · {counted(len(one.steps_in(edition)), 'step')}", one.title, one.aim)
        for number, (name, one) in enumerate(LESSONS.items(), start=1)
    } | {GAME: _card("A game", game.TITLE, game.AIM)}
    cards = [lesson_link(words, _CARD, lesson=name) for name, words in lessons.items()]
    task = "Your question on any scenario, in one link, with a worksheet and a QR code."
    cards.append(
        link(
            _card("For teachers", "Set your own task", task), "learn", {"lesson": TASK, "show": "edit"}, _CARD
        )
    )
    intro = (
        "Each step sets the real controls, asks for a prediction, and then makes one change and shows what "
        "happens. Every step has its own link. “Present”, at the top, gives large type for a projector."
    )
    return alone([html.H1("Learn"), html.P(intro, className="intro"), columns(*cards, class_name="three")])


def _layout(context: RequestContext) -> Component:
    if not (name := context.options["lesson"]):
        return _index(context.scenario.edition.number)
    context.stock.require_ages()
    return {GAME: game.layout, TASK: _TASK_SCREENS[context.options["show"]]}.get(name, steps.layout)(context)


def _render(context: RequestContext) -> Updates:
    if not (name := context.options["lesson"]):
        return {}
    return {GAME: game.render, TASK: screens.render}.get(name, steps.render)(context)


_CHARTS = tuple(f"lesson-{key}" for key in (*CHARTS, "game-ssb", "game-catch"))
_SLOTS = (
    *(f"{name}-numbers" for name in _CHARTS),
    "lesson-moved",
    "game-news",
    "game-score",
    "task-lasting",
    *HINTS,
)
_VIEW = View("lesson", _render, charts=_CHARTS, slots=_SLOTS)
LEARN = replace(BARE_PAGE, layout=_layout, views=(_VIEW, sheet.VIEW))
