"""The one place where an analysis states its whole work, in run-years, and is refused before it starts."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from model.core.errors import InputError

MOST_RUN_YEARS = 120_000_000
"""In one scan, such as a map or a search: about ten seconds of work."""
MOST_RUN_YEARS_IN_ALL = 600_000_000
"""In all the scans of one analysis."""

_watcher: ContextVar[Callable[[int], None] | None] = ContextVar("watcher", default=None)


@dataclass(frozen=True)
class Work:
    """One scan: many scenarios on the same draws."""

    what: str
    """Begins a sentence, such as "The search for safe limits"."""
    scenarios: int
    replicates: int
    years: int
    times: int = 1
    """How often the scan is made, such as with and without the Allee effect."""

    @property
    def run_years(self) -> int:
        """Of one time."""
        return self.scenarios * self.replicates * self.years


def require_affordable(*works: Work) -> None:
    """Call this first, with every scan that the analysis will make."""
    for work in works:
        if work.run_years > MOST_RUN_YEARS:
            size = f"{work.scenarios:,} scenarios × {work.replicates:,} runs × {work.years} years"
            raise _too_much(f"{work.what} takes {size}, which is", work.run_years, MOST_RUN_YEARS)
    total = sum(work.times * work.run_years for work in works)
    if total > MOST_RUN_YEARS_IN_ALL:
        raise _too_much("In all this takes", total, MOST_RUN_YEARS_IN_ALL)
    if watcher := _watcher.get():
        watcher(total)


def _too_much(opening: str, run_years: int, limit: int) -> InputError:
    return InputError(
        f"{opening} {-(-run_years // 10**6):,} million run-years, "
        f"over the limit of {limit // 10**6} million: use fewer runs or years."
    )


@contextmanager
def watching_costs(watcher: Callable[[int], None]) -> Iterator[None]:
    """Tells `watcher` the run-years of each analysis that is about to start. It may raise to stop one."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
