"""The one element that `dash.html` lacks, and helpers for its others."""

from collections.abc import Iterator
from typing import Any

from dash.development.base_component import Component

SAVED = "data-saved"
"""The attribute that tells components/offline/ what to do with an element. No style depends on it."""


class NativeInput(Component):
    """A plain <input>, drawn by assets/core/dash.js.

    Unlike dcc.Slider it has an accessible name, keeps a typed value off the step grid, and moves without
    a round through Dash's store.
    """

    def __init__(self, **attributes: Any) -> None:
        self.attributes = wildcards(**attributes)

    def to_plotly_json(self) -> dict[str, Any]:
        return {"namespace": "codscope", "type": "NativeInput", "props": {"attributes": self.attributes}}

    def __repr__(self) -> str:
        return f"NativeInput({self.attributes})"


def wildcards(**attributes: Any) -> dict[str, Any]:
    """For `**` in an element's arguments: `aria_label=` stands for `aria-label`, and likewise `data_`."""
    return {name.replace("_", "-"): value for name, value in attributes.items() if value is not None}


def elements(content: Any) -> Iterator[Any]:
    """Every element in a layout."""
    if isinstance(content, list | tuple):
        for one in content:
            yield from elements(one)
    elif isinstance(content, Component):
        yield content
        yield from elements(getattr(content, "children", None))


def by_id(content: Any) -> dict[str, Any]:
    return {one.id: one for one in elements(content) if hasattr(one, "id")}


def live_only(element: Component) -> Component:
    """Marks an element that a saved file leaves out, because it needs a server or is only an aid to one."""
    setattr(element, SAVED, "never")
    return element


def as_control(element: Component) -> Component:
    """Marks a field with its label and notes. A saved file keeps them only if it can move that field."""
    setattr(element, SAVED, "control")
    return element
