"""What the searches for safe fishing share: their bounds, their steps and their warnings."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from model.analyses.management.constant_f import Forecast
from model.core.arrays import Array
from model.scenario.biology import Biology
from model.stock.stock import Stock

ACCEPTABLE_RISK = 0.05
"""ICES's, which defines Fp05 whatever the user accepts."""
SHORT_TERM_YEARS = 5
HIGHEST_F = 2.0
"""The end of the fishing slider."""
IMPLAUSIBLY_SAFE = (
    "This model's stock passes three times its record at any F, so no catch is offered from it."
)
USUAL_TRIALS = 6
TAC_PASSES = 4
"""A year whose catch is set in tonnes costs about this many at a given F."""
_MOST_TRIALS, _NEAR = 12, 0.01  # a search ends within that share of its answer
_FEWEST_RUNS = 100  # with fewer, a chance of 5 % rests on under five runs


@dataclass(frozen=True, eq=False)
class SafeFishing:
    """With no harvest rule to cut it, judged from the second projected year to `until`."""

    quota_t: float | None
    """The largest safe catch in the first year. None where even 0 is unsafe, or the model is implausible."""
    fbar: float | None
    """The F that takes it, and that later years keep to."""
    until: int
    unfished: Forecast
    first_unsafe_year: int | None
    """With no fishing at all."""
    implausible: bool = False
    """Fishing is safe only because the model's stock passes three times its record."""
    warnings: tuple[str, ...] = ()
    forecast: Forecast | None = None
    """Of that catch, where it is a scenario."""


def chance_warnings(biology: Biology, *, from_start: bool = True) -> Iterator[str]:
    """Where the runs cannot measure a chance of 5 %. `from_start` is false for the long run alone."""
    scenario = biology.scenario
    if not scenario.noise:
        yield "Without good and bad years most of the risk is left out, so safe limits come out too high."
    elif scenario.replicates < _FEWEST_RUNS:
        yield f"A chance of {scenario.risk_percent:g} % is poorly measured with under {_FEWEST_RUNS} runs."
    exact = not (scenario.assessment_error or biology.members)
    if from_start and exact and scenario.noise and len(biology.stock.history.years):
        yield "The last assessed year is taken as exact, so the first years' risk is understated."


def highest_on_record(stock: Stock) -> float:
    """Of F, within the slider's range."""
    on_record = stock.history.fbar[np.isfinite(stock.history.fbar)]
    return min(float(on_record.max()), HIGHEST_F) if on_record.any() else HIGHEST_F


def bound_warning(highest: float) -> str:
    """For a search that found the `highest` Fbar of its range, per year, still safe."""
    return (
        f"Fishing is still safe at F = {highest:.2f}, the highest "
        f"{'on record' if highest < HIGHEST_F else 'tried'}, so the safe limit is only that bound."
    )


def headroom(ssb_t: Array, level_t: float, share: float) -> float:
    """ln(SSB / level) at the quantile `share`, in the worst year. `ssb_t` is years × runs.

    It is at least 0 exactly where no year has more than that share of its runs under the level. Unlike a
    count of runs it is smooth in the catch, so a search can interpolate it.
    """
    runs = ssb_t.shape[-1]
    allowed = int(np.count_nonzero(np.arange(1, runs) / runs <= share))
    lowest = float(np.partition(ssb_t, allowed)[:, allowed].min())
    return math.log(max(lowest / level_t, 1e-3)) if share >= 0 else -math.inf


def highest_passing(margin: Callable[[float], float], low: float, high: float, guess: float) -> float | None:
    """The highest value of three digits whose `margin` is at least 0, to within 1 %. None if `low` fails.

    The margin must fall as the value rises. Each trial is a simulation, so this takes secant steps and
    returns a value that it has tried, which a library's root finder does not.
    """
    if (at_low := margin(low)) < 0:
        return None
    failed, last, tried = math.inf, (low, at_low), min(max(rounded_down(guess), low), high)
    for _ in range(_MOST_TRIALS):
        found = margin(tried)
        low, failed = (tried, failed) if found >= 0 else (low, tried)
        slope = (found - last[1]) / (tried - last[0]) if tried != last[0] else 0.0
        root = tried - found / slope if slope < 0 else math.inf
        if not low <= root < failed:
            root = (low + failed) / 2
        # Aimed a little short, so that a good estimate passes and ends the search.
        last, tried = (tried, found), high if root > high else rounded_down(root * (1 - _NEAR / 4))
        if tried <= low or min(root, failed) <= low * (1 + _NEAR):
            break
    return low


def rounded_down(value: float, digits: int = 3) -> float:
    """So that the figure that people read is itself safe."""
    if value <= 0:
        return 0.0
    unit = 10.0 ** (math.floor(math.log10(value)) + 1 - digits)
    return float(f"{math.floor(value / unit + 1e-9) * unit:.{digits}g}")
