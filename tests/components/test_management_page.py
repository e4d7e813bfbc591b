"""What Management tells a manager, set beside the figures of the command."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest

import model
from components.pages.management.decision.cost_words import warming_sentence
from components.ui.wording import tonnes
from model.catalogue.bundled import assessed_ids
from tests.support.views import answer, text

FEW = {"replicates": 100, "v": 2}


def spaced(tonnage):
    return text(tonnes(tonnage))


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_edition_3_leads_with_the_stocks_own_rule_and_then_gives_the_ceiling(stock_id):
    stock, few = model.load_stock(stock_id), FEW | {"v": 3}
    result = model.advice(stock, model.make_scenario(stock, **few))
    page = answer("advice", stock=stock_id, **few) | answer("options", stock=stock_id, **few)
    lead, quota, rule = text(page["advice-verdict"]), result.largest_safe_quota_t, result.rule_advice
    if rule:
        assert lead.startswith(
            f"The stock's own rule gives {spaced(rule.catch_t) if rule.catch_t else 'no catch'}"
        )
    ceiling = f"Up to {spaced(quota)} is safe" if quota else "No catch is safe"
    assert ceiling in lead + text(page["advice-ceiling"])
    assert ("Chance added" in text(page["catch-options"])) == (not result.options[0].safe)


@pytest.mark.parametrize("stock_id", ["north-sea", "kattegat", "st-pierre-bank"])
@pytest.mark.parametrize(
    "view", ["advice", "options", "waiting", "plan", "futures", "rule", "guard", "strategies", "points"]
)
def test_a_stand_in_is_never_called_blim_or_given_a_zone(stock_id, view):
    updates = answer(view, stock=stock_id, v=3, replicates=20, years=12)
    said = json.dumps({name: one for name, one in updates.items() if not name.endswith("-warnings")})
    assert not re.search(r"Blim|[Cc]ritical|[Cc]autious|[Hh]ealthy", re.sub(r'"data-tip": "[^"]*"', "", said))


@pytest.mark.parametrize(("stock_id", "is_riskier"), [("icelandic", True), ("north-sea", False)])
def test_a_rule_that_is_not_safe_under_the_ceiling_is_explained(stock_id, is_riskier):
    stock = model.load_stock(stock_id)
    result = model.advice(stock, model.make_scenario(stock, v=4))
    rule = result.option("The stock's own rule")
    assert not rule.safe and (rule.catch_t < result.largest_safe_quota_t) == is_riskier
    said = text(answer("options", stock=stock_id, v=4)["advice-ceiling"])
    assert ("starts lower but has more risk" in said) == is_riskier


def test_with_no_safe_catch_the_sentence_gives_the_risk_of_the_table():
    stock = model.load_stock("northern")
    unfished = model.advice(stock, model.make_scenario(stock, v=4)).options[0]
    assert unfished.p_under_blim > 2 * unfished.p_under_blim_next_year
    said = text(answer("options", stock="northern", v=4)["advice-ceiling"])
    assert f"and {100 * unfished.p_under_blim:.0f} % in the worst year" in said


def test_an_older_edition_still_leads_with_its_safe_catch():
    stock = model.load_stock("icelandic")
    quota = model.advice(stock, model.make_scenario(stock, **FEW)).largest_safe_quota_t
    assert text(answer("advice", stock="icelandic", **FEW)["advice-verdict"]).startswith(
        f"Up to {spaced(quota)} is"
    )


def test_the_cost_of_waiting_names_its_fishing_and_no_delay_but_the_scenarios():
    waiting, at_once = (
        text(answer("options", stock="celtic-sea", delay=one, **FEW)["delay-verdict"]) for one in (3, 0)
    )
    assert waiting.startswith("Suppose that fishing stays at F 1.08, and managers wait 3 years")
    assert at_once.startswith(
        "This scenario has no delay. Suppose that fishing stays at F 1.08, and managers wait to close"
    )
    assert "for each year" in at_once and "5 years" not in at_once


def test_a_stock_with_no_response_to_warming_is_not_said_to_bear_it_well():
    stock = model.load_stock("north-sea")
    none, faint = (
        warming_sentence(model.advice(stock, model.make_scenario(stock, sst_effect=effect, **FEW)))
        for effect in (0, -0.5)
    )
    assert "no response to warming" in none and "hardly changes the stock" in faint


def test_a_stock_that_its_rule_saves_is_not_said_to_be_lost():
    said = text(answer("guard", stock="north-sea", rule="ices", sst_rise=0.5, v=1)["blim-verdict"])
    assert "with no rule to cut it, the stock cannot persist" in said
    assert "cuts F to 0 when the stock is low, and at that F it persists" in said


def test_a_stock_that_cannot_rebuild_has_its_remedies_drawn():
    updates = answer("plan", stock="southern-gulf", replicates=100)
    assert "would do it" in text(updates["plan-details"])
    assert sum(max(trace["y"]) >= 75 for trace in updates["plan-chart"]["data"]) >= 2


def test_your_own_rule_is_drawn_as_it_is_set():
    values = {"fishing": 0.4, "residual_fishing": 0.05, "rule_lower_t": 30_000, "rule_upper_t": 90_000}
    traces = answer("rule", stock="north-sea", **values)["rule-chart"]["data"]
    (drawn,) = (one for one in traces if one["name"] == "Your own rule")
    at = np.interp([0, 30_000, 60_000, 90_000, 110_000], drawn["x"], drawn["y"])
    assert at == pytest.approx([0.05, 0.05, 0.225, 0.4, 0.4], abs=1e-4)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("brief", "/management?show=decision&stock=kattegat&b_rule=dfo"),
        ("advice", "/management?show=decision&stock=kattegat&b_rule=dfo"),
        ("rebuilding", "/management?show=decision&stock=kattegat&b_rule=dfo&plan_first=true"),
        ("rule", "/management?show=rules&stock=kattegat&b_rule=dfo&first=guard"),
        ("strategies", "/management?show=rules&stock=kattegat&b_rule=dfo&first=side-by-side"),
        ("barents", "/evidence?show=barents&stock=kattegat&b_rule=dfo"),
        ("arctic", "/evidence?show=arctic&stock=kattegat&b_rule=dfo"),
    ],
)
def test_a_link_to_a_tab_that_has_moved_leads_to_its_content(client, old, new):
    assert client.get(f"/management?show={old}&stock=kattegat&b_rule=dfo").location == new


def test_a_catch_that_the_stock_cannot_give_is_capped_and_said():
    updates = answer("options", stock="celtic-sea", quota_t=50_000, **FEW)
    assert text(updates["quota-verdict"]).startswith("The stock cannot give 50,000 t in 2027")
    assert "|50,000|" not in text(updates["catch-options"])
    assert "capped" in text(updates["advice-warnings"])


@pytest.mark.parametrize(("quota_t", "verdict"), [(100_000, "is safe"), (450_000, "is unsafe")])
def test_a_tried_catch_gets_a_row_and_a_verdict(quota_t, verdict):
    updates = answer("options", stock="icelandic", quota_t=quota_t, **FEW)
    assert text(updates["quota-verdict"]).startswith(f"{quota_t:,} t in 2027 {verdict}")
    assert f"|{quota_t:,}|" in text(updates["catch-options"])


def test_a_brief_on_an_index_warns_against_its_tonnes_first():
    first, *_ = answer("options", stock="kattegat", **FEW)["advice-caveats"]["props"]["children"]
    assert "only an index" in text(first)


def test_an_implausible_fmsy_is_marked_and_no_catch_is_offered_from_it():
    updates = answer("points", stock="northern", replicates=100, v=1)
    assert "implausible" in text(updates["points-table"])
    assert "Set no catch by them" in text(updates["points-warnings"])


def test_the_warming_sentence_speaks_of_the_scenarios_own_sea_and_fishing():
    stock = model.load_stock("north-sea")
    scenario = model.make_scenario(stock, sst_rise=-1, quota_t=3000, rule="none", years=20, **FEW)
    result = model.advice(stock, scenario)
    assert warming_sentence(result).startswith("At 3,000 t a year, a sea that cools by 1 °C")
    cooled, as_now = (
        model.project(stock, one).ssb_t.p50[-1] for one in (scenario, replace(scenario, sst_rise=0))
    )
    assert result.cost_of_warming.share_lost == pytest.approx(1 - cooled / as_now)


def test_a_law_is_named_only_beside_its_own_goal():
    lawful, own = (
        json.dumps(answer("plan", stock="gulf-of-maine", replicates=20, v=3, **goal))
        for goal in ({}, {"target_t": 3000})
    )
    assert "50 CFR" in lawful and "50 CFR" not in own and "not a legal standard" in own


def test_the_chart_has_no_gap_before_the_first_projected_year():
    traces = answer("options", stock="icelandic", replicates=50, v=3)["advice-chart"]["data"]
    joined = {one["y"][-1] for one in traces if one["name"] == "Simulated since"}
    assert joined == {
        one["y"][0] for one in traces if one["name"] in ("The stock's own rule", "Recent fishing")
    }
