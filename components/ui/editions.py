"""Moves between editions. assets/features/edition.js carries the scenario over."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.controls import action
from components.ui.elements import live_only, wildcards
from model.editions import EDITIONS, FIRST, LATEST, edition_of
from model.today.present import can_start_today

_NAMES = {LATEST: "Today's outlook", FIRST: "As in the paper"}


def edition_switch(context: RequestContext) -> Component | None:
    """None for a stock that is the same in both."""
    if not len(context.stock.history.years):
        return None
    current = edition_of(context.scenario.v)
    buttons = [
        action(name, "edition", id=f"edition-{v}", data_v=str(v), aria_pressed=str(v == current).lower())
        for v, name in _NAMES.items()
    ]
    return live_only(
        html.Div(buttons, className="tabs editions", role="group", **wildcards(aria_label="Edition"))
    )


def edition_notice(context: RequestContext) -> Component | None:
    """On every page of an older edition."""
    if edition_of(context.scenario.v) == LATEST or not can_start_today(context.stock, EDITIONS[LATEST].today):
        return None
    edition, latest = edition_of(context.scenario.v), str(LATEST)
    start = (
        f", which starts where the tables end in {context.stock.last_year}"
        if context.scenario.start == "assessed"
        else ""
    )
    text = f"This is the first edition, as in the paper{start}. "
    if edition != FIRST:
        text = f"This is edition {edition}, whose tonnes may differ from the published ones. "
    offer = action(f"See the same scenario in edition {latest}", "edition", "link", data_v=latest)
    return html.P([text, offer], id="edition-notice")
