"""Strategies against futures, the search for a rule, and the cost of warming."""

from dataclasses import replace
from functools import cache
from itertools import pairwise
from random import Random

import numpy as np
import pytest

import model
from model.analyses.robustness import outcomes
from model.analyses.robustness.search import RULES_TRIED, on_the_frontier
from model.scenario.link import parse_link
from model.scenario.resolve import read_scenario
from model.scenario.rules import RULES
from tests.support.data import projected
from tests.support.unlike import BLIM, unlike_stock


@cache
def searched(stock_id="north-sea"):
    stock = model.load_stock(stock_id)
    return model.strategies(stock, model.make_scenario(stock, v=3, replicates=100), search=True).to_json()


def from_its_link(strategy, changes):
    """The figures of a plain projection of the strategy's link."""
    values = parse_link(strategy["link"]) | changes
    result = projected(values.pop("stock"), **values)
    runs = result.runs()
    catch = runs.pivot(index="run", columns="year", values="catch_t").to_numpy()
    change = np.abs(np.diff(catch)).mean() / catch.mean() if catch.any() else 0
    return (runs.ssb_t < result.status.blim_t).mean(), catch.mean(), change


@pytest.mark.parametrize("rows", ["strategies", "frontier"])
def test_every_cell_is_what_its_link_projects_in_that_future(rows):
    result = searched()
    assert len(result["futures"]) == 5 and len(result[rows]) >= 5
    for strategy in result[rows][:: 1 + 3 * (rows == "frontier")]:
        for cell in strategy["by_future"]:
            ours = cell["p_under_blim"], cell["mean_catch_t"], cell["catch_change"] or 0
            assert ours == pytest.approx(
                from_its_link(strategy, result["future_changes"][cell["future"]]), rel=1e-5
            )
        assert strategy["worst_risk"] == max(cell["p_under_blim"] for cell in strategy["by_future"])


def test_the_hard_futures_are_harder():
    recent = next(one for one in searched()["strategies"] if one["name"] == "Recent fishing")
    risk = {cell["future"]: cell["p_under_blim"] for cell in recent["by_future"]}
    assert (
        risk["average"]
        < risk["recent"]
        < min(risk["high-emissions"], risk["higher-mortality"], risk["strong-allee"])
    )


def test_along_the_frontier_more_catch_costs_more_risk():
    for less, more in pairwise(searched()["frontier"]):
        assert less["worst_risk"] <= more["worst_risk"] and less["mean_catch_t"] < more["mean_catch_t"]
    assert on_the_frontier([(0.3, 5), (0.1, 2), (0.2, 1), (0.1, 3), (0.4, 5)]) == [3, 0]


@pytest.mark.parametrize("v", [3, 4])
def test_the_search_never_sees_the_draws_that_its_rules_are_reported_on(monkeypatch, v):
    seeds, evaluate = [], outcomes.evaluate

    def watched(stock, scenarios, years):
        seeds.extend((one.seed, one.rule_lower_t is not None) for one in scenarios)
        return evaluate(stock, scenarios, years)

    monkeypatch.setattr(outcomes, "evaluate", watched)
    stock = model.load_stock("faroe-plateau")
    scenario = model.make_scenario(stock, v=v, replicates=20, seed=9)
    frontier = model.strategies(stock, scenario, search=True).frontier
    searched_on = [seed for seed, is_candidate in seeds if is_candidate]
    assert 9 not in searched_on[: 5 * RULES_TRIED] and set(searched_on[5 * RULES_TRIED :]) == {9}
    assert {parse_link(one.link)["seed"] for one in frontier} == {"9"}


def opened(link, **changes):
    """The risk and verdict of a link's projection."""
    result = model.project(*read_scenario(parse_link(link) | changes, model.load_stock).strict()).to_json()
    return result["risk"], result["verdict"]


def assert_equal_to_their_links(strategies):
    for strategy in strategies:
        for one in (strategy, *strategy["by_future"]):
            assert (one["p_under_blim"], one["verdict"]) == opened(one["link"])


SETTINGS = {
    "seed": range(99),
    "replicates": [9, 90],
    "sst_rise": [-1, 2.5],
    "fishing": [0, 0.07, 0.6],
    "delay": range(4),
    "rule": sorted(RULES),
    "conditions": ["easing", "average"],
    "model": ["ricker", "outlook-allee"],
    "quota_t": [900],
    "first_catch_t": [350],
    "catch_floor_t": [120],
    "catch_limit": [15],
    "blim_t": [30_000],
    "risk_percent": [30],
    "risk_years": [2, 13],
}


@pytest.mark.parametrize("stock_id", [one for one in model.stock_ids() if "teaching" not in one])
@pytest.mark.parametrize("is_changed", [False, True])
def test_every_risk_and_verdict_is_that_of_its_links_projection(stock_id, is_changed):
    """Each stock gets its own random settings, which are the same in every run of the tests."""
    stock, random = model.load_stock(stock_id), Random(stock_id)
    names = random.sample(sorted(SETTINGS), 6 if is_changed else 0)
    values = {"replicates": 40} | {name: random.choice(SETTINGS[name]) for name in names}
    result = model.strategies(stock, model.make_scenario(stock, v=4, **values)).to_json()
    assert_equal_to_their_links(result["strategies"])


@cache
def searched_on_the_closed_loop():
    stock = model.load_stock("north-sea")
    return model.strategies(stock, model.make_scenario(stock, v=4, replicates=600), search=True).to_json()


def test_the_frontiers_rules_are_links_and_lie_apart():
    frontier = searched_on_the_closed_loop()["frontier"]
    assert_equal_to_their_links(frontier[::3])
    points = np.array([(one["worst_risk"], one["mean_catch_t"]) for one in frontier])
    steps = np.diff(points / points.max(axis=0), axis=0)
    assert len(frontier) >= 5 and (steps >= 0).all() and np.linalg.norm(steps, axis=1).min() > 0.05


def test_the_best_safe_rule_stays_safe_on_fresh_runs():
    *_, best = (one for one in searched_on_the_closed_loop()["frontier"] if one["safe"])
    worst = next(one for one in best["by_future"] if one["future"] == best["worst_future"])
    assert best["mean_catch_t"] > 10_000 and opened(worst["link"], seed="77", replicates="4000")[0] < 0.06


def test_no_strategy_is_listed_twice_or_called_the_stocks_own_where_none_is_known():
    stock = model.load_stock("northern")
    result = model.strategies(stock, model.make_scenario(stock, v=4, replicates=10))
    listed = {one.name: one.also for one in result.strategies}
    assert listed == {"No fishing": (), "Recent fishing": ("Your own rule", "This scenario")}
    assert "model=outlook-allee" in result.strategies[0].by_future["strong-allee"].link


def test_a_stock_with_no_outlook_has_an_allee_effect_added_to_its_own_curve():
    stock = unlike_stock()
    result = model.strategies(stock, model.make_scenario(stock, v=4, replicates=10))
    assert result.futures[-1].changes["allee_below_t"] == BLIM


@pytest.mark.parametrize("stock_id", model.stock_ids())
def test_strategies_are_ranked_even_when_none_is_safe(stock_id):
    stock = model.load_stock(stock_id)
    result = model.strategies(stock, model.make_scenario(stock, v=3, replicates=100))
    safe = [one.mean_catch_t for one in result.ranked if one.safe]
    risks = [round(one.worst(result.risk_measure)[1], 2) for one in result.ranked[len(safe) :]]
    assert safe == sorted(safe, reverse=True) and risks == sorted(risks)
    assert safe or result.ranked[0].name == "No fishing" or risks[0] == risks[1]


def test_the_cost_of_warming_is_what_projections_show():
    stock = model.load_stock("icelandic")
    scenario = model.make_scenario(stock, v=3, rule="none", sst_rise=3, replicates=300, fcv=0)
    cost = model.advice(stock, scenario).cost_of_warming

    def median(**changes):
        return model.project(stock, replace(scenario, **changes)).ssb_t.p50

    cool, at = median(sst_rise=0.0), cost.fifth_lost_by - 2027
    assert np.argmax(median() <= 0.8 * cool) == at
    assert median(fishing=scenario.fishing * (1 - cost.cut_then))[at] == pytest.approx(cool[at], rel=0.02)
    assert cost.share_lost == pytest.approx(1 - median()[-1] / cool[-1])
