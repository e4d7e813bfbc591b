"""Where a run's fishing was not what its scenario asked for."""

from collections.abc import Iterator

import numpy as np

from model.core.arrays import Array
from model.core.catch_solver import HIGHEST_FBAR
from model.projection.projector import ProjectedYear
from model.projection.run import Run
from model.scenario.notes import share_words

_MARGIN = 1e-6
_SENTENCES = {
    "first catch": "The stock cannot give the first year's catch {}; F is capped at {highest:g}.",
    "quota": "The stock cannot give the quota {}; the catch is capped at what F = {highest:g} takes, or less "
    "under the harvest rule.",
    "tac": "The rule sets a catch that the true stock cannot give {}; F is capped at {highest:g}.",
    "kept open": "The catch limit keeps the fishery open though it was to close {}.",
    "raised": "The catch may fall only so fast, so fishing is higher than was asked for in some years {}.",
    "capped": "Keeping the catch within its limit would take an F over {highest:g} {}; F is capped there, "
    "and the catch falls faster.",
    "floored": "The catch floor makes fishing higher than was asked for {}.",
    "floor unmet": "The stock cannot give the catch floor {}; F is capped at {highest:g}.",
}


class Overrides:
    """Takes a run a year at a time. Only catches that are set in tonnes give it anything to do."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._first_index: dict[str, int] = {}
        self._runs: dict[str, Array] = {}

    def add(self, index: int, year: ProjectedYear) -> None:
        for kind, flags in self._found(index, year):
            if np.any(flags):
                self._first_index.setdefault(kind, index)
                self._runs[kind] = self._runs.get(kind, np.zeros(self._run.batch, dtype=bool)) | flags

    def _found(self, index: int, year: ProjectedYear) -> Iterator[tuple[str, Array | bool]]:
        run, management = self._run, self._run.management
        if index == 0 and management.first_catch_t is not None:
            yield "first catch", year.state.catch_at(HIGHEST_FBAR) < management.first_catch_t * (1 - _MARGIN)
        elif run.quota_t and (quota := run.quota_t(index)) is not None:
            # A rule that cuts the quota does as it was asked; here the fish are not there to be caught.
            yield "quota", year.state.catch_at(HIGHEST_FBAR) < quota * (1 - _MARGIN)
        elif management.by_tac:
            yield "tac", year.asked_fbar == HIGHEST_FBAR
        if management.catch_limit is not None:
            raised = (year.fbar > year.asked_fbar * (1 + _MARGIN)) & np.logical_not(year.floored)
            kept_open = raised & (np.equal(year.asked_fbar, 0) | year.closed)
            yield "kept open", kept_open
            yield "raised", raised & ~kept_open
            yield "capped", raised & (year.fbar >= HIGHEST_FBAR)
        if management.catch_floor_t:
            yield "floored", year.floored
            yield "floor unmet", year.floored & (year.fbar >= HIGHEST_FBAR)

    def warnings(self, first_year: int) -> Iterator[str]:
        for kind, sentence in _SENTENCES.items():
            if (flags := self._runs.get(kind)) is not None:
                runs = f"in {share_words(flags.mean())} of runs, " if flags.size > 1 else ""
                since = f"first in {first_year + self._first_index[kind]}"
                yield sentence.format(f"({runs}{since})", highest=HIGHEST_FBAR)
