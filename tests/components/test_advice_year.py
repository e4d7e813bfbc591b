"""Once the clock has passed the advice year, pages say so. The numbers stay."""

import pytest

import model
from components.pages.explore.page import EXPLORE
from components.ui.advice_year import passed_year_notice
from model.core import clock


def notice(monkeypatch, year, **link):
    monkeypatch.setattr(clock, "this_year", lambda: year)
    return passed_year_notice(EXPLORE.read({"stock": "northern", **link}))


@pytest.mark.parametrize(("year", "link"), [(2027, {}), (2029, {"first_year": "2029"}), (2030, {"v": "1"})])
def test_there_is_no_notice_until_the_advice_year_has_passed(monkeypatch, year, link):
    assert notice(monkeypatch, year, **link) is None


def test_the_notice_names_the_years_and_offers_the_update_and_no_number_moves(monkeypatch):
    stock = model.load_stock("northern")
    scenario = model.make_scenario(stock, v=4, replicates=20, years=10)
    then = model.project(stock, scenario).to_json()
    words, _, offer = notice(monkeypatch, 2028).children
    assert "now 2028, but these results start in 2027, from figures that end in 2025" in words
    assert offer.href == "./your-data?stock=northern&update=true"
    assert model.project(stock, scenario).to_json() == then
