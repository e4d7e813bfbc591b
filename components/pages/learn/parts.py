"""Pieces of the screen that lessons, the game and a teacher's task share."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.allee import is_supposing
from components.ui.allee_evidence import evidence_words
from components.ui.blocks import chart, slot
from components.ui.charts.theme import Figure
from components.ui.controls import control
from components.ui.glossary import explained
from components.ui.links import link
from components.ui.sidebar import scenario_control
from components.ui.slider_marks import marks_of
from model.scenario.parameters import PARAMETERS

_TYPE_SCALE = 1.12


def lesson_link(label: Any, class_name: str = "", current: bool = False, **place: object) -> Component:
    """A lesson or the game sets its own scenario, so this link leaves the reader's behind."""
    return link(label, "learn", place, class_name, keep=(), aria_current="step" if current else None)


def all_lessons(label: str = "← All lessons", class_name: str = "") -> Component:
    return link(label, "learn", class_name=class_name)


def question(lead: str, text: str) -> Component:
    return html.P([html.B(lead), *explained(text)], className="question")


def supposition(context: RequestContext) -> Component | None:
    """Says so where a real stock is given an Allee effect, with what the evidence says of that."""
    if not is_supposing(context.scenario):
        return None
    evidence = evidence_words(context.stock, context.scenario, "such an effect")
    return html.P(
        f"This supposes an Allee effect, and is not the forecast. {evidence}.", className="warnings"
    )


def controls_for(context: RequestContext, names: Iterable[str]) -> list[Component]:
    return [_control(context, name) for name in names]


def _control(context: RequestContext, name: str) -> Component:
    if name == "sst_rise" and not len(context.stock.history.years):
        # The teaching stock's years are no real ones, so emissions to such a year would mean nothing.
        return control(context.parameters[name], marks_of(context, name))
    return scenario_control(context, name) if name in PARAMETERS else control(context.parameters[name])


def lesson_chart(key: str, title: str) -> Component:
    return chart(f"lesson-{key}", title, slot(f"lesson-{key}-numbers", "readouts"), size="lesson")


def readouts(numbers: Mapping[str, str]) -> list[Component]:
    return [html.Span([f"{label} ", html.B(text)]) for label, text in numbers.items()]


def for_the_room(figure: Figure, ignores: Sequence[str] = ()) -> Figure:
    """With larger type. Its downloads leave out the settings that it `ignores`.

    The figure itself may be cached, so it is left as it is.
    """
    layout = figure["layout"]
    font = layout["font"] | {"size": _TYPE_SCALE * layout["font"]["size"]}
    margin = {side: _TYPE_SCALE * size for side, size in layout["margin"].items()}
    meta = layout["meta"] | {"ignores": list(ignores)}
    return figure | {"layout": layout | {"font": font, "margin": margin, "meta": meta}}
