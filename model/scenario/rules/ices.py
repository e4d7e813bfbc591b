"""ICES's advice rule: fishing falls in proportion to SSB under Btrigger.

As ICES states it, that SSB is the one at spawning time in the year that is fished; and under Blim, F is cut
further, to what brings SSB back to Blim by the next year, or to 0 if nothing does. The simple form reads last
year's SSB and makes no further cut.
"""

import numpy as np

from model.core.arrays import Array, Value
from model.scenario.rules.rule import Assessed, Decision, ImplementationLag, Management, Rule

_SPAWNING_PASSES = 5  # where fishing comes before spawning, F and SSB depend on each other
_REBUILDING_PASSES = 3


def sliding_fbar(target: Value, ssb_t: Array, btrigger_t: float) -> Array:
    """F = target · min(1, SSB / Btrigger)"""
    return target * np.minimum(1.0, ssb_t / btrigger_t)


def _steady_fbar(management: Management, wanted: Value, ssb: Array) -> Array:
    return sliding_fbar(wanted, ssb, management.limits.btrigger_t)


def _start(management: Management) -> Decision:
    if not management.official:
        return lambda year, wanted, assessed: (
            _steady_fbar(management, wanted, assessed.past_ssb.ago(1 + management.delay)),
            False,
        )
    seen_ssb, highest_fbar = (
        ImplementationLag(management.delay, np.inf),
        ImplementationLag(management.delay, np.inf),
    )

    def decide(year: int, wanted: Value, assessed: Assessed) -> tuple[Value, Array]:
        ssb, fbar = at_spawning(management, wanted, assessed)
        highest = highest_fbar.in_force(
            rebuilding_fbar(management, assessed, fbar, ssb < management.limits.blim_t)
        )
        return np.minimum(_steady_fbar(management, wanted, seen_ssb.in_force(ssb)), highest), highest == 0

    return decide


def at_spawning(management: Management, target: Value, assessed: Assessed) -> tuple[Array, Array]:
    """The assessed SSB (t) of the year that is fished, and the Fbar that the rule's slope gives for it."""
    state, fbar = assessed.state, target
    for _ in range(_SPAWNING_PASSES if state.life.f_before_spawning.any() else 1):
        ssb = assessed.error * state.ssb_at(fbar)
        fbar = _steady_fbar(management, target, ssb)
    return ssb, np.asarray(fbar)


def rebuilding_fbar(management: Management, assessed: Assessed, fbar: Array, under: Array) -> Array:
    """For the runs marked in `under`, the highest Fbar that leaves next year's SSB at Blim.

    It is infinite where `fbar` needs no cut.
    """
    blim = management.limits.blim_t
    if not under.any():
        return np.full(under.shape, np.inf)

    def above_blim(tried: Value) -> Array:
        next_ssb = assessed.error * assessed.state.next_ssb_at(tried)
        return np.log(np.maximum(next_ssb, 1e-300) / blim)

    unfished = above_blim(0.0)
    hopeless = under & (unfished <= 0)
    cut = under & ~hopeless
    if cut.any():
        margin = above_blim(fbar)
        cut &= margin < 0
        # ln SSB falls almost in a straight line with F, so false position from F = 0 closes in at once.
        for done in range(_REBUILDING_PASSES if cut.any() else 0):
            margin = above_blim(fbar) if done else margin
            fbar = fbar * np.divide(unfished, unfished - margin, out=np.ones_like(margin), where=cut)
    return np.where(hopeless, 0.0, np.where(cut, fbar, np.inf))


ICES = Rule("ICES advice rule", _start, _steady_fbar)
