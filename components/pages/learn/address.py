"""The Learn page's address: which lesson and step, and links from one to another."""

from collections.abc import Mapping

from dash import html

from components.framework.page import Page, RequestContext
from components.pages.evidence.barents import tab as barents
from components.pages.learn.charts.experiments import TURN_AT
from components.pages.learn.game import options as game
from components.pages.learn.lesson import Lesson
from components.pages.learn.lessons import LESSONS
from components.pages.learn.task import options as task
from components.pages.tipping.experiment import SWEEP_YEARS, restock_option
from model.catalogue.teaching import TEACHING_ID
from model.editions import LATEST, edition_of
from model.scenario.parameter import Parameter, as_text, read_all
from model.scenario.parameters import PARAMETERS

GAME, TASK = "manager", "task"
_PLACE = (
    Parameter(
        "lesson",
        "Lesson",
        "The lesson; without it, the list of all.",
        None,
        choices={name: one.title for name, one in LESSONS.items()}
        | {GAME: "You are the manager", TASK: "A teacher's own task"},
        default_word="none",
    ),
    Parameter(
        "step", "Step", "The step of the lesson.", 1, 1, max(len(one.steps) for one in LESSONS.values())
    ),
    Parameter("reveal", "Reveal", "Whether the step's change is made and its answer shown.", False),
)


def position(options: Mapping[str, object], edition: int) -> tuple[Lesson, int]:
    """The lesson and the step's number. A step past the end is the last."""
    lesson = LESSONS[str(options["lesson"])]
    return lesson, min(int(str(options["step"])), len(lesson.steps_in(edition)))


def _preset(given: Mapping[str, str]) -> Mapping[str, object]:
    place, _ = read_all(_PLACE, given)
    if place["lesson"] == TASK or (not place["lesson"] and given.get("show") in ("edit", "sheet")):
        is_set = given.get("show") not in ("edit", "sheet")  # from here on, moves are a student's
        return {"lesson": TASK, "stock": TEACHING_ID} | (
            {task.START.name: task.start_of(given)} if is_set else {}
        )
    if place["lesson"] == GAME:
        return game.SETTING
    if place["lesson"] not in LESSONS:
        return {}
    edition = PARAMETERS["v"].read(given.get("v", LATEST))[0]
    lesson, number = position(place, edition_of(edition))
    return lesson.values(lesson.steps[number - 1], place["reveal"])


BARE_PAGE = Page(
    "learn",
    "Learn",
    lambda context: html.Div(),
    options=(*_PLACE, SWEEP_YEARS, TURN_AT, *barents.OPTIONS, *game.OPTIONS, *task.OPTIONS),
    preset=_preset,
    fitted_options=lambda stock, scenario: (restock_option(stock),),
)
"""It reads addresses; page.py gives it something to show."""


def step_context(lesson: str, step: int, revealed: bool, edition: int = LATEST) -> RequestContext:
    """The step as it is written, whatever the user has done to the controls."""
    place = {"lesson": lesson, "step": step, "reveal": revealed, "v": edition}
    return BARE_PAGE.read({name: as_text(value) for name, value in place.items()})
