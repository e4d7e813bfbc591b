"""Many scenarios on the same draws, a few at a time."""

from collections.abc import Iterator

from model.core.errors import InputError
from model.core.progress import Progress, no_progress

MOST_RUN_YEARS = 120_000_000
"""Scenarios × runs × years in one scan: about ten seconds of work."""
_BATCH = 6000  # runs stepped together; more would spill out of the processor's cache


def refuse_if_too_large(scenarios: int, replicates: int, years: int) -> None:
    if (size := scenarios * replicates * years) > MOST_RUN_YEARS:
        raise InputError(
            f"{scenarios:,} scenarios × {replicates:,} runs × {years} years is {size / 1e6:,.0f} million "
            f"run-years, over the limit of {MOST_RUN_YEARS / 1e6:.0f} million: use fewer runs or years."
        )


def batches(
    scenarios: int, replicates: int, activity: str, progress: Progress = no_progress
) -> Iterator[slice]:
    size = max(_BATCH // replicates, 1)
    for first in range(0, scenarios, size):
        progress(first / scenarios, activity)
        yield slice(first, min(first + size, scenarios))
