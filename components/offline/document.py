"""The file itself: its frame, its first screen for a reader with no scripts, and its packed answers."""

import base64
import hashlib
import json
import re
from dataclasses import replace
from datetime import date
from html import escape
from typing import Any
from urllib.parse import quote, urlencode

from dash import html

from components.framework.page import Page, RequestContext
from components.framework.settings import MEGABYTE
from components.offline.answers import Answers, file_layout
from components.offline.appendix import appendix
from components.offline.markup import Markup
from components.offline.screens import Screen, screens_of
from components.pages.learn.lessons import LESSONS
from components.server.bundle import ASSETS, PLOTLY, joined_script, joined_styles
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
_FIRST_SCREEN_BYTES = 200_000  # kept free for it
# The policy has the browser refuse any request, so the page cannot come to depend on one.
_POLICY = "default-src 'none'; img-src data: blob:; style-src 'unsafe-inline'; script-src {hashes}"
_NO_SCRIPTS = (
    "The charts and sliders need a web browser from 2023 or later, with JavaScript. Open this file in one."
)
_DOCUMENT = """<!DOCTYPE html>
<html lang="en" class="light" data-base="{site}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{title}</title>
<link rel="icon" href="{icon}">
<style>{styles}</style>
</head>
<body class="offline">
<div class="frame">
{header}
<main>
<div id="notices" role="status"><p id="no-scripts">{no_scripts}</p></div>
<div id="screen">{screen}</div>
{appendix}
</main>
{footer}
</div>
<script id="contents" type="text/plain" data-config="{config}">{contents}</script>
{scripts}
</body>
</html>
"""


def offline_file(
    page: Page, context: RequestContext, site: str, progress: Progress = no_progress, still: bool = False
) -> Download:
    """`site` is the address that its links lead to, or "/" for none."""
    if refusal := why_not_exported(page, context):
        raise InputError(refusal)
    screens = screens_of(page, context, still)
    first, caption = screens[0], _caption(screens[0], site)
    today = date.today()
    marked = {"data-link-text": caption.link, "data-today": f"{today.day} {today:%B %Y}"}
    markup = Markup(site, slots=marked)
    parts = {
        **_resources(),
        "site": escape(site),
        "title": escape(f"{caption.subject} · Codscope"),
        "header": markup.of(_header(caption, bool(first.controls))),
        "no_scripts": _NO_SCRIPTS,
        "appendix": replace(markup, stops=dict.fromkeys(first.controls, ())).of(
            appendix(first, caption, site)
        ),
        "footer": markup.of(_footer(caption, bool(first.controls) and site != "/")),
    }
    room = (
        LARGEST_FILE - _FIRST_SCREEN_BYTES - len(_DOCUMENT.format(**parts, screen="", contents="").encode())
    )
    answers = Answers(screens, markup)
    contents, reach = answers.packed(room, progress)
    opening = replace(markup, stops=reach.stops, slots=marked | _in_words(answers.first))
    screen = opening.of(file_layout(first, reach, first.context))
    content = _DOCUMENT.format(**parts, screen=screen, contents=contents).encode()
    return Download(content, f"{file_name(caption.subject)}.html", "text/html")


def _caption(screen: Screen, site: str) -> Caption:
    caption = caption_of(screen.page, screen.context, site)
    if not (lesson := screen.place.get("lesson")):
        return caption
    address = (
        f"{caption.link.partition('?')[0]}?{urlencode({'lesson': lesson, 'v': screen.context.values['v']})}"
    )
    return replace(caption, subject=f"Lesson: {LESSONS[lesson].title}", link=address)


def _in_words(updates: dict[str, Any]) -> dict[str, Any]:
    """The slots' children, and each figure's summary in place of the figure."""
    figures = {name: one for name, one in updates.items() if isinstance(one, dict)}
    summaries = {f"{name}-summary": one["layout"]["meta"]["summary"] for name, one in figures.items()}
    return {name: one for name, one in updates.items() if name not in figures} | summaries


def _header(caption: Caption, moves: bool) -> Any:
    present = action("Present", "present", "mode") if moves else None
    return html.Header([html.Span("Codscope", className="brand"), html.B(caption.subject), present])


def _footer(caption: Caption, leads_home: bool) -> Any:
    words = (
        "Scenarios from simple models, not official advice. "
        f"Saved from {caption.software}, on {date.today()}. Charts are drawn by Plotly.js (MIT). "
    )
    return html.Footer([words, link("Open in Codscope", None, target="_blank") if leads_home else None])


def _resources() -> dict[str, str]:
    texts = PLOTLY.read_text(encoding="utf-8"), joined_script(entry="offline/page.js")
    scripts = [re.sub(r"<(?=/script|!--)", r"\\x3c", text) for text in texts]
    hashes = (base64.b64encode(hashlib.sha256(text.encode()).digest()).decode() for text in scripts)
    icon = f"data:image/svg+xml,{quote((ASSETS / 'icon.svg').read_bytes())}"
    return {
        "policy": _POLICY.format(hashes=" ".join(f"'sha256-{one}'" for one in hashes)),
        "icon": icon,
        "styles": joined_styles().replace("url(icon.svg)", f'url("{icon}")'),
        "config": escape(json.dumps(GRAPH_CONFIG)),
        "scripts": "\n".join(f"<script>{text}</script>" for text in scripts),
    }
