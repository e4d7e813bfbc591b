"""Forecast scores over many stocks: the bundled cod, and other stocks that had no part in any recipe."""

from dataclasses import dataclass, field

from pydantic import TypeAdapter

from model.analyses.skill import stored_skill
from model.catalogue.bundled import PROFILES, assessed_ids, load_stock
from model.core.cache import cached
from model.stock.skill import Scores, as_run_scores
from model.today.method import Recipe

OTHER_STOCKS_CREDIT = "other ICES stocks (ICES 2021, via ices-eg/WKREF1)"


@dataclass(frozen=True, eq=False)
class LongRun:
    folds: int = 0
    as_run: dict[str, Scores] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Skill:
    """By model, and for the baseline. The fields are those of `codscope skill --json`."""

    folds: int
    as_run: dict[str, Scores]
    mean_rmsle: dict[str, float]
    """With the hidden years' mortality, weights and maturity given."""
    beyond_ten_years: LongRun = field(default_factory=LongRun)


@cached
def cod_skill(recipe: Recipe) -> Skill:
    """On each stock's first tables by age, so that both recipes meet the same folds."""
    tests = stored_skill(*map(load_stock, assessed_ids()), recipe=recipe)
    long_run = LongRun(len(tests.long_forecasts), as_run_scores(tests.long_forecasts))
    return Skill(len(tests.folds), tests.as_run, tests.mean_rmsle, long_run)


def other_stocks_skill(recipe: Recipe) -> Skill:
    """The scores that `make skill` stored."""
    path = PROFILES / "papers" / recipe.other_stocks_scores
    return TypeAdapter(Skill).validate_json(path.read_bytes())
