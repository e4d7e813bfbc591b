"""A page's elements as plain HTML, without whatever needs a server.

What is left out follows from an element's kind, its action, and the marks of components/ui/elements.py.
Classes are for styles alone.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any

from dash.development.base_component import Component

from components.offline.screens import attributes_of, parameters_in
from components.ui.elements import SAVED

_FIELDS = {"label", "select", "textarea", "input", "progress"}
_ACTIONS = {"play", "tray", "present", "print", "copy-address", "show-code"}
"""Those that assets/offline/ has."""
_EMPTY = {"br", "hr", "img", "col", "input"}
_KEPT = {
    *("id", "role", "scope", "colSpan", "rowSpan", "tabIndex", "hidden", "src", "alt", "title", "download"),
    *("target", "className", "htmlFor", "type", "name", "min", "max", "value", "defaultValue", "open"),
    *("dir", "inputMode", "placeholder", "selected"),
}
_RENAMED = {"className": "class", "htmlFor": "for", "defaultValue": "value"}
_PAGE_OF_THE_SITE = re.compile(r"[a-z0-9-]+\.html(#.*)?")


@dataclass(frozen=True)
class Markup:
    site: str
    """Where links to other pages lead, or "/" for nowhere."""
    stops: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Of each control that moves. With none the page is still, and its folds are open."""
    slots: Mapping[str, Any] = field(default_factory=dict)
    """Children, by an element's id or by an attribute that marks it."""
    leads_on: bool = False
    """Even a still page has other screens or pages to lead to, so the script decides which links work."""
    no_chart: str = ""
    """Stands in each chart's place until the script draws it."""

    def of(self, content: Any, within: str = "") -> str:
        """`within` is a table, or a control that works."""
        if isinstance(content, list | tuple):
            return "".join([self.of(one, within) for one in content])
        if not isinstance(content, Component):
            return "" if content is None else escape(str(content))
        name, given = type(content).__name__.lower().removeprefix("native"), attributes_of(content)
        if name == "graph":
            return f'<div id="{escape(given["id"])}" class="dash-graph">{self.no_chart}</div>'
        if self._is_left_out(content, name, given, within):
            return ""
        within = "control" if given.get(SAVED) == "control" else "table" if name == "table" else within
        children = given.get("children")
        if self.slots:
            children = next(
                (self.slots[key] for key in (given.get("id", ""), *given) if key in self.slots), children
            )
        inside, address = self.of(children, within), self._address(given.get("href") or "")
        if name == "button" and within == "table":  # it is also a row's or a column's name
            return inside
        may_lead = (self.leads_on or bool(self.stops)) and "data-set" in given
        is_emptied = name == "div" and given.get("children") and not inside and "id" not in given
        if is_emptied or (name == "button" and not (may_lead or given.get("data-action") in _ACTIONS)):
            return ""
        if name == "a" and not address and "download" in given:
            return ""
        tag = f"<{name}{self._attributes(name, given, address)}>"
        return tag if name in _EMPTY else f"{tag}{inside}</{name}>"

    def _is_left_out(self, element: Any, name: str, given: Mapping[str, Any], within: str) -> bool:
        if mark := given.get(SAVED):
            return mark != "control" or not parameters_in(element) & self.stops.keys()
        if idle := given.get("data-idle"):
            return idle not in self.stops
        if name == "label" and parameters_in(element):  # one of a row of tabs
            radio = attributes_of(element.children[0])
            return radio.get("defaultValue") not in self.stops.get(radio["data-param"], ())
        return name in _FIELDS and within != "control" and not given.keys() & {"data-scrubs", "data-opens"}

    def _address(self, href: str) -> str:
        if href.startswith("./"):
            return self.site + href[2:] if self.site.startswith("http") else ""
        is_whole = href.startswith(("#", "https://", "http://", "data:text/plain;"))
        return href if href and (is_whole or _PAGE_OF_THE_SITE.fullmatch(href)) else ""

    def _attributes(self, name: str, given: Mapping[str, Any], address: str) -> str:
        kept = {key: one for key, one in given.items() if key in _KEPT or key.startswith(("aria-", "data-"))}
        if style := given.get("style"):
            kept["style"] = ";".join(f"{_css_name(key)}:{value}" for key, value in style.items())
        if address:
            kept["href"] = address
        if "data-param" in given and "step" in given:
            kept["step"] = "any"  # a stop may lie between steps
        if name == "details" and not self.stops and "data-stays-folded" not in given:
            kept["open"] = True
        return "".join(
            [
                f' {_RENAMED.get(key, key)}="{escape(str(value))}"'
                for key, value in kept.items()
                if value is not None and value is not False
            ]
        )


def _css_name(name: str) -> str:
    """React's name of a style, as CSS has it."""
    return re.sub("[A-Z]", lambda capital: f"-{capital[0].lower()}", name)
