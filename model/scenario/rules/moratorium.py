"""A moratorium: called after two years under the trigger, and perhaps lifted after two above Bpa."""

import numpy as np

from model.core.arrays import Array, Value
from model.scenario.rules.rule import Assessed, Decision, Management, Rule


def _start(management: Management) -> Decision:
    closes_in: Value = np.inf  # the year index at which a called moratorium starts
    # Reopening under the trigger would call the next moratorium at once.
    reopens_above = np.maximum(management.limits.bpa_t, management.trigger_t)

    def decide(year: int, wanted: Value, assessed: Assessed) -> tuple[Value, Array]:
        nonlocal closes_in
        last, before = assessed.past_ssb.ago(1), assessed.past_ssb.ago(2)
        if management.reopen:
            recovered = (closes_in <= year - 2) & (np.minimum(last, before) > reopens_above)
            closes_in = np.where(recovered, np.inf, closes_in)
        called = (closes_in == np.inf) & (np.maximum(last, before) < management.trigger_t)
        closes_in = np.where(called, year + management.delay, closes_in)
        closed = np.asarray(closes_in <= year)
        # np.where is slow where the choice differs from run to run.
        return np.maximum(np.minimum(management.residual_fishing, wanted), wanted * ~closed), closed

    return decide


def _steady_fbar(management: Management, wanted: Value, ssb: Array) -> Array:
    return np.where(ssb < management.trigger_t, np.minimum(management.residual_fishing, wanted), wanted)


MORATORIUM = Rule("Moratorium", _start, _steady_fbar, needs_tac=lambda management: False)
