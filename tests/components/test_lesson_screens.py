"""Whatever a lesson's text mentions is on its screen: every step, before and after its reveal."""

import json
import re
from urllib.parse import urlencode

import numpy as np
import pytest

from components.pages.learn.address import step_context
from components.pages.learn.charts import CHARTS
from components.pages.learn.lessons import LESSONS
from components.pages.learn.page import LEARN
from components.pages.learn.steps import answer_text
from components.server.views import encode
from model.editions import EDITIONS, LATEST

STEPS = [
    (name, number, edition)
    for name, lesson in LESSONS.items()
    for edition in EDITIONS
    for number in range(1, len(lesson.steps_in(edition)) + 1)
]
NUMBER = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")
CITATION = re.compile(r"(Winter |\()20\d\d\)")
# What a text may point at, and the label by which a student finds it.
LABELS = {
    "tipping point": "tipping point",
    "allee threshold": "allee threshold",
    "replacement line": "replacement line",
    "blim": "blim",
    "bpa": "bpa",
    "the fold": "fold",
    "valley": "valley",
    "the ball": "a ball in",
    "the hill is": "tipping point",
    "map": "map of",
    "moratorium": "moratorium",
    "accepted 5 %": "5 %",
}


def words_in(content):
    if isinstance(content, list):
        return " ".join(map(words_in, content))
    return words_in(content["props"].get("children")) if isinstance(content, dict) else content or ""


def numbers_in(text):
    return {float(found.replace(",", "")) for found in NUMBER.findall(CITATION.sub("", text))}


def in_view(layout, place):
    ends = [(place.get(name), layout[f"{name}axis"].get("range"), place.get(f"{name}ref")) for name in "xy"]
    return all(ref == "paper" or not span or span[0] <= at <= span[1] for at, span, ref in ends)


class Screen:
    """What the server sends for a step, apart from its text."""

    def __init__(self, name, number, revealed, edition):
        self.step, self.context = (
            LESSONS[name].steps[number - 1],
            step_context(name, number, revealed, edition),
        )
        updates = json.loads(encode(LEARN.views[0].render(self.context)))
        assert updates["lesson-moved"] is None
        charts = self.step.charts_shown(revealed)
        self.figures = [updates[f"lesson-{key}"] for key in charts]
        self.readouts = " ".join(words_in(updates[f"lesson-{key}-numbers"]) for key in charts)
        labels = [CHARTS[key].title for key in charts]
        for figure in self.figures:
            layout = figure["layout"]
            labels += [mark["text"] for mark in layout["annotations"] if in_view(layout, mark)]
            labels += [trace["name"] for trace in figure["data"]]
            labels += [layout[side].get("title", {}).get("text", "") for side in ("xaxis", "yaxis")]
        self.labels = " | ".join(labels).lower()
        values = numbers_in(" ".join(self.context.values[key] for key in self.step.controls))
        self.numbers = (
            numbers_in(f"{self.readouts} {self.labels}") | values | {round(100 * v) for v in values if v < 1}
        )

    def draws(self, tonnes):
        """A line passes this size, or a mark stands at it, inside the axes."""
        for figure in self.figures:
            layout = figure["layout"]
            for along in "xy":
                axis = layout[f"{along}axis"]
                if "(t" not in axis.get("title", {}).get("text", "") or tonnes > axis["range"][1]:
                    continue
                marks = [shape[f"{along}0"] for shape in layout["shapes"]]
                marks += [label[along] for label in layout["annotations"]]
                for trace in (one for one in figure["data"] if "fill" not in one):
                    values = np.array(trace[along], dtype=float)
                    marks += [values[0], values[-1], values.min()]
                if np.isclose(marks, tonnes, rtol=0.006).any():
                    return True
        return False


@pytest.mark.parametrize(("name", "number", "edition"), STEPS)
def test_every_number_and_line_in_the_text_is_on_the_screen(name, number, edition):
    before, after = (Screen(name, number, revealed, edition) for revealed in (False, True))
    step, answer = before.step, answer_text(name, number, edition)
    assert numbers_in(step.scene) <= before.numbers
    assert numbers_in(step.question) <= before.numbers | after.numbers
    assert numbers_in(answer) <= after.numbers and not re.search("none|–", answer)
    for screen, text in ((before, step.scene), (after, f"{step.question} {answer}")):
        assert not [
            word for word, label in LABELS.items() if word in text.lower() and label not in screen.labels
        ]
    for text in re.findall(r"([\d,.]+) t\b", answer):
        size = float(text.replace(",", ""))
        assert after.draws(size) or before.draws(size), text
    assert not re.search(r"\bsafe\b", f"{LESSONS[name].title} {step.scene} {step.question} {answer}")


@pytest.mark.parametrize(("name", "number", "edition"), STEPS)
def test_each_step_has_valid_settings_and_a_control_for_what_it_changes(name, number, edition):
    step = LESSONS[name].steps[number - 1]
    before, after = (step_context(name, number, revealed, edition) for revealed in (False, True))
    assert not before.notices and not after.notices
    assert {key for key in before.values if before.values[key] != after.values[key]} == {
        "reveal",
        *step.change,
    }
    assert set(step.change) <= set(step.controls)


def test_the_hysteresis_question_does_not_give_its_answer_away():
    asked, answered = (Screen("hysteresis", 1, revealed, LATEST) for revealed in (False, True))
    assert "fold" not in (asked.labels + asked.readouts).lower() and "fold: f = 0.65" in answered.labels


@pytest.mark.parametrize(("name", "number"), sorted({step[:2] for step in STEPS}))
def test_no_chart_with_the_answer_on_it_is_there_before_the_reveal(name, number):
    """A chart that spans the changed control is the same before and after, so it holds the answer."""
    asked, answered = (Screen(name, number, revealed, LATEST) for revealed in (False, True))
    if asked.step.change:  # a step with no change hides its answer behind Play
        spanning = [one for one in asked.figures if one in answered.figures]
        assert not [one["layout"]["meta"]["summary"] for one in spanning]


def test_the_number_of_fish_that_restocking_needs_is_the_number_released():
    context = step_context("hysteresis", 4, True)
    assert f"takes {context.values['restock']} million" in answer_text("hysteresis", 4, context.scenario.v)


def test_a_link_copied_from_the_first_release_opens_its_step():
    link = {"lesson": "hysteresis", "stock": "north-sea-teaching", "sst_rise": "1", "fishing": "0.55"}
    link |= {"weight_exponent": "0", "delay": "5", "rule": "none", "seed": "1", "v": "1"}
    context = LEARN.read(link)
    assert not context.notices and LEARN.views[0].render(context)["lesson-moved"] is None, urlencode(link)
    assert LEARN.views[0].render(LEARN.read(link | {"sst_rise": "2"}))["lesson-moved"]


@pytest.mark.parametrize(("name", "last"), [("hysteresis", 6), ("delay", 4)])
def test_a_lesson_ends_on_a_supposition_that_says_so_but_not_in_an_older_edition(name, last):
    context = step_context(name, last, True)
    assert len(context.stock.history.years) and context.scenario.model == "outlook-allee"
    words = words_in(json.loads(encode(LEARN.layout(context))))
    assert "This supposes an Allee effect, and is not the forecast. The data" in words
    assert step_context(name, last, True, 3).scenario == step_context(name, last - 1, True, 3).scenario
