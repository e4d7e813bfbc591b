"""DFO's three zones: residual fishing under Blim, rising in a straight line to the upper reference."""

import numpy as np

from model.core.arrays import Array, Value
from model.scenario.rules.rule import Assessed, Decision, ImplementationLag, Management, Rule


def _steady_fbar(management: Management, wanted: Value, ssb: Array) -> Array:
    limits, floor = management.limits, np.minimum(management.residual_fishing, wanted)
    cautious_zone = max(limits.upper_reference_t - limits.blim_t, 1e-9)
    return floor + (wanted - floor) * np.clip((ssb - limits.blim_t) / cautious_zone, 0.0, 1.0)


def _start(management: Management) -> Decision:
    lag = ImplementationLag(management.delay, meanwhile=np.inf)

    def decide(year: int, wanted: Value, assessed: Assessed) -> tuple[Value, Array]:
        if management.official:
            seen = lag.in_force(assessed.past_ssb.ago(1))
        else:
            seen = assessed.past_ssb.ago(1 + management.delay)
        return _steady_fbar(management, wanted, seen), seen < management.limits.blim_t

    return decide


DFO = Rule("DFO three zones", _start, _steady_fbar)
