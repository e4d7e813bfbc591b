"""Ways in which a file could be read wrongly without a word. Each is read rightly or reported."""

import numpy as np
import pandas as pd
import pytest

import model
from tests.support.files import (
    AT_AGE,
    CASES,
    YEARLY,
    assert_is_the_example,
    by_year,
    interviewed,
    lowestoft,
    lowestoft_set,
    matrices,
    matrix,
    native,
    noted,
    read,
    read_later,
)

SSB, RECRUITS = YEARLY["ssb_t"], YEARLY["recruits_thousands"]


def yearly(**csv_options):
    def files(columns):
        return {"y.csv": pd.DataFrame({"Year": YEARLY["year"]} | columns).to_csv(index=False, **csv_options)}

    return files


@pytest.mark.parametrize(
    "label",
    ["X8.", "8 plus", "8-plus", "8_plus", "age8plus", "Age 8+", "8 and older", "8 & over", "plus group",
     "+gp", "PG", "≥8", ">=8", ">7", "8+ yrs", "older", "eight plus", "X.gp", "8 (+)", "age.8.", "8-15",
     "8 to 20", "eight+", "eight and older"],
)  # fmt: skip
@pytest.mark.parametrize("turned", [False, True])
def test_a_plus_group_however_it_is_headed(label, turned):
    def headed(table):
        return table.rename(columns={8: label}).T if turned else table.rename(columns={8: label})

    found = read(matrices(headed))
    assert_is_the_example(found)
    assert not noted(found, "oldest age")


def test_a_column_beside_the_ages_is_listed_and_can_be_made_the_plus_group():
    files = matrices(lambda table: table.rename(columns={8: "rest"}))
    assert noted(read(files), "N.csv", "not used", "'rest'")
    assert_is_the_example(read(files, roles="rest=plus-group"))


@pytest.mark.parametrize(
    ("header", "size"),
    [("SSB (10³ t)", 1e3), ("SSB (10^3 tonnes)", 1e3), ("SSB_mt", 1), ("SSB (E03MT)", 1e3), ("ssb.kt", 1e3),
     ("SSB (thousand metric tons)", 1e3), ("Spawning biomass [kg]", 1e-3), ("SSB (million lbs)", 453.59237),
     ("SSB (t) / BSR (t)", 1), ("BSR (milliers de tonnes)", 1e3), ("SSB (x1000 t)", 1e3), ("SSB 000t", 1e3),
     ("SSB (kt) | Biomasse féconde", 1e3), ("Estimated SSB (kt)", 1e3), ("SSB (1e+03 t)", 1e3)],
)  # fmt: skip
def test_units_as_they_are_written(header, size):
    found = read(yearly()({header: SSB / size, "Recruits age 1 (NE3)": RECRUITS}))
    assert found.history.ssb_t == pytest.approx(SSB) and not noted(found, "no unit")


@pytest.mark.parametrize(
    "header",
    ["Recruits (103)", "Recruits (x 106)", "Recruits (10 6)", "Recruits 2024", "Recruits (lakh)", "Rec (1)"],
)
def test_a_unit_that_is_not_understood_is_never_taken_as_a_number(header):
    with pytest.raises(model.InputError, match=r"not known.*--recruit-unit"):
        read(yearly()({"SSB (t)": SSB, header: RECRUITS}), recruitment_age=1)


@pytest.mark.parametrize("title", ["Stock numbers at age (106)", "Stock numbers (10-6)"])
def test_nor_in_a_title(title):
    millions = matrix("numbers_thousands") / 1000
    for files in (
        matrices() | {"N.csv": f"{title}\n{millions.to_csv()}"},
        lowestoft_set() | {"type12.dat": lowestoft(12, millions, title=title)},
    ):
        with pytest.raises(model.InputError, match="--numbers-unit"):
            read(files)


@pytest.mark.parametrize(
    "wrap",
    [
        lambda text: f"# SSB in kt; recruits in millions\n{text}",
        lambda text: f"{text}\nNote: SSB is in thousand tonnes and recruits are in millions.\n",
        lambda text: text.replace("R\n", "R\n,kt,millions\n"),
        lambda text: text.replace("R\n", "R,ssb_unit,R units\n", 1).replace("0\n", "0,kt,E06\n"),
    ],
)
def test_units_that_stand_elsewhere_in_the_table(wrap):
    text = yearly(float_format="%.7f")({"SSB": SSB / 1000, "R": RECRUITS / 1000})["y.csv"]
    history = read({"y.csv": wrap(text)}, recruitment_age=1).history
    assert history.ssb_t == pytest.approx(SSB) and history.recruits_thousands == pytest.approx(RECRUITS)


@pytest.mark.parametrize(
    "given",
    [{"Blim": 30}, {"Blim (t)": 30_000}, {"blim_t": 30_000}, {"Blim": 30_000}, {"LRP (kt)": 30},
     "blim,30", "Blim (t),30000", "blim,30 kt", "blim,30,kt"],
)  # fmt: skip
def test_a_limit_has_its_own_unit_or_else_that_of_ssb(given):
    columns = {"SSB (kt)": SSB / 1000, "R age 1 (thousands)": RECRUITS}
    files = yearly()(columns | given) if isinstance(given, dict) else yearly()(columns) | {"s.csv": given}
    assert read(files).description.reference_points.blim_t == 30_000


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (native(yearly=YEARLY.assign(ssb_t=SSB * 2.1)), "0.476 times the reported SSB in a typical year"),
        (native(yearly=YEARLY.assign(ssb_t=SSB.where(YEARLY["year"] < 2020, SSB / 1000))), "in 2020-2024"),
        (native(yearly=YEARLY.assign(recruits_thousands=RECRUITS / 1000)), "recruits are 0.001 times"),
        (native(yearly=YEARLY.assign(catch_t=YEARLY["catch_t"] * 3)), "catch is 3 times"),
        (native(yearly=YEARLY.assign(ssb_low_t=SSB * 800)), "lower bound"),
        (native(AT_AGE.assign(catch_weight_kg=AT_AGE["stock_weight_kg"] / 1000)), "Catch weights are 0.001"),
        (native() | {"s.csv": "blim_t,30"}, "Blim is 30 t"),
        (native() | {"s.csv": "blim_t,900000"}, "Blim is 900,000 t"),
        (yearly()({"SSB (kt)": SSB, "R age 1 ('000)": RECRUITS, "Catch (t)": YEARLY["catch_t"]}), "catch is"),
    ],
)
def test_what_is_stated_twice_and_differs_twofold_is_a_question(files, words):
    with pytest.raises(model.InputError, match=f"{words}.*--mismatch"):
        read(files)
    assert noted(read(files, mismatch="accept"), words, "you have said")


def test_recruits_of_an_older_age_are_no_mismatch():
    older = matrix("numbers_thousands")[4].to_numpy()
    assert_is_the_example(read(native(yearly=YEARLY.assign(recruits_thousands=older))))


@pytest.mark.parametrize("short", [AT_AGE["year"] < 2000, AT_AGE["year"] >= 2010], ids=["early", "late"])
def test_a_plus_group_that_changes_counts_no_fish_twice(short):
    old = AT_AGE[short & (AT_AGE["age"] >= 6)].assign(
        mass=lambda t: t["numbers_thousands"] * t["stock_weight_kg"]
    )
    sums = old.groupby("year")[["numbers_thousands", "mass"]].sum()
    pooled = (
        old[old["age"] == 6]
        .set_index("year")
        .assign(
            numbers_thousands=sums["numbers_thousands"],
            stock_weight_kg=sums["mass"] / sums["numbers_thousands"],
        )
    )
    table = pd.concat([AT_AGE.drop(old.index), pooled.drop(columns="mass").reset_index()])
    found = read(native(table))
    assert found.ages[-1] == 6 and found.history.ssb_t == pytest.approx(SSB, rel=1e-4)


def test_old_fish_that_are_merely_missing_are_not_taken_for_a_plus_group():
    found = read(native(AT_AGE[(AT_AGE["year"] != 1990) | (AT_AGE["age"] < 8)]))
    assert found.ages[-1] == 8 and noted(found, "numbers_thousands: 1 missing")


def test_tables_side_by_side_keep_their_own_years():
    right = pd.DataFrame({"Year": YEARLY["year"], "R age 1": RECRUITS})[::-1].reset_index(drop=True)
    both = pd.concat(
        [YEARLY[["year", "ssb_t"]].rename(columns={"year": "Year"}).assign(**{"": ""}), right], axis=1
    )
    assert read({"y.csv": both.to_csv(index=False)}).history.recruits_thousands == pytest.approx(RECRUITS)


def test_numbers_that_are_not_read_are_named_even_with_no_header():
    found = read(yearly()({"SSB": SSB, "": np.sqrt(SSB), "R age 1": RECRUITS, "TSB": 2 * SSB}))
    assert noted(found, "columns are not used: '3', 'TSB' of 'y.csv'")


def test_biomass_is_ssb_only_where_nothing_better_is_given():
    found = read(yearly()({"Biomass": 3 * SSB, "SSB": SSB, "R age 1": RECRUITS}))
    assert found.history.ssb_t == pytest.approx(SSB) and noted(found, "'Biomass'")
    assert np.isnan(read(matrices() | yearly()({"Biomass": 3 * SSB})).published.ssb_t).all()


@pytest.mark.parametrize("header", ["SSB/Bmsy", "B/Bmsy", "Relative SSB", "SSB index"])
def test_a_ratio_is_not_a_biomass(header):
    with pytest.raises(model.InputError, match="relative index"):
        read(yearly()({header: SSB / 50_000, "R age 1": RECRUITS}))


def test_an_age_that_alone_has_no_catch_weight_is_named():
    found = read(native(AT_AGE.assign(catch_weight_kg=AT_AGE["stock_weight_kg"].where(AT_AGE["age"] > 1))))
    assert noted(found, "no catch weight at age 1;") and not noted(read(native()), "catch weight")


def test_each_years_ssb_has_its_own_share_of_f_before_spawning():
    found = model.read_assessment(CASES / "spawning-share-by-year", last_year=2026)
    for assessment in (found, found.until(2015)):
        by_year(assessment, "ssb_t", {2013: 14_518})
    assert found.f_before_spawning == pytest.approx(0.157143, rel=1e-5) and noted(found, "each year's own")
    told = model.read_assessment(CASES / "spawning-share-by-year", f_before_spawning=0.157143)
    by_year(told, "ssb_t", {2013: 17_684})


def test_f_of_a_younger_plus_group_holds_at_older_ages():
    found = model.read_assessment(CASES / "f-plus-group-younger")
    by_year(found, "ssb_t", {1996: 54_313, 2015: 14_794})
    assert found.at_age.fishing_mortality[5:, 0] == pytest.approx(0.168866) and noted(found, "ends at age 6+")


def test_millions_and_kt_that_agree_with_each_other_are_asked_about():
    found = interviewed(CASES / "millions-by-age", {"numbers_unit": "millions", "ssb_unit": "kt"})
    by_year(found, "ssb_t", {1996: 162_940})


@pytest.mark.parametrize(("factor", "words"), [(0.03, "looks like kt"), (1000, "looks like kg")])
def test_unlabelled_numbers_that_make_an_unlikely_stock_are_asked_about(factor, words):
    files = matrices() | {"N.csv": (matrix("numbers_thousands") * factor).to_csv()}
    with pytest.raises(model.InputError, match=f"{words}.*--numbers-unit"):
        read(files)
    stated = read(files | yearly()({"SSB (t)": SSB * factor}))
    assert stated.history.ssb_t == pytest.approx(SSB * factor, rel=1e-4)


def test_units_and_age_come_from_the_chosen_stocks_row_of_a_side_table():
    found = interviewed(CASES / "units-in-side-table", {"select": "LINGX"})
    by_year(found, "recruits_thousands", {1996: 4800})
    assert found.recruitment_age == 3 and not noted(found, "no unit")
    with pytest.raises(model.InputError, match="each kg of spawners would make"):
        model.read_assessment(CASES / "units-in-side-table" / "series.csv", select="LINGX", recruitment_age=3)


@pytest.mark.parametrize(
    "side",
    [
        "stockid,stocklong,TB,SSB,R\nA,Cod of A,MT,E03MT,E00\nB,Cod of B,MT,MT,E03\n",
        "column;meaning;unit\nSSB;Spawning biomass;kt\nR;Recruits at age 1;individuals\n",
    ],
)
def test_other_side_tables(side):
    files = yearly()({"stockid": "A", "SSB": SSB / 1000, "R": RECRUITS * 1000}) | {"units.csv": side}
    history = read(files, recruitment_age=1).history
    assert history.ssb_t == pytest.approx(SSB) and history.recruits_thousands == pytest.approx(RECRUITS)


def test_a_side_table_whose_rows_differ_is_asked_about_where_no_stock_is_named():
    files = yearly()({"SSB (t)": SSB, "R age 1": RECRUITS}) | {"u.csv": "stock,r_units\nA,E00\nB,E03\n"}
    with pytest.raises(model.InputError, match=r"'E00 or E03'.*--recruit-unit"):
        read(files)


def test_a_catch_with_three_decimals_may_have_a_thousands_point():
    files = {"a.csv": "year,ssb_t,fbar,catch_t\n2024,540000,0.31,200.000\n"}
    with pytest.raises(model.InputError, match=r"'200.000'.*--decimal"):
        read_later(files)
    record = read_later(files, decimal="comma")
    assert (record.catch_t[0], record.fbar[0]) == (200_000, 0.31)
    assert read_later({"a.csv": files["a.csv"].replace("catch_t", "catch_kt")}).catch_t[0] == 200_000
