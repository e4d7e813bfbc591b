"""The link to a view, and the code that embeds it."""

from dash import html
from dash.development.base_component import Component

from components.ui.controls import action
from components.ui.elements import NativeInput, tag


def sharing() -> Component:
    # The clipboard fails on plain HTTP and in frames, so the link is always there to select.
    link = NativeInput(id="link-text", type="text", readOnly=True, aria_label="Link to this view")
    buttons = [action("Copy link", "copy"), action("Reset", "reset"), tag("Span", id="copied", role="status")]
    frame = NativeInput(id="embed-text", type="text", readOnly=True, aria_label="HTML that embeds this view")
    embed = html.Details([html.Summary("Embed in a course page"), frame], id="embed")
    return html.Div([html.Div(buttons, className="buttons"), link, embed], className="sharing")
