"""Editions: one table of defaults for each `v`. A released edition never changes."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Edition:
    defaults: Mapping[str, object]
    later_models: tuple[str, ...] = ()
    """Models that came after it. They can be asked for, but take no part in its comparisons."""


EDITIONS = {
    1: Edition(
        {
            "model": "winter",
            "start": "assessed",
            "assessment_error": False,
            "official_rules": False,
            "noise_memory": False,
        },
        later_models=("outlook", "hockey-stick", "ricker-quadratic", "ricker-allee-quadratic"),
    ),
    2: Edition(
        {
            "model": "outlook",
            "start": "today",
            "assessment_error": True,
            "official_rules": True,
            "noise_memory": True,
        }
    ),
}
FIRST, LATEST = min(EDITIONS), max(EDITIONS)


class Implied(int):
    """An edition that nobody asked for by name, so its user may not know of a newer one."""


def edition_of(v: int) -> int:
    """0 means the first, and any number beyond the latest means the latest."""
    return min(max(int(v), FIRST), LATEST)
