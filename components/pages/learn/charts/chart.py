"""A lesson's chart: a figure, and the numbers that were read from the same result."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from components.framework.page import RequestContext
from components.ui.charts.theme import Figure, Mark


@dataclass(frozen=True)
class Number:
    label: str
    text: str
    secret: bool = False
    """It gives the answer away, so it waits for the reveal."""


@dataclass(frozen=True)
class Shown:
    figure: Figure
    numbers: Mapping[str, Number] = field(default_factory=dict)


@dataclass(frozen=True)
class Chart:
    title: str
    draw: Callable[[RequestContext, RequestContext | None], Shown]
    """From the request and, once the answer is out, the step as it was before its change."""
    plays: bool = False
    """It holds the captions of an animation."""
    traced: bool = False
    """Its animation opens at the end, even before the reveal."""
    ignores: tuple[str, ...] = ()
    """Parameters that play no part in it."""


def with_marks(figure: Figure, marks: Sequence[Mark | None]) -> Figure:
    layout = figure["layout"]
    layout["shapes"] += [mark.shape for mark in marks if mark and mark.shape]
    layout["annotations"] += [mark.label for mark in marks if mark and mark.label]
    return figure
