"""The sidebar of a file: the controls that move, and words for what can and cannot be changed."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.offline.screens import Reach, Screen, parameters_in
from components.ui.caption import caption_of
from components.ui.elements import elements
from components.ui.links import setter
from components.ui.wording import listed


def fit_sidebar(layout: Component, screen: Screen, reach: Reach) -> None:
    """Changes the layout in place."""
    for sidebar in [one for one in elements(layout) if _has_tray_handle(one)]:
        in_it = parameters_in(sidebar)
        kept = [one for one in sidebar.children if not _is_fixed(one, reach)]
        if "stock" in in_it:  # in place of the picker, after the tray's handle
            kept.insert(1, html.P(screen.context.stock.name, className="verdict"))
        sidebar.children = [
            *kept,
            html.P(id="file-moved", className="hint", role="status"),
            html.P(_what_moves(screen, reach, in_it), className="note", id="file-reach"),
            html.P(_what_is_fixed(screen, reach), className="note") if in_it - reach.stops.keys() else None,
            html.Div(setter("Reset", {}, "", keep=list(screen.place)), className="buttons"),
        ]


def _has_tray_handle(element: Component) -> bool:
    children = getattr(element, "children", None)
    return isinstance(children, list) and any(getattr(one, "data-action", "") == "tray" for one in children)


def _is_fixed(element: Any, reach: Reach) -> bool:
    names = parameters_in(element)
    return bool(names and not names & reach.stops.keys())


def _what_moves(screen: Screen, reach: Reach, in_sidebar: set[str]) -> str:
    rows = screen.context.parameters
    groups = [[rows[name].label for name in grid if name in in_sidebar] for grid in reach.grids]
    has_ticks = any(rows[name].low is not None for name in reach.stops)
    words = [f"This page holds the model's results for each {'tick' if has_ticks else 'choice'}."]
    words += [f"{listed(labels)} can be combined." for labels in groups if len(labels) > 1]
    if len(groups) > 1:
        alone = [labels[0] for labels in groups if len(labels) == 1]
        verb = "each move" if len(alone) > 1 else "moves"
        words.append(f"{listed(alone)} {verb} alone, with the rest back at their start.")
    return " ".join(words)


def _what_is_fixed(screen: Screen, reach: Reach) -> list[Any]:
    caption = caption_of(screen.page, screen.context, "/")
    settings = [words for name, words in caption.settings.items() if name not in reach.stops]
    return [html.B("Fixed on this page"), html.Br(), " · ".join([f"Model: {caption.model}", *settings])]
