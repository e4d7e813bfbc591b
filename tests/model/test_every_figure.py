"""Each figure of an update acts on the projection, or is said to be unused."""

import random
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest

import model
from model.importing.answers import Interview
from model.importing.building import forecasts
from model.projection.plan import plan_run
from model.scenario.biology import biology_of
from model.stock.profile import parse_profile, profile_text
from model.updating.update import today, updated, with_own_record
from tests.support.data import projected
from tests.support.files import CASES, read_later

PLAIN = {"rule": "none", "model": "beverton-holt", "noise": False, "assessment_error": False}
PLAIN |= {"replicates": 1, "years": 10, "v": 3}


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    monkeypatch.setattr(forecasts, "this_year", lambda: 2027)


@cache
def stock(name):
    return (
        model.fit_stock(model.read_assessment(CASES / name))
        if (CASES / name).is_dir()
        else model.load_stock(name)
    )


def change(name, text, **answers):
    return updated(stock(name), read_later({"rows.csv": text}), Interview.of(answers))


def stored(name, text, **answers):
    return parse_profile(profile_text(change(name, text, **answers).stock).encode(), "stored")


def advice(one, **values):
    scenario = model.make_scenario(one, v=3, replicates=50, years=10, **values)
    return model.advice(one, scenario).to_json()["rule_advice"]


def said(update, column, year):
    return next(one for one in update.uses if one.column == column and year in one.years)


def test_revised_recruits_revise_their_year_class():
    text = "year,ssb_t,recruits_thousands\n2024,37067,19839\n"
    new = stored("long-sound", text)
    assert today(new).ages.start.numbers_thousands[1] == pytest.approx(19_839 * np.exp(-0.2999), rel=1e-3)
    assert projected(new, **PLAIN).ssb_t.p50[0] == pytest.approx(52_400, rel=1e-3)
    as_release_3 = replace(new, later=replace(new.later, given={}))
    assert projected(as_release_3, **PLAIN).ssb_t.p50[0] == pytest.approx(38_555, rel=1e-3)
    at_once = with_own_record(
        stock("long-sound"),
        read_later({"rows.csv": "year,ssb_t,recruits_thousands\n2015,27000,8000\n" + text.split("\n")[1]}),
    )
    assert (
        today(at_once).ages.start.numbers_thousands[1]
        > 2 * today(stock("long-sound")).ages.start.numbers_thousands[1]
    )


def test_recruits_of_an_earlier_year_revise_an_older_age():
    old, new = (
        today(one).ages.start.numbers_thousands
        for one in (stock("long-sound"), stored("long-sound", "year,recruits_thousands\n2022,14064\n"))
    )
    assert new[3] / old[3] == pytest.approx(2 * new[2] / old[2], rel=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        "year,ssb_t,catch_t\n2026,5335,5500\n",
        "year,ssb_t,landings_t,discards_t\n2026,5335,2500,3000\n",
        "year,ssb_t,Landings (kt),Discards\n2026,5335,2.5,3\n",
        "year,ssb_t,catch_t,landings_t,discards_t\n2020,,9000,,\n2026,5335,,2500,3000\n",
        "year,ssb_t,catch_t,landings_t,discards_t\n2026,5335,5500,2000,100\n",
    ],
)
def test_the_catch_is_as_given_or_else_landings_and_discards_together(text):
    found = projected(stored("low-bank", text), **PLAIN)
    assert (found.scenario.fishing, found.ssb_t.p50[0]) == (0.499, pytest.approx(8006, abs=1))


@pytest.mark.parametrize("column", ["catch_t", "tac_t"])
def test_more_than_the_stock_can_give_is_named_in_the_update_and_in_the_projection(column):
    update = change("low-bank", f"year,{column}\n2026,20000\n")
    for warnings in (update.warnings, update.stock.warnings, projected(update.stock, **PLAIN).warnings):
        assert "The stock could not give the catch of 2026; F is held at 3." in warnings


@pytest.mark.parametrize(
    ("text", "recent"),
    [
        ("catch_t\n2026,2000", 0.16),
        ("fbar\n2026,0.21", 0.21),
        ("tac_t\n2026,2000", 0.95),
        ("fbar\n2025,0.7", 0.7),
    ],
)
def test_a_catch_or_an_f_alone_is_recent_fishing_but_a_tac_is_not(text, recent):
    found = projected(stored("low-bank", f"year,{text}\n"), **PLAIN)
    assert found.scenario.fishing == pytest.approx(recent, abs=0.002)
    assert "2000" not in text or found.ssb_t.p50[0] == pytest.approx(10_824, abs=1)


def test_a_year_before_the_one_with_a_catch_keeps_the_earlier_f():
    found = projected(stored("long-sound", "year,catch_t\n2026,2000\n"), **PLAIN)
    assert found.interim.fbar.p50[0] == pytest.approx(0.3) and found.interim.catch_t.p50[1] == pytest.approx(
        2000
    )


def test_a_revised_catch_of_the_tables_last_year_leaves_more_survivors():
    old, new = (today(one).ages for one in (stock("low-bank"), stored("low-bank", "year,catch_t\n2025,0\n")))
    assert new.start.numbers_thousands[4] / old.start.numbers_thousands[4] == pytest.approx(
        np.exp(0.95), rel=1e-3
    )


def test_a_tac_steers_the_rule_and_moves_advice_to_the_year_after():
    update = change(
        "northeast-arctic", "Year,Catch corresponding to advice,Agreed TAC (t)\n2027,180000,200000\n"
    )
    assert "Advice is for 2028, because the fishing of 2027 is given." in update.warnings
    found = advice(update.stock)
    assert (found["year"], found["catch_t"]) == (2028, 240_000)
    assert projected(update.stock, **PLAIN).interim.catch_t.p50[-1] == pytest.approx(200_000)
    assert advice(update.stock, first_year=2027) == advice(stock("northeast-arctic"))


def test_a_users_tac_does_what_the_same_bundled_one_does_in_every_edition():
    same, other = (stored("north-sea", f"year,tac_t\n2026,{tac}\n") for tac in (14_034, 30_000))
    for v in (3, 4):
        old, new, more = (projected(one, v=v, replicates=20, years=10) for one in ("north-sea", same, other))
        assert new.ssb_t.p50 == pytest.approx(old.ssb_t.p50, rel=1e-3)
        assert more.ssb_t.p50[0] < 0.95 * old.ssb_t.p50[0]


def test_advice_for_a_year_starts_from_that_years_ssb():
    text = "year,ssb_t,catch_t\n2026,5335,2000\n2027,9000,\n"
    unasked = change("low-bank", text)
    assert unasked.after.first_year == 2028 and "set the advice year to 2027" in unasked.warnings[0]
    chosen = stored("low-bank", text, first_year=2027)
    for found in (projected(chosen, **PLAIN), projected(unasked.stock, **PLAIN, first_year=2027)):
        assert (found.years[0], found.status.year, found.status.ssb_t) == (2027, 2027, 9000)
        assert found.ssb_t.p50[0] == pytest.approx(9000, rel=0.005)
    assert projected(chosen, **PLAIN, first_year=2029).years[0] == 2029
    with pytest.raises(model.InputError, match="cannot be for 2025"):
        change("low-bank", text, first_year=2025)


def test_what_reading_leaves_out_is_listed_too():
    text = "year,ssb_t,recruits_thousands,discards_t,effort\n"
    text += "2025,5543,11000,,3\n2026,5335,9000*,40,4\n2031,7000,,,5\n"
    unused = {(one.column, one.years) for one in change("low-bank", text).uses if not one.is_used}
    assert unused == {("SSB", (2031,)), ("Recruits", (2026,)), ("'discards_t'", ()), ("'effort'", ())}


COLUMNS = {"ssb_t": "SSB", "recruits_thousands": "Recruits", "catch_t": "Catch", "fbar": "F", "tac_t": "TAC"}


def some_rows(name, chance):
    """Figures like the stock's own for its last twelve years and the next, with half of them left out."""
    history = today(stock(name)).history
    table = pd.DataFrame(
        {column: getattr(history, column.replace("tac", "catch")) for column in COLUMNS}, history.years
    )
    table = table.reindex(range(2016, 2028)).ffill()
    table.loc[history.years[-1] :, ["catch_t", "tac_t"]] *= 0.5
    return table.map(lambda one: one * chance.uniform(0.95, 1.05) if chance.random() < 0.5 else np.nan)


def outcome(name, table, first_year):
    rows = read_later(
        {"rows.csv": table.to_csv(index_label="year")}, last_year=2027, last_recruits="estimated"
    )
    update = updated(stock(name), rows, Interview.of({"first_year": first_year, "rows": "add"}))
    found = projected(update.stock, v=4, rule="none", replicates=20, years=10)
    last_tac = plan_run(biology_of(found.stock, found.scenario)).management.last_tac_t
    return update, [*found.ssb_t.p50, *found.catch_t.p50, np.mean(last_tac)]


@pytest.mark.parametrize(
    ("name", "seed", "first_year"),
    [("long-sound", 1, None), ("low-bank", 2, 2027), ("northeast-arctic", 3, None)],
)
def test_changing_any_figure_changes_the_projection_or_the_figure_is_said_to_be_unused(
    name, seed, first_year
):
    table = some_rows(name, chance := random.Random(seed))
    update, before = outcome(name, table, first_year)
    cells = [(year, column) for column in table for year in table[column].dropna().index]
    assert all(said(update, COLUMNS[column], year) for year, column in cells)
    for year, column in chance.sample(cells, 10):
        changed = table.copy()
        changed.loc[year, column] *= 1.1
        has_moved = outcome(name, changed, first_year)[1] != pytest.approx(before, rel=1e-9)
        use = said(update, COLUMNS[column], year)
        assert has_moved == use.is_used, (year, use)
        assert use.is_used or any(use.what in warning for warning in update.stock.warnings)
