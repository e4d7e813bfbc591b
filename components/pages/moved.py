"""Tabs that released links name, and where their content is now."""

from collections.abc import Mapping

_MOVED = {
    ("management", "brief"): ("management", {"show": "decision"}),
    ("management", "advice"): ("management", {"show": "decision"}),
    ("management", "rebuilding"): ("management", {"show": "decision", "plan_first": "true"}),
    ("management", "rule"): ("management", {"show": "rules", "first": "guard"}),
    ("management", "strategies"): ("management", {"show": "rules", "first": "side-by-side"}),
    ("management", "barents"): ("evidence", {}),
    ("management", "arctic"): ("evidence", {}),
    ("all-stocks", "table"): ("all-stocks", {"show": "paper", "first": "table"}),
}


def present_address(path: str, given: Mapping[str, str]) -> tuple[str, dict[str, str]]:
    tab = given.get("show", "").strip().lower()
    if (path, tab) == ("all-stocks", "patterns") and "colour" in given:  # only the coloured chart has moved
        return path, {name: value for name, value in given.items() if name != "colour"} | {"show": "paper"}
    new_path, changes = _MOVED.get((path, tab), (path, {}))
    return new_path, {**given, **changes}
