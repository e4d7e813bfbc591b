"""The editions, one file each. A released edition never changes."""

from collections.abc import Mapping
from typing import Any

from model.core.cache import frozen
from model.editions.edition import Edition as Edition
from model.editions.edition_1 import EDITION_1
from model.editions.edition_2 import EDITION_2
from model.editions.edition_3 import EDITION_3
from model.editions.edition_4 import EDITION_4
from model.recruitment.fit import Fit
from model.today.method import Recipe
from model.today.present import StartingPoint

EDITIONS = frozen({one.number: one for one in (EDITION_1, EDITION_2, EDITION_3, EDITION_4)})
FIRST, LATEST = min(EDITIONS), max(EDITIONS)
RECIPES = {one.recipe.key: one.recipe for one in reversed(EDITIONS.values())}
SCALES = {one.scale.key: one.scale for one in reversed(EDITIONS.values())}


class Implied(int):
    """An edition that nobody asked for by name, so its user may not know of a newer one."""


def edition_of(v: int) -> int:
    """0 means the first, and any number beyond the latest means the latest."""
    return min(max(int(v), FIRST), LATEST)


def starting_point(v: int, values: Mapping[str, Any] | None = None) -> StartingPoint:
    """`values` are a scenario's; those left out take the edition's defaults."""
    edition = EDITIONS[edition_of(v)]
    given = {**edition.defaults, **(values or {})}
    is_today = given["start"] == "today"
    chosen = given.get("first_year") if is_today else None
    return StartingPoint(
        edition.number,
        first_year=chosen or (edition.today if is_today else None),
        year_is_chosen=bool(chosen),
        scale=SCALES[given["scale"]],
        recipe=RECIPES[given["recipe"]],
        blim_t=given.get("blim_t"),
    )


def recipe_of(fit: Fit) -> Recipe:
    """The recipe whose drift and process error a model runs with."""
    return RECIPES[fit.recipe]


def allee_candidates(fit: Fit) -> int:
    """How many of a fit's members a chance of an Allee threshold is counted among. They come first."""
    return min(recipe_of(fit).allee_candidates, len(fit.members))
