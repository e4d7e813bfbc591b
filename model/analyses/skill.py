"""Forecast skill as one result: of a stock's stored tests, or of tests run on assessments."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from model.core.errors import InputError
from model.stock.skill import Scores, Trial, as_run_scores, mean_coverage, mean_rmsle
from model.stock.stock import Stock

if TYPE_CHECKING:
    from pandas import DataFrame

NEEDS = "the 27 years that a forecast test needs"


@dataclass(frozen=True, eq=False)
class Skill:
    folds: tuple[tuple[str, Trial], ...]
    """Each with the name of its stock."""

    @property
    def trials(self) -> list[Trial]:
        return [trial for _, trial in self.folds]

    @property
    def mean_rmsle(self) -> dict[str, float]:
        """By model, given the hidden years' biology."""
        return mean_rmsle(self.trials)

    @property
    def as_run(self) -> dict[str, Scores]:
        """By model, with biology frozen. Empty for a profile of format 1."""
        return as_run_scores(self.trials)

    def to_json(self) -> dict[str, Any]:
        return {
            "folds": len(self.folds),
            "mean_rmsle": self.mean_rmsle,
            "ensemble_coverage_90": mean_coverage(self.trials),
            "as_run": {name: asdict(one) for name, one in self.as_run.items()},
            "by_fold": [
                {
                    "stock": stock,
                    "last_training_year": int(trial.years[0]) - 1,
                    "rmsle": mean_rmsle([trial]),
                    "as_run": {name: asdict(one) for name, one in as_run_scores([trial]).items()},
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


def stored_skill(*stocks: Stock) -> Skill:
    """The tests that were run when these stocks were fitted."""
    if not (folds := tuple((stock.id, trial) for stock in stocks for trial in stock.stored.trials)):
        subject = f"{stocks[0].name} has no" if len(stocks) == 1 else "None of these stocks has an"
        raise InputError(f"{subject} assessment by age with {NEEDS}.")
    return Skill(folds)
