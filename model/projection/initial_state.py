"""The years between a stock's last known one and its scenario's first. No slider changes them."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model.core import population
from model.core.arrays import Array, Value, over_batch
from model.projection.bands import Bands, BandTally
from model.projection.deviations import luck_of
from model.projection.projector import simulate
from model.projection.run import Run
from model.stock.life_history import Start

_LONGEST_LAG = 31  # of a harvest rule, years


@dataclass(frozen=True, eq=False)
class Interim:
    """Percentiles over the runs, by year."""

    years: Array
    ssb_t: Bands
    recruits_thousands: Bands
    catch_t: Bands
    fbar: Bands


@dataclass(frozen=True, eq=False)
class Opening:
    """How every run stands on 1 January of the scenario's first year. Arrays end in the replicates."""

    start: Start
    start_factor: Value
    perceived_ssb_t: Array | None
    last_recruit_score: Value | None
    interim: Interim | None

    def applied(self, run: Run) -> Run:
        return replace(
            run,
            start=self.start,
            start_factor=self.start_factor,
            perceived_ssb_t=self.perceived_ssb_t,
            last_recruit_score=self.last_recruit_score,
            years_since_assessed=len(self.interim.years) if self.interim else 0,
        )


def after_interim(run: Run, first_year: int) -> Opening:
    """`run` covers the years before `first_year`, of which there may be none."""
    if not run.years:
        return Opening(run.start, run.start_factor, None, run.last_recruit_score, None)
    run = replace(run, first_draw=-run.years)
    tally, spawners = BandTally(4, run.years, run.batch[-1]), []
    for index, year in enumerate(simulate(run)):
        tally.add(index, year.ssb_t, year.recruits_thousands, year.catch_t(), year.fbar)
        spawners.append((year.ssb_t, year.ssb_n_t, year.perceived_ssb_t))
    past, lag = (run.start.ssb_t, run.start.ssb_n_t, run.start.ssb_t), run.life.recruitment_age or 1
    # Copied, since openings are kept and a slice would hold on to the whole record.
    ssb, ssb_n, perceived = (
        np.concatenate([over_batch(known, 1) + np.zeros(run.batch), new])[-years:].copy()
        for known, new, years in zip(past, np.swapaxes(spawners, 0, 1), (lag, lag, _LONGEST_LAG), strict=True)
    )
    numbers = population.step(year.numbers_thousands, year.surviving, run.life.plus_group)
    catch: Any = year.catch_t()
    interim = Interim(np.arange(first_year - run.years, first_year), *tally.bands())
    score = [*luck_of(run)][-1].last_recruit_score if run.noise else run.last_recruit_score
    return Opening(Start(numbers, ssb, ssb_n, catch), 1.0, perceived, score, interim)
