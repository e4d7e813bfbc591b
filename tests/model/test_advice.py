import json
import math
from dataclasses import replace
from itertools import pairwise

import pytest

import model
from model.analyses.decision.table import LARGEST_SAFE, YOUR_CATCH
from model.analyses.management.options import NO_FISHING
from model.analyses.public import advice
from model.analyses.tipping.risk import risk, safe_space
from tests.support.data import toy_stock


def scenario_of(stock_id, **values):
    stock = model.load_stock(stock_id)
    return stock, model.make_scenario(stock, **{"v": 2, "replicates": 200, "years": 20} | values)


def test_the_largest_safe_quota_in_closed_form():
    """One recruit a year into one pool: SSB settles at 1/(1 - exp(-Z)), which is Blim = 2 at Z = ln 2."""
    stock = toy_stock(numbers=2.0, past_ssb=(5.0,), blim=2.0)
    result = advice(stock, model.make_scenario(stock, noise=False, quota_t=1))
    fbar = math.log(2) - 0.2
    assert result.safe.fbar == pytest.approx(fbar, rel=0.01)
    assert result.largest_safe_quota_t == pytest.approx(5 * fbar / math.log(2) / 2, rel=0.01)
    tried = result.option(YOUR_CATCH)
    assert tried.catch_t == 1
    assert tried.ssb_next_t == pytest.approx(1 + 5 * math.exp(-0.2 - tried.fbar))


@pytest.mark.parametrize("edition", [1, 2, 3])
@pytest.mark.parametrize("stock_id", model.stock_ids())
def test_every_table_reads_in_order_with_no_two_rows_alike(stock_id, edition):
    result = advice(*scenario_of(stock_id, v=edition, replicates=100, years=12))
    json.dumps(result.to_json(), allow_nan=False)
    assert result.options[0].name == NO_FISHING and result.options[0].catch_t == 0
    for less, more in pairwise(result.options):
        assert more.catch_t > less.catch_t
        assert more.ssb_next_t <= less.ssb_next_t
    quota = result.largest_safe_quota_t
    if not result.safe.warnings:
        assert all(one.safe == (quota is not None and one.catch_t <= quota * 1.005) for one in result.options)


def test_the_safe_quota_is_safe_a_little_more_is_not_and_the_risk_map_agrees():
    stock, scenario = scenario_of("northeast-arctic")
    result = advice(stock, scenario)
    quota = result.largest_safe_quota_t
    same, more = (advice(stock, replace(scenario, quota_t=k * quota)).option(YOUR_CATCH) for k in (1, 1.1))
    assert same.p_under_blim <= 0.05 < more.p_under_blim and same.also == (LARGEST_SAFE,)
    projection = model.project(stock, replace(scenario, quota_t=quota, rule="none"))
    assert projection.p_under_blim[1] == same.p_under_blim_next_year
    assert projection.ssb_t.p50[1] == pytest.approx(same.ssb_next_t)
    assert safe_space(stock, scenario).safe.fbar == result.safe.fbar


def test_no_catch_is_safe_from_a_depleted_stock():
    stock, scenario = scenario_of("north-sea")
    result, unfished = advice(stock, scenario), model.project(stock, replace(scenario, fishing=0))
    assert result.largest_safe_quota_t is None and result.short_term_quota_t is None
    assert result.rebuild_year_unfished == unfished.rebuild_year > 2027
    assert result.options[0].p_under_blim == unfished.p_under_blim[1:].max()


def test_a_quota_that_the_stock_cannot_give_is_capped_and_reported():
    result = advice(*scenario_of("faroe-plateau", quota_t=5e6))
    assert result.option(YOUR_CATCH).catch_t < 60_000 and result.option(YOUR_CATCH).fbar == 3
    assert "cannot give 5,000,000 t" in result.warnings[0]
    assert not any("cannot give" in one for one in advice(*scenario_of("icelandic", quota_t=1000)).warnings)


@pytest.mark.parametrize("rule", ["moratorium", "ices", "dfo"])
def test_each_delay_is_the_projection_with_that_delay(rule):
    stock, scenario = scenario_of("west-of-scotland", rule=rule, delay=14, years=30)
    result = advice(stock, scenario)
    assert list(result.to_frame("cost_of_delay").delay) == [*range(11), 14]
    for row in (result.cost_of_delay[0], result.cost_of_delay[3], result.cost_of_delay[-1]):
        alone = model.project(stock, replace(scenario, delay=row.delay))
        assert (row.rebuild_year, row.p_collapse) == (alone.rebuild_year, alone.p_collapse)
        assert row.years_under_blim == pytest.approx(alone.p_under_blim.sum())


def test_the_total_catch_of_a_single_run_and_the_stand_in_for_no_rule():
    stock, scenario = scenario_of("north-sea", replicates=1, delay=2)
    result = advice(stock, replace(scenario, rule="none"))
    assert result.cost_of_delay[2].total_catch_t == pytest.approx(
        model.project(stock, scenario).catch_t.p50.sum()
    )
    assert any("delaying a moratorium" in one for one in result.warnings)


def test_advice_starts_today_unless_told_otherwise():
    assert advice(model.load_stock("celtic-sea")).to_json()["year"] == 2027


def test_the_risk_maps_count_their_searches_before_they_start():
    with pytest.raises(model.InputError, match="The search for limits"):
        risk(*scenario_of("faroe-plateau", years=500, replicates=5000), grid=3)


def test_the_risk_maps_say_what_they_leave_out():
    result = risk(*scenario_of("kattegat", quota_t=100, replicates=20, years=10), grid=3)
    text = " ".join(result.to_json()["warnings"])
    assert "quota acts only on recovery" in text and "is an index" in text and "under 100 runs" in text
    cells = result.to_frame().query("outcome == 'collapse'")
    assert list(cells.p) == list(result.collapse.p.ravel())
