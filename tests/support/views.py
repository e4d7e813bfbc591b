"""A view's answer as the browser gets it, and the words in it."""

import json
from urllib.parse import urlencode

from components.server.views import ViewRequest
from model.scenario.parameter import as_text

_MODEST = {
    **{"years": ("14", "31"), "replicates": ("9", "17"), "grid": ("3", "4"), "risk_years": ("2", "7")},
    **dict.fromkeys(("quota_t", "catch_floor_t"), ("900", "40000")),
    **dict.fromkeys(
        ("blim_t", "rule_lower_t", "rule_upper_t", "allee_below_t", "target_t"), ("290000", "30000")
    ),
    "by": ("2038", "2045"),
}
"""Most of these parameters' ranges would take long, or empty the sea."""


def answer(view="explore", phase="rest", **values):
    message = {"query": urlencode(values), "phase": phase}
    return json.loads(ViewRequest.read(view, message).compute())["updates"]


def other_values(row, value):
    """Values of a parameter that are well away from this one, as a link holds them."""
    if row.is_switch:
        return [as_text(not value)]
    if row.choices:
        return [choice for choice in row.choices if choice != value]
    if row.name in _MODEST:
        return [text for text in _MODEST[row.name] if text != as_text(value)]
    if row.low is None:
        return []
    places = (row.low + share * (row.high - row.low) for share in (0.6, 0.1, 1, 0))
    texts = (as_text(row.read(round(at) if row.is_whole else round(at, 3))[0]) for at in places)
    return [text for text in texts if text != as_text(value)]


def text(content):
    """Table cells and headline figures each end in a bar."""
    if isinstance(content, dict):
        inner = text(content["props"].get("children"))
        return inner + "|" * (content["type"] in ("Th", "Td", "Dt", "Dd"))
    if isinstance(content, list):
        return "".join(map(text, content))
    return str("" if content is None else content).replace("\N{NO-BREAK SPACE}", " ")
