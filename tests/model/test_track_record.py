"""The outlook's scores and their intervals."""

from dataclasses import replace

import numpy as np
import pytest

import model
from model.analyses.evidence.scoring import ratio_by_stock, real_time_forecast, record_of
from model.analyses.evidence.skill import other_stocks_skill
from model.analyses.evidence.track_record import load_track_record
from model.catalogue.bundled import assessed_ids
from model.stock.skill import BASELINE
from model.today.outlook import POOLED_WARMING


def test_the_interval_of_a_mean_is_that_of_normal_theory():
    values = np.random.RandomState(4).normal(3.0, 0.7, 200)
    found, error = ratio_by_stock(values, np.ones(200)), values.std() / np.sqrt(200)
    assert found.value == pytest.approx(values.mean(), abs=1e-4)
    assert [found.low, found.high] == pytest.approx(
        values.mean() + np.array([-1.96, 1.96]) * error, abs=0.005
    )


def test_a_stocks_folds_are_resampled_together():
    folds = [
        model.load_stock(one).second_trials for one in ("icelandic", "northern", "north-sea", "irish-sea")
    ]
    once, repeated = record_of(folds), record_of([one * 5 for one in folds])
    assert repeated.forecasts == 5 * once.forecasts
    assert repeated.error == once.error and once.error.low < once.error.value < once.error.high


def test_the_stored_record_is_that_of_the_stored_forecasts():
    stored, others = load_track_record(), other_stocks_skill(POOLED_WARMING)
    assert record_of([model.load_stock(one).second_trials for one in assessed_ids()]) == stored.cod
    error = others.as_run["outlook"].rmsle / others.as_run[BASELINE].rmsle - 1
    assert (stored.others.forecasts, stored.others.error.value) == (
        others.folds,
        pytest.approx(error, abs=0.002),
    )


def test_a_real_time_forecast_knows_the_later_catches_but_not_the_later_ssb(shared):
    folder = shared / "real-time" / "pok.27.3a46"
    then, now = model.read_assessment(folder / "2021"), model.read_later_record(folder / "2025")
    found = real_time_forecast(then, now)
    assert found.years.tolist() == [2021, 2022, 2023, 2024]
    assert found.assessed_ssb_t[-1] == pytest.approx(119_541.4)
    assert found.as_run[BASELINE].p50_t == pytest.approx([159_269] * 4, rel=0.01)
    median = found.as_run["outlook"].p50_t
    assert (real_time_forecast(then, replace(now, ssb=now.ssb * 2)).as_run["outlook"].p50_t == median).all()
    assert (
        real_time_forecast(then, replace(now, catch_t=now.catch_t / 2)).as_run["outlook"].p50_t[-1]
        > median[-1]
    )
