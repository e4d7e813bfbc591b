"""Forecasts of years hidden from a fit, made with their observed F, M, weights, maturity and SST."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from model.assessment.assessment import Assessment
from model.assessment.rebuild import rebuild_ages
from model.core.arrays import Array
from model.fitting.age_structure import age_structure
from model.projection.projector import simulate
from model.projection.run import Run, constant
from model.recruitment.fit import Fit
from model.recruitment.members import start_factors
from model.recruitment.mixture import mixture
from model.scenario.rules import Management
from model.stock.description import fill_limits
from model.stock.life_history import LifeHistory
from model.stock.skill import TESTED_YEARS

HIDDEN_YEARS = (10, 15, 20)
LONG_HIDDEN_YEARS = (15, 20, 30)
FEWEST_TRAINING_YEARS = 17
_REPLICATES = 1000


@dataclass(frozen=True, eq=False)
class Fold:
    """Of the hidden years' numbers at age, only `assessed_ssb_t` knows anything."""

    whole: Assessment
    last_training_year: int
    length: int = TESTED_YEARS
    """Years that are forecast."""

    @cached_property
    def training(self) -> Assessment:
        """Rebuilt ages were fitted to every year's SSB, so they are rebuilt again without the hidden ones."""
        early = self.whole.until(self.last_training_year)
        return rebuild_ages(early) if early.rebuilt else early

    @cached_property
    def _fishing(self) -> Array:
        """F at age in every year. Where it is rebuilt, the last training year's follows the
        published Fbar."""
        if not self.whole.rebuilt:
            return self.whole.at_age.fishing_mortality
        last, fbar = self.training.at_age.fishing_mortality[:, -1:], self.whole.published.fbar
        return last * fbar / max(self.training.published.fbar[-1], 1e-9)

    @property
    def _hidden(self) -> slice:
        return slice(len(self.training.years), len(self.training.years) + self.length)

    @property
    def years(self) -> Array:
        return self.whole.years[self._hidden]

    @property
    def assessed_ssb_t(self) -> Array:
        return self.whole.history.ssb_t[self._hidden]

    @cached_property
    def fbar(self) -> Array:
        """In the hidden years."""
        return np.asarray(self._fishing[self.whole.in_fbar].mean(axis=0)[self._hidden])

    def sst_c(self, index: int) -> float:
        """In a hidden year, or with a negative index in a year before them."""
        return float(np.nan_to_num(self.whole.history.sst_c[self._hidden.start + index]))

    def forecast(self, members: Sequence[Fit]) -> Array:
        """SSB with median recruits: the geometric mean over the members."""
        run = self._run(members, len(members))
        median_over_mean = constant(np.exp(-np.square(run.recruitment.sigma) / 2))
        return np.exp(np.log(_ssb(replace(run, recruit_factor=median_over_mean))).mean(axis=1))

    def band(self, members: Sequence[Fit], seed: int) -> Array:
        """The 5th and 95th percentiles of SSB with recruitment noise: 2 × years."""
        run = replace(self._run(members, _REPLICATES), noise=True, seed=seed)
        return np.percentile(_ssb(run), [5, 95], axis=1)

    def _run(self, members: Sequence[Fit], replicates: int) -> Run:
        structure, table, first = age_structure(self.training), self.whole.at_age, self._hidden.start

        def observed_life(year: int, numbers: Array) -> LifeHistory:
            # Mean weights stay those of the training years. With Fbar 1, selectivity is F at age.
            return replace(
                structure.life_history,
                natural_mortality=table.natural_mortality[:, first + year],
                selectivity=self._fishing[:, first + year],
                maturity=table.maturity[:, first + year],
                stock_weight_kg=table.stock_weight_kg[:, first + year],
            )

        choices = np.arange(replicates) % len(members)
        limits = fill_limits(self.whole.description.reference_points, 1.0)
        return Run(
            life=structure.life_history,
            life_in=observed_life,
            start=structure.start,
            start_factor=start_factors(members, choices),
            recruitment=mixture([member.equation for member in members], choices),
            management=Management("none", limits),
            batch=(replicates,),
            years=self.length,
            fishing=constant(1.0),
            sst_c=self.sst_c,
            sst_lag=self.whole.recruitment_age * members[0].shape.temperature.in_spawning_year,
        )


def _ssb(run: Run) -> Array:
    return np.maximum([year.ssb_t for year in simulate(run)], 1e-300)


def folds_of(assessment: Assessment, hidden_years: Sequence[int] = HIDDEN_YEARS) -> list[Fold]:
    """A late recruitment age needs more training years, to leave enough stock-recruit pairs."""
    fewest = max(FEWEST_TRAINING_YEARS, assessment.recruitment_age + 10)
    usable = [hidden for hidden in hidden_years if len(assessment.years) - hidden >= fewest]
    return [Fold(assessment, int(assessment.years[-1]) - hidden) for hidden in usable]
