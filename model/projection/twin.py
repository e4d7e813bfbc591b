"""A projection's twin: the same runs without the Allee effect, which is how its cost is measured."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model.core.arrays import Array, Value
from model.projection.bands import Bands, BandTally
from model.projection.grid import RecordedYear, can_share, is_on_a_grid, years_of
from model.projection.outcomes import OutcomeTally
from model.projection.plan import choices_of, recruitment_of
from model.projection.projector import ProjectedYear, simulate
from model.projection.run import Run
from model.recruitment.mixture import mixture
from model.scenario.biology import Biology


@dataclass(frozen=True, eq=False)
class Twin:
    """It has its projection's start, draws and harvest rule. Only the dip in the curves is gone."""

    ssb_t: Bands
    p_collapse: float

    def to_json(self) -> dict[str, Any]:
        return {"ssb_t": self.ssb_t.to_json(), "p_collapse": self.p_collapse}


class TwinTally:
    """Runs the twin of a model with members, as the projection's own years are taken from `own_years`."""

    def __init__(self, biology: Biology, run: Run) -> None:
        self._biology, self._run = biology, run
        self._outcomes, self._bands = OutcomeTally(biology.stock, run), BandTally(1, run.years, run.batch[-1])

    def own_years(self, with_catch: bool) -> Iterator[ProjectedYear | RecordedYear]:
        biology, run, plain = self._biology, self._run, self._biology.without_allee()
        if is_on_a_grid() or not can_share(run, biology):
            alone = replace(run, recruitment=recruitment_of(plain, run.batch[-1]))
            for index, twin in enumerate(years_of(alone, biology, "twin")):
                self._add(index, twin.ssb_t)
            yield from years_of(run, biology, "projection", whole=True)
            return
        # A second row of one batch costs a fraction of a second run.
        choices = choices_of(biology, run.batch[-1]) + np.array([[0], [len(biology.members)]])
        both = mixture(biology.members + plain.members, choices, biology.equation.weight_exponent)
        for index, year in enumerate(simulate(replace(run, batch=choices.shape, recruitment=both))):
            self._add(index, year.ssb_t[1])
            rest = year.recruits_thousands, year.fbar, year.closed, year.catch_t() if with_catch else 0.0
            yield RecordedYear(year.ssb_t[0], *map(_first_row, rest))

    def twin(self) -> Twin:
        return Twin(self._bands.bands()[0], float(self._outcomes.outcomes().p_collapse))

    def _add(self, index: int, ssb_t: Array) -> None:
        self._outcomes.add(index, ssb_t)
        self._bands.add(index, ssb_t)


def _first_row(values: Value) -> Value:
    """A value that both rows share has no axis for them."""
    return values[0] if isinstance(values, np.ndarray) and values.ndim == 2 else values
