"""What a lesson is: steps that each set a scene, ask for a prediction, and then make one change."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from model.editions import EDITIONS
from model.recruitment.curves.supposed import ALLEE_MODEL

_QUOTED = re.compile(r"\{(before|after)\[(\w+)\]\}")


@dataclass(frozen=True)
class Step:
    title: str
    scene: str
    question: str
    setting: Mapping[str, object]
    change: Mapping[str, object]
    """A value may be a function that works it out."""
    answer: str
    """It takes every result from the step's charts, as `{before[name]}` or `{after[name]}`."""
    charts: tuple[str, ...]
    """Keys of `charts.CHARTS`."""
    controls: tuple[str, ...]
    telling: tuple[str, ...] = ()
    """Those of its charts that would give the answer away, and so wait for the reveal."""

    def charts_shown(self, revealed: bool) -> tuple[str, ...]:
        return tuple(key for key in self.charts if revealed or key not in self.telling)

    def quotes(self, moment: str) -> list[str]:
        """The names of the numbers that the answer takes from `before` or `after` the change."""
        return [name for when, name in _QUOTED.findall(self.answer) if when == moment]


@dataclass(frozen=True)
class Lesson:
    title: str
    aim: str
    setting: Mapping[str, object]
    """Shared by all steps but those that name a stock of their own."""
    steps: tuple[Step, ...]

    def steps_in(self, edition: int) -> tuple[Step, ...]:
        """An edition from before the Allee curve lacks the closing step that supposes one."""
        has_curve = EDITIONS[edition].shows_allee_curve
        return tuple(one for one in self.steps if has_curve or one.setting.get("model") != ALLEE_MODEL)

    def values(self, step: Step, revealed: bool) -> dict[str, object]:
        shared = {} if "stock" in step.setting else self.setting
        values = {**shared, **step.setting, **(step.change if revealed else {})}
        return {name: value() if callable(value) else value for name, value in values.items()}
