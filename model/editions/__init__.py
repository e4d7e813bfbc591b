"""Editions: all that a `v` stands for. A released edition never changes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from model.core.cache import frozen
from model.today.present import Footing


@dataclass(frozen=True)
class Edition:
    defaults: Mapping[str, object]
    today: int
    """The first projected year of `start=today`. It is not the clock's, so a link's numbers never move."""
    profile_version: int
    """It uses a stock's newest tables whose `Stock.version` is at most this."""
    later_models: tuple[str, ...] = ()
    """Models that came after it. They can be asked for, but take no part in its comparisons."""
    marks_papers_threshold: bool = True
    """Charts of other models also mark the Allee threshold of the paper's fit."""

    def footing(self, values: Mapping[str, Any]) -> Footing:
        """`values` are a scenario's; those left out take this edition's defaults."""
        given = {**self.defaults, **values}
        return Footing(
            self.profile_version,
            today=self.today if given["start"] == "today" else None,
            published_scale=given["scale"] == "published",
            second_recipe=given["recipe"] == "second",
            blim_t=given.get("blim_t"),
        )


_UP_TO_2 = {"scale": "tables", "recipe": "first", "assessment_bias": True, "sst_ramp": 30, "risk_years": None}
EDITIONS = {
    1: Edition(
        {
            "model": "winter",
            "start": "assessed",
            "assessment_error": False,
            "official_rules": False,
            "noise_memory": False,
            **_UP_TO_2,
        },
        today=2027,
        profile_version=1,
        marks_papers_threshold=False,
        later_models=("outlook", "hockey-stick", "ricker-quadratic", "ricker-allee-quadratic"),
    ),
    2: Edition(
        {
            "model": "outlook",
            "start": "today",
            "assessment_error": True,
            "official_rules": True,
            "noise_memory": True,
            **_UP_TO_2,
        },
        today=2027,
        profile_version=1,
    ),
    3: Edition(
        {
            "model": "outlook",
            "start": "today",
            "assessment_error": True,
            "official_rules": True,
            "noise_memory": True,
            "scale": "published",
            "recipe": "second",
            "assessment_bias": False,
            "sst_ramp": 50,
            "risk_years": 10,
        },
        today=2027,
        profile_version=3,
    ),
}
EDITIONS = frozen(EDITIONS)
FIRST, LATEST = min(EDITIONS), max(EDITIONS)


class Implied(int):
    """An edition that nobody asked for by name, so its user may not know of a newer one."""


def edition_of(v: int) -> int:
    """0 means the first, and any number beyond the latest means the latest."""
    return min(max(int(v), FIRST), LATEST)
