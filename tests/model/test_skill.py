from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

import model
from model.assessment.rebuild import rebuild_ages
from model.catalogue.bundled import assessed_ids
from model.equilibrium.regime import regime_of
from model.equilibrium.thresholds import thresholds
from model.fitting.as_run import crps, forecast_as_run
from model.fitting.forecast import Fold, folds_of
from model.fitting.models import ensemble_of, fit_to_pairs
from model.fitting.trials import recent_mean, try_fold
from model.scenario.biology import biology_of
from model.stock.skill import as_run_scores, mean_rmsle
from tests.support.data import assessment, example, example_stock, projected

TRIALS = [trial for stock_id in assessed_ids() for trial in model.load_stock(stock_id).trials]


@pytest.mark.parametrize("rebuilt", [False, True])
def test_the_hidden_years_fish_never_reach_a_forecast(rebuilt):
    whole = example()
    hidden = np.where(whole.years > 2004, 3.0, 1.0)
    other = replace(
        whole,
        at_age=replace(whole.at_age, numbers_thousands=whole.at_age.numbers_thousands * hidden),
        published=replace(
            whole.published,
            recruits_thousands=whole.published.recruits_thousands * hidden,
            ssb_t=whole.published.ssb_t * hidden**0.5,
        ),
    )
    (one, second), (two, second_too) = (
        try_fold(Fold(rebuild_ages(data) if rebuilt else data, 2004)) for data in (whole, other)
    )
    assert (second.as_run["outlook"].p50_t == second_too.as_run["outlook"].p50_t).all()
    assert len(one.forecast_ssb_t) == 11 and not np.allclose(one.assessed_ssb_t, two.assessed_ssb_t)
    for name, forecast in one.forecast_ssb_t.items():
        assert (forecast == two.forecast_ssb_t[name]).all(), name
        assert (one.as_run[name].p50_t == two.as_run[name].p50_t).all(), name
    assert (one.ensemble_p95_t == two.ensemble_p95_t).all()


@pytest.mark.parametrize("v", [2, 3])
def test_as_run_a_forecast_knows_nothing_of_the_hidden_biology(v):
    whole = example()
    late = np.where(whole.years > 2004, 1.5, 1.0)
    tables = {name: getattr(whole.at_age, name) * late for name in ("stock_weight_kg", "natural_mortality")}
    other = replace(whole, at_age=replace(whole.at_age, **tables))
    one, two = (forecast_as_run(Fold(data, 2004), example_stock(), 1, v=v) for data in (whole, other))
    assert (one.p50_t == two.p50_t).all() and one.crps != two.crps


def test_crps_of_a_normal_forecast_in_closed_form():
    runs = norm.ppf((np.arange(4000) + 0.5) / 4000)[None]
    expected = 1.5 * (2 * norm.cdf(1.5) - 1) + 2 * norm.pdf(1.5) - 1 / np.sqrt(np.pi)
    assert crps(runs, np.array([1.5])) == pytest.approx(expected, rel=1e-3)


def test_as_run_the_outlook_is_level_with_the_baseline_and_its_bands_hold():
    scores = as_run_scores(TRIALS)
    assert scores["recent-mean"].rmsle == pytest.approx(0.51, abs=0.01)  # an independent prototype's
    assert scores["outlook"].rmsle <= 1.05 * scores["recent-mean"].rmsle
    assert 0.85 <= scores["outlook"].coverage_90 <= 0.93


def test_later_weights_and_sst_never_reach_a_fit():
    whole = example()
    late = np.where(whole.years > 2004, 1.5, 1.0)
    other = replace(
        whole,
        sst_c=whole.sst_c * late,
        at_age=replace(whole.at_age, stock_weight_kg=whole.at_age.stock_weight_kg * late),
    )
    one, two = (Fold(data, 2004).training for data in (whole, other))
    assert (one.history.ssb_n_t == two.history.ssb_n_t).all() and one.climate.mean_c == two.climate.mean_c


def test_given_the_true_recruits_a_forecast_is_the_truth():
    whole = example()
    fold, level = Fold(whole, 2004), recent_mean(whole.until(2004))
    assert fold.forecast([level])[:1] == pytest.approx(fold.assessed_ssb_t[:1], rel=1e-4)
    assert level.parameters["Rlevel"] == pytest.approx(
        np.prod(whole.history.recruits_thousands[10:20] ** 0.1)
    )


def test_the_stored_tests_match_the_independent_baselines():
    scores = mean_rmsle(TRIALS)
    assert len(TRIALS) == 45
    assert [scores[name] for name in ("recent-mean", "ricker", "beverton-holt")] == pytest.approx(
        [0.50, 0.48, 0.48], abs=0.01
    )
    assert max(scores.values()) < 2  # a curve that runs off to infinity would score in the hundreds


def test_given_the_future_biology_the_ensemble_beats_the_baseline():
    scores = mean_rmsle(TRIALS)
    assert scores["ensemble"] <= 0.9 * scores["recent-mean"]
    assert 0.8 <= np.mean([trial.coverage for trial in TRIALS]) <= 0.95


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_no_stored_ensemble_or_forecast_is_stale(shared, stock_id):
    stock, data = model.load_stock(stock_id), assessment(stock_id)
    for stored, fresh in zip(stock.fits["ensemble"].members, ensemble_of(data).members, strict=True):
        assert stored.parameters == pytest.approx(fresh.parameters, rel=1e-4)
    for trial, fold in zip(stock.trials, folds_of(data), strict=True):
        training = fold.training
        fits = fit_to_pairs(training.history, training.recruitment_age, training.climate)
        members = {
            "ricker": [fits["ricker"]],
            "ensemble": ensemble_of(training).members,
            "recent-mean": [recent_mean(training)],
        }
        assert trial.assessed_ssb_t == pytest.approx(fold.assessed_ssb_t)
        for name, relations in members.items():
            assert trial.forecast_ssb_t[name] == pytest.approx(fold.forecast(relations), rel=1e-3), name


def test_threshold_ranges_summarise_the_members():
    stock = model.load_stock("st-pierre-bank")
    projection = projected(stock, model="ensemble")
    alone = [
        thresholds(
            stock, replace(regime_of(biology_of(stock, projection.scenario)), equation=member.equation)
        )
        for member in stock.fits["ensemble"].members
    ]
    for name, found in vars(projection.threshold_ranges).items():
        values = [value for one in alone if (value := getattr(one, name))]
        assert found.share_of_members == pytest.approx(len(values) / 60), name
        assert [found.p05, found.p50, found.p95] == pytest.approx(
            np.percentile(values, [5, 50, 95]), rel=0.01
        ), name
    assert projected(stock).threshold_ranges is None
