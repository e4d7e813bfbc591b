"""The map and a small chart of each stock, under the current warming."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import Updates, View, Visit
from components.pages.stocks.figures.atlas import map_figure
from components.pages.stocks.figures.thumbnail import thumbnail
from components.pages.stocks.listing import listed_stocks
from components.ui.blocks import card, chart, prose, slot, table, verdict
from components.ui.glossary import explained
from components.ui.wording import percent, rounded, signed, tonnes
from model.projection.project import project
from model.projection.result import Projection
from model.scenario.resolve import make_scenario

_SHARED = ("sst_rise", "sst_ramp", "model", "seed")


def layout(visit: Visit) -> list[Component | None]:
    return [
        verdict("stocks-verdict"),
        chart(
            "map-chart", "Chance of collapse in 50 years, at each stock's recent fishing", size="tall atlas"
        ),
        slot("multiples", "multiples"),
        prose(
            "Black: assessed SSB. Blue: the median and 90 % of runs. Dashed: Blim. Each panel has "
            "its own scale.",
            "note",
        ),
        html.Details(
            [html.Summary("The same as a table"), card("Outcomes", slot("outcomes"))], id="outcomes-table"
        ),
    ]


def _panel(number: int, projection: Projection) -> Component:
    stock = projection.stock
    words = (
        f"SSB goes from {tonnes(stock.history.ssb_t[-1])} to a median of {tonnes(projection.ssb_t.p50[-1])}"
    )
    parts = [
        html.B(f"{number}. {stock.name}"),
        html.Img(src=thumbnail(projection), alt=words, title=words),
        html.Small(f"Collapse {percent(projection.p_collapse)}"),
    ]
    return html.A(parts, href="." + projection.link)


def _render(visit: Visit) -> Updates:
    shared = {name: getattr(visit.scenario, name) for name in _SHARED}
    projections = [
        project(
            stock, make_scenario(stock, **shared | ({} if shared["model"] in stock.fits else {"model": None}))
        )
        for stock in listed_stocks(visit.stock)
    ]
    lost = sum(one.p_collapse > 0.5 for one in projections)
    beyond = sum(
        not c.covers(c.baseline_c + shared["sst_rise"]) for one in projections if (c := one.stock.climate)
    )
    sentence = (
        f"At {signed(shared['sst_rise'], '°C', 1)}, collapse is more likely than not for {lost} of "
        f"{len(projections)} stocks."
    )
    sentence += f" For {beyond}, that sea lies outside anything observed." if beyond else ""
    rows = [
        [
            one.stock.name,
            rounded(one.stock.history.ssb_t[-1]),
            rounded(round(one.ssb_t.p50[-1])),
            f"{100 * one.p_collapse:.0f}",
        ]
        for one in projections
    ]
    return {
        "stocks-verdict": explained(sentence),
        "map-chart": map_figure(projections),
        "multiples": [_panel(number, one) for number, one in enumerate(projections, start=1)],
        "outcomes": table(
            "Under this warming",
            ["Stock", "Last assessed SSB, t", "Median SSB in 50 years, t", "Collapse, %"],
            rows,
            download=True,
        ),
    }


VIEWS = (View("overview", _render, _SHARED, tab="overview"),)
