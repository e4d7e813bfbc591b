"""The fishing pressure that takes a given catch."""

from collections.abc import Callable

import numpy as np

from model.core.arrays import Array, Value

HIGHEST_FBAR = 3.0
_FIRST_GUESS = 0.3
_MOST_STEPS = 30
_TOLERANCE = 1e-9
_LAST_STEP = 1e-5  # as a share of F; the error after such a step is under 1e-8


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


def fbar_for_multiple(multiple: Array, fbar: Value, catch_at: Callable[[Value], Array]) -> Array:
    """For each member of a batch, the Fbar that takes `multiple` times the catch of `fbar`.

    A closed loop needs this every year. 1/catch is almost linear in 1/F, so the secant method on those
    needs about half the catches that `fbar_for_catch` does. It too stops at `HIGHEST_FBAR`.
    """
    caught = catch_at(fbar)
    target, now = multiple * caught, fbar + np.zeros_like(caught)
    unsolved, earlier_x, earlier_y = caught > 0, np.zeros(()), np.zeros(())
    for _ in range(_MOST_STEPS):
        with np.errstate(all="ignore"):  # where nothing is caught, or the answer is found already
            x, y = 1 / now, target / caught
            tried = 1 / np.maximum(x + (1 - y) * (x - earlier_x) / (y - earlier_y), 1 / HIGHEST_FBAR)
        tried = np.where(unsolved & np.isfinite(tried), tried, now)
        unsolved = np.abs(tried - now) > _LAST_STEP * now
        earlier_x, earlier_y, now = x, y, tried
        if not unsolved.any():
            break
        caught = catch_at(now)
    return now
