"""Dash's callbacks: one that lays out a page, and one for each quick view.

The browser's half is in assets/core/dash.js.
"""

from dataclasses import replace
from functools import partial
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from components.pages.menu import PAGES
from components.server import dispatch
from components.server.tasks import Busy, Stopped
from components.server.views import VIEWS, ViewRequest, encode, private_part, text_of
from components.ui.frame import page_frame
from model.core.errors import InputError
from model.scenario.link import ALWAYS_IN_LINKS, parse_link
from model.scenario.parameter import as_text
from model.scenario.parameters import PARAMETERS

_PER_STOCK = ("fishing", "weight_exponent", "pin", "v")  # these must not follow the user to another stock
_QUICK_VIEWS = [name for name, (_, view) in VIEWS.items() if not view.slow]
_MOST_WAITING = 40  # for a turn; past that, what can be put off is


def root_layout() -> Component:
    stores = [f"{name}-{end}" for name in ("route", *_QUICK_VIEWS) for end in ("request", "answer")]
    return html.Div([html.Div(id="page"), *(dcc.Store(id=name) for name in stores)])


def register_callbacks(app: Dash) -> None:
    app.callback(
        Output("page", "children"),
        Output("route-answer", "data"),
        Input("route-request", "data"),
        prevent_initial_call=True,
    )(lay_out)
    app.clientside_callback(ClientsideFunction("codscope", "routed"), Input("route-answer", "data"))
    for name in _QUICK_VIEWS:
        wiring = Output(f"{name}-answer", "data"), Input(f"{name}-request", "data")
        app.callback(*wiring, prevent_initial_call=True)(partial(_answer, name))


def _answer(name: str, message: object) -> str:
    """Already JSON, so that a cached answer is never parsed and written again."""
    request = ViewRequest.read(name, message)
    patience = dispatch.PATIENT_SECONDS if request.view.on_release else 0
    try:
        if patience and dispatch.turns.waiting > _MOST_WAITING:
            raise Busy
        return dispatch.answer(request, request.run_years, patience).decode()
    except Busy:
        return '{"later": true}'  # assets/core/live.js asks again
    except Stopped as stopped:
        return encode({"error": str(stopped)}).decode()


def lay_out(message: object) -> tuple[Component, dict[str, Any]]:
    path, ticket = text_of(message, "path").strip("/"), text_of(message, "ticket")
    page = PAGES.get(path, PAGES[""])
    visit = replace(page.visit(parse_link("?" + text_of(message, "query"))), private=private_part(message))
    notices = visit.notices if path in PAGES else ("There is no such page; this is Explore.", *visit.notices)
    try:
        content: Component | str = page.layout(visit)
        views = page.views_for(visit)
    except InputError as error:
        content, views = str(error), []
    return page_frame(page, PAGES.values(), visit, content, ticket), {
        "ticket": ticket,
        "path": page.path,
        "title": f"{page.title} · {visit.stock.name} · Codscope",
        "link": visit.link_values,
        "values": visit.values,
        "defaults": {name: as_text(row.default) for name, row in visit.parameters.items()},
        "always": ALWAYS_IN_LINKS,
        "perStock": [*_PER_STOCK, *(row.name for row in page.fitted_options(visit.stock))],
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
