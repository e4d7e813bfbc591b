"""What surrounds a saved page: its styles and scripts, which a file holds and the pages of a site share."""

import base64
import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any
from urllib.parse import quote

from components.server.bundle import ASSETS, PLOTLY, joined_script, joined_styles

SITE_MARK = '<meta name="generator" content="Codscope site">'
"""Tells the pages that a new site may replace from anybody else's."""
SHARED_FILES = ("codscope.css", "codscope-plotly.js", "codscope-qrcode.js", "codscope.js")

_QR_CODES = ASSETS / "vendor" / "qrcode.js"
# The policy has the browser refuse any other request, so the page cannot come to depend on one.
_POLICY = "default-src 'none'; img-src data: blob:; style-src {styles}; script-src {scripts}"
_OWN_FOLDER = "'self' file:"
_DOCUMENT = """<!DOCTYPE html>
<html lang="en" class="light" data-base="{site}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
{head}
<title>{title} · Codscope</title>
<link rel="icon" href="{icon}">
<noscript><style>
.offline .no-scripts {{ animation: none; }}
.offline :is(.plot, .dash-graph) {{ contain: none !important; height: auto !important; }}
</style></noscript>
</head>
<body class="offline">
<div class="frame">
{body}
</div>
{scripts}
</body>
</html>
"""


@dataclass(frozen=True)
class Shell:
    head: str
    scripts: str
    most_bytes: int
    """Of the page itself."""
    finest_intervals: int = 40
    """Of a slider."""
    menu: Sequence[Any] = ()
    """A site's part of the header."""

    def around(self, body: str, title: str, site: str = "/") -> bytes:
        parts = {"head": self.head, "scripts": self.scripts, "body": body, "icon": _icon()}
        return _DOCUMENT.format(**parts, title=escape(title), site=escape(site)).encode()


def embedded_shell(most_bytes: int, with_codes: bool) -> Shell:
    """For a page that is one file. Only a task needs to draw QR codes."""
    styles, plotly, codes, script = shared_files().values()
    texts = (plotly, codes, script) if with_codes else (plotly, script)
    scripts = [re.sub(r"<(?=/script|!--)", r"\\x3c", text) for text in texts]
    hashes = (base64.b64encode(hashlib.sha256(text.encode()).digest()).decode() for text in scripts)
    policy = _policy("'unsafe-inline'", " ".join(f"'sha256-{one}'" for one in hashes))
    tags = "\n".join(f"<script>{text}</script>" for text in scripts)
    return Shell(f"{policy}\n<style>{styles}</style>", tags, most_bytes)


def linked_shell(files: Mapping[str, str], most_bytes: int) -> Shell:
    """For a page beside `shared_files`, which count toward `most_bytes`.

    Their addresses change with their contents, so that a browser never runs an old script on a new page.
    """
    styles, *scripts = (
        f"{name}?{hashlib.sha256(text.encode()).hexdigest()[:8]}" for name, text in files.items()
    )
    policy = _policy(f"{_OWN_FOLDER} 'unsafe-inline'", _OWN_FOLDER)
    head = f'{SITE_MARK}\n{policy}\n<link rel="stylesheet" href="{styles}">'
    tags = "\n".join(f'<script src="{address}"></script>' for address in scripts)
    return Shell(head, tags, most_bytes - sum(len(text.encode()) for text in files.values()))


def shared_files() -> dict[str, str]:
    """By the names in `SHARED_FILES`."""
    styles = joined_styles().replace("url(icon.svg)", f'url("{_icon()}")')
    vendored = (path.read_text(encoding="utf-8") for path in (PLOTLY, _QR_CODES))
    return dict(zip(SHARED_FILES, (styles, *vendored, joined_script(entry="offline/page.js")), strict=True))


def _policy(styles: str, scripts: str) -> str:
    policy = _POLICY.format(styles=styles, scripts=scripts)
    return f'<meta http-equiv="Content-Security-Policy" content="{policy}">'


def _icon() -> str:
    return f"data:image/svg+xml,{quote((ASSETS / 'icon.svg').read_bytes())}"
