"""What surrounds every page: the menu, notices and the footer."""

from collections.abc import Iterable

from dash import html
from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.ui.controls import setter
from components.ui.editions import edition_notice
from components.ui.elements import tag
from components.ui.sidebar import with_sidebar


def page_frame(
    page: Page, menu: Iterable[Page], context: RequestContext, content: Component | str, ticket: str
) -> Component:
    """Text for content is the reason why the page cannot show this stock."""
    if isinstance(content, str):
        content = with_sidebar(
            context, [html.H1(page.title), html.P(content, className="warnings")], sliders=()
        )
    links = [
        tag(
            "A",
            one.title,
            href=f"./{one.path}",
            data_page=one.path,
            aria_current="page" if one is page else None,
        )
        for one in menu
    ]
    presenting = context.options["present"]
    modes = [mode for mode in ("present", "embed") if context.options[mode]]
    return tag(
        "Div",
        [
            html.A("Skip to the results", href="#results", className="skip"),
            html.Header(
                [
                    tag("A", "Codscope", href="./", data_page="", className="brand"),
                    tag("Nav", links, aria_label="Pages"),
                    setter(
                        "Leave presentation" if presenting else "Present", {"present": not presenting}, "mode"
                    ),
                ]
            ),
            html.Main([tag("Div", id="notices", role="status"), edition_notice(context), content]),
            html.Footer(
                [
                    "Scenarios from simple models, not official advice. ",
                    tag(
                        "A",
                        "Open in Codscope",
                        href="./",
                        target="_blank",
                        data_full="true",
                        className="embed-only",
                    ),
                ]
            ),
        ],
        className=" ".join(["frame", *modes]),
        data_ticket=ticket,
        key=ticket,  # so that React keeps nothing that assets/core/slots.js has filled
    )
