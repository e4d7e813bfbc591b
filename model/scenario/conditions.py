"""Conditions: whether recent survival and recruitment last, or give way to their long-run average."""

from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.core.cache import cached
from model.recruitment.equation import Equation
from model.recruitment.residuals import median_residuals
from model.stock.stock import Stock
from model.today.bridge import with_loss
from model.today.present import bridge_of

EASING_HALF_LIFE_YEARS = 7.0


def recent_mortality(stock: Stock, factor: float = 1.0) -> Array:
    """By age, per year: `factor` times the recent M, and the unexplained loss."""
    bridge = bridge_of(stock)
    return with_loss(
        factor * stock.ages.life_history.natural_mortality, bridge.recent_loss if bridge else 0.0
    )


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
