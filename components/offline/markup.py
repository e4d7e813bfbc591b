"""A page's elements as plain HTML: its slots filled, its folds open, and its controls left out."""

from collections.abc import Mapping
from html import escape
from typing import Any

from dash.development.base_component import Component

OWN_LINK = "data-link-text"
"""Marks an element that shows the page's link, and is its key among the slots."""
_CONTROLS = {"button", "label", "select", "textarea", "nativeinput", "progress", "dialog"}
_NEEDS_A_SERVER = {"sidebar", "sharing", "downloads", "chart-controls", "tabs", "job", "control", "buttons"}
_NOT_FOR_PAPER = {"screen-only", "player"}
_EMPTY = {"br", "hr", "img", "col"}
_KEPT = ("id", "role", "scope", "colSpan", "rowSpan", "tabIndex", "hidden", "src", "alt", "title", "download")


def markup(content: Any, slots: Mapping[str, Any], site: str, in_table: bool = False) -> str:
    """`slots` gives children by id. Links to other pages lead to `site`, if there is one."""
    if isinstance(content, list | tuple):
        return "".join(markup(one, slots, site, in_table) for one in content)
    if not isinstance(content, Component):
        return "" if content is None else escape(str(content))
    described = content.to_plotly_json()
    name, given = described["type"].lower(), described["props"]
    if name == "graph":  # assets/offline/page.js draws in it
        return f'<div id="{escape(given["id"])}"></div>'
    classes = str(given.get("className") or "").split()
    # A button in a table is also a row's or a column's name.
    is_label = name == "button" and in_table
    if (name in _CONTROLS and not is_label) or (_NEEDS_A_SERVER | _NOT_FOR_PAPER).intersection(classes):
        return ""
    children = slots.get(OWN_LINK if OWN_LINK in given else given.get("id"), given.get("children"))
    inside = markup(children, slots, site, in_table or name == "table")
    address = _address(given.get("href") or "", site)
    if is_label:
        return inside
    if name == "a" and not address:
        return "" if "download" in given else inside
    style = ";".join(f"{key}:{value}" for key, value in (given.get("style") or {}).items())
    attributes = {
        "class": " ".join(classes),
        "style": style,
        "href": address,
        "open": name == "details",
        "title": given.get("data-tip"),
        **{key: value for key, value in given.items() if key in _KEPT or key.startswith("aria-")},
    }
    # assets/core/address.js completes links from these, for which an empty value counts too.
    leads = {key: given[key] for key in ("data-set", "data-path", "data-keep") if key in given}
    stated = {key: value for key, value in attributes.items() if value}
    written = "".join(f' {key}="{escape(str(value))}"' for key, value in (stated | leads).items())
    return f"<{name}{written}>" + ("" if name in _EMPTY else f"{inside}</{name}>")


def _address(href: str, site: str) -> str:
    if href.startswith(("#", "https://", "http://", "data:text/plain;")):
        return href
    return site + href[2:] if href.startswith("./") and site.startswith("http") else ""
