"""Quotas, and the harvest rules as their owners state them."""

import numpy as np
import pytest

import model
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.scenario.biology import biology_of
from tests.support.data import beverton_holt, life_history, projected, series, toy_stock

EXACT = {"official_rules": True, "noise": False, "delay": 0, "fishing": 0.5, "years": 10}


def stock_of(ssb, recruits=1e-9, blim=10, btrigger=20, **life):
    """Every fish is alike and mature, so next year's SSB is this year's survivors plus the recruits."""
    numbers = [0, ssb - recruits, 0]
    return toy_stock(life_history(**life), beverton_holt(recruits), numbers, [ssb], blim=blim, bpa=btrigger)


def test_ices_reads_the_ssb_of_the_year_that_is_fished():
    stock = toy_stock(numbers=[0, 14, 0], past_ssb=[100], blim=1, bpa=20)
    assert projected(stock, rule="ices", **EXACT).fbar.p50[0] == pytest.approx(0.5 * 15 / 20)
    assert projected(stock, rule="ices", **EXACT | {"official_rules": False}).fbar.p50[0] == 0.5


def test_ices_reads_it_at_spawning_time():
    result = projected(stock_of(18, blim=1, f_before_spawning=0.4), rule="ices", **EXACT)
    assert result.ssb_t.p50[0] < 18
    assert result.fbar.p50[0] == pytest.approx(0.5 * result.ssb_t.p50[0] / 20, rel=1e-3)


def test_under_blim_ices_cuts_f_to_what_rebuilds_the_stock_by_next_year():
    result = projected(stock_of(9, recruits=3), rule="ices", **EXACT)
    assert result.fbar.p50[0] == pytest.approx(np.log(9 / 7) - 0.2, rel=1e-3)
    assert result.ssb_t.p50[1] == pytest.approx(10, rel=1e-4)


def test_ices_closes_the_fishery_where_nothing_rebuilds_it_and_cuts_no_more_than_it_must():
    closed = projected(stock_of(9, recruits=1), rule="ices", **EXACT)
    assert closed.fbar.p50[0] == closed.catch_t.p50[0] == 0 and closed.share_closed[0] == 1
    assert projected(stock_of(9, recruits=8), rule="ices", **EXACT).fbar.p50[0] == pytest.approx(0.5 * 9 / 20)


@pytest.mark.parametrize("rule", ["ices", "dfo"])
def test_a_delay_leaves_fishing_as_it_is_and_then_follows_the_old_advice(rule):
    at_once, late = (projected(stock_of(15), rule=rule, **EXACT | {"delay": d}).fbar.p50 for d in (0, 3))
    assert late[:4] == pytest.approx([0.5, 0.5, 0.5, at_once[0]]) and at_once[0] < 0.5


def test_dfo_takes_twice_blim_where_no_upper_reference_is_stated():
    result = projected(stock_of(15, btrigger=None), rule="dfo", **EXACT)
    assert result.fbar.p50[0] == pytest.approx(0.1 + 0.4 * 0.5)
    assert "no upper reference; 20 t is assumed" in " ".join(result.warnings)


def test_rules_act_on_the_perceived_stock():
    stock = stock_of(15, recruits=3, blim=1e-3)
    scenario = model.make_scenario(stock, rule="ices", assessment_error=True, **EXACT | {"noise": True})
    for year in simulate(plan_run(biology_of(stock, scenario))):
        assert year.fbar == pytest.approx(0.5 * np.minimum(1, year.perceived_ssb_t / 20))
        assert np.std(year.perceived_ssb_t / year.ssb_t) > 0.2


def test_a_quota_is_taken_exactly_in_every_run_that_can_give_it():
    result = projected("icelandic", v=2, rule="none", quota_t=100_000, years=10)
    assert [result.catch_t.p05, result.catch_t.p95] == pytest.approx(np.full((2, 10), 100_000))
    assert not [warning for warning in result.warnings if "quota" in warning]
    assert not projected("icelandic", v=2, quota_t=0, years=10).catch_t.p95.any()


def test_a_quota_that_the_stock_cannot_give_is_capped_and_reported():
    result = projected(stock_of(15), rule="none", quota_t=1000, **EXACT)
    assert result.fbar.p50[0] == 3 and result.catch_t.p50[0] == pytest.approx(
        15 * 3 / 3.2 * (1 - np.exp(-3.2))
    )
    assert "cannot give the quota (first in 2000)" in " ".join(result.warnings)


def test_a_rule_still_cuts_a_quota():
    free, ruled = (projected(stock_of(15), rule=rule, quota_t=3, **EXACT) for rule in ("none", "ices"))
    assert ruled.fbar.p50[0] == pytest.approx(free.fbar.p50[0] * 15 / 20)


@pytest.mark.parametrize("rule", ["moratorium", "ices", "dfo"])
@pytest.mark.parametrize("stock_id", ["icelandic", "celtic-sea", "northern"])
def test_no_rule_raises_fishing_or_breaks_on_an_emptying_sea(stock_id, rule):
    stock = model.load_stock(stock_id)
    run = plan_run(
        biology_of(stock, model.make_scenario(stock, v=2, rule=rule, fishing=1.5, sst_rise=5, replicates=50))
    )
    fbar = series(run, "fbar")
    assert fbar.min() >= 0 and fbar.max() <= 1.5 and fbar.min() < 1
