"""The HTML document around Dash's own scripts: one style sheet, Plotly, and our scripts joined into one."""

import base64
import hashlib
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote

from flask import Flask, Response

from components.framework.version import CODE_VERSION
from components.server.bundle import ASSETS, PLOTLY, joined_script, joined_styles

_MIMETYPES = {"js": "text/javascript", "css": "text/css"}


@dataclass(frozen=True)
class StaticFile:
    """Made once as the server starts. It has its hash in its address, so browsers keep it."""

    name: str
    text: str

    @cached_property
    def path(self) -> str:
        """From the site's root, with no leading slash."""
        stem, _, suffix = self.name.rpartition(".")
        return f"assets/{stem}.{hashlib.sha256(self.text.encode()).hexdigest()[:12]}.{suffix}"

    def serve_from(self, server: Flask) -> None:
        server.add_url_rule(f"/{self.path}", self.name, self._response)

    def _response(self) -> Response:
        headers = {"Cache-Control": "public, max-age=31536000, immutable"}
        return Response(self.text, mimetype=_MIMETYPES[self.name.rpartition(".")[2]], headers=headers)


# Chromium then compiles a script on another thread as it arrives: Plotly starts in half the time.
_COMPILE_AHEAD = "//# allFunctionsCalledOnLoad\n"
STYLES = StaticFile("codscope.css", joined_styles())
SCRIPT = StaticFile("codscope.js", joined_script())
PLOTLY_SCRIPT = StaticFile("plotly.js", _COMPILE_AHEAD + PLOTLY.read_text(encoding="utf-8"))
"""dcc.Graph uses the Plotly that it finds. The sketch needs a known version, and this is a small build."""

_LOADER = (ASSETS / "loader.js").read_text(encoding="utf-8")
LOADER_HASH = f"'sha256-{base64.b64encode(hashlib.sha256(_LOADER.encode()).digest()).decode()}'"
"""For the content security policy."""
# In the document, since browsers ask for an icon again at every change of address.
_ICON = quote((ASSETS / "icon.svg").read_bytes())


def index_string(prefix: str, public_url: str) -> str:
    return f"""<!DOCTYPE html>
<html lang="en" data-base="{prefix}" data-site="{public_url}" data-version="{CODE_VERSION}">
<head>
{{%metas%}}
<meta name="description" content="Why Atlantic cod stocks collapse and fail to recover.">
<title>{{%title%}}</title>
<script>{_LOADER}</script>
{{%css%}}
<link rel="icon" type="image/svg+xml" href="data:image/svg+xml,{_ICON}">
</head>
<body>
<div id="connection" role="alert" hidden></div>
<noscript>Codscope needs JavaScript.</noscript>
{{%app_entry%}}
{{%config%}}
{{%scripts%}}
{{%renderer%}}
</body>
</html>
"""
