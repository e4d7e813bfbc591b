"""Forecast scores over many stocks: the bundled cod, and other stocks that had no part in any recipe."""

from dataclasses import dataclass

from pydantic import TypeAdapter

from model.catalogue.bundled import PROFILES, assessed_ids, load_stock
from model.stock.skill import Scores, as_run_scores, mean_rmsle

_OTHER_STOCKS_FILE = PROFILES / "papers" / "other-stocks-skill.json"
OTHER_STOCKS_CREDIT = "other ICES stocks (ICES 2021, via ices-eg/WKREF1)"


@dataclass(frozen=True, eq=False)
class Skill:
    """By model, and for the baseline. The fields are those of `codscope skill --json`."""

    folds: int
    as_run: dict[str, Scores]
    mean_rmsle: dict[str, float]
    """With the hidden years' mortality, weights and maturity given."""


def cod_skill() -> Skill:
    trials = [trial for stock_id in assessed_ids() for trial in load_stock(stock_id).trials]
    return Skill(len(trials), as_run_scores(trials), mean_rmsle(trials))


def other_stocks_skill() -> Skill:
    return TypeAdapter(Skill).validate_json(_OTHER_STOCKS_FILE.read_bytes())
