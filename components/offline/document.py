"""A saved page: its frame, its first screen for a reader with no scripts, and its packed answers."""

import json
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from html import escape
from typing import Any
from urllib.parse import urlencode

from dash import html

from components.framework.page import Page, RequestContext
from components.framework.settings import MEGABYTE
from components.offline.answers import Answers, file_layout
from components.offline.appendix import appendix
from components.offline.markup import Markup
from components.offline.screens import Screen, screens_of
from components.offline.shell import Shell, embedded_shell
from components.pages.learn.address import TASK
from components.pages.learn.lessons import LESSONS
from components.server.computed import Download
from components.ui.blocks import GRAPH_CONFIG
from components.ui.caption import Caption, caption_of
from components.ui.controls import action
from components.ui.links import link
from components.ui.reproduce import why_not_exported
from components.ui.spreadsheet import file_name
from model.core.errors import InputError
from model.core.progress import Progress, no_progress

LARGEST_FILE = 8 * MEGABYTE
NOT_ADVICE = "Scenarios from simple models, not official advice."
_FIRST_SCREEN_BYTES = 200_000  # kept free for it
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
