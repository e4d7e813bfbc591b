"""What a lesson is: steps that each set a scene, ask for a prediction, and then make one change."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from components.framework.page import Visit
from model.projection.project import project
from model.projection.result import Projection

Answer: TypeAlias = Callable[[Visit, Visit], str]
"""From the step's settings before and after its change. Every result in the text is computed."""


@dataclass(frozen=True)
class Step:
    title: str
    scene: str
    question: str
    setting: Mapping[str, object]
    change: Mapping[str, object]
    answer: Answer
    charts: tuple[str, ...]
    """Keys of `charts.CHARTS`."""
    controls: tuple[str, ...]


@dataclass(frozen=True)
class Lesson:
    title: str
    aim: str
    setting: Mapping[str, object]
    """Shared by all steps."""
    steps: tuple[Step, ...]

    def values(self, step: Step, revealed: bool) -> dict[str, object]:
        return {**self.setting, **step.setting, **(step.change if revealed else {})}


def projected(visit: Visit) -> Projection:
    return project(visit.stock, visit.scenario)
