"""Evidence: one verdict on the Allee effect, warming, and whose forecast scores are whose."""

import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest

import model
from components.pages.evidence.page import EVIDENCE
from components.pages.evidence.skill_words import reliability_sentence
from components.server.views import encode
from components.ui.allee_evidence import evidence_words
from components.ui.elements import by_id
from model.analyses.evidence.report import evidence_report, later_record_words
from model.analyses.evidence.verdict import OutlookChance, Verdict
from model.catalogue.bundled import assessed_ids
from model.scenario.resolve import stock_in
from model.stock.skill import Reliability, Scores
from model.stock.warming import load_warming
from tests.support.commands import codscope
from tests.support.data import example_stock
from tests.support.views import answer, text


def page(upload=None, **values):
    """The tab's words with those of its charts, and its answers."""
    given = {name: str(value) for name, value in values.items()}
    context = EVIDENCE.read(given, lambda _: upload) if upload else EVIDENCE.read(given)
    views = [view for view in EVIDENCE.views_for(context) if not view.slow]
    updates = json.loads(encode({key: one for view in views for key, one in view.render(context).items()}))
    said = [one["layout"]["meta"]["summary"] if "layout" in one else text(one) for one in updates.values()]
    results = by_id(EVIDENCE.layout(context))["results"]
    return " ".join([text(json.loads(encode(results))), *said]), updates


def traces(figure):
    return {trace["name"]: trace for trace in figure["data"]}


@pytest.mark.parametrize(
    ("chances", "outlook", "finding"),
    [
        ((0.97, 0.99), 0.5, "for"),
        ((0.97, 0.99), 0.3, "open"),
        ((0.81, 0.89), None, "leans"),
        ((0.18, 0.8), 0.9, "open"),
        ((0.01, 0.12), 0.6, "against"),
        ((0.01, 0.12), 0.85, "open"),
    ],
)
def test_the_outlook_can_contest_the_curves_but_not_decide(chances, outlook, finding):
    assert Verdict(2020, chances, outlook and OutlookChance(outlook, 0.57, 20, True), 0.1).finding == finding


def test_north_seas_three_chances_make_one_verdict_on_the_page_and_in_the_command():
    updates = answer("curves", stock="north-sea", v=2)
    verdict, reasons = text(updates["evidence-verdict"]), text(updates["evidence-reasons"])
    assert verdict == "The data up to 2023 neither show nor rule out an Allee effect."
    assert "90 % and 94 %" in reasons and "outlook gives 23 %" in reasons and "harder to sway" in reasons
    printed = codscope("evidence", "--stock", "north-sea", "--v", 2).out
    assert verdict in printed and reasons in printed


def test_a_verdict_for_an_allee_effect_says_what_weakens_it():
    stock = model.load_stock("st-pierre-bank")
    narrow, usual, wide = (evidence_report(stock, bounds, v=3).evidence.models for bounds in (1, 2, 10))
    assert min(usual, key=lambda name: usual[name].waic) == "null"
    ratio = wide["saila-lorda"].allee_threshold_t.p50 / narrow["saila-lorda"].allee_threshold_t.p50
    said = text(answer("curves", stock=stock.id, v=3)["evidence-verdict"])
    assert "predicts best has no Allee effect" in said and f"{ratio:.1f} times as high" in said and ratio > 2
    assert "predicts best" not in text(answer("curves", stock="flemish-cap", v=3)["evidence-verdict"])
    assert "However" not in text(answer("curves", stock="icelandic", v=3)["evidence-verdict"])


@pytest.mark.parametrize("stock_id", ["st-pierre-bank", "gulf-of-maine", "irish-sea", "northern"])
def test_the_verdict_in_a_few_words_is_the_pages_own(stock_id):
    context = EVIDENCE.read({"stock": stock_id})
    brief = evidence_words(context.stock, context.scenario, "an Allee effect").removeprefix("The data")
    assert brief in text(answer("curves", stock=stock_id)["evidence-verdict"])


def test_the_outlooks_chance_is_explores_and_is_left_out_of_a_replay():
    stock = model.load_stock("st-pierre-bank")
    ranges = model.project(stock, model.make_scenario(stock, v=3, replicates=1)).threshold_ranges
    share = f"{100 * ranges.allee_threshold_t.share_of_members:.0f} % among its 20 curved members"
    assert share in text(answer("curves", stock=stock.id)["evidence-reasons"])
    assert "outlook" not in text(answer("curves", stock=stock.id, last_year=1990)["evidence-reasons"])


@pytest.mark.parametrize(("stock", "name"), [("st-pierre-bank", "Stand-in limit"), ("icelandic", "Blim")])
def test_the_limit_has_its_true_name(stock, name):
    labels = [one["text"] for one in answer("curves", stock=stock)["ratio-chart"]["layout"]["annotations"]]
    assert [label for label in labels if "Allee" not in label] == [name]


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_warming_states_the_change_in_recruits_that_the_outlook_runs_on(stock_id):
    stock = model.load_stock(stock_id)
    started = model.project(stock, model.make_scenario(stock, v=3, replicates=1, years=10)).stock
    effects, today = (
        [one.temperature for one in started.fits["outlook"].member_equations],
        started.baseline_sst_c,
    )
    factor = np.median([one.factor(today + 2) / one.factor(today) for one in effects])
    updates = answer("thermal", stock=stock_id, show="warming")
    size, way = re.search(r"(\d+) % (more|fewer)", text(updates["warming-verdict"])).groups()
    assert int(size) * (1 if way == "more" else -1) == pytest.approx(100 * (factor - 1), abs=0.6)
    drawn, own = traces(updates["thermal-chart"]), load_warming().slopes[stock_id]
    assert len(drawn["Other stocks"]["x"]) == 17 and stock.name not in drawn["Other stocks"]["text"]
    place = drawn[stock.name]["x"] + drawn[stock.name]["y"]
    assert place == pytest.approx([own.mean_sst_c, 100 * math.expm1(own.slope)], abs=0.05)


def test_the_pooled_line_is_level_past_12_degrees_and_milder_with_a_trend():
    words, updates = page(show="warming")
    pooled, trended = (
        traces(updates["thermal-chart"])[name] for name in ("Pooled line", "With a time trend")
    )
    sst, change = np.array(pooled["x"]), np.array(pooled["y"])
    assert np.ptp(change[sst >= 12]) == 0 and (np.diff(change[sst <= 12]) < 0).all()
    assert (np.array(trended["y"]) > change).all() and "may overstate" in words and "past 12 °C" in words
    assert "This edition's outlook" in page(show="warming", v=2)[0] and "This edition" not in words


@pytest.mark.parametrize("show", ["curves", "warming", "forecasts", "fit"])
def test_another_species_gets_no_cod_response_and_no_cod_words(show):
    stock = example_stock()
    herring = replace(stock, description=replace(stock.description, name="Bay fish", species="herring"))
    words, updates = page(herring, show=show)
    assert "thermal-chart" not in updates and not re.search(r"\bcod\b", words + json.dumps(updates), re.I)


def test_a_stocks_verdict_has_its_own_scores_and_the_pooled_ones_are_headed_as_such():
    for stock_id in ("north-sea", "celtic-sea"):
        trials = model.load_stock(stock_id).successor.second_trials
        errors = [np.log(one.as_run["outlook"].p50_t / one.assessed_ssb_t) for one in trials]
        own = math.exp(np.mean([np.sqrt(np.square(one).mean()) for one in errors]))
        words, updates = page(show="forecasts", stock=stock_id)
        first, _, pooled = words.partition("Over many stocks")
        assert f"by a factor of {own:.2f}" in first and "45 tests" in pooled and "45 tests" not in first
    assert "at about 12 %, that happened in 42 %" in pooled and "From 11 to 30 years ahead" in pooled
    assert traces(updates["coverage-chart"])["Cod"]["x"] == ["1-3", "4-6", "7-10", "11-20", "21-30"]
    assert all(updates[name]["layout"]["meta"]["subject"] for name in ("coverage-chart", "reliability-chart"))


@pytest.mark.parametrize(
    ("years", "observed", "words"),
    [
        (50, 0.33, "about as often as it said"),
        (50, 0.6, "too hopeful in the middle of the range: where it said about 30 %, that happened in 60 %"),
        (50, 0.1, "too gloomy"),
        (4, 1.0, "too few"),
    ],
)
def test_reliability_is_judged_on_enough_years(years, observed, words):
    classes = Reliability(0, 0.05, 90, 0.01, 0.02), Reliability(0.25, 0.5, years, 0.3, observed)
    assert words in reliability_sentence(Scores(0.3, 0.2, 0.9, {}, classes))


def test_the_skill_command_scores_the_later_years_and_says_when_folds_are_few():
    printed = codscope("skill", "--stock", "icelandic", "--v", 3).out
    assert "From 11 to 30 years ahead" in printed and "So few folds" in printed


@pytest.mark.parametrize("show", ["curves", "fit", "forecasts", "masking", "barents", "arctic"])
def test_a_released_tab_has_its_place_among_four(show):
    context = EVIDENCE.read({"show": show})
    ids = re.findall(r'"id": ?"([^"]+)"', encode(EVIDENCE.layout(context)).decode())
    assert not context.notices and len([name for name in ids if name.startswith("show-")]) == 4
    assert f"show-{show}" in ids and ("to-barents" in ids) == (show not in ("curves", "forecasts"))


def test_arctic_cod_that_die_out_yield_nothing():
    words = text(answer("arctic", show="arctic", response="ricker")["arctic-verdict"])
    assert "die out if fished as before. With the best F and mesh they last, and yield 14 %" in words


def test_a_later_records_year_classes_are_not_credited_to_the_source_of_its_last_figure():
    stock = model.load_stock("icelandic")
    assert "a later record (ICES 2023)" in later_record_words(
        stock_in(stock, model.make_scenario(stock, v=3))
    )
