"""Harvest rules. Each turns the slider's Fbar and past SSB into this year's Fbar, never above the slider."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from model.core.arrays import Array, Value
from model.core.past import Past
from model.stock.description import Limits


@dataclass(frozen=True, eq=False)
class Management:
    """Arrays give each member of a batch its own value."""

    rule: str
    limits: Limits
    trigger_t: Value = 0.0
    delay: int | Array = 0
    residual_fishing: Value = 0.0
    reopen: bool = True
    catch_limit: Value | None = None
    """Largest yearly change in catch, %."""


Decision: TypeAlias = Callable[[int, Value, Past], tuple[Value, Array | bool]]
"""From the year's index, the slider and past SSB to Fbar, and whether the fishery is closed."""


def _no_rule(management: Management) -> Decision:
    return lambda year, slider, ssb: (slider, False)


def _moratorium(management: Management) -> Decision:
    closes_in: Value = np.inf  # the year index at which a called moratorium starts
    # Reopening under the trigger would call the next moratorium at once.
    reopens_above = np.maximum(management.limits.bpa_t, management.trigger_t)

    def decide(year: int, slider: Value, ssb: Past) -> tuple[Value, Array]:
        nonlocal closes_in
        last, before = ssb.ago(1), ssb.ago(2)
        if management.reopen:
            recovered = (closes_in <= year - 2) & (np.minimum(last, before) > reopens_above)
            closes_in = np.where(recovered, np.inf, closes_in)
        called = np.maximum(last, before) < management.trigger_t
        closes_in = np.minimum(closes_in, np.where(called, year + management.delay, np.inf))
        closed = np.asarray(closes_in <= year)
        return np.where(closed, np.minimum(management.residual_fishing, slider), slider), closed

    return decide


def _ices_fbar(management: Management, slider: Value, ssb: Array) -> Array:
    return slider * np.minimum(1.0, ssb / management.limits.btrigger_t)


def _dfo_fbar(management: Management, slider: Value, ssb: Array) -> Array:
    limits, floor = management.limits, np.minimum(management.residual_fishing, slider)
    cautious_zone = max(limits.upper_reference_t - limits.blim_t, 1e-9)
    return floor + (slider - floor) * np.clip((ssb - limits.blim_t) / cautious_zone, 0.0, 1.0)


def _moratorium_fbar(management: Management, slider: Value, ssb: Array) -> Array:
    return np.where(ssb < management.trigger_t, np.minimum(management.residual_fishing, slider), slider)


def _ices(management: Management) -> Decision:
    return lambda year, slider, ssb: (_ices_fbar(management, slider, ssb.ago(1 + management.delay)), False)


def _dfo(management: Management) -> Decision:
    def decide(year: int, slider: Value, ssb: Past) -> tuple[Value, Array]:
        seen = ssb.ago(1 + management.delay)
        return _dfo_fbar(management, slider, seen), seen < management.limits.blim_t

    return decide


@dataclass(frozen=True)
class Rule:
    label: str
    start: Callable[[Management], Decision]
    """A fresh decision maker for one run."""
    steady_fbar: Callable[[Management, Value, Array], Array]
    """Fbar once the stock has stood at an SSB for long enough: the rule as it is drawn."""


RULES = {
    "none": Rule("None", _no_rule, lambda _, slider, ssb: np.zeros_like(ssb) + slider),
    "moratorium": Rule("Moratorium", _moratorium, _moratorium_fbar),
    "ices": Rule("ICES advice rule", _ices, _ices_fbar),
    "dfo": Rule("DFO three zones", _dfo, _dfo_fbar),
}
