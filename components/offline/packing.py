"""Packs a file's answers, which repeat one another in large part. assets/offline/contents.js unpacks them."""

import base64
import gzip
from typing import Any

import orjson

_SMALLEST_PART = 64  # bytes; a reference to a shorter one would save nothing


class Parts:
    """Holds each value once. A part refers to an earlier one as `{"@": its index}`."""

    def __init__(self) -> None:
        self._indices: dict[bytes, int] = {}

    def shared(self, value: Any) -> Any:
        """What stands for a value of JSON's own types."""
        if isinstance(value, dict):
            value = {key: self.shared(one) for key, one in value.items()}
        elif isinstance(value, list) and value and isinstance(value[0], dict | list):
            value = [self.shared(one) for one in value]
        if len(text := orjson.dumps(value)) < _SMALLEST_PART:
            return value
        return {"@": self._indices.setdefault(text, len(self._indices))}

    def packed(self, contents: Any) -> str:
        """The parts and the contents that refer to them, as gzip in base64."""
        text = b'{"parts":[%b],"contents":%b}' % (b",".join(self._indices), orjson.dumps(contents))
        return base64.b64encode(gzip.compress(text, 6, mtime=0)).decode()
