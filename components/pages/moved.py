"""Tabs that released links name, and where their content is now."""

from collections.abc import Mapping

_MOVED = {
    ("management", "brief"): ("management", {"show": "advice"}),
    ("management", "rule"): ("management", {"show": "rules", "first": "guard"}),
    ("management", "strategies"): ("management", {"show": "rules", "first": "side-by-side"}),
    ("management", "barents"): ("evidence", {}),
    ("management", "arctic"): ("evidence", {}),
}


def present_address(path: str, given: Mapping[str, str]) -> tuple[str, dict[str, str]]:
    new_path, changes = _MOVED.get((path, given.get("show", "").strip().lower()), (path, {}))
    return new_path, {**given, **changes}
