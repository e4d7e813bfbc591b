"""What counts as rebuilt, and by when: in the United States, in Canada, and by our default."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from model.equilibrium.per_recruit import per_recruit
from model.stock.life_history import LifeHistory
from model.stock.stock import Stock

_US_YEARS = 10
_TWICE_TMIN = "The deadline allows twice the time that an unfished stock needs."


@dataclass(frozen=True)
class Standard:
    label: str
    target_name: str
    target_t: Callable[[Stock], float]
    chance_percent: float
    years_allowed: Callable[[int, float], int]
    """From Tmin, the years that rebuilding takes with no fishing, and the generation time."""
    goal_words: str
    deadline_words: str
    """Of `years_allowed`, with no law's name."""
    basis: str


def _bmsy_t(stock: Stock) -> float:
    """The agency's holds only on its own scale, and beside its own limit."""
    holds = stock.on_published_scale and stock.blim_kind == "official"
    return stock.agency.bmsy_t if holds and stock.agency.bmsy_t else 2 * stock.limits.blim_t


STANDARDS = {
    "united-states": Standard(
        "United States",
        "Bmsy",
        _bmsy_t,
        50,
        lambda tmin, generation: _US_YEARS if tmin <= _US_YEARS else round(tmin + generation),
        "The target is Bmsy, or twice the limit where no Bmsy is known, with an even chance.",
        "The deadline is in ten years if an unfished stock gets there in ten. Otherwise it is the time that "
        "an unfished stock needs, plus one generation.",
        "This is one of three deadlines that United States law allows (50 CFR 600.310, which we have not "
        "checked).",
    ),
    "canada": Standard(
        "Canada",
        "the limit",
        lambda stock: stock.limits.blim_t,
        75,
        lambda tmin, generation: 2 * tmin,
        "The target is the limit, with a 75 % chance.",
        _TWICE_TMIN,
        "This follows DFO's guidelines for rebuilding plans, which allow up to three times as long.",
    ),
    "precautionary": Standard(
        "Precautionary level",
        "Bpa",
        lambda stock: stock.limits.bpa_t,
        50,
        lambda tmin, generation: 2 * tmin,
        "The target is the precautionary level, with an even chance.",
        _TWICE_TMIN,
        "This is our default. No law requires it.",
    ),
}


def standard_of(stock: Stock) -> str:
    """The key of the rebuilding standard that applies to this stock."""
    return stock.agency.law or "precautionary"


def generation_years(life: LifeHistory) -> float:
    """The mean age of unfished spawners, weighted by their biomass."""
    numbers = per_recruit(life, 0.0).numbers
    biomass, _ = life.spawners(np.diag(numbers), *life.rates(0.0, 1))
    ages = life.recruitment_age + np.arange(len(numbers), dtype=float)
    if life.plus_group:  # its fish are older than its first age by the mean of a geometric series
        ages[-1] += 1 / np.expm1(max(life.natural_mortality[-1], 0.01))
    return float(np.average(ages, weights=biomass))
