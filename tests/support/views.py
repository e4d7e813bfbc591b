"""A view's answer as the browser gets it, and the words in it."""

import json
from urllib.parse import urlencode

from components.server.views import ViewRequest


def answer(view="explore", phase="rest", **values):
    message = {"query": urlencode(values), "phase": phase}
    return json.loads(ViewRequest.read(view, message).compute())["updates"]


def text(content):
    """Table cells and headline figures each end in a bar."""
    if isinstance(content, dict):
        inner = text(content["props"].get("children"))
        return inner + "|" * (content["type"] in ("Th", "Td", "Dt", "Dd"))
    if isinstance(content, list):
        return "".join(map(text, content))
    return (content or "").replace("\N{NO-BREAK SPACE}", " ")
