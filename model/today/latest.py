"""How a stock's biology leaves its last known year: the latest values fade into the five-year means."""

from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.stock.life_history import LifeHistory
from model.stock.stock import AgeStructure

LEAST_MORTALITY_SHARE = 0.25
"""Good survival leaves at least this share of M at every age."""
FADED_YEARS = 25
"""After so many, under half a per cent of any difference is left."""
_GROWTH_LEFT, _MORTALITY_LEFT = 0.7, 0.8  # of a difference, after each year
_LASTING_SHARE = 0.5  # of an anomaly in survival


def with_loss(mortality: Array, loss: float) -> Array:
    """M by age with a further yearly rate, which may be negative."""
    return np.maximum(mortality + loss, LEAST_MORTALITY_SHARE * mortality) if loss else mortality


def faded_anomaly(log_survival: float, years: int) -> float:
    """What is left of an anomaly in ln survival, so many years after it was last seen."""
    return _LASTING_SHARE * log_survival * _MORTALITY_LEFT**years


def life_after(ages: AgeStructure, years: int) -> LifeHistory:
    """So many years after the tables' last: mean + (latest − mean)·share^years."""
    life, latest = ages.life_history, ages.latest
    if latest is None or years >= FADED_YEARS:
        return life

    def faded(name: str, share: float) -> Array:
        return np.asarray(getattr(life, name) + (getattr(latest, name) - getattr(life, name)) * share**years)

    mortality = faded("natural_mortality", _MORTALITY_LEFT)
    return replace(
        life,
        natural_mortality=with_loss(mortality, -faded_anomaly(latest.survival_anomaly, years)),
        maturity=faded("maturity", _GROWTH_LEFT),
        stock_weight_kg=faded("stock_weight_kg", _GROWTH_LEFT),
        catch_weight_kg=faded("catch_weight_kg", _GROWTH_LEFT),
    )
