"""The two parts of a method that an edition chooses: the outlook's recipe, and the scale of its tonnes."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from model.recruitment.fit import Fit
from model.stock.stock import Stock

OUTLOOK = "outlook"


@dataclass(frozen=True, eq=False, kw_only=True)
class Recipe:
    """How the outlook is fitted, and what acts on its runs besides its curves."""

    key: str
    """The value of the link parameter `recipe`."""
    label: str
    fit: Callable[[Stock, int], Fit]
    """From a stock and a seed."""
    describe: Callable[[Fit], str]
    allee_candidates: int
    """How many members a chance of an Allee threshold is counted among. They come first."""
    other_stocks_scores: str
    """The file in data/papers with its forecast scores on other species."""
    pools_warming: bool = False
    """Its response to SST is that of all cod stocks together, so other species have none."""
    starts_from_latest_biology: bool = False
    """Weights, maturity and M fade from their last values into their five-year means, under any model."""
    recruit_drift: float = 0.0
    """Per year, in ln recruits: levelled to the latest year classes, forecasts have tended to run high."""
    largest_survival_sd: float = math.inf
    """Of the process error that is added to M, per year."""
    productivity_sd: float = 0.0
    """Of a slow AR(1) term in ln recruits."""

    def outlook_of(self, stock: Stock, stored: Fit | None, seed: int = 1) -> Fit:
        """The stored fit if this recipe made it, or else a new one."""
        return stored if stored and stored.recipe == self.key else self.fit(stock, seed)


@dataclass(frozen=True, eq=False, kw_only=True)
class Scale:
    """Whose tonnes count where a later record and the tables by age differ, and the bridge between them."""

    key: str
    """The value of the link parameter `scale`."""
    label: str
    start: Callable[[Stock, Recipe, int], Stock]
    """From a profile's tables, a recipe and a seed, to the stock in its last known year."""
