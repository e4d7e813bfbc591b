"""The HTML document. It names three scripts and one style sheet, and holds the first page and its answers."""

import base64
import hashlib
import html
import logging
from pathlib import Path
from typing import Any
from urllib.parse import quote

import dash
from flask import request

from components.framework.services import settings
from components.framework.version import CODE_VERSION
from components.server.bundle import ASSETS, joined_script, joined_styles
from components.server.callbacks import first_layout, root_layout
from components.server.static import StaticFile
from components.server.views import encode

PLOTLY = ASSETS / "vendor" / "plotly-cartesian.min.js"
# In the document, since browsers ask for an icon again at every change of address.
_ICON = quote((ASSETS / "icon.svg").read_bytes())
# Chromium then compiles a script on another thread as it arrives: Plotly starts in half the time.
_COMPILE_AHEAD = "//# allFunctionsCalledOnLoad\n"
_LOADER = (ASSETS / "loader.js").read_text(encoding="utf-8")
LOADER_HASH = f"'sha256-{base64.b64encode(hashlib.sha256(_LOADER.encode()).digest()).decode()}'"
"""For the content security policy."""

_DOCUMENT = """<!DOCTYPE html>
<html lang="en">
<head>
{metas}
<meta name="description" content="Why Atlantic cod stocks collapse and fail to recover.">
<title>{title}</title>
<script id="_dash-renderer" data-files="{count}">{loader}</script>
{styles}
<link rel="icon" type="image/svg+xml" href="data:image/svg+xml,{icon}">
</head>
<body>
<div id="connection" role="alert" hidden></div>
<noscript>Codscope needs JavaScript.</noscript>
{app_entry}
{config}
<script id="first" type="application/json">{first}</script>
{scripts}
</body>
</html>
"""

_log = logging.getLogger("codscope")


def _dash_script() -> str:
    """React, Dash's renderer and `dash.html`. Pages use no `dcc`, and need no polyfill."""
    from dash import _dash_renderer as renderer

    names = [name for one in renderer._js_dist_dependencies for name in one["relative_package_path"]["prod"]]
    bundles: list[Any] = [*renderer._js_dist, *dash.html._js_dist]
    names += [one["relative_package_path"] for one in bundles if not one.get("dynamic")]
    folder = Path(dash.__file__).parent
    return "\n;".join((folder / name).read_text(encoding="utf-8") for name in names if "polyfill" not in name)


class Codscope(dash.Dash):
    def __init__(self, name: str, **options: Any) -> None:
        super().__init__(name, assets_folder=str(ASSETS), include_assets_files=False, **options)
        self._files = [
            StaticFile("codscope.css", joined_styles()),
            StaticFile("dash-renderer.js", _COMPILE_AHEAD + _dash_script()),
            StaticFile("codscope.js", joined_script()),
            StaticFile("plotly.js", _COMPILE_AHEAD + PLOTLY.read_text(encoding="utf-8")),
        ]
        for file in self._files:
            file.serve_from(self.server)

    def interpolate_index(self, **parts: str) -> str:  # type: ignore[override]
        message = {
            "path": request.path,
            "query": request.query_string.decode(errors="replace"),
            "ticket": "0",
        }
        try:
            layout, page = first_layout(message)
        except Exception:  # the browser will ask for the page by itself
            _log.exception("The first page failed")
            layout, page = root_layout(), {}
        first = {"version": CODE_VERSION, "layout": layout, "callbacks": self._callback_list}
        styles, *scripts = (file.tag(settings().prefix) for file in self._files)
        return _DOCUMENT.format(
            **parts | {"title": html.escape(page.get("title", self.title)), "scripts": "\n".join(scripts)},
            count=len(self._files),
            loader=_LOADER,
            styles=styles,
            icon=_ICON,
            first=encode(first).decode().replace("<", "\\u003c"),
        )
