"""Edition 4's options and plans: each is a link, and its figures are that link's projection."""

import json
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

import model
from model.analyses.decision.methods import safe_fishing_for
from model.analyses.decision.table import AGENCY, LARGEST_SAFE, LAST_CATCH, LAST_TAC, PLAN, YOUR_CATCH
from model.analyses.management.options import NO_FISHING, OWN_RULE
from model.analyses.management.safety import highest_passing
from model.scenario.link import parse_link
from tests.support.data import toy_stock

FEW = {"v": 4, "replicates": 200, "years": 25}


def scenario_of(stock_id, **values):
    stock = model.load_stock(stock_id)
    return stock, model.make_scenario(stock, **FEW | values)


def opened(link):
    values = parse_link(link)
    stock = model.load_stock(values.pop("stock"))
    return model.project(stock, model.make_scenario(stock, **values))


def changed_settings(stock, seed):
    """Some of the settings, each well away from its default."""
    random = np.random.default_rng(seed)
    catch = float(f"{0.1 * model.project(stock, model.make_scenario(stock, **FEW)).status.ssb_t:.2g}")
    choices = {
        "sst_rise": 1.5,
        "fishing": 0.33,
        "delay": 8,
        "rule": "dfo",
        "conditions": "average",
        "weight_change": -15,
        "selectivity_shift": 1,
        "quota_t": catch,
        "first_catch_t": catch / 2,
        "catch_floor_t": catch / 5,
        "catch_limit": 15,
        "blim_t": 4 * catch,
        "risk_percent": 20,
        "risk_years": 4,
        "fishing_noise": 0.2,
        "assessment_bias": True,
        "implementation": "f",
        "first_year": 2029,
        "seed": 7,
    }
    return {name: value for name, value in choices.items() if random.random() < 0.4}


@pytest.mark.parametrize("is_changed", [False, True])
@pytest.mark.parametrize("stock_id", model.stock_ids())
def test_every_option_and_plan_is_the_projection_of_its_link(stock_id, is_changed):
    stock = model.load_stock(stock_id)
    values = changed_settings(stock, model.stock_ids().index(stock_id)) if is_changed else {}
    scenario = model.make_scenario(stock, **FEW | values)
    advice, plan = (
        json.loads(json.dumps(analysis(stock, scenario).to_json(), allow_nan=False))
        for analysis in (model.advice, model.rebuild)
    )
    for one in [*advice["options"], plan]:
        projection = opened(one["link"])
        assert (one["p_under_blim"], one["verdict"]) == (
            projection.risk.p_under_blim,
            projection.risk.verdict,
        )
        assert projection.scenario.delay == 0
        if one["catch_t"] is not None:
            assert one["catch_t"] == pytest.approx(
                projection.catch_t.p50[0], rel=scenario.fishing_noise / 4 + 1e-6
            )
        if one is not plan:
            assert one["ssb_next_t"] == pytest.approx(projection.ssb_t.p50[1])
            assert one["rebuild_year"] == projection.rebuild_year
    rows = {name: one for one in advice["options"] for name in (one["name"], *one["also"])}
    assert all(less["catch_t"] <= more["catch_t"] for less, more in pairwise(advice["options"]))
    assert rows[NO_FISHING]["catch_t"] == 0 and advice["lead"] in rows
    assert (LARGEST_SAFE in rows) == (advice["largest_safe_quota_t"] is not None)
    assert LARGEST_SAFE not in rows or rows[LARGEST_SAFE]["verdict"] == "safe"
    assert rows.get(PLAN, {}).get("link") == (None if plan["f_rebuild"] is None else plan["link"])


def test_the_largest_safe_catch_in_closed_form():
    """One recruit a year into one pool: SSB settles at 1/(1 - exp(-Z)), which is Blim = 2 at Z = ln 2."""
    stock = toy_stock(numbers=2.0, past_ssb=(5.0,), blim=2.0)
    safe = safe_fishing_for(stock, model.make_scenario(stock, noise=False, v=4, risk_years="all"))
    fbar = np.log(2) - 0.2
    assert (safe.fbar, safe.quota_t) == pytest.approx((fbar, 5 * fbar / np.log(2) / 2), rel=0.015)


@pytest.mark.parametrize(
    "margin", [lambda x: 7.3 - x, lambda x: np.exp(-x) - np.exp(-7.3), lambda x: 7.3**4 - x**4]
)
@pytest.mark.parametrize("guess", [0, 1, 7.3, 20])
def test_the_search_ends_just_under_the_root(margin, guess):
    assert 7.3 * 0.98 <= highest_passing(margin, 0, 20, guess) <= 7.3
    assert highest_passing(margin, 0, 5, guess) == 5 and highest_passing(margin, 8, 20, guess) is None


def test_the_largest_safe_catch_typed_in_is_that_option_and_a_little_more_is_not_safe():
    stock, scenario = scenario_of("faroe-plateau", replicates=1000)
    quota = model.advice(stock, scenario).largest_safe_quota_t
    same, more = (
        model.advice(stock, replace(scenario, quota_t=k * quota)).option(YOUR_CATCH) for k in (1, 1.05)
    )
    assert same.also == (LARGEST_SAFE,) and same.verdict == "safe" != more.verdict


@pytest.mark.parametrize("stock_id", ["north-sea", "faroe-plateau", "northeast-arctic"])
def test_the_largest_safe_catch_hardly_depends_on_the_seed(stock_id):
    stock = model.load_stock(stock_id)
    quotas = [
        safe_fishing_for(stock, model.make_scenario(stock, v=4, seed=seed)).quota_t for seed in range(1, 6)
    ]
    assert max(quotas) <= 1.15 * min(quotas)


@pytest.mark.parametrize(
    ("stock_id", "values", "name", "catch_t"),
    [
        ("northeast-arctic", {"first_year": 2026}, AGENCY, 269_440),
        ("celtic-sea", {}, AGENCY, 0),
        ("northern", {}, LAST_TAC, 38_000),
        ("kattegat", {}, LAST_CATCH, 55),  # its advice for 2027, and its catch of 2025, are unconfirmed
    ],
)
def test_the_agencys_advice_leads_or_else_the_last_tac_or_catch(stock_id, values, name, catch_t):
    lead = model.advice(*scenario_of(stock_id, **values)).lead
    assert (lead.name, lead.catch_t) == (name, catch_t)


def test_last_years_tonnage_is_no_advice_for_this_year():
    advice = model.advice(*scenario_of("northeast-arctic"))
    assert (advice.lead.name, advice.lead.catch_t) == (OWN_RULE, advice.rule_advice.catch_t)


def test_a_stock_with_no_rule_gets_multiples_of_its_tac_with_their_chances_in_three_years():
    stock, scenario = scenario_of("northern")
    flat = [one for one in model.advice(stock, scenario).options if one.scenario.rule == "none"]
    assert [one.catch_t for one in flat] == [0, 19_000, 38_000, 57_000, 76_000]
    runs = model.project(stock, replace(scenario, rule="none", quota_t=57_000)).runs()
    ssb = runs.pivot(index="run", columns="year", values="ssb_t")
    assert flat[3].p_growth == (ssb[2030] > ssb[2027]).mean()
    assert flat[3].p_over_blim == pytest.approx((ssb[2030] >= 276_000).mean())


def test_a_stock_over_its_target_needs_no_plan_and_is_offered_no_catch():
    plan = model.rebuild(*scenario_of("icelandic")).to_json()
    assert (plan["needed"], plan["f_rebuild"], plan["catch_t"], plan["remedies"]) == (False, None, None, [])


def test_a_plan_meets_its_goal_on_its_link_and_a_little_more_fishing_does_not():
    plan = model.rebuild(*scenario_of("celtic-sea", replicates=500), chance=60, by=2042)
    own = opened(plan.link)

    def chance(projection):
        return (projection.runs().query("year == 2042").ssb_t >= plan.target_t).mean()

    more = model.project(own.stock, replace(own.scenario, fishing=1.05 * plan.f_rebuild))
    assert plan.needed and chance(own) == plan.milestones[-1].p_over_target >= 0.6 > chance(more)


@pytest.mark.parametrize("stock_id", ["celtic-sea", "gulf-of-maine", "northeast-arctic"])
def test_a_plan_fishes_no_harder_than_fmsy_or_the_own_rule(stock_id):
    stock, scenario = scenario_of(stock_id, conditions="average")
    advice = model.advice(stock, scenario)
    target = 1.1 * advice.option(NO_FISHING).ssb_bands_t[1, 0]
    plan = model.rebuild(stock, scenario, target_t=target, by=2050)
    bound = min(advice.stock.description.reference_points.fmsy, advice.rule_advice.fbar or np.inf)
    assert 0.98 * bound < plan.f_rebuild <= bound


def test_a_generation_leaves_out_the_unexplained_loss():
    recent, average = (
        model.rebuild(*scenario_of("georges-bank", replicates=20, conditions=one)).generation_years
        for one in ("recent", "average")
    )
    assert recent == average == pytest.approx(10.4, abs=0.3)


def test_the_earliest_year_is_a_deadline_that_can_be_met():
    stock, scenario = scenario_of("west-of-scotland", replicates=500)
    earliest = model.rebuild(stock, scenario).earliest_year
    assert model.rebuild(stock, scenario, by=earliest).has_plan
    assert not model.rebuild(stock, scenario, by=earliest - 1).has_plan
