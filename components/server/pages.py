"""Registers the pages with Dash, and lays one out for an address."""

import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any
from urllib.parse import urlencode

import dash
import orjson
from dash import Input, State, dcc, html
from dash.development.base_component import Component
from flask import Blueprint, g, redirect, request
from werkzeug import Response

from components.framework.address import PER_STOCK, described
from components.framework.page import MODES, Page, RequestContext, View
from components.framework.services import settings
from components.pages.menu import PAGES
from components.pages.moved import present_address
from components.server import dispatch
from components.server.old_tabs import require_same_version
from components.server.views import ViewRequest, encode, private_part, values_in
from components.ui.elements import by_id
from components.ui.frame import no_stock, page_frame
from model.core.errors import InputError
from model.scenario.parameters import PARAMETERS

ROUTING_INPUTS: dict[str, Input | State] = {"navigation": Input("navigation", "data")}
"""assets/core/navigation.js says why. It also holds what only the browser knows."""

_FIRST_ANSWERS_SECONDS = 0.1  # after that long, a page is sent without the rest of its answers


moved = Blueprint("moved", __name__)


@moved.before_app_request
def _follow_moves() -> Response | None:
    """A released link to a tab that has moved leads to where it is now."""
    path, given = request.path.strip("/"), request.args.to_dict()
    new_path, values = present_address(path, given)
    if request.method == "POST" or (new_path, values) == (path, given):
        return None
    return redirect(f"{settings().prefix}{new_path}?{urlencode(values)}")


def root_layout() -> Component:
    return html.Div([dcc.Store(id="navigation"), dash.page_container])


def register_pages() -> None:
    for order, page in enumerate(PAGES.values()):
        layout = partial(_routed, page, ())
        dash.register_page(
            page.title, f"/{page.path}", name=page.title, order=order, title=_title, layout=layout
        )
    lost = partial(_routed, PAGES[""], ("There is no such page; this is Explore.",))
    dash.register_page("not_found_404", title=_title, layout=lost)


def _title() -> str:
    """Dash asks for it straight after the layout."""
    return str(g.title)


def _routed(page: Page, notices: tuple[str, ...], /, navigation: object = None, **query: Any) -> Any:
    sent = navigation if isinstance(navigation, dict) else {}
    require_same_version(sent.get("version"))
    given, private = values_in({"query": urlencode(query, doseq=True)}), private_part(sent)
    try:
        context = page.read(given)
    except InputError as error:
        g.title = f"{page.title} · Codscope"
        layout = _without_stock(page, given, private, str(error), sent.get("count"))
    else:
        g.title = f"{page.title} · {context.stock.name} · Codscope"
        context = replace(context, private=private, notices=(*notices, *context.notices))
        layout = lay_out(page, context, sent.get("count"))
    # Remounted, so that nothing of the last page's scenario lingers in its inputs and charts.
    # As plain values, which Dash encodes much faster.
    return orjson.loads(encode(dash.remount(layout).to_plotly_json()))


def _without_stock(
    page: Page, given: Mapping[str, str], private: Mapping[str, Any], reason: str, navigation: object
) -> Component:
    """The address stays as it is. The default stock lends the frame its context, and nothing of it shows."""
    modes = {row.name: given[row.name] for row in MODES if row.name in given}
    context = replace(page.read(modes), private=private, notices=(reason,))
    address = described(page, context) | {
        "navigation": navigation,
        "link": {name: text for name, text in given.items() if name in context.parameters},
        "values": context.values | {"stock": ""},
        "scenario": [name for name in PARAMETERS if name not in ("stock", *PER_STOCK)],
    }
    return _with_stores(page_frame(page, PAGES.values(), context, no_stock(context)), address)


def lay_out(page: Page, context: RequestContext, navigation: object = None) -> Component:
    """The page with its views' stores, and with the answers of its live views where they are cheap."""
    try:
        content: Component | str = page.layout(context)
        views = page.views_for(context)
    except InputError as error:
        content, views = str(error), []
    frame = page_frame(page, PAGES.values(), context, content)
    elements, until = by_id(frame), time.monotonic() + _FIRST_ANSWERS_SECONDS
    plans: list[object] = []
    wiring: dict[str, Component] = {}
    for view in views:
        if not (fills := [name for name in view.outputs if name in elements]) and not view.private:
            continue
        answer = _first_answer(view, context) if view.is_live and time.monotonic() < until else None
        wiring |= _wired(view, elements, answer.pop("updates", {}) if answer else {})
        plans.append(_plan(view, fills, answer))
    return _with_stores(
        frame, described(page, context) | {"navigation": navigation, "views": plans}, *wiring.values()
    )


def _with_stores(frame: Component, address: Mapping[str, object], *wiring: Component) -> Component:
    stores = [dcc.Store(id="page", data=dict(address)), dcc.Store(id="page-opened"), *wiring]
    return html.Div([frame, html.Div(stores, hidden=True)])


def _first_answer(view: View, context: RequestContext) -> dict[str, Any] | None:
    task = ViewRequest.read(view.name, {"query": urlencode(context.link_values)})
    with suppress(dispatch.Costly):
        return {**orjson.loads(dispatch.compute_here(task, task.run_years)), "link": context.link_values}
    return None


def _wired(view: View, elements: Mapping[str, Any], updates: Mapping[str, Any]) -> dict[str, Component]:
    """Fills the view's slots, and gives its stores. A callback needs all its outputs on the page, so any
    slot that this layout lacks gets a hidden stand-in."""
    wiring: dict[str, Component] = {
        name: dcc.Store(id=name) for name in (f"{view.name}-request", f"{view.name}-answer")
    }
    for name in view.charts:
        figure = {"data": updates[name]} if name in updates else {}
        wiring[f"{name}-figure"] = dcc.Store(id=f"{name}-figure", **figure)
    for name in view.slots:
        if name not in elements:
            wiring[name] = html.Div(id=name)
        elif name in updates:
            elements[name].children = updates[name]
    return wiring


def _plan(view: View, fills: list[str], first_answer: object) -> dict[str, object]:
    return {
        "name": view.name,
        "reads": view.reads,
        "slow": view.slow,
        "onRelease": not view.is_live,
        "onDemand": view.on_demand,
        "private": view.private,
        "fills": fills,
        "charts": [name for name in fills if name in view.charts],
        "firstAnswer": first_answer,
    }
