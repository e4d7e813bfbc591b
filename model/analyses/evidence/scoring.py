"""Works out the outlook's track record, from assessments that do not ship with Codscope."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from model.analyses.evidence.track_record import Estimate, Record, SmallRisks, TrackRecord
from model.assessment.assessment import Assessment
from model.catalogue.bundled import assessed_ids, load_stock
from model.core.arrays import Array
from model.core.draws import seeded
from model.core.errors import InputError, quoted
from model.editions import LATEST
from model.fitting.as_run import scored
from model.fitting.forecast import folds_of
from model.fitting.trials import outlook_alone, try_outlook
from model.importing.reader import read_assessment, read_later_record
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.scenario.biology import biology_of
from model.scenario.resolve import make_scenario
from model.stock.later import LaterRecord
from model.stock.skill import BASELINE, Forecasts
from model.today.outlook import OUTLOOK, POOLED_WARMING

_RESAMPLES, _RUNS = 10_000, 1000
_SMALL_RISK = (0.05, 0.25)


def score_track_record(other_stocks: Path, real_time: Path) -> TrackRecord:
    """`other_stocks` holds a native folder for each stock. `real_time` holds, for each, one folder named for
    the year of an assessment by age, and one for the year of a later assessment's yearly figures."""
    cod = [load_stock(one).tests[POOLED_WARMING.key].trials for one in assessed_ids()]
    others = [_hidden_years(_by_age(folder)) for folder in _folders(other_stocks)]
    live = [
        [real_time_forecast(_by_age(then), read_later_record(now))]
        for then, *_, now in map(_folders, _folders(real_time))
    ]
    years = np.concatenate([one.years for (one,) in live])
    span = int(years.min()), int(years.max())
    return TrackRecord(record_of(cod), record_of(others), record_of(live), span, _small_risks(cod))


def _folders(parent: Path) -> list[Path]:
    return sorted(path for path in parent.iterdir() if path.is_dir())


def _by_age(folder: Path) -> Assessment:
    if not isinstance(assessment := read_assessment(folder), Assessment):
        raise InputError(f"{quoted(folder, 200)} has no tables by age.")
    return assessment


def _hidden_years(assessment: Assessment) -> list[Forecasts]:
    forecasts = []
    for fold in folds_of(assessment):
        with suppress(InputError):  # too few year classes to fit
            forecasts.append(try_outlook(fold))
    return forecasts


def real_time_forecast(then: Assessment, now: LaterRecord) -> Forecasts:
    """The outlook from an assessment as it stood, with the catches that were later reported, beside the SSB
    of the later assessment. The baseline is the last SSB, unchanged."""
    stock, ahead = outlook_alone(then), now.years > then.years[-1]
    values = {"v": LATEST, "model": OUTLOOK, "start": "assessed", "rule": "none", "replicates": _RUNS}
    run = plan_run(biology_of(stock, make_scenario(stock, **values)))
    run = replace(run, years=int(ahead.sum()), quota_t=now.catch_t[ahead].item)
    runs = {
        OUTLOOK: np.array([year.ssb_t for year in simulate(run)]),
        BASELINE: np.full((run.years, 1), stock.history.ssb_t[-1]),
    }
    as_run = {name: scored(ssb, now.ssb[ahead], stock.limits.blim_t) for name, ssb in runs.items()}
    return Forecasts(now.years[ahead], now.ssb[ahead], as_run=as_run)


def record_of(by_stock: Sequence[Sequence[Forecasts]]) -> Record:
    """Every fold counts alike."""
    by_stock = [folds for folds in by_stock if folds]

    def summed(score: Callable[[Forecasts], float]) -> Array:
        return np.array([sum(map(score, folds)) for folds in by_stock])

    def against_baseline(name: str) -> Estimate:
        own = summed(lambda one: one.scores(OUTLOOK).overall[name])
        baseline = summed(lambda one: one.scores(BASELINE).overall[name])
        return ratio_by_stock(own, baseline, lambda ratio: ratio - 1)

    folds = summed(lambda one: 1)
    log_bias = summed(lambda one: np.log(one.as_run[OUTLOOK].p50_t / one.assessed_ssb_t).mean())
    return Record(
        stocks=len(by_stock),
        forecasts=int(folds.sum()),
        error=against_baseline("rmsle"),
        crps=against_baseline("crps"),
        in_band=ratio_by_stock(summed(lambda one: one.inside(OUTLOOK).mean()), folds),
        under_band=ratio_by_stock(
            summed(lambda one: (one.assessed_ssb_t < one.as_run[OUTLOOK].p05_t).mean()), folds
        ),
        bias=ratio_by_stock(log_bias, folds, np.expm1),
        typical_miss=round(
            float(np.exp(summed(lambda one: one.scores(OUTLOOK).rmsle).sum() / folds.sum())), 3
        ),
    )


def _small_risks(by_stock: Sequence[Sequence[Forecasts]]) -> SmallRisks:
    rows = []
    for folds in filter(None, by_stock):
        chance = np.concatenate([one.as_run[OUTLOOK].p_under_blim for one in folds])
        was_under = np.concatenate([one.assessed_ssb_t < (one.blim_t or 0) for one in folds])
        small = (_SMALL_RISK[0] <= chance) & (chance < _SMALL_RISK[1])
        rows.append((small.sum(), chance[small].sum(), was_under[small].sum()))
    years, said, happened = np.array(rows).T
    return SmallRisks(
        int(years.sum()), round(float(said.sum() / years.sum()), 4), ratio_by_stock(happened, years)
    )


def ratio_by_stock(over: Array, under: Array, shown: Callable[[Array], Array] = np.asarray) -> Estimate:
    """Σ over / Σ under, from one value a stock. A stock's folds overlap, so whole stocks are resampled."""
    drawn = seeded(1).randint(len(over), size=(_RESAMPLES, len(over)))
    tops, bottoms = over[drawn].sum(axis=1), under[drawn].sum(axis=1)
    low, high = np.percentile(tops[bottoms > 0] / bottoms[bottoms > 0], [2.5, 97.5])
    return Estimate(*shown(np.array([over.sum() / under.sum(), low, high])).round(4).tolist())
