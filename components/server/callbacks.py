"""Dash's callbacks: one that lays out a page, and one for each quick view.

The browser's half is in assets/core/dash.js.
"""

import time
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any
from urllib.parse import urlencode

import orjson
from dash import ClientsideFunction, Dash, Input, Output, html
from dash.development.base_component import Component

from components.pages.menu import PAGES
from components.server import dispatch
from components.server.old_tabs import UPDATED, is_first_release_tab
from components.server.pieces import only_what_moved
from components.server.tasks import Busy, Stopped
from components.server.views import VIEWS, ViewRequest, encode, private_part, text_of
from components.ui.elements import Store
from components.ui.frame import page_frame
from model.core.errors import InputError
from model.scenario.link import ALWAYS_IN_LINKS, parse_link
from model.scenario.parameter import as_text
from model.scenario.parameters import PARAMETERS

_PER_STOCK = (
    "fishing",
    "weight_exponent",
    "quota_t",
    "pin",
)  # these must not follow the user to another stock
_QUICK_VIEWS = [name for name, (_, view) in VIEWS.items() if not view.slow]
_FIRST_ANSWERS_SECONDS = 0.1  # after that long, a page is sent without the rest of its answers
_RELEASE_PATIENCE_SECONDS = 10.0  # so long that a swamped worker keeps its sliders quick
_LONGEST_LINE = 16  # with this many waiting for a turn, what can be put off is, and holds no thread


def root_layout(content: Component | None = None, page: object = None) -> Component:
    stores = [Store(f"{name}-{end}") for name in _QUICK_VIEWS for end in ("request", "answer")]
    return html.Div(
        [html.Div(content, id="page"), Store("route-request"), Store("route-answer", page), *stores]
    )


def first_layout(message: dict[str, str]) -> tuple[Component, dict[str, Any]]:
    """The root layout with a page in it, for the document."""
    if message["path"].strip("/") not in PAGES:  # as likely a crawler's guess as a person's slip
        return root_layout(), {}
    content, page = _answered_page(message)
    return root_layout(content, page), page


def register_callbacks(app: Dash) -> None:
    app.callback(
        Output("page", "children"),
        Output("route-answer", "data"),
        Input("route-request", "data"),
        prevent_initial_call=True,
    )(_routed)
    app.clientside_callback(ClientsideFunction("codscope", "routed"), Input("route-answer", "data"))
    for name in _QUICK_VIEWS:
        wiring = Output(f"{name}-answer", "data"), Input(f"{name}-request", "data")
        app.callback(*wiring, prevent_initial_call=True)(partial(_answer, name))


def _answer(name: str, message: object) -> str:
    """Already JSON, which spares Dash's slower encoder."""
    task = ViewRequest.read(name, message)
    fields = message if isinstance(message, dict) else {}
    patience = _RELEASE_PATIENCE_SECONDS if task.view.on_release else 0
    try:
        # A guess at a slider's next step is only for time that nobody else wants.
        if (patience and dispatch.compute_lock.waiting >= _LONGEST_LINE) or (
            fields.get("guess") and dispatch.compute_lock.locked
        ):
            raise Busy
        answer = dispatch.answer(task, task.run_years, patience)
    except Busy:
        return '{"later": true}'  # assets/core/views.js asks again
    except Stopped as stopped:
        answer = encode({"error": str(stopped)})
    held = fields.get("held")
    return (only_what_moved(answer, held) if isinstance(held, list) else answer).decode()


def _routed(message: object) -> tuple[Any, Any]:
    content, page = _answered_page(message)
    if is_first_release_tab():
        page["notices"] = [UPDATED]
    return orjson.loads(encode([content, page]))  # as plain values, which Dash encodes much faster


def _answered_page(message: object) -> tuple[Component, dict[str, Any]]:
    """A page with the answers of its live views, but for any that is costly."""
    content, page = lay_out(message)
    answers, until = {}, time.monotonic() + _FIRST_ANSWERS_SECONDS
    for view in page["views"]:
        if not (view["onRelease"] or view["private"]) and time.monotonic() < until:
            task = ViewRequest.read(view["name"], {"query": urlencode(page["link"])})
            with suppress(dispatch.Costly):
                answers[view["name"]] = orjson.Fragment(
                    only_what_moved(dispatch.compute_here(task, task.run_years), ())
                )
    return content, page | {"answers": answers}


def lay_out(message: object) -> tuple[Component, dict[str, Any]]:
    path, ticket = text_of(message, "path").strip("/"), text_of(message, "ticket")
    page = PAGES.get(path, PAGES[""])
    context = replace(page.read(parse_link("?" + text_of(message, "query"))), private=private_part(message))
    notices = (
        context.notices if path in PAGES else ("There is no such page; this is Explore.", *context.notices)
    )
    try:
        content: Component | str = page.layout(context)
        views = page.views_for(context)
    except InputError as error:
        content, views = str(error), []
    return page_frame(page, PAGES.values(), context, content, ticket), {
        "ticket": ticket,
        "path": page.path,
        "title": f"{page.title} · {context.stock.name} · Codscope",
        "link": context.link_values,
        "values": context.values,
        "defaults": {name: as_text(row.default) for name, row in context.parameters.items()},
        "always": ALWAYS_IN_LINKS,
        "perStock": [*_PER_STOCK, *(row.name for row in page.fitted_options(context.stock))],
        "scenario": list(PARAMETERS),
        "notices": notices,
        "views": [
            {
                "name": v.name,
                "reads": v.reads,
                "slow": v.slow,
                "onRelease": v.slow or v.on_release,
                "onDemand": v.on_demand,
                "private": v.private,
            }
            for v in views
        ],
    }
