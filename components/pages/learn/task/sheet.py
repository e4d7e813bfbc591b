"""A task's worksheet: one printed page, with a QR code that opens the task."""

from urllib.parse import urlencode, urlsplit

import segno
from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.learn.task.options import NOT_FOR_STUDENTS
from components.pages.learn.task.screens import authored, charts_of, fixed_settings, free_controls
from components.ui.blocks import job_status, slot, table
from components.ui.controls import action
from components.ui.links import setter
from components.ui.sidebar import alone
from model.core.errors import InputError

_LEFT_OUT = ("answer", *NOT_FOR_STUDENTS)
_TRIALS = 4
_OWN_COMPUTER = ("127.0.0.1", "localhost", "::1")


def layout(context: RequestContext) -> Component:
    rows = [context.parameters[name] for name in free_controls(context)]
    header = ["Try", *(f"{row.label} ({row.unit})" if row.unit else row.label for row in rows)]
    header += ["What I expect", "What happened"]
    trials = [[str(number), *[""] * (len(header) - 1)] for number in range(1, _TRIALS + 1)]
    buttons = [
        action("Print", "print", "primary"),
        setter("Students' page", {"show": "task"}, ""),
        job_status("task-code", automatic=True),
    ]
    return alone(
        [
            html.Div(buttons, className="buttons"),
            slot("task-reach", "warnings screen-only"),
            html.P([html.Span("Name"), html.Span("Date")], className="blanks"),
            html.Div(
                [authored(context, html.P(fixed_settings(context))), slot("task-qr", "qr")],
                className="masthead",
            ),
            *charts_of(context),
            table("Change one thing at a time", header, trials, wordy=True),
            html.H2("My answer"),
            html.Div([html.Hr() for _ in range(_TRIALS)], className="ruled"),
            slot("task-link", "small-print"),
        ],
        "sheet",
    )


def students_link(context: RequestContext, page_address: str) -> str:
    """Without the answer, which also keeps the code coarse enough to scan."""
    values = {name: text for name, text in context.link_values.items() if name not in _LEFT_OUT}
    return f"{page_address}?{urlencode(values, safe=',')}"


def _code(context: RequestContext) -> Updates:
    """Only the browser knows the address by which it reached us."""
    address = str(context.private.get("address"))
    try:
        host = urlsplit(address).hostname if address.startswith(("http://", "https://")) else None
    except ValueError:
        host = None
    if not host:
        raise InputError("The browser did not say at what address it found this page.")
    link = students_link(context, address)
    try:
        picture = segno.make(link, error="L", micro=False).svg_data_uri(light="#fff", omitsize=True)
        code: Component = html.Img(src=picture, alt="QR code that opens this task")
    except segno.DataOverflowError:
        code = html.P("This link is too long for a QR code. Shorten the question.", className="warnings")
    unreachable = (
        f"This code leads to {host}, which only this computer can open. Start Codscope with --host 0.0.0.0, "
        "and open this page by the address that your students use."
    )
    return {"task-qr": code, "task-link": link, "task-reach": unreachable if host in _OWN_COMPUTER else None}


VIEW = View(
    "task-code",
    _code,
    slots=("task-qr", "task-link", "task-reach"),
    slow=True,
    brief=True,
    private=True,
    tab="sheet",
)
