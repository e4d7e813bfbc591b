"""New rows add to a stock's record. Whatever they do not give stays as it was."""

from functools import cache

import numpy as np
import pytest

import model
from model.catalogue.bundled import assessed_ids
from model.catalogue.checks import require_usable
from model.importing.answers import Interview, Unanswered
from model.importing.findings import Findings
from model.importing.reader import understand_later
from model.stock.profile import parse_profile, profile_text
from model.today.scale import by_year
from model.updating.questions import other_stock
from model.updating.told import as_told
from model.updating.typed import typed_table
from model.updating.update import newest_tables, today, updated
from tests.support.data import ROOT, example_stock, projected
from tests.support.files import read_later

STORED = ROOT / "tests" / "model" / "stored"
QUICK = {"replicates": 100, "years": 10}
NORTHERN_LOWER = "year,ssb_t\n2023,248000\n2024,222000\n2025,262000\n2026,270000\n"  # half the record's


def update(stock, text, rows=None, **answers):
    """As it is stored and opened again."""
    stock = model.load_stock(stock) if isinstance(stock, str) else stock
    result = model.update_stock(stock, read_later({"new.csv": text}, **answers), rows=rows)
    return parse_profile(profile_text(result).encode(), "stored")


def status(stock, v=3):
    return projected(stock, v=v, replicates=5, years=10).status


def shown(stock, name="ssb_t"):
    history = today(model.load_stock(stock) if isinstance(stock, str) else stock).history
    return by_year(history.years, getattr(history, name))


def question(*arguments, **answers):
    with pytest.raises(Unanswered) as stop:
        update(*arguments, **answers)
    return stop.value.question


@cache
def a_year_on(stock_id):
    record = model.load_stock(stock_id).later
    header = "ssb_relative" if "ssb" in record.indices else "ssb_t"
    return update(stock_id, f"year,{header}\n{record.last_year + 1},{1.04 * record.last_ssb:.5f}\n")


@pytest.mark.parametrize("v", [2, 3])
@pytest.mark.parametrize("stock_id", assessed_ids())
def test_one_added_year_moves_the_status_by_that_year_alone(stock_id, v):
    before, after = (projected(stock, v=v, **QUICK) for stock in (stock_id, a_year_on(stock_id)))
    old, new = before.status, after.status
    assert (new.year, new.ssb_t) == (old.year + 1, pytest.approx(1.04 * old.ssb_t, rel=1e-3))
    assert (after.stock.limits, new.blim_kind) == (before.stock.limits, old.blim_kind)
    assert after.stock.description.reference_points == before.stock.description.reference_points
    assert new.source == "a user's figures" and set(old.caveats) < set(new.caveats)
    assert old.zone == new.zone
    for name in ("ssb_t", "catch_t"):
        then, now = (getattr(one.stock.history, name) for one in (before, after))
        assert now[: len(then)] == pytest.approx(then, rel=1e-3, nan_ok=True)
    assert 0.5 < after.ssb_t.p50[0] / new.ssb_t < 2 or new.year < 2025


@pytest.mark.parametrize("stock_id", ["icelandic", "irish-sea", "north-sea", "georges-bank"])
def test_the_stocks_own_rule_still_advises_and_edition_1_stays(stock_id):
    stocks = model.load_stock(stock_id), a_year_on(stock_id)
    old, new = (model.advice(one, model.make_scenario(one, v=3, **QUICK)).to_json() for one in stocks)
    assert new["rule_advice"]["rule"] == old["rule_advice"]["rule"]
    then, now = (
        [(one["year"], one["advice_t"], one["tac_t"]) for one in it["official"]] for it in (old, new)
    )
    assert now == then[-len(now) :]
    assert new["rule_advice"]["catch_t"] == pytest.approx(old["rule_advice"]["catch_t"], rel=0.5)
    old, new = (projected(one, v=1, **QUICK).ssb_t.p50 for one in stocks)
    assert new == pytest.approx(old, rel=1e-6)


@pytest.mark.parametrize(
    ("stock_id", "rows", "expected"),
    [
        (
            "northern",
            "2023,480000\n2024,470000\n2025,520000\n2026,540000",
            (2026, 540_000, 276_000, "cautious"),
        ),
        ("georges-bank", "2024,2700", (2024, 2700, 4145, "critical")),
        ("irish-sea", "2025,5000", (2025, 5000, 9364, "critical")),
        ("flemish-cap", "2026,41000", (2026, 41_000, 15_037, "healthy")),
        ("west-of-scotland", "2026,15000", (2026, 15_000, 14_376, "cautious")),
    ],
)
def test_the_current_limit_stays_and_no_retired_one_returns(stock_id, rows, expected):
    now = status(update(stock_id, f"year,ssb_t\n{rows}\n"))
    assert (now.year, now.ssb_t, now.blim_t, now.zone) == expected
    assert now.blim_is_official


def test_a_revised_year_takes_its_place_and_loses_its_old_bounds():
    stock = update("celtic-sea", "year,ssb_t,catch_t\n2025,230,150\n2026,300,\n")
    assert shown(stock) == pytest.approx(shown("celtic-sea") | {2025: 230, 2026: 300})
    assert shown(stock, "catch_t") == pytest.approx(shown("celtic-sea", "catch_t") | {2025: 150})
    assert "SSB is revised for 2025, by +8 %." in stock.warnings
    bounds = (by_year(one.later.years, one.later.ssb_low) for one in (stock, model.load_stock("celtic-sea")))
    assert next(bounds) == {year: low for year, low in next(bounds).items() if year != 2025}


def test_a_catch_alone_or_an_f_alone_is_used_and_the_status_keeps_its_source():
    caught = update("icelandic", "year,catch_t\n2026,150000\n")
    assert shown(caught, "catch_t")[2026] == 150_000
    assert today(caught).ages.start.catch_t == pytest.approx(150_000, rel=1e-3)
    assert (status(caught).ssb_t, status(caught).source) == (377_277, "MFRI 2026")
    fished = update("northeast-arctic", "year,fbar\n2026,0.37\n")
    assert model.make_scenario(fished, v=3).fishing == pytest.approx(0.37)
    assert status(fished).source == status("northeast-arctic").source
    assert any("latest SSB stays" in warning for warning in fished.warnings)


def test_landings_do_not_overwrite_catches():
    stock = update("irish-sea", "year,ssb_t,landings_t\n2024,5045,9\n2025,5000,20\n")
    assert shown(stock, "catch_t") == shown("irish-sea", "catch_t") | {2025: 20}


def test_an_older_assessment_does_not_bring_back_its_limit_unasked(shared):
    for stock_id, code in (("north-sea", "cod.27.47d20"), ("kattegat", "cod.27.21")):
        rows = model.read_later_record(shared / "formats" / "ices-sag-download.csv", select=code)
        with pytest.raises(Unanswered, match="out of date"):
            model.update_stock(model.load_stock(stock_id), rows)


def test_rows_whose_ssb_may_be_under_an_unknown_name_are_not_taken_for_a_catch_alone():
    with pytest.raises(model.InputError, match=r"no SSB.*'Big fish'"):
        update("northern", "year,Big fish,catch_t\n2026,540000,30000\n")


def test_an_update_of_an_update_keeps_both_and_credits_each():
    told = '[source]\npublisher = "DFO"\nassessment_year = 2027\n'
    rows = read_later({"yearly.csv": "year,ssb_t\n2027,560000\n", "stock.toml": told})
    stock = model.update_stock(a_year_on("northern"), rows)
    assert shown(stock) == pytest.approx(shown("northern") | {2026: 544_960, 2027: 560_000})
    assert (status(stock).source, status(stock).blim_t, status(stock).zone) == (
        "DFO 2027",
        276_000,
        "healthy",
    )
    credit = stock.later.description.source.credit
    assert credit == "Fisheries and Oceans Canada 2025 and a user's figures and DFO 2027"


@pytest.mark.parametrize(
    ("stock_id", "text", "words"),
    [
        ("northern", NORTHERN_LOWER, "0.5 times the record's in 2023-2025"),
        ("northern", "year,ssb_t\n2026,540\n", "from 524,000 t in 2025 to 540 t in 2026"),
        ("northern", "year,ssb_t\n2025,524000\n2026,54000\n", "to 54,000 t in 2026"),
        ("irish-sea", "year,ssb_t\n2025,800\n", "from 5,045 t in 2024"),
        ("icelandic", "year,ssb_t\n" + "".join(f"201{n},3{n}0000\n" for n in range(7)), "end in 2016"),
        ("kattegat", "year,ssb_t\n2023,300\n", "in tonnes, and the record's is an index"),
        ("faroe-plateau", "year,ssb_relative\n2025,1\n2026,1.1\n", "an index, and the record's is in tonnes"),
    ],
)
def test_rows_that_may_be_on_another_scale_are_asked_about(stock_id, text, words):
    asked = question(stock_id, text)
    assert asked.name == "rows" and words in asked.text and "Blim" in asked.text


def test_a_new_scale_takes_its_own_limit_or_else_the_current_one_as_a_stand_in():
    stock = update("northern", NORTHERN_LOWER, "replace")
    now = status(stock, 4)
    assert (now.ssb_t, now.blim_t, now.blim_kind, now.zone) == (270_000, 138_000, "stand-in", None)
    assert shown(stock)[2020] == pytest.approx(shown("northern")[2020] / 2)
    assert shown(stock, "catch_t") == shown("northern", "catch_t")
    assert status(stock, 2).blim_t == pytest.approx(status("northern", 2).blim_t, rel=0.01)
    assert status(update(stock, "year,ssb_t\n2027,275000\n")).blim_kind == "stand-in"

    now = status(update("northern", NORTHERN_LOWER, "replace", blim="150 000"))
    assert (now.blim_t, now.blim_kind, now.zone) == (150_000, "official", "cautious")
    assert status(update("northern", NORTHERN_LOWER, "add")).blim_t == 276_000


def test_a_whole_series_on_a_new_scale_reaches_the_old_tables_and_the_newer_ones():
    doubled = {year: 2 * ssb for year, ssb in shown("irish-sea").items()} | {2025: 11_000}
    text = "year,ssb_t\n" + "".join(f"{year},{ssb:.1f}\n" for year, ssb in doubled.items())
    stock = update("irish-sea", text, "replace", blim=20_000)
    assert shown(stock) == pytest.approx(doubled, rel=1e-4)
    assert today(stock).limits.bpa_t == 1.4 * 20_000  # the old scale's 13,012 t is gone
    assert status(stock, 2).ssb_t / status(stock, 2).blim_t == pytest.approx(11 / 20, rel=1e-3)
    assert status(stock, 2).ssb_t == pytest.approx(status("irish-sea", 2).ssb_t * 5500 / 5045, rel=1e-3)


@pytest.mark.parametrize(
    ("stock_id", "text", "blim"),
    [
        ("north-sea", "year,ssb_t\n2026,60000\n", 50_000),
        ("norwegian-coastal", "year,ssb_t\n2025,80000\n", 60_000),
        ("st-pierre-bank", "year,ssb_t\n2026,23000\n", 40_000),
        ("kattegat", "year,ssb_relative\n2023,0.07\n", 5000),
        ("western-baltic", "year,ssb_relative\n2023,0.2\n", 12_000),
    ],
)
def test_a_new_blim_is_in_tonnes_and_ends_a_stand_in(stock_id, text, blim):
    stock = update(stock_id, text, blim=blim)
    for now in (status(stock, 3), status(stock, 4)):
        assert (now.blim_t, now.blim_kind) == (pytest.approx(blim), "official")
    assert not any("stand" in warning for warning in projected(stock, v=3, **QUICK).warnings)
    was_official = status(stock_id).blim_is_official
    assert ("btrigger_t" in today(stock).limits.assumed) != was_official  # a stand-in's others go with it


def test_tonnes_added_to_an_index_and_an_index_added_to_tonnes_are_converted():
    assert shown(update("kattegat", "year,ssb_t\n2023,300\n", "add")) == pytest.approx(
        shown("kattegat") | {2023: 300}, rel=1e-6
    )
    stock = update("faroe-plateau", "year,ssb_relative\n2025,1\n2026,1.1\n", "add")
    assert (status(stock).ssb_t, status(stock).blim_t) == (pytest.approx(1.1 * 20_958), 17_803)


@pytest.mark.parametrize(
    ("stock_id", "text", "series"),
    [
        ("kattegat", "year,ssb_relative,fbar\n2023,0.07,0.3\n", "fbar"),
        ("icelandic", "year,ssb_t,Recruits (thousands) age 1\n2027,380000,300000\n", "recruits"),
        ("celtic-sea", "year,ssb_t,recruits_thousands\n2026,250,2000000\n", "recruits"),
    ],
)
def test_f_or_recruits_of_another_kind_are_not_mixed_in(stock_id, text, series):
    later = newest_tables(update(stock_id, text)).later
    assert np.isnan(getattr(later, series)[-1]) and "cannot join" in " ".join(later.description.caveats)


@pytest.mark.parametrize("sample", sorted(STORED.glob("*.json")), ids=lambda path: path.stem)
def test_a_stored_upload_takes_a_revised_and_a_new_year_on_its_own_scale(sample):
    stock = model.read_profile(sample)
    old = status(stock)
    rows = {old.year: round(1.1 * old.ssb_t), old.year + 1: round(1.2 * old.ssb_t)}
    new = update(stock, "year,ssb_t\n" + "".join(f"{year},{ssb}\n" for year, ssb in rows.items()))
    assert shown(require_usable(new)) == pytest.approx(shown(stock) | rows, rel=1e-6)
    assert (status(new).blim_t, status(new).blim_kind) == (pytest.approx(old.blim_t), old.blim_kind)
    assert status(new, 2).ssb_t == pytest.approx(1.2 * status(stock, 2).ssb_t, rel=1e-3)


def test_a_first_record_on_another_scale_is_taken_and_its_limit_is_asked_for():
    stock = as_told(example_stock(), {"blim": 30_000})
    text = "year,ssb_t\n" + "".join(f"{year},{2 * ssb:.0f}\n" for year, ssb in shown(stock).items())
    change = updated(stock, read_later({"new.csv": text}), interview := Interview({}))
    assert [one.name for one in interview.assumed] == ["blim"]
    assert (change.after.limits.blim_t, change.after.blim_kind) == (60_000, "stand-in")


@pytest.mark.parametrize(
    ("stock_id", "name", "is_other"),
    [
        ("irish-sea", "cod.27.7a", False),
        ("irish-sea", "Cod (Gadus morhua) in Division 7.a (Irish Sea)", False),
        ("irish-sea", "Atlantic cod", False),
        ("irish-sea", "cod.27.7e-k", True),
        ("irish-sea", "had.27.7a", True),
        ("irish-sea", "Haddock in Division 7.a (Irish Sea)", True),
        ("northern", "COD2J3KL", False),
        ("northern", "Northern cod", False),
        ("northern", "Northern Gulf of St. Lawrence", True),
        ("northern", "Northern Shelf", True),
        ("north-sea", "cod.27.46a7d20", False),
        ("northeast-arctic", "cod.27.1-2.coastN", True),
        ("norwegian-coastal", "cod.27.1-2", True),
        ("icelandic", "Cod in Division 5.a (Iceland grounds)", False),
        ("gulf-of-maine", "Atlantic cod - Georges Bank", True),
        ("faroe-plateau", "Faroe Bank", True),
    ],
)
def test_a_stated_name_must_be_the_stocks(stock_id, name, is_other):
    rows = read_later({"new.csv": f"stock name,year,ssb_t\n{name},2026,5000\n"})
    assert other_stock(model.load_stock(stock_id), rows) == name * is_other


def test_a_title_or_a_files_name_counts_only_where_it_names_another_stock():
    stock, table = model.load_stock("irish-sea"), "year,ssb_t\n2025,5000\n"
    for files in ({"celtic_sea.csv": table}, {"a.csv": f"Table 9. Cod in divisions 7.e-k. Summary\n{table}"}):
        with pytest.raises(model.InputError, match=r"(celtic_sea|7\.e-k).*--same-stock"):
            model.update_stock(stock, read_later(files))
    assert model.update_stock(stock, read_later(files), same_stock=True).later.last_year == 2025
    assert not other_stock(stock, read_later({"final run.csv": f"Table 9. Assessment summary\n{table}"}))


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_a_stocks_own_record_is_its_own_and_no_others(shared, stock_id):
    rows = model.read_later_record(shared / "later" / stock_id)
    assert [one for one in assessed_ids() if not other_stock(model.load_stock(one), rows)] == [stock_id]


def typed(text, stock_id="northern", **answers):
    file = typed_table(text, model.load_stock(stock_id).later)
    return understand_later([file], Findings(Interview.of(answers)), "test")


@pytest.mark.parametrize(
    "text",
    [
        "2026,540000,28000,0.05",
        "2026, 540,000, 28,000, 0.05",
        "2026,540,000,28,000,0.05",
        "2026, 540 000, 28 000, 0.05,",
        "  2026 540000  28000 0.05\n\n",
        "2026: 540 000 28 000 0,05",
        "2026\t540\u00a0000\t28000\t0,05\r\n",
        "2026; 540000; 28000; 0,05",
        "2026, 540000 t, 28000t, 0.05",
        "2026 540 kt 28,000 tonnes 0.05",
        "2026; 540 000 t; 28,0 kt; 0,05",
        "2026: SSB 540,000 t, F = 0.05, catch 28 000",
        "year, SSB, catch, F\n2026, 540000, 28000, 0.05",
        "year, SSB, catch, F\n2026, 540 kt, 28000 t, 0.05",
        "Year\tF\tCatch (kt)\tSSB (kt)\n2026\t0.05\t28\t540",
        "year, ssb_t, catch_t, F\n2026, 540,000, 28,000, 0.05",
    ],
)
def test_rows_are_read_as_people_type_them(text):
    rows = typed(text)
    assert [*rows.years, *rows.ssb, *rows.catch_t, *rows.fbar] == [2026, 540_000, 28_000, 0.05]


def test_typed_rows_may_leave_figures_out_and_take_the_records_units():
    rows = typed("2025,,28245\n2026,540000")
    assert (by_year(rows.years, rows.ssb), by_year(rows.years, rows.catch_t)) == (
        {2026: 540e3},
        {2025: 28_245},
    )
    assert not typed("2026,,1200").has_ssb and not rows.description.caveats
    assert typed("2023 0.07 30 1.4", "kattegat").indices == ("ssb", "fbar")


@pytest.mark.parametrize(
    "text", ["2027,,,,20000", "2027, TAC 20,000 t", "2027 tac: 20 kt", "year;TAC\n2027;20000"]
)
def test_a_tac_is_typed_in_its_place_or_by_its_name(text):
    rows = typed(text)
    assert [*rows.years, *rows.tac_t] == [2027, 20_000] and not rows.has_ssb


@pytest.mark.parametrize(
    "text",
    ["2026, 540000, 200.000 t", "2026, 540000, 200.000", "2026 540000 200.000 0.3", "2026;540000;200.000"],
)
def test_a_point_that_may_mark_thousands_is_asked_about(text):
    with pytest.raises(Unanswered, match=r"'200\.000( t)?'"):
        typed(text)


def test_the_answer_about_a_point_is_heeded():
    assert typed("2026, 540000, 200.000", decimal="comma").catch_t == [200_000]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2062, 540000", "2062 lie in the future"),
        ("2062,,28000", "2062 lie in the future"),
        ("2026 1 2 3 4 5", "row 1 has 6 figures"),
        ("2026,540000,28000,0,05", "decimal comma"),
        ("2026, 540000, SSB 530000", "row 1 gives SSB twice"),
        ("2026, many", "row 1, .*'many' is not a number"),
        ("2025, 524000\n\n2026, 540000 fish", "row 3, .*'540000 fish' is not a number"),
        ("2026, 540000, 28000, 5", "F is 5, which is far too high"),
        ("2062, TAC 28000", "TAC for 2062"),
        ("2026", "no numbers"),
        ("2026, 0", "SSB above 0"),
        ("1926, 540000", "before the stock's figures begin"),
    ],
)
def test_typed_rows_that_cannot_be_used_are_refused_by_their_cause(text, words):
    with pytest.raises(model.InputError, match=words):
        model.update_stock(model.load_stock("northern"), typed(text))


@pytest.mark.parametrize("stock_id", ["north-sea", "gulf-of-maine", "kattegat"])
def test_a_name_and_a_blim_given_with_a_profile_hold_in_every_edition(stock_id):
    stock = as_told(model.load_stock(stock_id), {"name": "Ours", "blim": 4000})
    now, then = status(stock, 4), status(stock_id, 4)
    assert (today(stock).name, now.blim_t, now.blim_kind) == ("Ours", pytest.approx(4000), "official")
    assert now.ssb_t == then.ssb_t
    on_tables = pytest.approx(4000 * status(stock, 2).ssb_t / now.ssb_t, rel=1e-3)
    assert status(stock, 1).blim_t == on_tables and status(stock, 2).blim_t == on_tables


def test_only_a_stock_that_is_said_to_be_cod_responds_to_warming():
    stock = model.read_profile(STORED / "format-2.json")

    def warmed(one):
        cold, warm = (projected(one, v=3, sst_rise=rise, sst_ramp=0, **QUICK) for rise in (0, 3))
        return warm.ssb_t.p50[-1] / cold.ssb_t.p50[-1]

    cod = as_told(stock, {"species": "Atlantic cod"})
    assert warmed(stock) == 1 and warmed(cod) < 0.8
    assert warmed(as_told(cod, {"species": "Another species"})) == 1
    assert projected(cod, v=2, **QUICK).ssb_t.to_json() == projected(stock, v=2, **QUICK).ssb_t.to_json()
