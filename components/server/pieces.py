"""Cuts a view's answer into pieces, so that those which the browser already holds are not sent again.

A piece is a slot's content, a chart's layout or one trace, and its name is its hash. The browser's half is in
assets/core/pieces.js.
"""

from collections.abc import Iterable
from hashlib import blake2b
from typing import Any

import orjson


def only_what_moved(answer: bytes, held: Iterable[object]) -> bytes:
    whole = orjson.loads(answer)
    if "updates" not in whole:
        return answer
    known = {name for name in held if isinstance(name, str)}
    pieces: dict[str, orjson.Fragment] = {}

    def named(piece: Any) -> str:
        text = orjson.dumps(piece)
        if (name := blake2b(text, digest_size=6).hexdigest()) not in known:
            pieces[name] = orjson.Fragment(text)
        return name

    slots, charts = {}, {}
    for element_id, value in whole.pop("updates").items():
        if isinstance(value, dict) and value.keys() == {"data", "layout"}:
            charts[element_id] = [named(piece) for piece in (value["layout"], *value["data"])]
        else:
            slots[element_id] = named(value)
    return orjson.dumps({**whole, "slots": slots, "charts": charts, "pieces": pieces})
