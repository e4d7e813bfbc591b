"""What Explore says and draws, read from its views' answers."""

import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest

import model
from components.pages.explore.story import standing
from components.pages.menu import PAGES
from components.server.views import encode
from components.ui.outcome_words import disagreement_words, skill_sentence
from components.ui.persistence import cannot_persist, cannot_persist_words
from components.ui.wording import percent, tonnes
from model.analyses.diagnostics.disagreement import ModelOutcome
from model.analyses.diagnostics.hints import slider_hints
from model.catalogue.bundled import assessed_ids
from model.scenario.resolve import stock_in
from model.stock.skill import as_run_scores
from tests.support.data import projected
from tests.support.views import answer, text


def traces(figure):
    return {trace["name"]: trace for trace in figure["data"]}


def lines(figure):
    return {one["name"]: one["y0"] for one in figure["layout"]["shapes"] if one["type"] == "line"}


def height_of(value, figure):
    """As a share of the chart's height."""
    axis = figure["layout"]["yaxis"]
    low, high = axis["range"]
    return ((math.log10(value) if axis.get("type") == "log" else value) - low) / (high - low)


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_each_chart_joins_the_record_to_the_outlook_and_keeps_today_readable(stock_id):
    stock, figure = model.load_stock(stock_id), answer(stock=stock_id, v=2)["ssb-chart"]
    drawn = traces(figure)
    later, median = drawn["Later record"], drawn["Median"]
    assert drawn["Assessed"]["x"][-1] == stock.last_year < later["x"][-1] == stock.later.last_year
    assert later["customdata"][-1] == pytest.approx(
        stock.later.ssb[stock.later.years == later["x"][-1]][0], 1e-4
    )
    assert median["x"][0] == 2027
    if later["x"][-1] < 2026:
        joining = drawn["Simulated to 2027"]
        assert joining["x"] == list(range(later["x"][-1], 2028))
        assert joining["y"][-1] == median["y"][0]
    assert 0.09 < height_of(later["y"][-1], figure) < 1
    assert 0.09 < height_of(median["y"][0], figure) <= height_of(max(median["y"]), figure) < 1
    # The second marker is the very line that "As in the paper" draws.
    paper = lines(answer(stock=stock_id, v=1, replicates=1)["ssb-chart"]).get("Allee threshold")
    assert lines(figure).get("Paper's Allee threshold") == pytest.approx(paper)
    assert any(re.fullmatch(r"Allee threshold \(\d+ %\)", name) for name in lines(figure))


@pytest.mark.parametrize(
    ("stock_id", "sentence"),
    [
        (
            "irish-sea",
            "Irish Sea cod was at 13 % of the stand-in limit in 2024, and falling.",
        ),  # 792 of 6,000 t
        ("icelandic", "Icelandic cod was 3 times its lower limit in 2026, and steady."),
        ("flemish-cap", "Flemish Cap cod was 2.6 times its lower limit in 2025."),  # one figure since 2014
    ],
)
def test_the_first_sentence_says_where_the_stock_stands(stock_id, sentence):
    stock = model.load_stock(stock_id)
    assert standing(stock_in(stock, model.make_scenario(stock, v=2))) == sentence


def test_an_upload_is_not_called_cod():
    assert "cod" not in standing(replace(model.load_stock("icelandic"), id="u-1"))


def test_a_figure_on_another_scale_stands_beside_the_published_one():
    assert "792 tpublished on another scale: 5,040 t" in text(answer(stock="irish-sea", v=2)["headline"])
    assert "published index" in text(answer(stock="kattegat")["headline"])
    assert "published" not in text(answer(stock="icelandic")["headline"])


def test_the_first_edition_keeps_its_numbers_and_names_the_rule_that_explains_them():
    updates = answer(stock="north-sea", sst_rise=0.35, v=1)
    released = projected(model.load_stock("north-sea"), sst_rise=0.35)
    assert traces(updates["ssb-chart"])["Median"]["y"] == pytest.approx(released.ssb_t.p50, rel=1e-4)
    assert "Later record" not in traces(updates["ssb-chart"])
    assert tonnes(released.ssb_t.p50[-1]) in text(updates["headline"])
    assert all(words in text(updates["outcome"]) for words in ("moratorium", "Only the rule holds it up"))


def test_a_surprise_is_explained_with_the_figure_that_its_link_leads_to():
    hard = {"stock": "north-sea", "fishing": 1.2, "v": 1}
    said = {rise: text(answer("models", **hard, sst_rise=rise)["disagreement-line"]) for rise in (1.3, 2.6)}
    assert "is 97 %" in text(answer(**hard, sst_rise=1.3)["outcome"])
    assert "With half the warming the risk is higher, 97 %" in said[2.6]
    kept_closed = projected(model.load_stock("north-sea"), fishing=1.2, sst_rise=1.3, reopen=False)
    assert f"kept closed, it is {percent(kept_closed.p_collapse)}" in said[1.3]
    assert text(answer("models", stock="icelandic")["disagreement-line"]) == "The models agree on that."


def test_implausible_models_are_marked_and_never_quoted():
    outcomes = [ModelOutcome("a", 0.2, 1e3), ModelOutcome("b", 0.4, 2e3), ModelOutcome("c", 0.0, 5e8, True)]
    assert disagreement_words(outcomes).startswith(
        "collapse is 20 % to 40 % and the final SSB 1,000 t to 2,000 t"
    )
    updates = answer("models", stock="gulf-of-maine", v=2)
    assert re.search(r"Winter, as published\|\d+ %\|implausible", text(updates["disagreement"]))
    assert text(updates["disagreement-line"]).startswith("The models disagree")
    assert "implausible" in text(answer(stock="gulf-of-maine", model="winter-published", v=2)["outcome"])


def test_a_stock_that_cannot_sustain_itself_is_offered_conditions_in_which_it_can():
    stock = model.load_stock("southern-gulf")
    recent = model.make_scenario(stock, v=2)
    assert (
        "average"
        in json.loads(encode(cannot_persist(stock, recent)))["props"]["children"][-1]["props"]["data-set"]
    )
    assert cannot_persist(stock, replace(recent, conditions="average")) is None
    hopeless = replace(recent, acidification=0.01)
    assert "recent or average" in cannot_persist_words(stock, hopeless)
    assert "data-set" not in encode(cannot_persist(stock, hopeless)).decode()


def test_thresholds_come_with_their_chance_beside_the_priors():
    found = projected(model.load_stock("faroe-plateau"), v=2)
    allee, said = found.threshold_ranges.allee_threshold_t, text(answer(v=2)["thresholds"])
    assert f"Allee threshold|{tonnes(allee.p50)}|{percent(allee.share_of_members)}|" in said
    assert f"against {percent(found.stock.fits['outlook'].prior_allee_share)} assumed" in said


def test_the_pins_table_gives_what_differs():
    stock = model.load_stock("icelandic")
    before, after = (projected(stock, v=2, fishing=f).ssb_t.p50[-1] for f in (0.4, 0.3))
    said = text(answer(stock="icelandic", fishing=0.3, pin="fishing=0.4&v=2", v=2)["pinned"])
    assert "Fishing pressure|0.4 per year|0.3 per year" in said and "SST rise" not in said
    assert f"Spawners in 2076|{tonnes(before)}|{tonnes(after)}|+{100 * (after / before - 1):.0f} %" in said
    assert "Edition|1|3" in text(answer(stock="icelandic", pin="v=1")["pinned"])


def test_skill_is_as_the_page_runs_the_model():
    stock = model.load_stock("north-sea")
    scores, said = as_run_scores(stock.trials)["outlook"], skill_sentence(stock, "outlook")
    assert f"factor of {math.exp(scores.rmsle):.1f}" in said and percent(scores.coverage_90) in said


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_a_slider_that_hardly_moves_the_outlook_says_why(stock_id):
    stock = model.load_stock(stock_id)
    default = projected(stock, v=2, replicates=100)
    hints = slider_hints(default)
    for name, end in {"sst_rise": 2, "weight_exponent": 3, "delay": 15}.items():
        moved = projected(stock, v=2, replicates=100, **{name: end})
        change = max(
            np.abs(np.log(getattr(moved.ssb_t, p) / getattr(default.ssb_t, p))).max() for p in ("p05", "p50")
        )
        assert change > 0.1 or name in hints, name
        assert not change or not (name in hints and hints[name].reason.startswith("No effect")), name


def test_a_quota_silences_the_fishing_slider_but_not_the_delay():
    hints = slider_hints(projected(model.load_stock("northern"), v=2, quota_t=80_000, replicates=50))
    assert "quota" in hints["fishing"].reason and "delay" not in hints


def test_a_drag_sends_only_the_first_screen():
    assert set(answer(phase="drag")) == {"ssb-chart", "per-spawner-chart", "outcome", "headline"}


@pytest.mark.parametrize(
    ("values", "present", "absent"),
    [
        ({}, ["as in 2013–22", "conditions-average", "Arctic +59.4"], ["allee_steepness"]),
        ({"model": "ricker-allee"}, ["allee_steepness"], []),
        ({"stock": "north-sea-teaching"}, ["rule-choice"], ["conditions-average", "As in the paper"]),
    ],
)
def test_the_sidebar_holds_the_controls_that_apply(values, present, absent):
    page = PAGES[""]
    laid_out = encode(page.layout(page.read(values))).decode()
    assert [one for one in present + absent if one in laid_out] == present
