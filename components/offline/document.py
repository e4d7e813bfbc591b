"""A saved page: its frame, its first screen for a reader with no scripts, and its packed answers."""

import base64
import json
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from html import escape
from typing import Any
from urllib.parse import urlencode

from dash import html
from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.framework.settings import MEGABYTE
from components.offline.answers import Answers, file_layout
from components.offline.markup import Markup
from components.offline.screens import Screen, screens_of
from components.offline.shell import Shell, embedded_shell
from components.pages.explore.pin import pinned_projection
from components.pages.learn.address import TASK
from components.pages.learn.lessons import LESSONS
from components.server.computed import Download
from components.ui.blocks import GRAPH_CONFIG, bullets, card, fold, table
from components.ui.caption import Caption, caption_of
from components.ui.citation import bibtex, reference
from components.ui.controls import action
from components.ui.links import link
from components.ui.reproduce import recipe_of, why_not_exported
from components.ui.spreadsheet import file_name, projection_csv
from model.core.errors import InputError
from model.core.progress import Progress, no_progress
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


LARGEST_FILE = 8 * MEGABYTE
NOT_ADVICE = "Scenarios from simple models, not official advice."
_FIRST_SCREEN_BYTES = 100_000  # kept free for it
_NEEDS_SCRIPTS = "a web browser from 2023 or later, with JavaScript switched on"
_NO_CHART = f'<p class="no-scripts">This chart needs {_NEEDS_SCRIPTS}.</p>'
_BODY = """{header}
<main>
<div id="notices" role="status"><p id="no-scripts" class="no-scripts">{no_scripts}</p></div>
<div id="screen">{screen}</div>
{appendix}
</main>
{footer}
<script id="contents" type="text/plain" data-config="{config}">{contents}</script>"""


def offline_file(
    page: Page, context: RequestContext, site: str, progress: Progress = no_progress, still: bool = False
) -> Download:
    """One file that holds its scripts too. `site` is the address that its links lead to, or "/" for none."""
    if refusal := why_not_exported(page, context):
        raise InputError(refusal)
    screens = screens_of(page, context, still)
    shell = embedded_shell(LARGEST_FILE, with_codes=context.options.get("lesson") == TASK)
    content = saved_page(screens, shell, site, progress)
    return Download(content, f"{file_name(caption_for(screens[0], site).subject)}.html", "text/html")


def saved_page(screens: Sequence[Screen], shell: Shell, site: str, progress: Progress) -> bytes:
    first, caption = screens[0], caption_for(screens[0], site)
    today = date.today()
    marked = {"data-link-text": caption.link, "data-today": f"{today.day} {today:%B %Y}"}
    markup = Markup(site, slots=marked, leads_on=len(screens) > 1 or bool(shell.menu))
    moving = replace(markup, stops=dict.fromkeys(first.controls, ()))
    parts = {
        "header": markup.of(_header(caption, shell, bool(first.controls))),
        "no_scripts": f"The charts and controls need {_NEEDS_SCRIPTS}. Open this page in one.",
        "appendix": moving.of(appendix(first, caption, site)),
        "footer": markup.of(_footer(caption, bool(first.controls) and site != "/")),
        "config": escape(json.dumps(GRAPH_CONFIG)),
    }

    def document(screen: str, contents: str) -> bytes:
        return shell.around(_BODY.format(**parts, screen=screen, contents=contents), caption.subject, site)

    answers = Answers(screens, markup, shell.finest_intervals)
    contents, reach = answers.packed(shell.most_bytes - _FIRST_SCREEN_BYTES - len(document("", "")), progress)
    # A task's answer stays in the packed part, where a look at the file's text does not find it.
    words = marked | _in_words(answers.first) | {"data-answer": f"The answer needs {_NEEDS_SCRIPTS}."}
    opening = replace(markup, stops=reach.stops, slots=words, no_chart=_NO_CHART)
    return document(opening.of(file_layout(first, reach, first.context)), contents)


def caption_for(screen: Screen, site: str) -> Caption:
    caption, options = caption_of(screen.page, screen.context, site), screen.context.options
    if (lesson := options.get("lesson")) == TASK:
        return replace(caption, subject=f"Task: {options['title'] or caption.stock}")
    if lesson not in LESSONS:
        return caption
    query = urlencode({"lesson": lesson, "v": screen.context.values["v"]})
    address = f"{caption.link.partition('?')[0]}?{query}"
    return replace(caption, subject=f"Lesson: {LESSONS[lesson].title}", link=address)


def _in_words(updates: dict[str, Any]) -> dict[str, Any]:
    """The slots' children, and each figure's summary in place of the figure."""
    figures = {name: one for name, one in updates.items() if isinstance(one, dict)}
    summaries = {f"{name}-summary": one["layout"]["meta"]["summary"] for name, one in figures.items()}
    return {name: one for name, one in updates.items() if name not in figures} | summaries


def _header(caption: Caption, shell: Shell, moves: bool) -> Any:
    start = shell.menu or [html.Span("Codscope", className="brand"), html.B(caption.subject)]
    return html.Header([*start, action("Present", "present", "mode") if moves else None])


def _footer(caption: Caption, leads_home: bool) -> Any:
    words = f"{NOT_ADVICE} Saved from {caption.software}, on {date.today()}. "
    words += "Charts are drawn by Plotly.js (MIT). "
    return html.Footer([words, link("Open in Codscope", None, target="_blank") if leads_home else None])
