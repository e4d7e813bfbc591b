"""What counts as rebuilt, and by when: in the United States, in Canada, and by our default."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from model.equilibrium.per_recruit import per_recruit
from model.stock.life_history import LifeHistory
from model.stock.stock import Stock
from model.today.started import is_on_published_scale

_US_YEARS = 10


@dataclass(frozen=True)
class Standard:
    label: str
    target_name: str
    target_t: Callable[[Stock], float]
    chance_percent: float
    years_allowed: Callable[[int, float], int]
    """From Tmin, the years that rebuilding takes with no fishing, and the generation time."""
    meaning: str


def _bmsy_t(stock: Stock) -> float:
    """The agency's holds only on its own scale, and beside its own limit."""
    holds = is_on_published_scale(stock) and stock.blim_kind == "official"
    return stock.agency.bmsy_t if holds and stock.agency.bmsy_t else 2 * stock.limits.blim_t


STANDARDS = {
    "united-states": Standard(
        "United States",
        "Bmsy",
        _bmsy_t,
        50,
        lambda tmin, generation: _US_YEARS if tmin <= _US_YEARS else round(tmin + generation),
        "Bmsy, or twice the limit where none is known, with an even chance: in ten years if no fishing gets "
        "there in ten, or else in that time plus a generation (50 CFR 600.310).",
    ),
    "canada": Standard(
        "Canada",
        "the limit",
        lambda stock: stock.limits.blim_t,
        75,
        lambda tmin, generation: 2 * tmin,
        "Over the limit with a 75 % chance, in twice the time that it takes with no fishing; up to three "
        "times is allowed (DFO's guidelines for rebuilding plans).",
    ),
    "precautionary": Standard(
        "Precautionary level",
        "Bpa",
        lambda stock: stock.limits.bpa_t,
        50,
        lambda tmin, generation: 2 * tmin,
        "Bpa with an even chance, in twice the time that it takes with no fishing. That is our default, "
        "and no law.",
    ),
}


def standard_of(stock: Stock) -> str:
    return stock.agency.law or "precautionary"


def generation_years(life: LifeHistory) -> float:
    """The mean age of unfished spawners, weighted by their biomass."""
    numbers = per_recruit(life, 0.0).numbers
    biomass, _ = life.spawners(np.diag(numbers), *life.rates(0.0, 1))
    ages = life.recruitment_age + np.arange(len(numbers), dtype=float)
    if life.plus_group:  # its fish are older than its first age by the mean of a geometric series
        ages[-1] += 1 / np.expm1(max(life.natural_mortality[-1], 0.01))
    return float(np.average(ages, weights=biomass))
