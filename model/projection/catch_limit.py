"""A limit on the year-to-year change in catch."""

from collections.abc import Callable

import numpy as np

from model.core.arrays import Array, Value

HIGHEST_FBAR = 3.0
_MOST_STEPS = 30
_TOLERANCE = 1e-9


def limited_fbar(
    fbar: Value,
    catch_at: Callable[[Value], Array],
    last_catch: Value,
    limit_percent: Value,
    applies: Array,
) -> Array:
    """The Fbar nearest the rule's whose catch is within the limit.

    A catch that needs an Fbar above 3 is cut to what 3 takes.
    """
    wanted = catch_at(fbar)
    share = limit_percent / 100
    target = np.clip(wanted, last_catch * (1 - share), last_catch * (1 + share))
    binds = applies & (target != wanted)
    now, caught = np.broadcast_to(fbar, wanted.shape), wanted
    if not binds.any():
        return now
    # Catch rises with F and is concave, so the secant method from (0, 0) closes in fast.
    earlier, caught_earlier = np.where(now > 0, 0.0, HIGHEST_FBAR), np.zeros_like(wanted)
    if (now == 0).any():
        caught_earlier = catch_at(earlier)
    for _ in range(_MOST_STEPS):
        rise = caught - caught_earlier
        unsolved = binds & (np.abs(caught - target) > _TOLERANCE * target) & (rise != 0)
        if not unsolved.any():
            break
        move = np.divide((target - caught) * (now - earlier), rise, out=np.zeros_like(rise), where=unsolved)
        earlier, caught_earlier = now, caught
        now = np.where(unsolved, np.clip(now + move, now / 8, HIGHEST_FBAR), now)
        caught = catch_at(now)
    return now
