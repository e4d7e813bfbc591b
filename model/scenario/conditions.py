"""Conditions: whether recent survival and recruitment last, or give way to their long-run average."""

from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.core.cache import cached
from model.editions import recipe_of
from model.recruitment.equation import Equation
from model.recruitment.fit import Fit
from model.recruitment.residuals import median_residuals
from model.stock.life_history import LifeHistory
from model.stock.stock import Stock
from model.today.latest import FADED_YEARS, faded_anomaly, life_after, with_loss
from model.today.method import Recipe

EASING_HALF_LIFE_YEARS = 7.0
DRIFT_YEARS = 10


def recent_mortality(stock: Stock, factor: float = 1.0) -> Array:
    """By age, per year: `factor` times the recent M, and the unexplained loss."""
    bridge = stock.bridge
    return with_loss(
        factor * stock.ages.life_history.natural_mortality, bridge.recent_loss if bridge else 0.0
    )


def recruit_drift(fit: Fit, conditions: str = "recent") -> float:
    """Added to ln recruits in each of the `DRIFT_YEARS` after the last known one."""
    return recipe_of(fit).recruit_drift if conditions == "recent" else 0.0


@cached
def early_life(stock: Stock, recipe: Recipe, factor: float = 1.0) -> tuple[LifeHistory, ...]:
    """The life history of each year after the last known one, until it is the recent one. M is `factor` times
    the tables', with the unexplained loss."""
    bridge, since_tables = stock.bridge, stock.last_year - stock.stored.last_year
    loss, gain = (bridge.recent_loss, bridge.fading_gain) if bridge else (0.0, 0.0)
    follows_latest = recipe.starts_from_latest_biology and stock.ages.latest
    lives = []
    for years in range(1, FADED_YEARS if gain else FADED_YEARS - since_tables if follows_latest else 0):
        life = life_after(stock.ages, since_tables + years) if follows_latest else stock.ages.life_history
        mortality = with_loss(factor * life.natural_mortality, loss - faded_anomaly(gain, years))
        lives.append(replace(life, natural_mortality=mortality))
    return tuple(lives)


def average_mortality(stock: Stock) -> Array:
    """By age, per year. A profile of format 1 knows only the recent M."""
    ages = stock.ages
    return ages.average_mortality if len(ages.average_mortality) else ages.life_history.natural_mortality


@cached
def at_long_run_level(stock: Stock, model: str) -> tuple[Equation, tuple[Equation, ...], Array]:
    """The typical equation and the members, levelled to all years and not the latest; and for each
    member, its recent level over that. A single curve is at its long-run level already."""
    fit = stock.fits[model]
    if not fit.members:
        return fit.equation, (), np.ones(1)
    equations, recent = [], []
    for one in (fit, *fit.members):
        uncapped = replace(one.equation, ceiling_thousands=None)
        factor = float(np.exp(median_residuals(uncapped, stock.pairs).mean()))
        equations.append(replace(one.equation, curve=one.equation.curve.times(factor)))
        recent.append(1 / factor)
    return equations[0], tuple(equations[1:]), np.array(recent[1:])
