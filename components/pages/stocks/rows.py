"""A row for each stock. Cells hold bare numbers, so that they sort and download as numbers."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.pages.stocks.figures.sparkline import sparkline
from components.pages.stocks.outlook_words import horizon
from components.ui.blocks import prose, table
from components.ui.links import link
from components.ui.wording import listed, rounded, signed, tonnes
from model.analyses.comparison.prospects import Prospect
from model.projection.outcomes import IMPLAUSIBLE_MULTIPLE
from model.stock.stock import Stock
from model.today.present import bridge_of


def _whole_percent(share: float) -> int:
    """Only never and always are 0 and 100."""
    return round(100 * share) if share in (0, 1) else min(max(round(100 * share), 1), 99)


def _older_blim(stock: Stock) -> bool:
    """The later record states no Blim, or no assessment does."""
    later = stock.later if bridge_of(stock) else None
    return "blim_t" in stock.limits.assumed or bool(later and not later.description.reference_points.blim_t)


def _row(number: int, one: Prospect) -> list[Any]:
    projection, status, stock = one.projection, one.status, one.projection.stock
    chance, trend = _whole_percent(one.p_over_blim), status.yearly_change
    words = f"SSB goes from {tonnes(status.ssb_t)} to a median of {tonnes(projection.ssb_t.p50[-1])}"
    words = "The run soars far past the record" if projection.implausible else words
    rebuilt = projection.rebuild_year or f"not by {projection.years[-1]}"
    return [
        link(stock.name, "", {"stock": stock.id}, data_number=str(number)),
        html.Span(status.zone.capitalize(), className=f"zone {status.zone}")
        if status.zone
        else f"{'Under' if status.is_under else 'Over'} a stand-in",
        html.Span(
            chance,
            className="bar doubtful" if projection.implausible else "bar",
            style={"--share": f"{chance}%"},
        ),
        html.Span(signed(trend and 100 * trend), className=_direction(trend)),
        html.Span(rounded(round(100 * one.share_of_blim)), className="older" if _older_blim(stock) else None),
        status.year,
        rebuilt if status.is_under else "–",
        _whole_percent(projection.p_collapse),
        html.Img(src=sparkline(projection), alt=words, title=words),
    ]


def _direction(trend: float | None) -> str | None:
    return None if not trend or abs(trend) < 0.005 else "rising" if trend > 0 else "falling"


def status_table(found: Sequence[Prospect]) -> list[Component | None]:
    header = [
        "Stock",
        "Status",
        f"Chance over Blim {horizon(found)}, %",
        "Trend, % a year",
        "SSB, % of Blim",
        "As of",
        "Even chance of Blim by",
        "Collapse, %",
        "Record and outlook",
    ]
    rows = [_row(number, one) for number, one in enumerate(found, start=1)]
    soaring = [one.projection.stock.name for one in found if one.projection.implausible]
    notes = ["* Against an older or an assumed Blim."] * any(
        _older_blim(one.projection.stock) for one in found
    )
    if soaring:
        notes.append(
            f"† Implausible: the run passes {IMPLAUSIBLE_MULTIPLE:g} times the record ({listed(soaring)})."
        )
    caption = "All stocks, the most depleted first"
    return [
        table(caption, header, rows, download=True, sortable="standings-rows"),
        prose(" ".join(notes), "note") if notes else None,
    ]


def tonnes_table(found: Sequence[Prospect]) -> Component:
    rows = [
        [
            one.projection.stock.name,
            rounded(one.status.ssb_t),
            rounded(one.status.published_ssb_t) if one.status.published_ssb_t else "–",
            "implausible" if one.projection.implausible else rounded(round(one.projection.ssb_t.p50[-1])),
            one.status.source,
        ]
        for one in found
    ]
    caption = (
        "Our tonnes are on the scale of the older assessment by age. Where the published figure is far from "
        "ours, the two are not comparable"
    )
    header = ["Stock", "Last known SSB, t", "As published, t", "Median SSB in 50 years, t", "Source"]
    return table(caption, header, rows, download=True)


def caveats(found: Sequence[Prospect]) -> Component:
    items = [
        html.Li([html.B(f"{one.projection.stock.name}. "), " ".join(one.status.caveats)])
        for one in found
        if one.status.caveats
    ]
    return html.Ul(items, className="small-print")
