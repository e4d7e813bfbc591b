"""Moves between editions. assets/features/edition.js carries the scenario over."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.controls import action
from model.editions import EDITIONS, LATEST, edition_of
from model.today.present import can_start_today


def edition_notice(context: RequestContext) -> Component | None:
    """On every page of an older edition."""
    if edition_of(context.scenario.v) == LATEST or not can_start_today(context.stock, EDITIONS[LATEST].today):
        return None
    edition = edition_of(context.scenario.v)
    text = f"This is edition {edition}"
    if context.scenario.scale == "tables" and context.scenario.start != "assessed":
        text += ", whose tonnes may differ from the published ones"
    if context.scenario.start == "assessed":
        text += f", which starts where the tables end in {context.stock.last_year}"
    text += ". "
    if context.scenario.implementation == "f":
        text += "It understates the risk of harvest rules. "
    offer = action(f"See the same scenario in edition {LATEST}", "edition", "link", data_v=str(LATEST))
    return html.P([text, offer], id="edition-notice")
