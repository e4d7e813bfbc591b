"""The fishing pressure that takes a given catch."""

from collections.abc import Callable

import numpy as np

from model.core.arrays import Array, Value

HIGHEST_FBAR = 3.0
_FIRST_GUESS = 0.3
_MOST_STEPS = 30
_TOLERANCE = 1e-9


def fbar_for_catch(
    target_t: Value,
    catch_at: Callable[[Value], Array],
    guess: Value = _FIRST_GUESS,
    guess_takes_t: Array | None = None,
) -> Array:
    """Fbar for each member of a batch. A catch that needs more than `HIGHEST_FBAR` gets that.

    `catch_at` gives the batch's catches (t) at any Fbar. A `guess` that takes the target is kept as it is.
    `guess_takes_t` spares one call where the caller knows that catch.
    """
    now: Array = np.where(np.asarray(target_t) > 0, np.where(np.asarray(guess) > 0, guess, _FIRST_GUESS), 0.0)
    caught = guess_takes_t if guess_takes_t is not None and (now == guess).all() else catch_at(now)
    earlier, caught_earlier = np.zeros_like(caught), np.zeros_like(caught)
    now = now + earlier
    # Catch rises with F and is concave, so the secant method from (0, 0) closes in fast.
    for _ in range(_MOST_STEPS):
        rise = caught - caught_earlier
        unsolved = (np.abs(caught - target_t) > _TOLERANCE * target_t) & (rise != 0)
        if not unsolved.any():
            break
        with np.errstate(over="ignore"):  # in a nearly empty sea
            move = np.divide(
                (target_t - caught) * (now - earlier), rise, out=np.zeros_like(rise), where=unsolved
            )
        earlier, caught_earlier = now, caught
        now = np.where(unsolved, np.clip(now + move, now / 8, HIGHEST_FBAR), now)
        caught = catch_at(now)
    return now
