"""What Explore says and draws of the Allee curve, against the projection that it is of."""

import json
from dataclasses import replace

import numpy as np
import pytest

import model
from components.pages.menu import PAGES
from components.server.views import encode
from components.ui.allee import state_words
from components.ui.wording import percent, tonnes
from model.analyses.diagnostics.hints import slider_hints
from model.catalogue.bundled import assessed_ids
from model.projection.allee import Allee
from tests.support.data import projected
from tests.support.views import answer, text

MODES = ["outlook", "outlook-allee"]


def traces(figure):
    return {trace["name"]: trace for trace in figure["data"]}


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("stock_id", assessed_ids())
def test_both_charts_and_the_words_show_one_tipping_point(stock_id, mode):
    values = {"model": mode, "replicates": 20, "v": 4}
    updates, allee = answer(stock=stock_id, **values), projected(model.load_stock(stock_id), **values).allee
    for chart, along in (("ssb-chart", "y0"), ("per-spawner-chart", "x0")):
        (line,) = (one for one in updates[chart]["layout"]["shapes"] if one["name"] == "Allee threshold")
        assert line[along] == pytest.approx(allee.threshold_t)
    by_year = traces(updates["ssb-chart"])["Tipping point"]["y"]
    expected = np.array(allee.to_json()["tipping_point_by_year_t"], dtype=float)
    assert np.array(by_year, dtype=float) == pytest.approx(expected, rel=1e-4, nan_ok=True)
    drawn, (low, high) = (
        traces(updates["per-spawner-chart"]),
        updates["per-spawner-chart"]["layout"]["xaxis"]["range"],
    )
    curve = drawn["If it has an Allee effect" if mode == "outlook" else "With the Allee effect"]
    (ssb,), (replacement,) = drawn["Tipping point"]["x"], drawn["Tipping point"]["y"]
    said = text(updates["headline"])
    if allee.state == "tipping":
        assert low < np.log10(ssb) < high and f"|{tonnes(allee.tipping_point_t)}in the long run" in said
        assert np.interp(ssb, curve["x"], curve["y"]) == pytest.approx(replacement, rel=0.01)
    elif allee.state == "lost":
        assert max(curve["y"]) < replacement and "Stock lost" in said
    else:
        assert curve["y"][0] > replacement and "|None" in said
    assert ("If it has an Allee effect" in text(updates["outcome"])) == (mode == "outlook")


@pytest.mark.parametrize(
    ("state", "tipping", "appears", "lost", "expected"),
    [
        (
            "tipping",
            2000,
            0.1,
            0.843,
            "it is 25 % under its tipping point, and would be lost at a fishing pressure over 0.84",
        ),
        ("tipping", 500, 0.0, None, "it is 3 times its tipping point"),
        (
            "none",
            None,
            0.004,
            1.5,
            "it has no tipping point, but one appears at a fishing pressure over 0.004",
        ),
        ("none", None, None, None, "it has no tipping point at this fishing"),
        (
            "lost",
            None,
            0.1,
            0.3,
            "it is lost in the long run, and could last only at a fishing pressure under 0.30",
        ),
        ("lost", None, 0.0, 0.0, "it is lost: no stock of any size replaces itself, even unfished"),
    ],
)
def test_the_sentence_gives_the_state_and_the_way_to_the_next(state, tipping, appears, lost, expected):
    assert (
        state_words(Allee(0.8, 9000, "fitted", state, tipping, appears, lost, np.empty(0)), 1500) == expected
    )


def test_supposing_says_what_the_effect_costs_to_two_digits():
    result, updates = (
        projected(model.load_stock("gulf-of-maine"), model=MODES[1], v=4),
        answer(model=MODES[1]),
    )
    twin = result.without_allee
    assert f"{percent(result.p_collapse)}against {percent(twin.p_collapse)} without" in text(
        updates["headline"]
    )
    own, without = (f"{round(one.ssb_t.p50[9], -2):,.0f} t" for one in (result, twin))
    assert f"{own} of spawners in 2036 with the supposed Allee effect, and {without} without" in text(
        updates["outcome"]
    )
    assert traces(updates["ssb-chart"])["No Allee effect"]["y"] == pytest.approx(twin.ssb_t.p50, rel=1e-4)
    assert "not with the forecast" in text(updates["warnings"])


def test_the_risk_is_the_worst_of_the_ten_years_after_the_first():
    result = projected(model.load_stock("faroe-plateau"), v=4, fishing=0.6)
    worst = result.p_under_blim[1:11].max()
    assert worst != result.p_under_blim[9]
    assert f"Blim, 2028–37|{percent(worst)}, unsafe" in text(
        answer(stock="faroe-plateau", fishing=0.6)["headline"]
    )


def test_the_fishing_sliders_strip_changes_at_the_critical_values():
    allee = projected(model.load_stock("icelandic"), v=4, sst_rise=0.5, replicates=2).allee
    bars = answer(stock="icelandic", sst_rise=0.5, replicates=2)["fishing-states"]["props"]["children"][0]
    widths = [float(one["props"]["style"]["flexBasis"][:-1]) for one in bars["props"]["children"]]
    assert np.cumsum(widths) / 50 == pytest.approx([allee.appears_at_f, allee.lost_at_f, 2], abs=0.003)


@pytest.mark.parametrize("mode", MODES)
def test_a_drag_draws_what_the_release_does_with_as_many_runs(mode):
    dragged, rested = (answer(phase=phase, model=mode, replicates=40) for phase in ("drag", "rest"))
    assert all(json.dumps(dragged[name]) == json.dumps(rested[name]) for name in dragged)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("stock_id", assessed_ids())
def test_each_slider_moves_the_median_and_the_tipping_point_or_the_screen_says_why_not(stock_id, mode):
    stock, values = model.load_stock(stock_id), {"v": 4, "model": mode, "replicates": 100}
    before = projected(stock, **values)
    moves = {
        "sst_rise": 2,
        "fishing": round(before.scenario.fishing + 0.3, 2),
        "weight_exponent": 4,
        "delay": 15,
    }
    for name in moves.keys() - slider_hints(before).keys():
        after = projected(stock, **values, **{name: moves[name]})
        old, new = (np.clip(one.allee.by_year_t, 1, 1e9) for one in (before, after))
        assert np.abs(after.ssb_t.p50 / before.ssb_t.p50 - 1).max() > 0.1, name
        # In the other two states, the sentence and the recruits chart say that there is none to move.
        assert np.abs(new / old - 1).max() > 0.1 or before.allee.state != "tipping", name


def test_an_upload_can_suppose_but_has_no_papers_estimates():
    page, stock = (
        PAGES[""],
        replace(model.load_stock("kattegat"), id="u-1", later=None, published_outlook=None),
    )
    context = page.read({"model": "outlook-allee", "replicates": "9"}, lambda _: stock)
    laid_out, drawn = encode(page.layout(context)).decode(), page.views[0].render(context)["ssb-chart"]
    assert "allee_strength-slider" in laid_out and "paper-offer" not in laid_out
    assert {"Tipping point", "No Allee effect"} <= traces(drawn).keys()
