"""The end of a file: all that a reader needs to check, cite and repeat it."""

import base64
from datetime import date
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.offline.screens import Screen
from components.pages.explore.pin import pinned_projection
from components.pages.learn.lessons import LESSONS
from components.ui.blocks import bullets, card, fold, table
from components.ui.caption import Caption
from components.ui.citation import bibtex, reference
from components.ui.reproduce import recipe_of
from components.ui.spreadsheet import file_name, projection_csv
from model.projection.project import project
from model.scenario.parameter import Parameter
from model.scenario.parameters import PARAMETERS
from model.stock.profile import profile_text


def appendix(screen: Screen, caption: Caption, site: str) -> Component:
    """It does not follow the sliders, so a file that has them folds it away and names its scenario."""
    context = screen.context
    cited = caption.subject, context.scenario, caption.sources, caption.link, date.today()
    recipe = recipe_of(screen.page, context, caption.link)
    settings = [*caption.settings.values(), *([f"Model: {caption.model}"] if caption.model else [])]
    rows = [[row.label, html.Code(name), _value(row, context), row.unit] for name, row in PARAMETERS.items()]
    is_lesson, moves = context.options.get("lesson") in LESSONS, bool(screen.controls)
    made = card(
        "The scenario that this page opens with" if moves and not is_lesson else "How this was made",
        None if is_lesson else html.P(" · ".join(settings)),
        html.P(["Link: ", html.A(caption.link, href=caption.link)]),
        html.H3("Data"),
        bullets(caption.sources),
        _files(screen, site),
        html.H3("To get the same numbers"),
        *(html.Pre(code) for code in (recipe.command or recipe.export, recipe.python) if code),
        html.H3("To cite it"),
        html.P(reference(*cited)),
        html.Pre(bibtex(*cited)),
    )
    in_full = table("Every parameter's value", ["Setting", "In a link", "Value", "Unit"], rows, wordy=True)
    title = "That scenario in full" if moves else "The scenario in full"
    cards = html.Div([made, None if is_lesson else card(title, in_full)], className="appendix")
    return html.Div(
        fold("about-file", "About this page", cards) if moves else cards, className="ending extra"
    )


def _value(row: Parameter, context: RequestContext) -> str:
    return row.default_word if getattr(context.scenario, row.name) is None else context.values[row.name]


def _files(screen: Screen, site: str) -> Component:
    context, stock = screen.context, screen.context.stock
    links = [_holding("the stock's profile", f"{file_name(stock.name)}.json", profile_text(stock).encode())]
    if not screen.page.path:
        content = projection_csv(
            project(stock, context.scenario), site, pinned_projection(context).projection
        )
        links += [" and ", _holding("the projection as CSV", f"{file_name(stock.name)}.csv", content)]
    return html.P(["Inside this page: ", *links, "."])


def _holding(label: str, name: str, content: bytes) -> Any:
    """A link that holds the file itself."""
    return html.A(label, download=name, href=f"data:text/plain;base64,{base64.b64encode(content).decode()}")
