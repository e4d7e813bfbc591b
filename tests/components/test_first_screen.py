"""What Explore says and draws, read from its views' answers."""

import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest

import model
from components.pages.explore.rivals import disagreement_line
from components.pages.explore.story import standing
from components.pages.menu import PAGES
from components.server.views import encode
from components.ui.about import record_credit, source_parts
from components.ui.outcome_words import skill_sentence
from components.ui.persistence import cannot_persist, cannot_persist_words
from components.ui.wording import percent, tonnes
from model.analyses.diagnostics.disagreement import ModelOutcome
from model.analyses.diagnostics.hints import slider_hints
from model.catalogue.bundled import assessed_ids
from model.editions import EDITIONS
from model.scenario.link import parse_link
from model.scenario.resolve import stock_in
from model.stock.description import Source
from model.stock.skill import as_run_scores
from tests.support.data import projected
from tests.support.files import read_later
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


def words(slot, view="explore", **values):
    return text(answer(view, **values)[slot])


@pytest.mark.parametrize("edition", [2, 3])
@pytest.mark.parametrize("stock_id", assessed_ids())
def test_each_chart_joins_one_record_to_the_outlook_and_keeps_today_readable(stock_id, edition):
    figure = answer(stock=stock_id, v=edition)["ssb-chart"]
    drawn, history = (
        traces(figure),
        projected(model.load_stock(stock_id), v=edition, replicates=1).stock.history,
    )
    record, median = drawn["Record"], drawn["Median"]
    known = {year: ssb for year, ssb in zip(record["x"], record["y"], strict=True) if ssb}
    assert known == pytest.approx(dict(zip(history.years.tolist(), history.ssb_t, strict=True)), rel=1e-4)
    assert median["x"][0] == 2027
    if record["x"][-1] < 2026:
        joining = drawn["Simulated to 2027"]
        assert joining["x"] == list(range(record["x"][-1], 2028))
        assert joining["y"][-1] == median["y"][0]
    assert 0.04 < height_of(record["y"][-1], figure) < 1
    assert 0.04 < height_of(median["y"][0], figure) <= height_of(max(median["y"]), figure) < 1
    assert edition == 2 or height_of(max(drawn["90 % of runs"]["y"]), figure) < 1
    limit, allee, horizon = sorted(lines(figure), key=lambda name: ("Forecast" in name, "Allee" in name))
    assert (allee, horizon) == ("Allee threshold", "Forecast to 2036") and limit in ("Blim", "Stand-in limit")


@pytest.mark.parametrize("stock_id", ["faroe-plateau", "northern", "icelandic"])
def test_the_other_markers_are_a_click_away(stock_id):
    marked = lines(answer(stock=stock_id, v=2, markers="true")["ssb-chart"])
    # The second marker is the very line that edition 1 draws.
    paper = lines(answer(stock=stock_id, v=1, replicates=1)["ssb-chart"]).get("Allee threshold")
    assert marked.get("Refit's Allee threshold") == pytest.approx(paper) and "Collapse level" in marked
    assert any(re.fullmatch(r"Allee threshold \(\d+ %\)", name) for name in marked)


def test_recruits_that_are_not_as_published_say_so():
    for stock_id, label in (("georges-bank", "Record to 2023, rescaled"), ("irish-sea", "Record to 2024")):
        figure = answer(stock=stock_id, series="recruits_thousands", replicates=9)["ssb-chart"]
        assert label in [one["text"] for one in figure["layout"]["annotations"]]


def test_our_refit_is_never_called_the_papers():
    updates = answer(stock="north-sea", model="ricker", replicates=9, v=3)
    assert [name for name in lines(updates["ssb-chart"]) if "Allee" in name] == ["Refit's Allee threshold"]
    summary = updates["per-spawner-chart"]["layout"]["meta"]["summary"]
    assert summary.startswith("Our refit of the paper's model") and "this model has none" in summary


def test_the_caption_claims_fewer_young_only_where_the_curve_shows_them():
    figure = answer(stock="northern", v=1, replicates=9)["per-spawner-chart"]
    claimed = re.match(r"Under ([\d,]+) t, fewer spawners mean", figure["layout"]["meta"]["summary"])[1]
    curve = traces(figure)["Fitted curve"]
    under = [y for x, y in zip(curve["x"], curve["y"], strict=True) if x < float(claimed.replace(",", ""))]
    assert len(under) > 10 and under == sorted(under)


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_edition_3s_allee_zone_has_room_and_a_curve_that_dips_in_it(stock_id):
    figure = answer(stock=stock_id, v=3, replicates=9)["per-spawner-chart"]
    (zone,) = (one for one in figure["layout"]["shapes"] if one["type"] == "rect")
    curve = traces(figure)["With an Allee effect"]
    inside = [y for x, y in zip(curve["x"], curve["y"], strict=True) if x < zone["x1"]]
    assert len(inside) > 0.3 * len(curve["x"]) and inside[0] < inside[-1] > curve["y"][-1]
    assert "% of the curves that allow it" in figure["layout"]["meta"]["summary"]


@pytest.mark.parametrize(
    ("stock_id", "edition", "sentence"),
    [
        ("gulf-of-maine", 3, "had 1,847 t of spawners in 2023: 6 % of its lower limit"),
        ("irish-sea", 3, "had 5,045 t of spawners in 2024: 54 % of its lower limit"),
        ("irish-sea", 2, "had about 792 t of spawners in 2024: 13 % of the stand-in limit, and falling."),
        (
            "icelandic",
            3,
            "Icelandic cod had 377,277 t of spawners in 2026: 3 times its lower limit, and steady.",
        ),
        ("flemish-cap", 3, "in 2025: 2.6 times its lower limit."),  # one figure since 2014, so no trend
        ("kattegat", 3, "had about 247 t"),  # an index
    ],
)
def test_the_headline_says_where_the_stock_stands(stock_id, edition, sentence):
    stock = model.load_stock(stock_id)
    assert sentence in text(standing(stock_in(stock, model.make_scenario(stock, v=edition))))


def test_an_upload_is_not_called_cod():
    assert "cod" not in standing(replace(model.load_stock("icelandic"), id="u-1"))


@pytest.mark.parametrize(
    ("stock_id", "edition", "credit"),
    [
        ("icelandic", 3, "MFRI 2026; earlier years from ICES 2023"),
        ("icelandic", 1, "ICES 2021"),
        ("flemish-cap", 3, "NAFO Scientific Council 2026; earlier years from 2015"),
        ("kattegat", 3, "ICES 2023, as an index"),
        ("irish-sea", 2, "ICES 2025, which gives 5,040 t on another scale; earlier years from 2018"),
    ],
)
def test_each_figure_is_credited_to_the_source_that_holds_it(stock_id, edition, credit):
    stock = model.load_stock(stock_id)
    assert record_credit(stock_in(stock, model.make_scenario(stock, v=edition))) == credit


@pytest.mark.parametrize(
    ("stock_id", "year", "credit"),
    [
        ("irish-sea", 2025, "a user's figures; earlier years from ICES 2025"),
        ("icelandic", 2027, "a user's figures; earlier years from MFRI 2026 and ICES 2023"),
    ],
)
def test_an_added_year_leaves_the_earlier_ones_with_their_own_sources(stock_id, year, credit):
    stock = model.load_stock(stock_id)
    rows = read_later({"new.csv": f"year,ssb_t\n{year},{1.04 * stock.later.last_ssb:.0f}\n"})
    stock = model.update_stock(stock, rows)
    assert record_credit(stock_in(stock, model.make_scenario(stock, v=3))) == credit


def test_the_figures_lead_with_the_tenth_year_and_name_the_limit_truly():
    result = projected(model.load_stock("north-sea"), v=3)
    said = words("headline", stock="north-sea", v=3)
    assert said.startswith(f"Spawners in 2036|{tonnes(result.ssb_t.p50[9])}")
    assert f"under the stand-in limit in 2036|{percent(result.p_under_blim[9])}" in said
    for values, name in (({}, "Stand-in limit"), ({"blim_t": 70000}, "Your limit")):
        values |= {"stock": "north-sea", "pin": "fishing=0.1", "replicates": 9, "markers": "true"}
        shown = json.dumps([answer(view, **values) for view in ("explore", "thresholds", "long-run")])
        assert name in shown and not re.search(r"Blim(?![^\"]*official limit|\), spawners)", shown)


def test_the_first_edition_keeps_its_numbers_and_names_the_rule_that_explains_them():
    values = {"stock": "north-sea", "sst_rise": 0.35, "v": 1}
    updates, released = answer(**values), projected(model.load_stock("north-sea"), sst_rise=0.35)
    assert traces(updates["ssb-chart"])["Median"]["y"] == pytest.approx(released.ssb_t.p50, rel=1e-4)
    assert "moratorium" in text(updates["outcome"]) and "only the rule holds it up" in text(
        updates["headline"]
    )
    long_run = words("long-run", "long-run", **values)
    assert f"Spawners in {released.years[-1]}|{tonnes(released.ssb_t.p50[-1])}" in long_run
    assert f"recovery|{percent(released.p_recovery)}" in long_run and "too hopeful for cod" in long_run


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("stock=icelandic&delay=0", "with a moratorium if the stock falls under the limit,"),
        ("stock=icelandic&fishing=0", "If fishing stops, the forecast"),
        ("stock=icelandic&quota_t=0", "If fishing stops, the forecast"),
        ("stock=icelandic&rule=official&fishing=0", "stops until the stock's own rule takes over in 2032"),
        ("stock=icelandic&rule=official&delay=0", "If the stock's own rule sets the fishing, the forecast"),
        ("stock=kattegat&rule=official&fishing=0.5", "with no rule to cut back"),
        ("stock=northern&rule=official&fishing=0.5&delay=1", "unless DFO's rule cuts it (1 year late),"),
        ("stock=icelandic&sst_rise=-2&sst_ramp=0", "in a sea 2 °C colder by 2027"),
        ("stock=kattegat&fishing=2&rule=none", "the forecast for 2036 is almost no spawners."),
    ],
)
def test_the_sentence_holds_at_the_edges(query, expected):
    said = words("outcome", **parse_link(query), replicates=50)
    assert expected in said.partition(" If it has an Allee effect, ")[0] and said.count(". ") == 1


def test_only_warnings_that_bear_on_the_answer_are_shown_and_the_rest_are_with_the_sources():
    for stock_id in assessed_ids():
        result = projected(model.load_stock(stock_id), v=4, replicates=9)
        shown = words("warnings", stock=stock_id, replicates=9)
        sources = text(json.loads(encode(source_parts(result.stock))))
        assert not re.search(r"[a-z]_[a-z]|missing|\.csv|electivity", shown), stock_id
        assert all(one.rpartition(": ")[2] in shown + sources for one in result.warnings), stock_id
        assert "_kg" not in sources and ("Catch weight: " in sources or stock_id != "northern")


def test_a_forecast_that_rests_on_a_weak_point_says_how_much():
    unfished = projected(model.load_stock("northern"), v=4, fishing=0).p_under_blim[9]
    said = words("warnings", stock="northern", replicates=9)
    going_on, stopped = map(int, re.search(r"in 2036 is (\d+) %; without the loss, (\d+) %", said).groups())
    assert "unexplained loss" in said and going_on == round(100 * unfished) > 4 * stopped
    runs = projected(model.load_stock("flemish-cap"), v=4).runs()
    soaring = (runs[runs.year == 2076].ssb_t > 3 * 39_216).mean()
    said = words("warnings", stock="flemish-cap", replicates=9)
    assert "one figure for the 11 years" in said and f"{percent(soaring)} of runs end over 3 times" in said


def test_a_stock_that_is_not_cod_gets_no_cod_words():
    cod = model.load_stock("faroe-plateau")
    about = replace(cod.description, name="Made-up", species="haddock", caveats=(), source=Source())
    page, stock = PAGES[""], replace(cod, id="u-1", description=about, later=None, published_outlook=None)
    context = page.read({"markers": "true", "sst_rise": "1", "replicates": "9"}, lambda _: stock)
    shown = encode([page.layout(context), *(view.render(context) for view in page.views)]).decode()
    assert "Recruits ignore SST" in text(json.loads(encode(page.layout(context))))
    assert not re.search(r"\bcod\b|Paper's|paper's", shown)


def test_a_notice_speaks_in_the_words_of_the_controls():
    given = {"sst_rise": "9", "model": "nope", "sst_effect": "x", "weight_exponent": "-1"}
    assert PAGES[""].read(given).notices == (
        "SST rise: '9' is not a number from -2 to 5, so 5 is used instead.",
        "Weight exponent: '-1' is not a number from 0 to 6, so 0 is used instead.",
        "Recruitment model: 'nope' is not one of the choices, so Outlook is used instead.",
        "Effect of warming: 'x' is not a number from -60 to 100, so fitted is used instead.",
    )


def test_a_surprise_is_explained_with_the_figure_that_its_link_leads_to():
    hard = {"stock": "north-sea", "fishing": 1.2, "v": 1}
    said = {rise: words("long-run", "long-run", **hard, sst_rise=rise) for rise in (1.3, 2.6)}
    assert "collapse by 2070|97 %" in words("headline", **hard, sst_rise=1.3)
    assert "With half the warming the risk is higher, 97 %" in said[2.6]
    kept_closed = projected(model.load_stock("north-sea"), fishing=1.2, sst_rise=1.3, reopen=False)
    assert f"kept closed, it is {percent(kept_closed.p_collapse)}" in said[1.3]
    assert words("disagreement-line", "models", stock="icelandic").startswith("The models agree")


def test_implausible_models_are_marked_and_never_quoted():
    outcomes = [ModelOutcome("a", 0.2, 1e3), ModelOutcome("b", 0.4, 2e3), ModelOutcome("c", 0.0, 5e8, True)]
    said = disagreement_line(outcomes, model.load_stock("gulf-of-maine"), 3)
    assert text(said).endswith("the chance of collapse at 20 % to 40 %.")
    updates = answer("models", stock="gulf-of-maine", v=2)
    assert re.search(r"Winter, as published\|\d+ %\|implausible", text(updates["disagreement"]))
    assert text(updates["disagreement-line"]).startswith("The models disagree")
    assert "implausible" in text(answer(stock="gulf-of-maine", model="winter-published", v=2)["headline"])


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
    allee, said = found.threshold_ranges.allee_threshold_t, words("thresholds", "thresholds", v=2)
    assert f"Allee threshold|{tonnes(allee.p50)}|{percent(allee.share_of_members)}|" in said
    assert f"against {percent(found.stock.fits['outlook'].prior_allee_share)} assumed" in said


def test_the_pins_table_gives_what_differs():
    stock = model.load_stock("icelandic")
    before, after = (projected(stock, v=2, fishing=f).ssb_t.p50[-1] for f in (0.4, 0.3))
    said = text(answer(stock="icelandic", fishing=0.3, pin="fishing=0.4&v=2", v=2)["pinned"])
    assert "Fishing pressure|0.4 per year|0.3 per year" in said and "SST rise" not in said
    assert f"Spawners in 2076|{tonnes(before)}|{tonnes(after)}|+{100 * (after / before - 1):.0f} %" in said
    assert "Edition|1|4" in text(answer(stock="icelandic", pin="v=1")["pinned"])


def test_skill_is_as_the_page_runs_the_model():
    stock = model.load_stock("north-sea")
    scores, said = (
        as_run_scores(stock.trials)["outlook"],
        skill_sentence(stock, "outlook", EDITIONS[2].recipe),
    )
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
    assert set(answer(phase="drag")) == {
        "ssb-chart",
        "per-spawner-chart",
        "outcome",
        "headline",
        "fishing-states",
    }


@pytest.mark.parametrize(
    ("values", "present", "absent"),
    [
        ({}, ["as in 2013–22", "conditions-average", "Arctic +59.4"], ["allee_steepness"]),
        ({"model": "ricker-allee"}, ["allee_steepness"], []),
        ({"stock": "north-sea-teaching"}, ["rule-choice"], ["conditions-average", "Suppose an Allee"]),
        ({}, ["Suppose an Allee", "first_year-value"], ["allee_strength", "paper-preset"]),
        ({"model": "outlook-allee"}, ["allee_strength-slider", "paper-preset"], []),
        ({"model": "outlook-allee", "stock": "st-pierre-bank"}, ["allee_strength-slider"], ["paper-preset"]),
        ({"v": "3"}, ["rule-choice"], ["Suppose an Allee", "fishing-states"]),
    ],
)
def test_the_sidebar_holds_the_controls_that_apply(values, present, absent):
    page = PAGES[""]
    laid_out = encode(page.layout(page.read(values))).decode()
    assert [one for one in present + absent if one in laid_out] == present
