"""Strategies against futures, the search for a rule, and the cost of warming."""

from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np
import pytest

import model
from model.analyses.robustness.search import on_the_frontier
from model.scenario.link import parse_link
from tests.support.data import projected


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


def test_the_search_never_sees_the_draws_that_its_rules_are_reported_on(monkeypatch):
    from model.analyses.robustness import strategies

    seeds, plan_run = [], strategies.plan_run
    monkeypatch.setattr(
        strategies, "plan_run", lambda biology: seeds.append(biology.scenario.seed) or plan_run(biology)
    )
    stock = model.load_stock("faroe-plateau")
    model.strategies(stock, model.make_scenario(stock, v=3, replicates=20, seed=9), search=True)
    search, check = seeds[-10:-5], seeds[-5:]
    assert 9 not in search and set(check) == {9}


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
