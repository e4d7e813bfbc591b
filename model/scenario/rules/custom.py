"""A rule with two breakpoints: residual fishing up to the first, rising in a straight line to the second."""

import numpy as np

from model.core.arrays import Array, Value
from model.scenario.rules.rule import Assessed, Decision, ImplementationLag, Management, Rule


def _steady_fbar(management: Management, wanted: Value, ssb: Array) -> Array:
    (lower, upper), floor = management.breakpoints_t, np.minimum(management.residual_fishing, wanted)
    return floor + (wanted - floor) * np.clip((ssb - lower) / np.maximum(upper - lower, 1e-9), 0.0, 1.0)


def _start(management: Management) -> Decision:
    lag = ImplementationLag(management.delay, meanwhile=np.inf)

    def decide(year: int, wanted: Value, assessed: Assessed) -> tuple[Value, Array]:
        if management.official:
            seen = lag.in_force(assessed.past_ssb.ago(1))
        else:
            seen = assessed.past_ssb.ago(1 + management.delay)
        return _steady_fbar(management, wanted, seen), seen < management.breakpoints_t[0]

    return decide


CUSTOM = Rule("Your own rule", _start, _steady_fbar)
