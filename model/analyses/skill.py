"""Forecast skill as one result: of a stock's stored tests, or of tests run on assessments."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from model.core.errors import InputError
from model.editions import EDITIONS, edition_of
from model.scenario.parameter import read_strictly
from model.scenario.parameters import PARAMETERS
from model.stock.skill import Forecasts, Scores, Trial, as_run_scores, mean_coverage, mean_rmsle
from model.stock.stock import Stock
from model.today.method import Recipe

if TYPE_CHECKING:
    from pandas import DataFrame

NEEDS = "the 27 years that a forecast test needs"


@dataclass(frozen=True, eq=False)
class Skill:
    folds: tuple[tuple[str, Trial], ...]
    """Each with the name of its stock."""
    long_forecasts: tuple[Forecasts, ...] = ()
    """Of years 11 to 30; from edition 3 on."""

    @property
    def trials(self) -> list[Trial]:
        return [trial for _, trial in self.folds]

    @property
    def mean_rmsle(self) -> dict[str, float]:
        """By model, given the hidden years' biology."""
        return mean_rmsle(self.trials)

    @property
    def as_run(self) -> dict[str, Scores]:
        """By model, knowing only Fbar and SST. Empty for a profile of format 1."""
        return as_run_scores(self.trials)

    def to_json(self) -> dict[str, Any]:
        return {
            "folds": len(self.folds),
            "mean_rmsle": self.mean_rmsle,
            "ensemble_coverage_90": mean_coverage(self.trials),
            "as_run": _as_json(self.as_run),
            "beyond_ten_years": {
                "folds": len(self.long_forecasts),
                "as_run": _as_json(as_run_scores(self.long_forecasts)),
            },
            "by_fold": [
                {
                    "stock": stock,
                    "last_training_year": int(trial.years[0]) - 1,
                    "rmsle": mean_rmsle([trial]),
                    "as_run": {name: one.overall for name, one in as_run_scores([trial]).items()},
                }
                for stock, trial in self.folds
            ],
        }

    def to_frame(self) -> "DataFrame":
        """A row for each fold and model."""
        import pandas as pd

        rows = [
            {"stock": fold["stock"], "last_training_year": fold["last_training_year"], "model": model}
            | fold["as_run"].get(model, {})
            | {"rmsle_biology_given": fold["rmsle"].get(model)}
            for fold in self.to_json()["by_fold"]
            for model in fold["rmsle"] | fold["as_run"]
        ]
        return pd.DataFrame(rows)


def _as_json(scores: dict[str, Scores]) -> dict[str, Any]:
    return {
        name: asdict(one) | {"reliability": [*map(asdict, one.reliability)]} for name, one in scores.items()
    }


def stored_skill(*stocks: Stock, recipe: Recipe) -> Skill:
    """The tests that were run when these stocks were fitted."""
    tables = [stock.stored for stock in stocks]
    folds = tuple((one.id, trial) for one in tables for trial in one.tests[recipe.key].trials)
    if not folds and any(one.trials for one in tables):
        raise InputError("This profile has no tests of edition 3: fit it again, or give v=2.")
    if not folds:
        subject = f"{stocks[0].name} has no" if len(stocks) == 1 else "None of these stocks has an"
        raise InputError(f"{subject} assessment by age with {NEEDS}.")
    return Skill(folds, tuple(fold for one in tables for fold in one.tests[recipe.key].long_forecasts))


def tested_recipe(v: object) -> Recipe:
    """Edition 1, and a call with no `v`, get the tests of edition 2."""
    edition = read_strictly([PARAMETERS["v"]], {"v": v})["v"]
    return EDITIONS[edition_of(edition)].recipe
