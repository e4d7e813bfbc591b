"""The list of this browser's stocks, and the words that tell one from another."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.framework.services import uploads
from components.ui.blocks import card, job_status, table
from components.ui.controls import action
from components.ui.links import link
from components.ui.picker import damaged_ids, own_stocks
from components.ui.wording import unbroken
from model.editions import LATEST
from model.stock.later import LaterRecord
from model.stock.stock import Stock
from model.today.published import record_of


def newest_record(stock: Stock) -> LaterRecord | None:
    """What the latest edition shows as published. None for a stock with no history."""
    tables = stock.profile.at_version(LATEST)
    return record_of(tables) if (tables.history.ssb_t > 0).any() else None


def last_ssb_words(record: LaterRecord) -> str:
    return f"{record.last_ssb:.3g} (index)" if "ssb" in record.indices else f"{record.last_ssb:,.0f} t"


def _delete(stock_id: str, name: str, about: str = "") -> Component:
    """assets/features/uploads.js shows it where this browser has the key, and asks before it deletes."""
    question = f"Delete “{name}”{about} from the server? Its links will stop working."
    named = {"data_stock": stock_id, "data_question": question, "aria_label": f"Delete {name}"}
    return action("Delete", "forget", "link", hidden="hidden", **named)


def _row(stock: Stock) -> list[Any]:
    record = newest_record(stock)
    year, ssb = (record.last_year, last_ssb_words(record)) if record else (stock.last_year, "–")
    when = f"{at.day} {at:%b %Y, %H:%M} UTC" if (at := uploads().stored_at(stock)) else "–"
    download = html.A("Download profile", href=f"api/v1/profile?stock={stock.id}", download="")
    delete = _delete(stock.id, stock.name, f" (SSB {ssb} in {year}; stored {when})")
    name = link(stock.name, "" if stock.age_structure else "evidence", {"stock": stock.id})
    return [name, str(year), unbroken(ssb), when, html.Div([download, delete], className="buttons")]


def stored_stocks(context: RequestContext) -> Component | None:
    rows = [_row(stock) for stock in own_stocks(context)]
    restore = "Damaged on the server: ask its host to restore this file from a backup."
    rows += [[f"{one}.json", "–", "–", restore, _delete(one, one)] for one in damaged_ids(context)]
    header = ["Stock", "Last year", "Its SSB", "Stored", "Profile"]
    grid = table("They are also in the stock picker on this browser.", header, rows, wordy=True)
    return (
        card("Your stocks", grid, job_status("forget", automatic=True), class_name="stored") if rows else None
    )
