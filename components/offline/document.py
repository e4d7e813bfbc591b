"""The exported page: a view's results, then all that a reader needs to check, cite and repeat them."""

import base64
import hashlib
import re
from dataclasses import replace
from datetime import date
from html import escape
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.address import described
from components.framework.page import Page, RequestContext, Updates
from components.offline.markup import OWN_LINK, markup
from components.pages.explore.pin import pinned_projection
from components.server.bundle import PLOTLY, joined_script, joined_styles
from components.server.views import encode
from components.ui.blocks import GRAPH_CONFIG, bullets, card, table
from components.ui.caption import Caption, caption_of
from components.ui.citation import bibtex, reference
from components.ui.elements import by_id
from components.ui.reproduce import recipe_of
from components.ui.spreadsheet import file_name, projection_csv
from model.core.progress import Progress, no_progress, part_of
from model.projection.project import project
from model.scenario.parameter import Parameter
from model.scenario.parameters import PARAMETERS
from model.stock.profile import profile_text

# The policy has the browser refuse any request, so the page cannot come to depend on one.
_POLICY = "default-src 'none'; img-src data: blob:; style-src 'unsafe-inline'; script-src {hashes}"
_DOCUMENT = """<!DOCTYPE html>
<html lang="en" class="light" data-base="{site}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{title}</title>
<style>{styles}</style>
</head>
<body class="offline">
{body}
<script id="exported" type="application/json">{exported}</script>
{scripts}
</body>
</html>
"""


def offline_page(page: Page, context: RequestContext, site: str, progress: Progress = no_progress) -> bytes:
    """`site` is the address of the server that the link named, or "/" if it named none."""
    layout, updates = page.layout(context), _answers(page, context, progress)
    figures = {name: one for name, one in updates.items() if isinstance(one, dict) and "layout" in one}
    slots = {name: one for name, one in updates.items() if not isinstance(one, dict)}
    for name, figure in figures.items():  # for a reader with no scripts
        slots[f"{name}-summary"] = figure["layout"]["meta"]["summary"]
    caption = caption_of(page, context, site)
    slots[OWN_LINK] = caption.link
    results = by_id(layout).get("results", layout)
    body = [
        html.Header([html.B(caption.subject), html.Span(f"{caption.software}, exported {date.today()}")]),
        html.Main([results, _appendix(page, context, caption, site)]),
        html.Footer(
            "Scenarios from simple models, not official advice. Charts are drawn by Plotly.js (MIT)."
        ),
    ]
    plotly = PLOTLY.read_text(encoding="utf-8")
    scripts = [
        re.sub(r"<(?=/script|!--)", r"\\x3c", text)
        for text in (plotly, joined_script(entry="offline/page.js"))
    ]
    hashes = (base64.b64encode(hashlib.sha256(text.encode()).digest()).decode() for text in scripts)
    return _DOCUMENT.format(
        policy=_POLICY.format(hashes=" ".join(f"'sha256-{one}'" for one in hashes)),
        title=escape(f"{caption.subject} · Codscope"),
        site=escape(site),
        styles=joined_styles(),
        body=markup(body, slots, site),
        exported=encode({"figures": figures, "config": GRAPH_CONFIG, "page": described(page, context)})
        .decode()
        .replace("<", "\\u003c"),
        scripts="\n".join(f"<script>{text}</script>" for text in scripts),
    ).encode()


def _answers(page: Page, context: RequestContext, progress: Progress) -> Updates:
    """Of every view, even those that wait for a button on the screen."""
    views = [view for view in page.views_for(context) if not view.private]
    updates: Updates = {}
    for done, view in enumerate(views):
        share = part_of(progress, done / len(views), (done + 1) / len(views))
        updates |= view.render(replace(context, progress=share))
    return updates


def _appendix(page: Page, context: RequestContext, caption: Caption, site: str) -> Component:
    cited = caption.subject, context.scenario, caption.sources, caption.link, date.today()
    recipe = recipe_of(page, context, caption.link)
    rows = [[row.label, html.Code(name), _value(row, context), row.unit] for name, row in PARAMETERS.items()]
    return html.Div(
        [
            card(
                "How this was made",
                html.P(
                    " · ".join(
                        [*caption.settings.values(), *[f"Model: {caption.model}"] * bool(caption.model)]
                    )
                ),
                html.P(["Link: ", html.A(caption.link, href=caption.link)]),
                html.H3("Data"),
                bullets(caption.sources),
                _files(page, context, site),
                html.H3("To get the same numbers"),
                *(html.Pre(code) for code in (recipe.command or recipe.export, recipe.python) if code),
                html.H3("To cite it"),
                html.P(reference(*cited)),
                html.Pre(bibtex(*cited)),
            ),
            card(
                "The scenario in full",
                table("Every parameter's value", ["Setting", "In a link", "Value", "Unit"], rows, wordy=True),
            ),
        ],
        className="appendix",
    )


def _value(row: Parameter, context: RequestContext) -> str:
    return row.default_word if getattr(context.scenario, row.name) is None else context.values[row.name]


def _files(page: Page, context: RequestContext, site: str) -> Component:
    stock = context.stock
    links = [_holding("the stock's profile", f"{file_name(stock.name)}.json", profile_text(stock).encode())]
    if not page.path:
        content = projection_csv(
            project(stock, context.scenario), site, pinned_projection(context).projection
        )
        links += [" and ", _holding("the projection as CSV", f"{file_name(stock.name)}.csv", content)]
    return html.P(["Inside this page: ", *links, "."])


def _holding(label: str, name: str, content: bytes) -> Any:
    """A link that holds the file itself."""
    return html.A(label, download=name, href=f"data:text/plain;base64,{base64.b64encode(content).decode()}")
