"""What a file holds: its screens, and on each the settings that its controls can reach."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

from dash.development.base_component import Component

from components.framework.page import Page, RequestContext, View
from components.pages.learn.address import TASK
from components.pages.learn.lessons import LESSONS
from components.pages.learn.task.options import NOT_FOR_STUDENTS
from components.pages.learn.task.screens import free_controls
from components.ui.elements import NativeInput, by_id, elements
from model.scenario.parameter import Parameter, as_text
from model.scenario.parameters import SLIDERS

_SPARSE_ABOVE = {"fishing": 1.0}  # few stocks last at a higher F, so the stops are better spent under it
_ROUND_SPACINGS = sorted(digits * 10.0**power for digits in (1, 2, 2.5, 5) for power in range(-3, 9))


def stops_of(parameter: Parameter, wanted: Iterable[str], intervals: int) -> list[str]:
    """As a link holds them. A slider gets its ends, those `wanted`, and up to about so many round steps."""
    if parameter.is_switch:
        return ["false", "true"]
    if parameter.low is None or parameter.high is None:
        return list(parameter.choices)
    knee = _SPARSE_ABOVE.get(parameter.name, parameter.high)
    numbers = [
        *_round_values(parameter, parameter.low, knee, intervals),
        *_round_values(parameter, knee, parameter.high, intervals // 4 or 1),
    ]
    values = {parameter.read(one)[0] for one in (*numbers, *wanted)}
    return [as_text(value) for value in sorted(values - {None})]


def _round_values(parameter: Parameter, low: float, high: float, intervals: int) -> list[float]:
    spacing = next(
        one
        for one in _ROUND_SPACINGS
        if one * intervals >= (high - low) * (1 - 1e-9) and round(one / parameter.step, 6) % 1 == 0
    )
    inside = range(math.ceil(low / spacing), math.floor(high / spacing) + 1)
    return [low, *(round(spacing * count, 6) for count in inside), high]


TOGETHER = ("sst_rise", "fishing")
"""These move over a grid. Any other control moves alone, with the rest where they start."""
_SERIES = {"series": ("ssb_t", "catch_t")}
"""Explore's main chart can show these at any setting, as well as the series that the link names."""
ON_EXPLORE = (*SLIDERS, "allee_strength", *_SERIES)
"""The controls that move there, where the layout has them."""
_MOST_COMBINED = 3  # a task with no more free controls than this holds every combination of them

Setting = dict[str, str]
"""A value for each control that moves, as a link holds it."""


@dataclass(frozen=True)
class Screen:
    """One layout: a page, a mode of Explore, a worksheet, or a lesson's step before or after its reveal."""

    page: Page
    context: RequestContext
    place: Mapping[str, str]
    """The parameters that tell it from the file's other screens."""
    moving: tuple[str, ...] | None
    """The controls that may move. None means all that the layout has."""
    together: tuple[str, ...] = TOGETHER

    @cached_property
    def layout(self) -> Component:
        return self.page.layout(self.context)

    @cached_property
    def ids(self) -> set[str]:
        return set(by_id(self.layout))

    @cached_property
    def views(self) -> list[View]:
        """Those that fill some part of the layout."""
        views = self.page.views_for(self.context)
        return [view for view in views if not view.private and self.ids.intersection(view.outputs)]

    @cached_property
    def controls(self) -> dict[str, dict[str, Any]]:
        """The attributes of each control that moves, by its parameter."""
        found = (given for given in map(attributes_of, elements(self.layout)) if "data-param" in given)
        return {
            given["data-param"]: given
            for given in found
            if (self.moving is None or given["data-param"] in self.moving) and not given.get("disabled")
        }

    @cached_property
    def start(self) -> Setting:
        return {name: self.context.values[name] for name in self.controls}

    def context_at(self, setting: Setting) -> RequestContext:
        if setting == self.start:
            return self.context
        return self.page.read(self.context.link_values | setting, lambda _: self.context.stock.stored)

    def marked(self, name: str) -> Iterator[str]:
        """The values that the layout offers by a click, such as Fmsy."""
        for given in map(attributes_of, elements(self.layout)):
            changes = json.loads(given.get("data-jump") or given.get("data-set") or "{}")
            if changes.keys() == {name} and changes[name] is not None:
                yield changes[name]


@dataclass(frozen=True)
class Reach:
    """The settings that a file holds for one screen."""

    stops: dict[str, list[str]]
    grids: list[list[str]]
    """The controls that move together, over every combination of their stops."""
    start: Setting

    @cached_property
    def settings(self) -> list[Setting]:
        """The start comes first."""
        moved = (
            self.start | dict(zip(grid, values, strict=True))
            for grid in self.grids
            for values in product(*(self.stops[name] for name in grid))
        )
        return list({tuple(one.values()): one for one in (self.start, *moved)}.values())


def reach_of(screen: Screen, intervals: int, cells: Mapping[str, Sequence[str]]) -> Reach:
    """A slider that moves alone gets about so many steps, and those on a grid share them.

    `cells` has the values that a click on a map gives to each slider that it spans. Unless the stops must
    be few, they take the place of the round ones.
    """
    throughout = [name for name in screen.start if name in _SERIES]
    together = [name for name in screen.together if name in screen.start]
    alone = [name for name in screen.start if name not in (*throughout, *together)]
    sliders = [name for name in together if screen.context.parameters[name].low is not None]

    def stops(name: str, start: str) -> list[str]:
        if name in throughout:
            return list(dict.fromkeys((*_SERIES[name], start)))
        row = screen.context.parameters[name]
        wanted = [start, as_text(row.default), *screen.marked(name)]
        if name in cells and intervals >= len(cells[name]):
            return stops_of(row, [*wanted, *cells[name]], 1)
        return stops_of(row, wanted, max(intervals // len(sliders), 1) if name in sliders else intervals)

    grids = [[*names, *throughout] for names in (together, *([name] for name in alone)) if names]
    return Reach({name: stops(name, start) for name, start in screen.start.items()}, grids, screen.start)


def screens_of(page: Page, context: RequestContext, still: bool) -> list[Screen]:
    """A lesson is whole, at its own settings. Explore has its sliders, unless it is to be `still`."""
    if (lesson := context.options.get("lesson")) == TASK:
        return _task_screens(page, context)
    if lesson in LESSONS:
        places = [
            {"lesson": lesson, "step": str(step), "reveal": reveal}
            for step in range(1, len(LESSONS[lesson].steps_in(context.scenario.edition.number)) + 1)
            for reveal in ("false", "true")
        ]
        return [Screen(page, page.read(one | {"v": context.values["v"]}), one, None) for one in places]
    return [Screen(page, context, {}, () if page.path or still else ON_EXPLORE)]


def _task_screens(page: Page, context: RequestContext) -> list[Screen]:
    """The students' page, even from the editor, and its worksheet. It starts where its controls stand."""
    values = {name: text for name, text in context.link_values.items() if name not in NOT_FOR_STUDENTS}
    free = tuple(free_controls(context))
    together = free if len(free) <= _MOST_COMBINED else TOGETHER
    return [
        Screen(page, page.read(values | place, lambda _: context.stock.stored), place, None, together)
        for place in ({"show": "task"}, {"show": "sheet"})
    ]


def attributes_of(element: Component) -> dict[str, Any]:
    return element.attributes if isinstance(element, NativeInput) else element.to_plotly_json()["props"]


def parameters_in(content: Any) -> set[str]:
    """Those that its controls set."""
    return {given["data-param"] for given in map(attributes_of, elements(content)) if "data-param" in given}
