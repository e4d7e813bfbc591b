"""The callbacks. For each view:

    request store ─→ its callback ─┬→ its slots' children
                                   ├→ its charts' stores ─→ `fitChart` ─→ each dcc.Graph's figure
                                   └→ its answer store ─→ `viewAnswered`

assets/core/views.js writes the request when the address changes.
"""

from collections import Counter
from functools import partial
from typing import Any

import orjson
from dash import ClientsideFunction, Dash, Input, Output, State, no_update
from dash.exceptions import PreventUpdate

from components.framework.page import View
from components.server import dispatch
from components.server.old_tabs import require_same_version
from components.server.tasks import Busy, Stopped
from components.server.views import VIEWS, ViewRequest
from model.core.errors import InputError

_RELEASE_PATIENCE_SECONDS = 10.0  # so long that a swamped worker keeps its sliders quick
_LONGEST_LINE = 16  # with this many waiting for the lock, what can be put off is, and holds no thread


def register_callbacks(app: Dash) -> None:
    views = [view for _, view in VIEWS.values()]
    writers = Counter(name for view in views for name in view.outputs)
    for view in views:
        outputs = [
            Output(f"{view.name}-answer", "data"),
            *(Output(f"{name}-figure", "data", allow_duplicate=writers[name] > 1) for name in view.charts),
            *(Output(name, "children", allow_duplicate=writers[name] > 1) for name in view.slots),
        ]
        request = Input(f"{view.name}-request", "data")
        if view.slow:
            app.clientside_callback(_script("runJob"), outputs, request, prevent_initial_call=True)
        else:
            # Dash revisits the whole page for each output, so one that is unchanged is left out.
            shown = [State(name, "children") for name in view.slots if view.is_live]
            app.callback(outputs, request, shown, prevent_initial_call=True)(partial(_update, view))
        answer = Input(f"{view.name}-answer", "data")
        app.clientside_callback(_script("viewAnswered"), answer, prevent_initial_call=True)

    charts = list(dict.fromkeys(name for view in views for name in view.charts))
    for name in charts:
        app.clientside_callback(_script("fitChart"), Output(name, "figure"), Input(f"{name}-figure", "data"))
    clicks = [Input(name, "clickData", allow_optional=True) for name in charts]
    app.clientside_callback(_script("chartClicked"), *clicks, prevent_initial_call=True)

    app.clientside_callback(_script("firstNavigation"), Output("navigation", "data"))
    app.clientside_callback(_script("pageOpened"), Output("page-opened", "data"), Input("page", "data"))


def _script(name: str) -> ClientsideFunction:
    return ClientsideFunction("codscope", name)


def _update(view: View, request: object, *shown: object) -> list[Any]:
    if not isinstance(request, dict):  # its page is being left
        raise PreventUpdate
    require_same_version(request.get("version"))
    answer = {**_answer(view, request), "serial": request.get("serial")}
    if "later" in answer:
        return [answer, *(no_update for _ in view.outputs)]
    # After an error there are no updates, which empties the outputs: they were for other values.
    updates = dict.fromkeys(view.slots) | answer.pop("updates", dict.fromkeys(view.charts))
    for name, children in zip(view.slots, shown, strict=False):
        if updates[name] == children:
            del updates[name]
    return [answer, *(updates.get(name, no_update) for name in view.outputs)]


def _answer(view: View, request: object) -> dict[str, Any]:
    patience = _RELEASE_PATIENCE_SECONDS if view.on_release else 0
    try:
        if patience and dispatch.compute_lock.waiting >= _LONGEST_LINE:
            raise Busy
        task = ViewRequest.read(view.name, request)
        return {
            **orjson.loads(dispatch.answer(task, task.run_years, patience)),
            "link": task.context.link_values,
        }
    except Busy:
        return {"later": True}
    except (InputError, Stopped) as error:
        return {"error": str(error)}
