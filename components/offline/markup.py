"""A page's elements as plain HTML, without whatever needs a server."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any

from dash.development.base_component import Component

from components.offline.screens import attributes_of, parameters_in

_NEEDS_A_SERVER = {"sharing", "downloads", "job", "screen-only"}
_NEEDS_SLIDERS = {"sidebar", "buttons"}
_CONTROLS = {"control", "tabs"}
_FIELDS = {"label", "select", "textarea", "input", "progress"}
_ACTIONS = {"play", "tray", "present"}
"""Those that assets/offline/ has."""
_EMPTY = {"br", "hr", "img", "col", "input"}
_KEPT = {
    *("id", "role", "scope", "colSpan", "rowSpan", "tabIndex", "hidden", "src", "alt", "title", "download"),
    *("target", "className", "htmlFor", "type", "name", "min", "max", "value", "defaultValue", "open"),
}
_RENAMED = {"className": "class", "htmlFor": "for", "defaultValue": "value"}


@dataclass(frozen=True)
class Markup:
    site: str
    """Where links to other pages lead, or "/" for nowhere."""
    stops: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Of each control that moves. With none the page is still: it has no sidebar, and its folds are open."""
    slots: Mapping[str, Any] = field(default_factory=dict)
    """Children, by an element's id or by an attribute that marks it."""
    within: str = ""
    """A table, or a control that works."""

    def of(self, content: Any) -> str:
        if isinstance(content, list | tuple):
            return "".join(map(self.of, content))
        if not isinstance(content, Component):
            return "" if content is None else escape(str(content))
        name, given = content.to_plotly_json()["type"].lower().removeprefix("native"), attributes_of(content)
        classes = set(str(given.get("className") or "").split())
        if name == "graph":
            return f'<div id="{escape(given["id"])}" class="dash-graph"></div>'
        if self._is_left_out(content, name, classes):
            return ""
        within = (
            "control" if classes & {*_CONTROLS, "player"} else "table" if name == "table" else self.within
        )
        filled = (self.slots[key] for key in (given.get("id", ""), *given) if key in self.slots)
        inside = replace(self, within=within).of(next(filled, given.get("children")))
        address = self._address(given.get("href") or "")
        if name == "button" and within == "table":  # it is also a row's or a column's name
            return inside
        is_emptied = name == "div" and given.get("children") and not inside and "id" not in given
        if is_emptied or (name == "button" and not self._works(given)):
            return ""
        if name == "a" and not address and not (self.stops and "data-set" in given):
            return "" if "download" in given or "button" in classes else inside
        return f"<{name}{self._attributes(name, given, address)}>" + (
            f"{inside}</{name}>" if name not in _EMPTY else ""
        )

    def _is_left_out(self, element: Component, name: str, classes: set[str]) -> bool:
        if classes & _NEEDS_A_SERVER or (classes & _NEEDS_SLIDERS and not self.stops):
            return True
        if idle := attributes_of(element).get("data-idle"):
            return idle not in self.stops
        if classes & _CONTROLS:
            return not parameters_in(element) & self.stops.keys()
        if name == "label" and parameters_in(element):  # one of a row of tabs
            radio = attributes_of(element.children[0])
            return radio.get("defaultValue") not in self.stops.get(radio["data-param"], ())
        return name in _FIELDS and self.within != "control"

    def _works(self, button: Mapping[str, Any]) -> bool:
        return button.get("data-action") in _ACTIONS or bool(self.stops and "data-set" in button)

    def _address(self, href: str) -> str:
        if href.startswith(("#", "https://", "http://", "data:text/plain;")):
            return href
        return self.site + href[2:] if href.startswith("./") and self.site.startswith("http") else ""

    def _attributes(self, name: str, given: Mapping[str, Any], address: str) -> str:
        kept = {key: one for key, one in given.items() if key in _KEPT or key.startswith(("aria-", "data-"))}
        styles = (f"{_css_name(key)}:{value}" for key, value in (given.get("style") or {}).items())
        own = {
            "style": ";".join(styles) or None,
            "href": address or None,
            "step": "any"
            if "data-param" in given and "step" in given
            else None,  # a stop may lie between steps
            **({"open": True} if name == "details" and not self.stops else {}),
        }
        return "".join(
            f' {_RENAMED.get(key, key)}="{escape(str(value))}"'
            for key, value in (kept | own).items()
            if value is not None and value is not False
        )


def _css_name(name: str) -> str:
    """React's name of a style, as CSS has it."""
    return re.sub("[A-Z]", lambda capital: f"-{capital[0].lower()}", name)
