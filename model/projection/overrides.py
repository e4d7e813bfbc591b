"""Where a run's fishing was not what its scenario asked for."""

from collections.abc import Iterator

import numpy as np

from model.core.catch_solver import HIGHEST_FBAR
from model.projection.projector import ProjectedYear
from model.projection.run import Run
from model.scenario.notes import share_words

_MARGIN = 1e-6


class Overrides:
    """Takes a run a year at a time. Only a quota or a catch limit gives it anything to do."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._flags = np.zeros((4, run.years, *run.batch), dtype=bool)

    def add(self, index: int, year: ProjectedYear) -> None:
        run = self._run
        if not run.quota_t and run.management.catch_limit is None:
            return
        short, kept_open, raised, capped = self._flags[:, index]
        if run.quota_t and (quota := run.quota_t(index)) is not None:
            # A rule that cuts the quota does as it was asked; here the fish are not there to be caught.
            short[:] = year.state.catch_at(HIGHEST_FBAR) < quota * (1 - _MARGIN)
        if run.management.catch_limit is not None:
            raised[:] = year.fbar > year.asked_fbar * (1 + _MARGIN)
            capped[:] = raised & (year.fbar >= HIGHEST_FBAR)
            kept_open[:] = raised & (np.equal(year.asked_fbar, 0) | year.closed)
            raised &= ~kept_open

    def warnings(self, first_year: int) -> Iterator[str]:
        sentences = (
            "The stock cannot give the quota {}; the catch is capped at what F = {highest:g} takes, or less "
            "under the harvest rule.",
            "The catch limit keeps the fishery open though it was to close {}.",
            "The catch may fall only so fast, so fishing is higher than was asked for in some years {}.",
            "Keeping the catch within its limit would take an F over {highest:g} {}; F is capped there, and "
            "the catch falls faster.",
        )
        for sentence, flags in zip(sentences, self._flags.reshape(4, self._run.years, -1), strict=True):
            if flags.any():
                runs = f"in {share_words(flags.any(axis=0).mean())} of runs, " if flags.shape[1] > 1 else ""
                since = f"first in {first_year + flags.any(axis=1).argmax()}"
                yield sentence.format(f"({runs}{since})", highest=HIGHEST_FBAR)
