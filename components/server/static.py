"""Files that are made once as the server starts. Each has its hash in its address, so browsers keep it."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

from flask import Flask, Response

_MIMETYPES = {"js": "text/javascript", "css": "text/css"}


@dataclass(frozen=True)
class StaticFile:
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
