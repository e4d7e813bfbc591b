"""Editions, and the parameters that edition 2 adds."""

from dataclasses import replace

import numpy as np
import pytest

import model
from model.analyses.diagnostics.disagreement import compare_models, outcome_of
from model.catalogue.bundled import assessed_ids
from model.core.draws import member_choices, normal_scores, productivity_scores
from model.equilibrium.ranges import share_persisting_unfished
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.scenario.biology import biology_of
from model.scenario.link import parse_link
from model.scenario.resolve import in_edition, read_scenario
from model.today.status import baseline_years
from tests.release.asking import FORMAT_1
from tests.support.data import beverton_holt, life_history, projected, series, toy_stock

NORTH_SEA = model.load_stock("north-sea")
CALM = {"v": 2, "noise": False, "rule": "none", "sst_ramp": 0}


def run_of(stock, **values):
    return plan_run(biology_of(stock, model.make_scenario(stock, **values)))


@pytest.mark.parametrize(
    ("v", "edition"), [(None, 1), (0, 1), (1, 1), (2, 2), (3, 3), (4, 4), ("latest", 4), (7, 4)]
)
def test_each_v_gets_its_edition(v, edition):
    result = projected(NORTH_SEA, v=v, years=10)
    assert (result.scenario.model, result.years[0]) == (
        ("winter", 2021) if edition == 1 else ("outlook", 2027)
    )
    assert parse_link(result.link)["v"] == str(edition)
    assert any("v=4" in warning for warning in result.warnings) == (v is None)


def test_old_behaviour_is_reachable_through_ordinary_parameters():
    old = {"start": "assessed", "assessment_error": False, "official_rules": False, "noise_memory": False}
    values = {"model": "ricker", "rule": "ices", "sst_rise": 1}
    assert (
        projected(NORTH_SEA, v=2, **old, **values).ssb_t.to_json()
        == projected(NORTH_SEA, **values).ssb_t.to_json()
    )


def test_the_teaching_stock_keeps_its_defaults():
    first, second = (projected("north-sea-teaching", v=v) for v in (1, 2))
    assert first.ssb_t.to_json() == second.ssb_t.to_json() and second.years[0] == 2006


def test_the_same_scenario_in_another_edition_keeps_only_what_was_changed():
    then = model.make_scenario(NORTH_SEA, v=1, sst_rise=1.5, rule="dfo")
    now = in_edition(NORTH_SEA, then, 2)
    assert now == model.make_scenario(NORTH_SEA, v=2, sst_rise=1.5, rule="dfo")
    assert in_edition(NORTH_SEA, now, 1) == then


def test_a_link_holds_every_new_parameter():
    values = {"conditions": "easing", "mortality_change": 12.5, "sst_effect": -13.8, "quota_t": 20_000}
    result = projected(NORTH_SEA, v=2, selectivity_shift=1, assessment_error=False, **values)
    assert read_scenario(parse_link(result.link), model.load_stock).strict()[1] == result.scenario


def test_no_slider_changes_the_years_before_the_start():
    plain = projected("southern-grand-bank", v=2)
    moved = projected(
        "southern-grand-bank",
        v=2,
        sst_rise=3,
        fishing=1,
        weight_exponent=4,
        conditions="average",
        rule="ices",
    )
    assert plain.interim.years.tolist() == list(range(2021, 2027))
    assert moved.interim.ssb_t.to_json() == plain.interim.ssb_t.to_json()
    assert plain.interim.fbar.p50 == pytest.approx(0.066)


@pytest.mark.parametrize(
    "moved", [{"sst_rise": 2}, {"fishing": 0.6}, {"weight_exponent": 4}, {"delay": 20}], ids=str
)
def test_all_four_sliders_move_the_outlook(moved):
    before, after = (projected(NORTH_SEA, v=2, **values).ssb_t.p50 for values in ({}, moved))
    assert np.abs(after / before - 1).max() > 0.05


def test_the_baseline_is_the_latest_ten_years_of_sst():
    stock, climate = projected(NORTH_SEA, v=2).stock, NORTH_SEA.climate
    assert baseline_years(stock) == (2013, 2022) and baseline_years(NORTH_SEA) == (2011, 2020)
    assert stock.baseline_sst_c == pytest.approx(climate.sst_c[climate.years >= 2013].mean())


def test_easing_halves_the_gap_in_mortality_every_seven_years():
    stock = model.load_stock("georges-bank")
    recent, average = (
        run_of(stock, v=2, conditions=one).life.natural_mortality for one in ("recent", "average")
    )
    assert recent - average == pytest.approx(0.77, abs=0.01)
    easing = run_of(stock, v=2, conditions="easing")
    assert easing.life_in(6, None).natural_mortality == pytest.approx((recent + average) / 2)
    first, middle, last = (
        projected(stock, **CALM, conditions=one).ssb_t.p50[15] for one in ("recent", "easing", "average")
    )
    assert first < middle < last


def test_a_stock_that_cannot_persist_under_recent_conditions_can_under_average_ones():
    stock = model.load_stock("georges-bank")
    recent, average = (
        share_persisting_unfished(biology_of(stock, model.make_scenario(stock, v=2, conditions=one)))
        for one in ("recent", "average")
    )
    assert recent < 0.5 and average > 0.9


def test_mortality_change_in_closed_form():
    found = projected(toy_stock(), **CALM, mortality_change=50).thresholds
    assert found.equilibrium_t == pytest.approx(1 / (1 - np.exp(-0.3)))


@pytest.mark.parametrize("stock", [NORTH_SEA, toy_stock()], ids=["with SST", "without"])
def test_a_stated_effect_of_warming_replaces_the_fitted_one(stock):
    def first_recruits(**values):
        return projected(stock, **CALM, **values).recruits_thousands.p50[0]

    assert first_recruits(sst_effect=-20) == pytest.approx(first_recruits())
    assert first_recruits(sst_effect=-20, sst_rise=2) == pytest.approx(0.64 * first_recruits())


def test_a_wider_mesh_moves_selectivity_to_older_fish_at_the_same_highest_f():
    life = life_history(5, selectivity=[0.2, 1, 2, 1.5, 1])
    assert life.with_selectivity_shift(1).selectivity == pytest.approx([0, 0.2, 1, 2, 1.5])
    assert life.with_selectivity_shift(-1).selectivity == pytest.approx([1, 2, 1.5, 1, 1])
    assert life.with_selectivity_shift(0.5).selectivity.max() == pytest.approx(2)


def test_without_steepness_the_allee_term_is_gone():
    flat, plain = (
        projected("north-sea-teaching", fishing=0.9, **values)
        for values in ({"allee_steepness": 0}, {"model": "ricker"})
    )
    assert flat.ssb_t.p50 == pytest.approx(plain.ssb_t.p50) and flat.thresholds.allee_threshold_t is None


def test_assessment_error_has_its_stated_size_and_persistence():
    stock = toy_stock(fit=beverton_holt())
    run = run_of(stock, assessment_error=True, replicates=5000, years=12)
    error = np.log(series(run, "perceived_ssb_t") / series(run))
    assert (error.mean(), error.std()) == pytest.approx((0.13, 0.27), abs=0.01)
    assert np.corrcoef(error[5], error[6])[0, 1] == pytest.approx(0.8, abs=0.02)
    # The start is too high by the same error that the first assessments go on to make.
    start = np.log(run.start_factor)
    assert (start.mean(), start.std()) == pytest.approx((-0.13, 0.27), abs=0.01)
    assert np.corrcoef(start, error[0])[0, 1] == pytest.approx(-0.8, abs=0.02)


def test_the_outlooks_survival_and_weight_drift_around_their_values():
    run = run_of(model.load_stock("northern"), v=2, replicates=3000, years=10)
    natural = np.array([year.natural[-1] for year in simulate(run)])
    assert natural.min() > 0
    assert (natural.mean(), natural.std()) == pytest.approx(
        (run.life.natural_mortality[-1], run.process_error.survival_sd), rel=0.15
    )
    weights = np.log([year.state.weight_factor for year in simulate(run)])
    assert (weights.mean(), weights.std()) == pytest.approx((0, 0.1), abs=0.01)


def test_runs_do_not_depend_on_how_many_there_are_or_how_long_they_last():
    few, many = (series(run_of(NORTH_SEA, v=2, replicates=n, years=y)) for n, y in ((5, 10), (1500, 30)))
    assert few == pytest.approx(many[:10, :5])


@pytest.mark.parametrize(
    "values", [{}, {"conditions": "easing", "rule": "ices"}, {"quota_t": 30_000}], ids=str
)
def test_the_comparison_gives_each_model_its_own_projection(values):
    scenario = model.make_scenario(NORTH_SEA, v=2, model="ricker", replicates=60, **values)
    for one in compare_models(NORTH_SEA, scenario, outcome_of(model.project(NORTH_SEA, scenario))):
        alone = outcome_of(projected(NORTH_SEA, v=2, model=one.model, replicates=60, **values))
        assert (one.final_ssb_t, one.p_collapse) == pytest.approx((alone.final_ssb_t, alone.p_collapse)), (
            one.model
        )


def test_a_soaring_model_is_marked_and_edition_1_compares_the_released_models():
    stock = model.load_stock("northern")
    result = projected(stock, v=1, model="ricker")
    outcomes = {one.model: one for one in compare_models(stock, result.scenario, outcome_of(result))}
    assert len(outcomes) == 8 and outcomes["winter"].implausible and projected(stock, v=1).implausible
    assert not projected(stock, v=2).implausible


def test_a_format_1_profile_gets_the_outlook_from_what_it_holds():
    stock = model.read_profile(FORMAT_1)
    result = projected(stock, v=2, conditions="average")
    assert "outlook" not in stock.fits and result.scenario.model == "outlook" and result.years[0] == 2027
    assert result.interim.years[0] == stock.last_year + 1 and result.threshold_ranges
    assert "only the recent natural mortality" in " ".join(result.warnings)


def test_too_few_years_for_the_outlook_fall_back_with_a_note():
    stock = model.read_profile(FORMAT_1)
    blank = np.where(np.arange(len(stock.history.years)) > 4, np.nan, stock.history.recruits_thousands)
    result = projected(replace(stock, history=replace(stock.history, recruits_thousands=blank)), v=2)
    assert result.scenario.model == "winter" and "too few years for the outlook" in " ".join(result.warnings)


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_every_member_of_the_outlook_keeps_to_the_guards(stock_id):
    stock = projected(stock_id, v=2, years=10).stock
    fit, ceiling = stock.fits["outlook"], np.sort(stock.pairs.recruits_thousands)[-5:].mean()
    assert [one.form for one in fit.members].count("hockey-stick") * 3 == len(fit.members) == 60
    ssb = np.array([0.0, 100 * stock.largest_ssb_t])
    for one in fit.members:
        none, most = one.mean_recruits(ssb, ssb, stock.baseline_sst_c)
        assert none == 0 and 0 < most <= ceiling * 1.0001


def test_paired_runs_mirror_each_other_and_share_a_member():
    scores, slow = normal_scores(7, 3, 11, paired=True), productivity_scores(7, 70, 11, paired=True)
    for drawn in (scores, slow):
        assert (drawn[:, 1::2] == -drawn[:, :-1:2]).all() and len(np.unique(np.abs(drawn[0]))) == 6
    assert (normal_scores(7, 3, 500, paired=True)[:, :11] == scores).all()
    for seed in range(5):
        members = member_choices(seed, 500, 60, paired=True)
        assert (members[::2] == members[1::2]).all() and set(np.bincount(members)) == {8, 10}
        assert (members < 20).mean() == pytest.approx(1 / 3, abs=0.01)


def test_paired_runs_make_the_median_depend_less_on_the_seed():
    stock = model.load_stock("gulf-of-maine")

    def spread(sampling):
        scenarios = (
            model.make_scenario(stock, v=4, years=10, seed=seed, sampling=sampling) for seed in range(12)
        )
        return np.std([np.log(model.project(stock, one).ssb_t.p50[-1]) for one in scenarios])

    assert spread("paired") < 0.7 * spread("independent")
