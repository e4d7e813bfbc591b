"""The Tipping points page, for every stock in every edition."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest

import model
from components.pages.tipping.page import TIPPING
from components.server.views import encode
from components.ui.elements import elements
from components.ui.supposing import as_shown
from model.analyses.decision.methods import safe_fishing_for
from model.catalogue.bundled import assessed_ids
from model.editions import EDITIONS
from model.equilibrium.ranges import share_persisting_unfished
from model.scenario.biology import biology_of
from model.scenario.link import parse_link
from model.scenario.parameters import PARAMETERS, SLIDERS
from tests.support.commands import codscope
from tests.support.views import text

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
    names = ("bifurcation", "landscape", "sweep", "restocking")
    context, updates = shown(*names, stock=stock, v=edition, sweep_years=20)
    assert not [key for key, one in updates.items() if key.endswith("-chart") and not shows_fish(one)]
    biology = biology_of(context.stock, as_shown(context).scenario)
    central = replace(biology, members=()) if biology.scenario.model == "outlook-allee" else biology
    lost = share_persisting_unfished(central) < 0.5
    for slot in ("unsustained", "sweep-unsustained"):
        words = json.dumps(updates[slot])
        assert ("even unfished" in words) == ("Try average conditions" in words) == lost


@pytest.mark.parametrize("against", ["fishing", "sst_rise"])
@pytest.mark.parametrize(
    "values",
    [
        {"stock": "north-sea", "v": 2},
        {"stock": "northeast-arctic", "v": 2, "sst_rise": 0.35},
        {"stock": "faroe-plateau", "allee_below_t": 20000},
        {"stock": "gulf-of-maine"},
    ],
)
def test_the_share_with_a_tipping_point_is_the_projections_wherever_it_shows(values, against):
    context, updates = shown("bifurcation", "shares", suppose=False, against=against, **values)
    ranges = model.project(context.stock, replace(context.scenario, replicates=1)).threshold_ranges
    share, chart = 100 * ranges.tipping_point_t.share_of_members, updates["shares-chart"]
    assert f": {share:.0f} % of the model's 60 curves have one" in text(updates["fate"])
    assert f"a tipping point in {share:.0f} %." in chart["layout"]["meta"]["summary"]
    here = getattr(context.scenario, against)
    assert np.interp(here, chart["data"][1]["x"], chart["data"][1]["y"]) == pytest.approx(share, abs=0.01)
    settles = next(one for one in updates["bifurcation-chart"]["data"] if one["name"] == "Settles at")
    assert settles["y"][settles["x"].index(here)] == pytest.approx(ranges.equilibrium_t.p50, rel=1e-3)


SLIDER_ENDS = [{name: end} for name in SLIDERS for end in (PARAMETERS[name].low, PARAMETERS[name].high)]
BROKEN = (
    r"(\b[\d.,]+\b(?: %| t)?) to \1(?![\d.,]\d|\d)|(grows|shrinks) 0 %|about 0 %|\b1 (years|points)|\b0 years"
)


@pytest.mark.parametrize("stock", ["kattegat", "icelandic", "north-sea-teaching"])
def test_no_sentence_breaks_at_the_end_of_a_slider(stock):
    names = ("bifurcation", "shares", "landscape", "sweep", "restocking", "safe-space", "recovery-map")
    for end in SLIDER_ENDS:
        _, updates = shown(*names, stock=stock, replicates=40, grid=3, sweep_years=20, **end)
        for key, one in updates.items():
            layout = one.get("layout") if isinstance(one, dict) else None
            words = (
                [layout["meta"]["summary"], *(at["text"] for at in layout["annotations"])]
                if layout
                else [text(one)]
            )
            assert not re.search(BROKEN, " ".join(words)), (end, key)


def test_a_stock_at_its_equilibrium_holds_steady():
    chart = shown("landscape", stock="north-sea-teaching", fishing=0)[1]["landscape-chart"]
    assert chart["layout"]["annotations"][0]["text"] == "holds steady"


@pytest.mark.parametrize(
    ("values", "name"),
    [({"stock": "icelandic"}, "Blim"), ({}, "the stand-in limit"), ({"blim_t": 70000}, "your limit")],
)
def test_the_risk_sentences_name_the_limit_and_the_accepted_risk(values, name):
    values = {"stock": "north-sea", "replicates": 60, "fishing": 1, "risk_percent": 20, "v": 3} | values
    updates = shown("safe-space", **values)[1]
    assert f"under {name}" in text(updates["safe-space"]) and "20 %" in text(updates["safe-space"])
    assert f"under {name}" in text(updates["recovery-limit"])
    flags = [part for key, one in values.items() for part in (f"--{key.replace('_', '-')}", one)]
    assert text(updates["safe-space"]) in codscope("risk", *flags, "--grid", 3).out


def test_a_handful_of_fallen_runs_gives_no_verdict_and_a_flat_map_gives_its_sentence():
    words = text(shown("safe-space", stock="icelandic", v=2)[1]["recovery-limit"])
    assert "at most 4 of 500 runs fall" in words and "too few to say what delay costs" in words
    flat = shown("recovery-map", stock="kattegat", replicates=40, grid=3, v=3)[1]["recovery-p"]
    assert not flat["data"] and "is 0 % at every warming" in flat["layout"]["meta"]["summary"]


def test_the_drivers_verdict_names_the_longest_bars():
    updates = shown("drivers", stock="north-sea-teaching")[1]
    longest = [
        updates[f"{outcome}-drivers-chart"]["data"][0]["y"][-1] for outcome in ("collapse", "recovery")
    ]
    assert longest == ["Fishing pressure to 1.5", "Allee effect, on"]
    assert "Fishing matters most for collapse, and the Allee effect for recovery" in text(
        updates["drivers-verdict"]
    )


def test_average_conditions_bring_georges_bank_back():
    assert shown("bifurcation", stock="georges-bank", v=2)[1]["unsustained"]
    assert not shown("bifurcation", stock="georges-bank", v=2, conditions="average")[1]["unsustained"]


def test_an_equilibrium_far_above_the_record_is_flagged():
    for stock, flagged in (("faroe-plateau", True), ("north-sea", False)):
        chart = shown("bifurcation", stock=stock, v=2, fishing=0)[1]["bifurcation-chart"]
        assert ("times the record" in chart["layout"]["meta"]["summary"]) == flagged


def test_a_release_of_none_still_has_something_to_compare():
    assert shows_fish(shown("restocking", stock="north-sea", v=1, restock=0)[1]["restocking-chart"])


def test_a_released_link_to_the_ensemble_follows_its_most_typical_member():
    link = {"stock": "st-pierre-bank", "model": "ensemble", "v": 1}
    assert "F = 0.07" in json.dumps(shown("bifurcation", **link)[1]["fate"])
    assert "shares-chart" in shown("shares", **link, members="all")[1]
    assert "shares-chart" in shown("shares", **link | {"v": 2})[1]


def laid_out(**values):
    context = TIPPING.read({name: str(value) for name, value in values.items()})
    return context, TIPPING.layout(context)


@pytest.mark.parametrize("tab", ["bifurcation", "hysteresis", "risk", "drivers"])
def test_each_tab_is_labelled_as_a_supposition_that_stays_out_of_the_link(tab):
    context, layout = laid_out(show=tab, stock="icelandic")
    assert (
        "This is a supposition" in (words := text(json.loads(encode(layout))))
        and "speak against one" in words
    )
    assert "model" not in context.link_values and context.scenario.model == "outlook"
    assert not [one for one in elements(layout) if "outlook-allee" in getattr(one, "data-set", "")]
    for other in ({"v": 3}, {"suppose": False}, {"model": "ricker"}, {"stock": "north-sea-teaching"}):
        assert "supposition" not in text(json.loads(encode(laid_out(show=tab, **other)[1])))


@pytest.mark.parametrize("changes", [{}, {"sst_rise": 0.7, "fishing": 0.2, "allee_strength": 0.9}])
@pytest.mark.parametrize("stock", assessed_ids())
def test_the_tipping_point_is_explores_on_every_chart(stock, changes):
    context, updates = shown("bifurcation", "restocking", stock=stock, **changes)
    allee = model.project(context.stock, replace(context.scenario, replicates=2)).allee
    diagram, restocking = (updates[f"{name}-chart"] for name in ("bifurcation", "restocking"))
    assert "A supposition, not the forecast" in diagram["layout"]["meta"]["model"]
    assert ("is lost" in text(updates["fate"])) == (allee.state == "lost")
    marked = [one["y"][0] for one in diagram["data"] if one["name"] == "Tipping point"]
    levels = [one["y0"] for one in restocking["layout"]["shapes"] if one["name"].startswith("Tipping")]
    assert marked == pytest.approx(levels, rel=1e-4)
    assert levels == pytest.approx([allee.tipping_point_t] if allee.tipping_point_t else [], rel=1e-9)
    for point in marked:  # the diagram's own contour is a separate calculation
        (ridge,) = (one for one in diagram["data"] if one["name"] == "Unstable (tipping point)")
        along, ssb = np.array(sorted(zip(ridge["x"], ridge["y"], strict=True))).T
        assert np.interp(context.scenario.fishing, along, ssb) == pytest.approx(point, rel=0.1)


@pytest.mark.parametrize("stock", ["gulf-of-maine", "faroe-plateau", "northern", "icelandic"])
def test_a_real_stock_shows_hysteresis_and_its_twin_comes_back(stock):
    updates = shown("sweep", "forecast-sweep", stock=stock)[1]
    paths = {one["name"]: one["y"] for one in updates["sweep-chart"]["data"]}
    start = paths["F rising →"][0]
    assert paths["← F falling"][-1] < 0.01 * start and paths["Without the Allee effect"][-1] > 0.5 * start
    assert "is lost once F passes" in text(updates["sweep-verdict"])
    assert "In the forecast" in text(updates["sweep-forecast"]) and "60 curves" in text(
        updates["sweep-forecast"]
    )


def test_a_sweep_that_is_too_quick_to_trap_the_stock_does_not_say_that_it_did():
    quick, slow = (shown("sweep", stock="st-pierre-bank", sweep_years=years)[1] for years in (20, 200))
    assert "too quick" in text(quick["sweep-verdict"]) and "stays trapped" in text(slow["sweep-verdict"])


def test_the_risk_maps_give_the_allee_effects_cost_and_the_forecasts_own_safe_f():
    context, updates = shown(
        "safe-space", "collapse-map", stock="faroe-plateau", fishing=0.7, replicates=200, grid=3
    )
    run = model.project(context.stock, replace(context.scenario, model="outlook-allee"))
    own, twin = (f"{100 * one.p_collapse:.0f} %" for one in (run, run.without_allee))
    assert f"is {own}, against {twin}" in text(updates["safe-space"])
    assert updates["collapse-p"]["data"][0]["z"][1][0] == pytest.approx(100 * run.p_collapse)
    forecast = shown("safe-space", stock="faroe-plateau", fishing=0.7, replicates=200, suppose=False)[1]
    assert text(forecast["safe-space"]) in text(updates["maps-forecast"]) and not forecast["maps-forecast"]


@pytest.mark.parametrize(
    ("stock", "changes"),
    [(name, {}) for name in assessed_ids()]
    + [
        ("icelandic", {"sst_rise": 2, "risk_percent": 15, "risk_years": 4, "delay": 12, "quota_t": 9000}),
        ("northeast-arctic", {"model": "outlook-allee", "blim_t": 150000, "conditions": "average"}),
        ("faroe-plateau", {"catch_floor_t": 20000}),
    ],
)
def test_the_safe_f_is_the_decisions_and_its_risk_is_its_links(stock, changes):
    context = TIPPING.read(
        {name: str(one) for name, one in {"stock": stock, "replicates": 200, **changes}.items()}
    )
    line = VIEWS["safe-space"].render(context)["maps-forecast"]
    (anchor,) = (one for one in elements(line) if hasattr(one, "href"))
    values, profile = parse_link(anchor.href), context.stock.profile
    assert values.pop("stock") == stock and "model" not in values
    run, words = (
        model.project(profile, model.make_scenario(profile, **values)),
        text(json.loads(encode(line))),
    )
    figure = re.search(r"up to \d+ is [<>]?([\d.]+) %", words)[1]
    assert float(figure) == pytest.approx(100 * run.risk.p_under_blim, abs=0.51)
    assert ("No level of fishing is safe" in words) != run.risk.is_safe
    advised = safe_fishing_for(profile, replace(context.scenario, model="outlook"))
    assert run.scenario.fishing == (advised.fbar or 0) and (
        f"F of {run.scenario.fishing:g}," in words
    ) == bool(advised.fbar)
