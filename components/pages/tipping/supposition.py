"""How each tab says that it supposes an Allee effect, and what the forecast says instead."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.ui.allee import is_supposing
from components.ui.allee_evidence import evidence_link, evidence_words
from components.ui.blocks import slot
from components.ui.supposing import SUPPOSE, as_shown
from components.ui.tabbed import said


def showing(view: View) -> View:
    """The view of `as_shown`. Its charts say in their downloads that they rest on a supposition."""

    def render(context: RequestContext) -> Updates:
        shown = as_shown(context)
        updates = view.render(shown)
        if is_supposing(shown.scenario):
            model = (
                "A supposition, not the forecast: an Allee effect of strength "
                f"{shown.scenario.allee_strength:g}. {evidence_words(shown.stock, shown.scenario)}."
            )
            for name in updates.keys() & set(view.charts):
                updates[name]["layout"]["meta"]["model"] = model
        return updates

    return replace(view, render=render, reads=view.reads and (*view.reads, SUPPOSE.name))


def supposition(context: RequestContext, forecast_slot: str) -> Component | None:
    """For under a tab's verdict: that it is a supposition, what the data say, and a slot for the forecast."""
    if not is_supposing(context.scenario):
        return None
    evidence = evidence_link(context.stock, context.scenario)
    label = html.P([html.B("This is a supposition:"), " that the stock has an Allee effect. ", evidence, "."])
    return html.Div([label, slot(forecast_slot)], className="supposed")


def forecast_line(words: str, *more: Component | str) -> Component:
    """`words` are whole sentences."""
    return html.P([html.B("In the forecast:"), " ", *said(words[0].lower() + words[1:]), *more])
