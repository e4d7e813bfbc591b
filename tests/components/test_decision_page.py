"""The Decision tab in edition 4, read as an adviser would."""

import json
import re

import pytest

import model
from components.pages.menu import PAGES
from components.server.views import encode
from components.ui.verdicts import risk_figure
from model.core import clock
from model.scenario.link import parse_link
from model.scenario.parameters import PARAMETERS
from tests.support.commands import codscope
from tests.support.views import answer, other_values, text

FEW = {"replicates": 200, "years": 20, "v": 4}
MANAGEMENT = PAGES["management"]


def brief(**values):
    """What the printout holds, by slot."""
    updates = {}
    for view in ("advice", "options", "plan"):
        updates |= answer(view, **FEW | values)
    folded = ("official-figures", "advice-warnings", "plan-warnings", "advice-chart", "plan-chart")
    return {name: one for name, one in updates.items() if name not in folded}


def laid_out(**values):
    context = MANAGEMENT.read({name: str(one) for name, one in values.items()})
    return text(json.loads(encode(MANAGEMENT.layout(context))))


def links_in(content):
    if isinstance(content, list):
        return [link for one in content for link in links_in(one)]
    if not isinstance(content, dict):
        return []
    return [content["props"]] if content["type"] == "A" else links_in(content["props"].get("children"))


@pytest.mark.parametrize("stock_id", model.stock_ids())
def test_the_headline_has_one_catch_and_each_row_opens_its_own_projection(stock_id):
    stock, page = model.load_stock(stock_id), brief(stock=stock_id)
    advice = model.advice(stock, model.make_scenario(stock, **FEW))
    headline = text(page["advice-verdict"])
    assert re.findall(r"[\d,]+ t\b|no catch", headline) == [
        f"{advice.lead.catch_t:,.0f} t" if advice.lead.catch_t else "no catch"
    ]
    lead_risk = risk_figure(advice.lead.p_under_blim, advice.lead.scenario)
    assert f"Risk|{lead_risk}, {advice.lead.verdict}" in text(page["advice-figures"])
    for link, option in zip(links_in(page["catch-options"]), advice.options, strict=True):
        changes = json.loads(link["data-set"])
        back = parse_link(changes.pop("back"))
        assert changes.pop("option") == option.name and back.pop("show") == "decision"
        assert model.make_scenario(stock, **FEW | changes) == option.scenario
        returned = {name: value or None for name, value in back.items()}
        assert model.make_scenario(stock, **FEW | changes | returned) == advice.scenario
    assert not re.search(r"\bAI\b|game|unconfirmed|\w/\w+@|None|nan\b", text(list(page.values())))


@pytest.mark.parametrize(
    ("stock_id", "edition"), [("north-sea", 4), ("kattegat", 4), ("northeast-arctic", 3)]
)
def test_no_unconfirmed_figure_and_no_raw_note_is_in_the_brief(stock_id, edition):
    said = text(list(brief(stock=stock_id, v=edition).values()))
    assert not re.search(r"(advice for|advises no catch for) 202[78]|fishing game|AI-", said)


def test_an_unconfirmed_figure_is_marked_where_it_is_shown():
    assert "2027|Advice|0|unconfirmed|" in text(answer("advice", stock="kattegat", **FEW)["official-figures"])


def test_ices_own_forecast_stands_beside_ours():
    stock = model.load_stock("north-sea")
    ours = model.project(stock, model.make_scenario(stock, **FEW)).interim.ssb_t.p50[-1]
    said = text(brief(stock="north-sea")["advice-ices"])
    assert "56,200 t in 2026" in said and f"Ours puts it at {round(ours, -3):,.0f} t" in said
    assert brief(stock="icelandic")["advice-ices"] is None


def test_the_brief_names_every_setting_that_differs_from_its_default():
    given = {"stock": "celtic-sea", "v": "4", "replicates": "9", "years": "14"}
    context = MANAGEMENT.read(given)
    (view,) = (one for one in MANAGEMENT.views if one.name == "advice")
    for name in PARAMETERS.keys() - given.keys() | {"chance", "target_t"}:
        row = context.parameters[name]
        other = other_values(row, row.default)[0]
        assert f"{row.label}: " in view.render(MANAGEMENT.read(given | {name: other}))["advice-assumptions"]
    assert "Every setting is at its default" in answer("advice", stock="kattegat")["advice-assumptions"]


def test_a_healthy_stock_is_offered_no_plan_but_an_old_link_keeps_its_own():
    new, old = (answer("plan", stock="icelandic", v=v, plan_first="true") for v in (4, 3))
    assert "needs no rebuilding plan" in text(new["plan-verdict"]) and not new["plan-details"]
    assert "361,000 t in 2027" in text(old["plan-verdict"])


@pytest.mark.parametrize("tab", ["decision", "rules", "points"])
def test_a_supposition_is_named_on_every_tab(tab):
    supposing, forecast = (
        laid_out(stock="gulf-of-maine", show=tab, model=one) for one in ("outlook-allee", "outlook")
    )
    assert "supposes an Allee effect" in supposing and "supposes an Allee effect" not in forecast


def test_a_stand_in_limit_far_under_the_plans_is_named_beside_the_headline():
    caveat = model.project(
        stock := model.load_stock("norwegian-coastal"), model.make_scenario(stock, **FEW)
    ).stock.agency.safety_caveat
    assert caveat and caveat in laid_out(stock="norwegian-coastal")


def test_the_advice_year_is_chosen_on_the_tab():
    assert "Advice year" in laid_out(stock="icelandic", first_year=2029)
    assert "for 2029." in text(answer("advice", stock="icelandic", first_year=2029, **FEW)["advice-verdict"])


def test_the_command_says_when_the_advice_year_has_passed(monkeypatch):
    monkeypatch.setattr(clock, "this_year", lambda: 2028)
    assert "It is now 2028" in codscope("show", "advice", "--stock", "kattegat", "--replicates", 20).out
