"""The views' answers for every setting that a file holds."""

import base64
import gzip
import hashlib
import io
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import orjson
from dash import html

from components.framework.address import described
from components.framework.page import RequestContext, Updates, View
from components.offline.markup import Markup
from components.offline.screens import Reach, Screen, Setting, reach_of
from components.offline.sidebar import fit_sidebar
from components.server.views import encode
from components.ui.caption import setting_words
from components.ui.elements import by_id
from model.core.errors import InputError
from model.core.progress import Progress, no_progress, part_of
from model.projection.cost import MOST_RUN_YEARS
from model.projection.grid import on_a_grid
from model.scenario.parameter import as_text

_SMALLEST_PART = 64  # bytes; a reference to a shorter one would save nothing


class Parts:
    """Holds each value once. A part refers to an earlier one as `{"@": its index}`."""

    def __init__(self) -> None:
        # The parts of Explore come to some 60 MB, so each is compressed as it comes and known by its hash.
        self._indices: dict[bytes, int] = {}
        self._packed = io.BytesIO()
        self._text = gzip.GzipFile(fileobj=self._packed, mode="wb", compresslevel=6, mtime=0)
        self._text.write(b'{"parts":[')

    def shared(self, value: Any) -> Any:
        """What stands for a value of JSON's own types."""
        if isinstance(value, dict):
            value = {key: self.shared(one) for key, one in value.items()}
        elif isinstance(value, list) and value and isinstance(value[0], dict | list):
            value = [self.shared(one) for one in value]
        if len(text := orjson.dumps(value)) < _SMALLEST_PART:
            return value
        if (key := hashlib.blake2b(text, digest_size=16).digest()) not in self._indices:
            self._text.write(b"," + text if self._indices else text)
            self._indices[key] = len(self._indices)
        return {"@": self._indices[key]}

    def packed(self, contents: Any) -> str:
        """The parts and the contents that refer to them, as gzip in base64. No part can follow."""
        self._text.write(b'],"contents":%b}' % orjson.dumps(contents))
        self._text.close()
        return base64.b64encode(self._packed.getvalue()).decode()


_INTERVALS = (40, 20, 10, 4, 2)  # of a slider, from the finest that is tried
_MOST_SETTINGS = 3000
_SETTINGS_AT_ONCE = 48  # on Explore, two dozen scenarios with two series each
_PRINTED = "file-settings"  # a printout has no sidebar, so this says where its controls stood
_SAMPLE = 4  # settings
_LEAST_SHARE = 0.8  # of the size that they foretell, which a page is still likely to have


class Answers:
    def __init__(self, screens: Sequence[Screen], markup: Markup, finest_intervals: int) -> None:
        self._screens, self._markup = screens, markup
        self._intervals = [one for one in _INTERVALS if one <= finest_intervals] or _INTERVALS[-1:]
        self._parts, self._known = Parts(), dict[object, Any]()
        self._recent: dict[int, tuple[Any, Any]] = {}
        self.first: Updates = {}
        """The updates that the file opens with."""

    def packed(self, most_bytes: int, progress: Progress) -> tuple[str, Reach]:
        """With the finest stops that fit, and the first screen's reach. A still page has just one setting."""
        is_still = not self._screens[0].controls
        starts = [self._rendered(screen, progress if is_still else no_progress) for screen in self._screens]
        self.first = starts[0]
        sizes = [self._size_of(screen, start) for screen, start in zip(self._screens, starts, strict=True)]
        for intervals in self._intervals:
            reaches = [
                reach_of(screen, intervals, _cells_in(start))
                for screen, start in zip(self._screens, starts, strict=True)
            ]
            if is_still or intervals == self._intervals[-1] or self._may_fit(reaches, sizes, most_bytes):
                packed = self._packed(reaches, starts, no_progress if is_still else progress)
                if len(packed) <= most_bytes or is_still:
                    return packed, reaches[0]
        raise InputError("This scenario is too long to fit in one file: use fewer years.")

    def _rendered(self, screen: Screen, progress: Progress) -> Updates:
        """At its start. It has every view, even those that wait for a button or a fold on the live page."""
        updates: Updates = {}
        for done, view in enumerate(screen.views):
            share = part_of(progress, done / len(screen.views), (done + 1) / len(screen.views))
            updates |= view.render(replace(screen.context, progress=share))
        return updates

    def _size_of(self, screen: Screen, start: Updates) -> float:
        """The bytes that one more setting adds, from a sample. Answers share much of their contents."""
        reach = reach_of(screen, self._intervals[0], _cells_in(start))
        if not (sample := reach.settings[len(reach.settings) // 3 + 1 :][:_SAMPLE]):
            return 0
        sizes = []
        for settings in ([screen.start], [screen.start, *sample]):
            self._start_afresh()
            with on_a_grid(_grid_points(screen, settings)):
                states = [self._parts.shared(self._state(screen, reach, one, start)) for one in settings]
            sizes.append(len(self._parts.packed(states)))
        return (sizes[1] - sizes[0]) / len(sample)

    def _start_afresh(self) -> None:
        self._parts, self._known, self._recent = Parts(), {}, {}

    def _may_fit(self, reaches: Sequence[Reach], sizes: Sequence[float], most_bytes: int) -> bool:
        counts = [len(reach.settings) for reach in reaches]
        scenarios = [screen.context.scenario for screen in self._screens]
        run_years = sum(n * one.replicates * one.years for n, one in zip(counts, scenarios, strict=True))
        size = _LEAST_SHARE * sum(n * size for n, size in zip(counts, sizes, strict=True))
        return sum(counts) <= _MOST_SETTINGS and run_years <= MOST_RUN_YEARS and size <= most_bytes

    def _packed(self, reaches: Sequence[Reach], starts: Sequence[Updates], progress: Progress) -> str:
        self._start_afresh()
        parts, contents, done = self._parts, [], 0
        total = sum(len(reach.settings) for reach in reaches)
        for screen, reach, start in zip(self._screens, reaches, starts, strict=True):
            layout, states = parts.shared(self._layout(screen, reach, screen.context)), {}
            for first in range(0, len(reach.settings), _SETTINGS_AT_ONCE):
                batch = reach.settings[first : first + _SETTINGS_AT_ONCE]
                self._recent.clear()
                with on_a_grid(_grid_points(screen, batch)):
                    for setting in batch:
                        progress(done / total, f"Running the model: {done + 1} of {total} settings")
                        done += 1
                        state = parts.shared(self._state(screen, reach, setting, start))
                        states[orjson.dumps(list(setting.values())).decode()] = state
            page = parts.shared(orjson.loads(encode(described(screen.page, screen.context))))
            about = {"place": screen.place, "start": screen.start, "stops": reach.stops, "grids": reach.grids}
            contents.append(about | {"page": page, "layout": layout, "states": states})
        return parts.packed(contents)

    def _state(self, screen: Screen, reach: Reach, setting: Setting, start: Updates) -> dict[str, Any]:
        context = screen.context_at(setting)
        try:
            state = self._answer(screen, context, start if setting == screen.start else None)
        except InputError as error:
            state = {"figures": {}, "slots": {}, "error": str(error)}
        moving = (setting_words(context.parameters[name], text) for name, text in setting.items())
        state["slots"][_PRINTED] = self._markup.of(" · ".join(moving))
        if any(
            screen.controls[name].get("data-reload")
            for name in setting
            if setting[name] != screen.start[name]
        ):
            state["layout"] = self._layout(screen, reach, context)
        return state

    def _layout(self, screen: Screen, reach: Reach, context: RequestContext) -> str:
        return replace(self._markup, stops=reach.stops).of(file_layout(screen, reach, context))

    def _answer(self, screen: Screen, context: RequestContext, updates: Updates | None) -> dict[str, Any]:
        """A view is rendered once for each set of values that it reads, unless `updates` are given."""
        answer: dict[str, Any] = {"figures": {}, "slots": {}}
        values = context.values
        for view in screen.views:
            read = (one for name, one in values.items() if view.reads is None or name in view.reads)
            if (key := (view.name, *screen.place.values(), *read)) not in self._known:
                self._known[key] = self._written(view, updates or view.render(context), screen)
            for kind, written in self._known[key].items():
                answer[kind] |= written
        return answer

    def _written(self, view: View, updates: Updates, screen: Screen) -> Mapping[str, Any]:
        markup = replace(self._markup, stops=dict.fromkeys(screen.controls, ()))
        charts = [name for name in view.charts if updates.get(name)]
        slots = [name for name in view.slots if name in screen.ids]
        return {
            "figures": {
                name: self._part(updates[name], lambda one: orjson.loads(encode(one))) for name in charts
            },
            "slots": {name: self._part(updates.get(name), markup.of) for name in slots},
        }

    def _part(self, update: Any, write: Callable[[Any], Any]) -> Any:
        """A view may give the very same object for several settings. It is kept, so its id stays its own."""
        if id(update) not in self._recent:
            self._recent[id(update)] = update, self._parts.shared(write(update))
        return self._recent[id(update)][1]


def _grid_points(screen: Screen, settings: Sequence[Setting]) -> list[tuple[float, float]]:
    """The SST rise and Fbar of those that move either."""
    values = screen.context.values
    start, *points = (
        (float(one.get("sst_rise", values["sst_rise"])), float(one.get("fishing", values["fishing"])))
        for one in (screen.start, *settings)
    )
    return [point for point in points if point != start]


def _cells_in(updates: Updates) -> dict[str, list[str]]:
    """For each parameter that a map among these figures spans, the values of its cells."""
    figures = (one for one in updates.values() if isinstance(one, dict))
    return {
        name: [as_text(float(value)) for value in figure["data"][0][axis]]
        for figure in figures
        for axis, name in figure["layout"]["meta"].get("sets", {}).items()
    }


def file_layout(screen: Screen, reach: Reach, context: RequestContext) -> Any:
    layout = screen.page.layout(context)
    results = by_id(layout).get("results", layout)
    if not reach.stops:
        return results
    fit_sidebar(layout, screen, reach)
    results.children = [html.P(id=_PRINTED, className="print-only"), *results.children]
    return layout
