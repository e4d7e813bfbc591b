"""The Rules and Reference points tabs in the newest edition."""

import re
from types import SimpleNamespace

import model
from components.pages.management.points.tab import points_sentence
from components.ui.wording import tonnes
from model.analyses.management.ices_points import IcesPoints
from model.scenario.resolve import stock_in
from tests.support.views import answer, text


def test_an_fmsy_that_rounds_to_fp05_is_said_to_be_just_over_it():
    stock = model.load_stock("icelandic")
    stock = stock_in(stock, model.make_scenario(stock, v=4))
    curves = SimpleNamespace(fbar=[0, 1])

    def said(fmsy, bmsy_t=400_000.0):
        return points_sentence(stock, IcesPoints(0, 0, curves, 0.198, 0.3, fmsy, msy_t=9e4, bmsy_t=bmsy_t))

    assert said(0.203).endswith(
        "up to 0.20 (Fp05). Catch peaks at an Fmsy of 0.20, with 90,000 t a year, but that is just over Fp05."
    )
    assert said(0.26).endswith("but that is over Fp05.") and said(0.19).endswith("a year.")
    assert "at only 32 % of Blim" in said(0.19, 40_000.0)


def test_each_cell_shows_the_risk_that_decides_its_verdict():
    shown = text(answer("futures", stock="north-sea", replicates=600)["futures"])
    cells = [(float(risk), mark) for risk, mark in re.findall(r"t ([\d.]+) % ([✓≈✗])", shown)]
    # With 600 runs, two standard errors of 5 % are 1.78 %.
    assert all(mark == ("✓" if risk < 3.22 else "≈" if risk < 6.78 else "✗") for risk, mark in cells)
    assert {mark for _, mark in cells} == {"✓", "≈", "✗"}


def test_the_table_says_what_could_be_misread():
    def notes(stock_id):
        return text(answer("futures", stock=stock_id, replicates=200)["futures"]).replace("|", "")

    assert "0.59 a year, which includes 2.7 in 1992" in notes("northern")
    assert "promises more recruits once the stock has grown. Explore" in notes("gulf-of-maine")
    assert "77,195 t" in notes("norwegian-coastal")


def test_a_strategy_has_one_risk_in_the_futures_and_side_by_side():
    values = {"stock": "faroe-plateau", "replicates": 300, "years": 15}
    in_futures = re.search(
        r"This scenario[^|]*\|[\d,]+ t ([\d.]+ %) ✗", text(answer("futures", **values)["futures"])
    )
    beside = re.search(r"\|([\d.]+ %), unsafe", text(answer("strategies", **values)["strategies"]))
    assert in_futures[1] == beside[1]


def test_the_tipping_point_on_rules_is_the_one_that_explore_supposes():
    stock = model.load_stock("gulf-of-maine")
    tipping = tonnes(
        model.project(stock, model.make_scenario(stock, v=4, replicates=2)).allee.tipping_point_t
    )
    said = text(answer("guard", stock=stock.id)["blim-verdict"])
    drawn = answer("rule", stock=stock.id)["rule-chart"]["layout"]["meta"]["summary"]
    assert all(
        tipping in one and "Suppose that the stock has an Allee effect" in one for one in (said, drawn)
    )
