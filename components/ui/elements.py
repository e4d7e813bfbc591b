"""HTML elements with the attributes that Dash's own classes lack or mistype."""

from typing import Any, ClassVar

from dash.development.base_component import Component


class NativeInput(Component):
    """A plain <input>, drawn by assets/core/dash.js.

    Unlike dcc.Slider it has an accessible name, keeps a typed value off the step grid, and moves without
    a round through Dash's store.
    """

    _namespace = "codscope"
    _type = "NativeInput"
    _children_props: ClassVar[list[str]] = []  # type: ignore[misc]
    _base_nodes: ClassVar[list[str]] = []  # type: ignore[misc]

    def __init__(self, **attributes: Any) -> None:
        self._prop_names = self.available_properties = ["attributes"]
        self._valid_wildcard_attributes = self.available_wildcard_properties = []
        super().__init__(attributes=wildcards(**attributes))


class Store(Component):
    """Holds a callback's input or output, as dcc.Store would, without the weight of the dcc library."""

    _namespace = "codscope"
    _type = "Store"
    _children_props: ClassVar[list[str]] = []  # type: ignore[misc]
    _base_nodes: ClassVar[list[str]] = []  # type: ignore[misc]

    def __init__(self, id: str, data: object = None) -> None:
        self._prop_names = self.available_properties = ["id", "data"]
        self._valid_wildcard_attributes = self.available_wildcard_properties = []
        super().__init__(id=id, data=data)


def wildcards(**attributes: Any) -> dict[str, Any]:
    """For `**` in an element's arguments: `aria_label=` stands for `aria-label`, and likewise `data_`."""
    return {name.replace("_", "-"): value for name, value in attributes.items() if value is not None}
