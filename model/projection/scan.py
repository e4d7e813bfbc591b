"""Many scenarios on the same draws, a few at a time."""

from collections.abc import Iterator

from model.core.progress import Progress, no_progress

_BATCH = 6000  # runs stepped together; more would spill out of the processor's cache


def batches(
    scenarios: int, replicates: int, activity: str, progress: Progress = no_progress
) -> Iterator[slice]:
    """Slices of the scenarios, each small enough to be stepped together."""
    size = max(_BATCH // replicates, 1)
    for first in range(0, scenarios, size):
        progress(first / scenarios, activity)
        yield slice(first, min(first + size, scenarios))
