"""The same stock with its Allee effect taken out, for comparison."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from model.recruitment.relation import Relation
from model.stock.stock import Stock

_PLAIN_FORMS = {"ricker-allee": "ricker", "ricker-allee-humped": "ricker-humped"}
_SHARES = np.geomspace(1e-6, 8, 1200)  # of the largest observed SSB


def _peak(relation: Relation, largest_ssb_t: float) -> float | None:
    """Where the bare curve's recruits per spawner last stop rising, in the curve's own spawner units."""
    spawners = _SHARES * largest_ssb_t
    per_spawner = relation.shape.curve.recruits(relation.parameters, spawners) / spawners
    rising = np.flatnonzero(per_spawner[1:] > per_spawner[:-1] * (1 + 1e-9))
    return float(spawners[rising[-1] + 1]) if len(rising) else None


def _held_at_peak(relation: Relation, largest_ssb_t: float) -> dict[str, float]:
    return relation.parameters | {"Speak": _peak(relation, largest_ssb_t) or 1e-9 * largest_ssb_t}


@lru_cache(maxsize=64)
def has_allee(stock: Stock, model: str) -> bool:
    """Whether recruits per spawner anywhere fall as the stock does, in the model or any of its members."""
    fit = stock.fits[model]
    return any(_peak(relation, stock.largest_ssb_t) for relation in fit.members or [fit])


@lru_cache(maxsize=64)
def without_allee(stock: Stock, model: str) -> Stock:
    """An added Allee term is dropped. In any other curve, recruits per spawner keep their peak
    value below it."""
    fit, largest = stock.fits[model], stock.largest_ssb_t
    if fit.form in _PLAIN_FORMS:
        plain = replace(fit, form=_PLAIN_FORMS[fit.form])
    else:
        members = tuple(replace(one, parameters=_held_at_peak(one, largest)) for one in fit.members)
        plain = replace(fit, parameters=_held_at_peak(fit, largest), members=members)
    return replace(stock, fits=stock.fits | {model: plain})
