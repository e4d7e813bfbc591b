"""The equilibria and the experiment, for every stock in both editions."""

import json

import numpy as np
import pytest

import model
from components.pages.tipping.page import TIPPING
from components.server.views import encode
from model.equilibrium.ranges import scenario_thresholds, share_persisting_unfished
from model.scenario.biology import biology_of
from model.scenario.editions import EDITIONS

VIEWS = {view.name: view for view in TIPPING.views}


def shown(*names, **values):
    context = TIPPING.read({name: str(value) for name, value in values.items()})
    assert not context.notices
    return context, {
        key: one for name in names for key, one in json.loads(encode(VIEWS[name].render(context))).items()
    }


def shows_fish(figure):
    """Some line, not a lone marker, is clear of the axis and inside the chart."""
    low, high = figure["layout"]["yaxis"]["range"]
    lines = (np.array(trace["y"], dtype=float) for trace in figure["data"] if "lines" in trace["mode"])
    return any(((y > max(low, 0.002 * high)) & (y < high)).sum() > 2 for y in lines)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("stock", model.stock_ids())
def test_no_chart_is_empty_and_a_stock_that_cannot_last_says_so(stock, edition):
    context, updates = shown("bifurcation", "sweep", "restocking", stock=stock, v=edition, sweep_years=20)
    assert not [key for key, one in updates.items() if key.endswith("-chart") and not shows_fish(one)]
    biology = biology_of(context.stock, context.scenario)
    lost = share_persisting_unfished(biology) < 0.5
    for slot in ("unsustained", "sweep-unsustained"):
        words = json.dumps(updates[slot])
        assert ("even unfished" in words) == ("Try average conditions" in words) == lost
    if biology.members:
        ranges, words = scenario_thresholds(biology)[1], json.dumps(updates["fate"])
        share = ranges.equilibrium_t.share_of_members
        assert (f"persist in {100 * share:.0f} %" if share else "persist in none") in words


def test_average_conditions_bring_georges_bank_back():
    assert shown("bifurcation", stock="georges-bank", v=2)[1]["unsustained"]
    assert not shown("bifurcation", stock="georges-bank", v=2, conditions="average")[1]["unsustained"]


def test_an_equilibrium_far_above_the_record_is_flagged():
    for stock, flagged in (("faroe-plateau", True), ("north-sea", False)):
        chart = shown("bifurcation", stock=stock, v=2)[1]["bifurcation-chart"]
        assert ("times the record" in chart["layout"]["meta"]["summary"]) == flagged


def test_a_release_of_none_still_has_something_to_compare():
    assert shows_fish(shown("restocking", stock="north-sea", v=1, restock=0)[1]["restocking-chart"])


def test_a_released_link_to_the_ensemble_follows_its_most_typical_member():
    link = {"stock": "st-pierre-bank", "model": "ensemble", "v": 1}
    assert "F = 0.07" in json.dumps(shown("bifurcation", **link)[1]["fate"])
    assert "shares-chart" in shown("bifurcation", **link, members="all")[1]
    assert "shares-chart" in shown("bifurcation", **link | {"v": 2})[1]
