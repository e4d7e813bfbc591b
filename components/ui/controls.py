"""Controls, made from rows of a parameter table. assets/core/controls.js ties them to the address."""

import json
from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.ui.elements import NativeInput, as_control, wildcards
from components.ui.glossary import term
from components.ui.idle import Idle
from components.ui.links import setter
from model.scenario.parameter import Parameter, as_text

Marks = Sequence[tuple[float, str]]

_CHARACTERS_ACROSS = 45  # of mark text, along the narrowest slider


def control(
    parameter: Parameter,
    marks: Marks = (),
    *,
    reload: bool = False,
    off: bool = False,
    idle: Idle | None = None,
    strip: Component | None = None,
) -> Component:
    """The usual control for a parameter. `reload` lays the page out again, for a change that alters it.

    `strip` goes under a slider's marks.
    """
    element = _bare(parameter, marks, reload, off, strip)
    return html.Div([element, idle.note(parameter.name)]) if idle else element


def _bare(parameter: Parameter, marks: Marks, reload: bool, off: bool, strip: Component | None) -> Component:
    if parameter.is_switch:
        return _switch(parameter, reload)
    if parameter.choices:
        return _select(parameter, reload)
    may_be_empty = None in (parameter.default, *parameter.words.values())
    if may_be_empty or (parameter.high or 0) - (parameter.low or 0) > 1000 * parameter.step:
        box = _heading_with_box(parameter, reload, off, parameter.label)
        offers = [setter(label, {parameter.name: value}) for value, label in marks]
        return as_control(
            html.Div([box, html.Div(offers, className="offers") if offers else None], className="control")
        )
    return _slider(parameter, marks, reload, off, strip)


def _binding(parameter: Parameter, reload: bool) -> dict[str, str | None]:
    return {"data_param": parameter.name, "data_reload": "true" if reload else None}


def _label(parameter: Parameter, target: str) -> Component:
    return html.Label(term(parameter.label, parameter.meaning, focusable=False), htmlFor=target)


def number_box(parameter: Parameter, **attributes: Any) -> Component:
    """A text box, since a number input drops a decimal comma. assets/core/inputs.js reads it."""
    return NativeInput(
        type="text",
        role="spinbutton",
        inputMode="decimal" if (parameter.low or 0) >= 0 else None,  # a phone's decimal keys have no minus
        autoComplete="off",
        aria_valuemin=parameter.low,
        aria_valuemax=parameter.high,
        data_whole="true" if parameter.is_whole else None,
        **attributes,
    )


def _heading_with_box(parameter: Parameter, reload: bool, off: bool, name: str) -> Component:
    box = number_box(
        parameter,
        id=f"{parameter.name}-value",
        placeholder=parameter.default_word,
        disabled=off,
        aria_label=name,
        **_binding(parameter, reload),
    )
    label = _label(parameter, f"{parameter.name}-{'value' if name == parameter.label else 'slider'}")
    return html.Div([label, html.Span(parameter.unit, className="unit"), box], className="control-heading")


def _slider(
    parameter: Parameter, marks: Marks, reload: bool, off: bool, strip: Component | None
) -> Component:
    slider = NativeInput(
        id=f"{parameter.name}-slider",
        type="range",
        role="slider",
        min=parameter.low,
        max=parameter.high,
        step=parameter.step,
        disabled=off,
        aria_label=parameter.label,
        aria_description=parameter.meaning,
        data_unit=parameter.unit,
        **_binding(parameter, reload),
    )
    return as_control(
        html.Div(
            [
                _heading_with_box(parameter, reload, off, f"{parameter.label}, typed value"),
                slider,
                _marks(parameter, marks),
                strip,
                html.Div(id=f"{parameter.name}-hint", className="hint"),
            ],
            className="control",
        )
    )


def _marks(parameter: Parameter, marks: Marks) -> Component | None:
    """Each label takes the first row in which it touches no other."""
    low, high = parameter.low or 0, parameter.high or 0
    row_ends: list[float] = []
    elements: list[Component] = []
    for value, label in sorted(mark for mark in marks if low <= mark[0] <= high):
        at, width = (value - low) / (high - low), (len(label) + 1) / _CHARACTERS_ACROSS
        left = min(max(at - width / 2, 0), 1 - width)
        row = next((index for index, end in enumerate(row_ends) if end <= left), len(row_ends))
        row_ends[row : row + 1] = [left + width]
        elements.append(html.I(style={"left": f"{at:.1%}", "height": f"{0.3 + 0.9 * row}rem"}))
        place = {"left": f"{left:.1%}", "width": f"{width:.1%}", "top": f"{0.25 + 0.9 * row}rem"}
        if left != at - width / 2:  # pushed in from an end of the slider
            place["justifyContent"] = "start" if at < 0.5 else "end"
        elements.append(
            html.Span(label, style=place, **wildcards(data_jump=json.dumps({parameter.name: as_text(value)})))
        )
    return (
        html.Div(elements, className="marks", style={"height": f"{0.3 + 0.9 * len(row_ends)}rem"})
        if elements
        else None
    )


def _select(parameter: Parameter, reload: bool) -> Component:
    options = [html.Option(label, value=value) for value, label in parameter.choices.items()]
    return select(parameter, options, reload)


def select(parameter: Parameter, options: Sequence[Component], reload: bool) -> Component:
    field = html.Select(options, id=f"{parameter.name}-choice", **wildcards(**_binding(parameter, reload)))
    return as_control(
        html.Div([_label(parameter, f"{parameter.name}-choice"), field], className="control choice")
    )


def _switch(parameter: Parameter, reload: bool) -> Component:
    box = NativeInput(id=f"{parameter.name}-switch", type="checkbox", **_binding(parameter, reload))
    return as_control(
        html.Div([box, _label(parameter, f"{parameter.name}-switch")], className="control switch")
    )


def tabs(parameter: Parameter, *, reload: bool = False) -> Component:
    """A choice with every option in view, one click away."""
    options = [
        html.Label(
            [
                NativeInput(
                    id=f"{parameter.name}-{value}",
                    type="radio",
                    name=parameter.name,
                    defaultValue=value,
                    **_binding(parameter, reload),
                ),
                html.Span(label),
            ]
        )
        for value, label in parameter.choices.items()
    ]
    return as_control(
        html.Div(options, className="tabs", role="radiogroup", **wildcards(aria_label=parameter.label))
    )


def labelled_tabs(parameter: Parameter) -> Component:
    name = term(parameter.label, parameter.meaning)
    return as_control(html.Div([html.B(name), tabs(parameter)], className="control inline"))


def action(label: str, name: str, class_name: str = "", **attributes: str | None) -> Component:
    """A button for one of the actions that assets/ registers by name."""
    return html.Button(
        label, type="button", className=class_name, **wildcards(data_action=name, **attributes)
    )
