"""The advice as a brief that prints on one A4 page."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.management import advice_words as words
from components.pages.management.advice import safety_mark
from components.pages.management.brief_words import assumptions, caveats, plain, status_words
from components.pages.management.figures.brief import brief_figure
from components.pages.management.tables import options_rows
from components.pages.management.words import warnings_card
from components.ui.blocks import chart, slot, table, verdict
from components.ui.citation import citation
from components.ui.controls import action
from components.ui.elements import wildcards
from model.analyses.management.advice import Advice, advice
from model.catalogue.bundled import stock_ids


def layout(context: RequestContext) -> list[Component | None]:
    stock = context.stock
    # A user's own stock may be of any species.
    name = stock.name + " cod" * bool(stock.id in stock_ids() and len(stock.history.years))
    title = html.Div(
        [
            html.P(["Brief, ", html.Span(**wildcards(data_today="true"))], className="note"),
            html.H2(f"{name}: the catch for {stock.first_year}"),
        ]
    )
    brief = [
        html.Div([title, action("Print", "print", "primary screen-only")], className="page-top"),
        verdict("brief-outcome"),
        html.H3("Where the stock stands"),
        html.P(id="brief-status"),
        chart("brief-chart", "Spawning stock", size="short"),
        html.P("Lines are the middle outcomes; shading holds 9 in 10.", className="note"),
        html.H3("The options"),
        slot("brief-options"),
        html.H3("The cost of waiting"),
        html.P(id="brief-delay"),
        html.H3("What could make this wrong"),
        slot("brief-caveats"),
        html.P(
            [
                html.Span(id="brief-assumptions"),
                f" Not official advice. {citation(stock, context.scenario)} ",
                html.Span(**wildcards(data_link_text="brief")),
            ],
            className="small-print",
        ),
    ]
    return [html.Section(brief, className="card brief"), slot("brief-warnings", "screen-only")]


def _options(result: Advice) -> Component:
    year = result.stock.first_year
    header = [
        *("Option", f"Catch in {year}, t", "Safe?", f"Spawning stock in {year + 1}, t"),
        *(f"Chance under the limit in {year + 1}", "In the worst year", "Over the limit from"),
    ]
    rows = [
        [_plain_name(name), catch, safety_mark(safe), ssb, *others]
        for name, catch, safe, _, ssb, _, *others in options_rows(result)[1]
    ]
    caption = (
        f"After {year}, each option takes the same share of the stock. {plain(words.safe_meaning(result))}"
    )
    return table(caption, header[: len(rows[0])], rows)


def _plain_name(name: str) -> str:
    """The reader is not the one who set the controls."""
    return name.replace("Your", "Proposed").replace("Official Fmsy", "Official target (Fmsy)")


def _render(context: RequestContext) -> Updates:
    result = advice(context.stock, context.scenario)
    return {
        "brief-outcome": plain(f"{words.bottom_line(result)} {words.rebuilding_sentence(result)}").replace(
            "the limit", "the stock's lower limit", 1
        ),
        "brief-status": status_words(result),
        "brief-chart": brief_figure(result),
        "brief-options": [_options(result), html.P(plain(words.quota_sentence(result)))],
        "brief-delay": plain(words.delay_sentence(result)),
        "brief-caveats": html.Ol([html.Li(one) for one in caveats(result)]),
        "brief-assumptions": assumptions(result),
        "brief-warnings": warnings_card(result.warnings),
    }


VIEWS = (
    View(
        "brief",
        _render,
        charts=("brief-chart",),
        slots=(
            *("brief-outcome", "brief-status", "brief-options", "brief-delay"),
            *("brief-caveats", "brief-assumptions", "brief-warnings"),
        ),
        tab="brief",
        on_release=True,
    ),
)
