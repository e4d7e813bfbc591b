"""What surrounds every page: the menu, notices and the footer."""

from collections.abc import Iterable

from dash import html
from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.ui.advice_year import passed_year_notice
from components.ui.blocks import columns
from components.ui.editions import edition_notice
from components.ui.elements import wildcards
from components.ui.links import link, setter
from components.ui.picker import stock_picker
from components.ui.sidebar import alone, with_sidebar


def no_stock(context: RequestContext) -> Component:
    """In place of a page whose stock is missing or damaged. The notice above it says which."""
    words = (
        "An uploaded stock is kept only on the server that it was added to, until its owner deletes it. The "
        "rest of the link's scenario is kept if you choose another stock."
    )
    return alone(
        [
            html.H1("This link's stock cannot be shown"),
            html.P(words, className="intro"),
            columns(stock_picker(context, "Choose a stock…"), class_name="narrow"),
        ]
    )


def page_frame(
    page: Page, menu: Iterable[Page], context: RequestContext, content: Component | str
) -> Component:
    """Text for content is the reason why the page cannot show this stock."""
    if isinstance(content, str):
        content = with_sidebar(
            context, [html.H1(page.title), html.P(content, className="warnings")], sliders=()
        )
    links = [link(one.title, one.path, aria_current="page" if one is page else None) for one in menu]
    presenting = context.options["present"]
    modes = [mode for mode in ("present", "embed") if context.options[mode]]
    return html.Div(
        [
            html.A("Skip to the results", href="#results", className="skip"),
            html.Header(
                [
                    link("Codscope", "", class_name="brand"),
                    html.Nav(links, **wildcards(aria_label="Pages")),
                    setter(
                        "Leave presentation" if presenting else "Present", {"present": not presenting}, "mode"
                    ),
                ]
            ),
            html.Main(
                [
                    html.Div([html.P(one) for one in context.notices], id="notices", role="status"),
                    edition_notice(context),
                    passed_year_notice(context) if page.path != "your-data" else None,
                    content,
                ]
            ),
            html.Footer(
                [
                    "Scenarios from simple models, not official advice. ",
                    link("Open in Codscope", None, {"embed": None}, "embed-only", target="_blank"),
                ]
            ),
        ],
        className=" ".join(["frame", *modes]),
    )
