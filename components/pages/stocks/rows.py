"""A row for each stock. Cells hold bare numbers, so that they sort and download as numbers."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.pages.stocks.figures.sparkline import sparkline
from components.pages.stocks.outlook_words import horizon
from components.ui.blocks import prose, table
from components.ui.elements import wildcards
from components.ui.limits import limit_name
from components.ui.links import link
from components.ui.outcome_words import recent_trend, trend_word
from components.ui.verdicts import judged, risk_definition, risk_figure
from components.ui.wording import listed, rounded, signed, tonnes
from model.analyses.comparison.prospects import REBUILDING_YEARS, Prospect
from model.projection.outcomes import IMPLAUSIBLE_MULTIPLE
from model.projection.result import Projection
from model.today.scale import NOT_COMPARABLE
from model.today.status import Status

_WORST_FIRST = ("Critical", "Under a stand-in", "Cautious", "Over a stand-in", "Healthy")
_EVEN_CHANCE = "Even chance of the limit by"


def _whole_percent(share: float) -> int:
    """Only never and always are 0 and 100."""
    return round(100 * share) if share in (0, 1) else min(max(round(100 * share), 1), 99)


def _standing(status: Status) -> Component:
    """Only an official limit gives a zone."""
    name = status.zone if status.blim_is_official else None
    words = name.capitalize() if name else f"{'Under' if status.is_under else 'Over'} a stand-in"
    rank = wildcards(data_rank=_WORST_FIRST.index(words))
    return html.Span(words, className=f"zone {name}" if name else "stand-in", **rank)


def _has_risk(projection: Projection) -> bool:
    return projection.scenario.edition.closed_loop


def _risk_cells(projection: Projection) -> list[Component | str]:
    """The one risk and its verdict, in the editions that have them."""
    if not (_has_risk(projection) and (risk := projection.risk)):
        return []
    if projection.implausible:
        return ["–", "–"]
    figure = risk_figure(risk.p_under_blim, projection.scenario).removesuffix(" %")
    rank = wildcards(data_rank=risk.p_under_blim)
    doubt = " §" if risk.is_safe and projection.stock.agency.safety_caveat else ""
    return [html.Span(figure, **rank), html.Span(judged(f"{risk.verdict}{doubt}", risk.verdict), **rank)]


def _risk_notes(found: Sequence[Prospect]) -> list[str]:
    runs = [one.projection for one in found]
    doubted = [one.stock for one in runs if one.risk and one.risk.is_safe and one.stock.agency.safety_caveat]
    return [
        risk_definition(runs[0].stock, runs[0].scenario).replace(limit_name(runs[0].stock), "the limit"),
        *(f"§ {stock.name}: {stock.agency.safety_caveat}" for stock in doubted),
    ]


def _row(number: int, one: Prospect) -> list[Any]:
    projection, status, stock = one.projection, one.status, one.projection.stock
    chance, trend = _whole_percent(one.p_over_blim), recent_trend(stock)
    words = f"SSB goes from {tonnes(status.ssb_t)} to a median of {tonnes(projection.ssb_t.p50[-1])}"
    words = "The run soars far past the record" if projection.implausible else words
    return [
        link(
            stock.name, "", one.link_values, "part" if one.part_of else "", keep=(), data_number=str(number)
        ),
        _standing(status),
        html.Span(
            chance,
            className="bar doubtful" if projection.implausible else "bar",
            style={"--share": f"{chance}%"},
        ),
        html.Span(signed(trend and 100 * trend), className=trend_word(trend or 0)),
        html.Span(f"{status.ssb_t:,.0f}", className="scaled" if _is_scaled(status) else ""),
        rounded(round(100 * one.share_of_blim)),
        *_risk_cells(projection),
        status.year,
        _whole_percent(projection.p_collapse),
        html.Img(src=sparkline(projection), alt=words, title=words),
    ]


def _is_scaled(status: Status) -> bool:
    return abs((status.published_ssb_t or 0) / status.ssb_t - 1) > NOT_COMPARABLE


def status_table(found: Sequence[Prospect]) -> list[Component | None]:
    chance, share = f"Chance over the limit {horizon(found)}, %", "SSB, % of the limit"
    collapse = f"Collapse {horizon(found, -1, 'by')}, %"
    risk = ["Risk, %", "Verdict"] if _has_risk(found[0].projection) else []
    header = ["Stock", "Status", chance, "Trend, % a year", "SSB, t", share, *risk, "As of", collapse]
    header.append("Record and outlook")
    when = horizon(found) if found[0].projection.scenario.start == "today" else f"{REBUILDING_YEARS} years on"
    released = {chance: f"Chance over Blim {when}", share: "SSB of Blim", collapse: "Collapse"}
    rows = [_row(number, one) for number, one in enumerate(found, start=1)]
    soaring = [one.projection.stock.name for one in found if one.projection.implausible]
    notes = (
        ["* Published as an index or on another scale."]
        if any(_is_scaled(one.status) for one in found)
        else []
    )
    if soaring:
        notes.append(
            f"† Implausible: the run passes {IMPLAUSIBLE_MULTIPLE:g} times the record ({listed(soaring)})."
        )
    notes += [
        f"‡ {one.projection.stock.name} is now assessed within {one.part_of}, so the counts above leave it "
        "out."
        for one in found
        if one.part_of
    ]
    notes += _risk_notes(found) if risk else []
    caption = "Status and outlook of each stock"
    return [
        table(caption, header, rows, download=True, sortable="standings-rows", sort_as=released),
        prose(" ".join(notes), "note") if notes else None,
    ]


def tonnes_table(found: Sequence[Prospect]) -> Component:
    header = [
        *("Stock", "Published SSB, t", "Source", "Limit, t", f"Median SSB {horizon(found)}, t"),
        *(f"Median SSB {horizon(found, -1)}, t", _EVEN_CHANCE),
    ]
    return table(
        "The last known figure, and the outlook",
        header,
        map(_tonnes_row, found),
        download=True,
        sortable="outcomes-rows",
        sort_as={_EVEN_CHANCE: "Even chance of Blim by"},
    )


def _tonnes_row(one: Prospect) -> list[Any]:
    projection, status = one.projection, one.status
    medians = (projection.ssb_t.p50[index] for index in (REBUILDING_YEARS - 1, -1))
    return [
        projection.stock.name,
        f"{status.published_ssb_t:,.0f}" if status.published_ssb_t else "–",
        status.source,
        f"{status.blim_t:,.0f}",
        *("implausible" if projection.implausible else rounded(round(median)) for median in medians),
        projection.rebuild_year or f"not by {projection.years[-1]}" if status.is_under else "–",
    ]


def caveats(found: Sequence[Prospect]) -> Component:
    items = [
        html.Li([html.B(f"{one.projection.stock.name}. "), " ".join(one.status.caveats)])
        for one in found
        if one.status.caveats
    ]
    return html.Ul(items, className="small-print")
