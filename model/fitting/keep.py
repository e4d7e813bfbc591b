"""Fitting a stock again without moving the numbers that its links give."""

from dataclasses import replace

import numpy as np

from model.core.errors import InputError
from model.stock.stock import Stock


def keeping_fits(fresh: Stock, earlier: Stock) -> Stock:
    """`fresh`, with the data and every fit that `earlier` already has.

    Where a search ends depends on the processor's rounding, so a refit is never quite the same.
    """
    then, now = earlier.history.ssb_t, fresh.history.ssb_t
    if (
        then.shape != now.shape
        or not np.allclose(then, now, rtol=1e-4)
        or len(earlier.trials) != len(fresh.trials)
    ):
        raise InputError(f"The assessment of {fresh.name} has changed, so its earlier fits cannot be kept.")
    trials = tuple(
        replace(old, forecast_ssb_t=new.forecast_ssb_t | old.forecast_ssb_t, as_run=new.as_run | old.as_run)
        for old, new in zip(earlier.trials, fresh.trials, strict=True)
    )
    ages = fresh.age_structure and replace(
        fresh.ages,
        life_history=earlier.ages.life_history,
        start=earlier.ages.start,
        recent_fbar=earlier.ages.recent_fbar,
    )
    return replace(
        fresh,
        largest_ssb_t=earlier.largest_ssb_t,
        history=earlier.history,
        climate=earlier.climate,
        age_structure=ages,
        fits=fresh.fits | earlier.fits,
        trials=trials,
        later=earlier.later,
        later_outlook=earlier.later_outlook,
        agency=earlier.agency,
        agency_updates=earlier.agency_updates,
        successor=earlier.successor,
    )
