"""An edition: all that a `v` stands for."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from model.core.cache import frozen
from model.stock.agency import Agency
from model.today.method import Recipe, Scale


@dataclass(frozen=True, eq=False, kw_only=True)
class Edition:
    number: int
    """It uses the newest of a stock's tables, and of its agency's figures, whose version is at most this."""
    today: int
    """The first projected year of `start=today`. It is not the clock's, so a link's numbers never move."""
    opening_stock: str
    """The id of the stock in a link that names none."""
    recipe: Recipe
    scale: Scale
    settings: Mapping[str, object]
    """Its other defaults, by link parameter."""
    agencies: Mapping[str, Agency] = field(default_factory=dict)
    """Each bundled stock's rule and law. `make data` stores them in the profiles, as it does the next two."""
    official_figures: tuple[str, ...] = ()
    """Tables of advice and TACs, oldest first, by their path in the folder of the newest sources."""
    new_assessments: str | None = None
    """Where in that folder its own assessments are, one subfolder a stock."""
    later_models: tuple[str, ...] = ()
    """Models that came after it. They can be asked for, but take no part in its comparisons."""
    marks_papers_threshold: bool = True
    """Charts of other models also mark the Allee threshold of the refitted paper's model."""
    shows_allee_curve: bool = False
    """Pages draw the Allee curve and its tipping point, in place of the members' markers."""
    closed_loop: bool = False
    """Options, plans and strategies are links, each judged by the one risk of model/projection/risk.py."""

    @cached_property
    def defaults(self) -> Mapping[str, object]:
        return frozen({**self.settings, "scale": self.scale.key, "recipe": self.recipe.key})
