"""Forecast years and assumed recruitments are not taken for data."""

import numpy as np
import pandas as pd
import pytest

import model
from model.importing.building import forecasts
from model.importing.reader import read_later_record
from tests.support.files import AT_AGE, CASES, LIFE, YEARLY, by_year, native, noted, read, read_later

YEAR = YEARLY["year"]
AGE = {"recruitment_age": 1}


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    monkeypatch.setattr(forecasts, "this_year", lambda: 2026)


def summary(below="", **columns):
    return {"y.csv": YEARLY.assign(**columns).to_csv(index=False) + below}


def from_year(year, column, value):
    return {column: YEARLY[column].where(YEAR.lt(year), value)}


def starred(column, year):
    return {column: YEARLY[column].astype(str) + np.where(YEAR.ge(year), "*", "")}


def test_years_with_no_catch_and_one_recruitment_are_left_out_unless_the_user_knows_better():
    found = model.read_assessment(CASES / "forecast-years")
    assert found.years[-1] == 2021 and noted(found, "2022-2026 are left out", "--last-year")
    by_year(found, "ssb_t", {2021: 8025})
    assert read_later_record(CASES / "forecast-years").last_year == 2021
    assert model.read_assessment(CASES / "forecast-years", last_year=2024).years[-1] == 2024


FORECASTS = {
    "a column of words": summary(type=np.where(YEAR > 2021, "Projection", "Estimate")),
    "a switch": summary(is_forecast=YEAR > 2021),
    "a footnote": summary("* Forecast.\n", **starred("year", 2021)),
    "the assessment's year": summary(AssessmentYear=2020),
    "no catch, one F": summary(**from_year(2022, "catch_t", np.nan), **from_year(2022, "fbar", 0.1)),
    "a catch of 0, one recruitment": summary(
        **from_year(2022, "catch_t", 0), **from_year(2021, "recruits_thousands", 20_123)
    ),
    "one F, one recruitment": summary(
        **from_year(2023, "fbar", 0.1), **from_year(2022, "recruits_thousands", 20_123)
    ),
}


@pytest.mark.parametrize("sign", FORECASTS)
def test_each_sign_of_a_forecast(sign):
    found = read(FORECASTS[sign], **AGE)
    assert found.history.years[-1] == 2021 and noted(found, "2022-2024 are left out")
    assert read_later(FORECASTS[sign]).years[-1] == 2021


def test_a_mark_in_one_table_cuts_the_others_too():
    assert read(native(yearly=YEARLY.assign(Era=np.where(YEAR > 2021, "FORE", "TIME")))).years[-1] == 2021


@pytest.mark.parametrize(
    "files",
    [
        summary(**from_year(2024, "catch_t", np.nan), **from_year(2024, "fbar", np.nan)),
        summary(**from_year(2024, "catch_t", np.nan)),
        summary(AssessmentYear=2024, **from_year(2018, "catch_t", np.nan)),
        summary(**from_year(2020, "catch_t", 0), **from_year(2020, "fbar", 0)),
        summary(kind="predicted"),
        summary(
            recruits_thousands=(YEARLY["recruits_thousands"] / 10_000).round().where(YEAR < 2023, 2) * 10_000
        ),
    ],
    ids=[
        "the intermediate year",
        "one F with no catch",
        "catches that stop in a dated assessment",
        "a closure",
        "all rows alike",
        "rounding",
    ],
)
def test_what_only_resembles_a_forecast_is_kept(files):
    history = read(files, **AGE).history
    assert history.years[-1] == 2024 and np.isfinite(history.recruits_thousands).all()


def test_weaker_signs_are_asked_about_or_named():
    with pytest.raises(model.InputError, match=r"2021-2024 repeat one recruitment.*--last-year"):
        read(summary(**from_year(2021, "recruits_thousands", 20_123)), **AGE)
    found = read(summary(**from_year(2022, "catch_t", np.nan), **from_year(2022, "fbar", np.nan)), **AGE)
    assert found.history.years[-1] == 2024 and noted(found, "no F or catch after 2021")


def test_years_with_an_f_but_no_catch_are_cut_where_they_end_as_a_forecast_and_else_asked_about():
    found = model.read_assessment(CASES / "forecast-with-f")
    assert found.years[-1] == 2020 and noted(found, "2021-2025 are left out")
    by_year(found, "ssb_t", {2020: 45_453})
    files = native(yearly=YEARLY.assign(**from_year(2022, "catch_t", np.nan)))
    for reader in (read, read_later):
        with pytest.raises(model.InputError, match=r"2022-2024 have an F but no catch.*It is 2021"):
            reader(files)
    assert [read(files, last_year=year).years[-1] for year in (2021, 2024)] == [2021, 2024]


@pytest.mark.parametrize("answers", [{}, {"last_year": 2024}])
def test_a_copied_last_year_is_left_out_and_the_recruits_that_it_copies_stay(answers):
    found = model.read_assessment(CASES / "copied-last-year", **answers)
    assert found.years[-1] == 2024 and (answers or noted(found, "2025", "a copy of those for 2024"))
    by_year(found, "recruits_thousands", {2024: 7924})


@pytest.mark.parametrize("copies", [1, 3])
def test_copied_rows_of_a_yearly_table_are_left_out_though_their_f_differs(copies):
    last = YEARLY[YEAR == 2020]
    rows = [last.assign(year=2021 + at, fbar=0.2 + at / 10) for at in range(copies)]
    files = {"y.csv": pd.concat([YEARLY[YEAR <= 2020], *rows]).to_csv(index=False)}
    history = read(files, **AGE).history
    assert history.years[-1] == read_later(files).last_year == 2020
    assert history.recruits_thousands[-1] == last["recruits_thousands"].item()


def test_up_to_the_stated_year_of_assessment_repeated_recruits_are_only_assumptions():
    history = read(
        summary(AssessmentYear=2024, **from_year(2021, "recruits_thousands", 20_123)), **AGE
    ).history
    assert history.years[np.isnan(history.recruits_thousands)].tolist() == [2021, 2022, 2023, 2024]


def test_a_record_into_the_future_is_cut_at_this_year():
    record = read_later_record(CASES / "record-into-the-future")
    assert (record.last_year, record.ssb[-1]) == (2026, 12_870)
    assert any("2027-2031 are left out: they lie in the future" in one for one in record.description.caveats)


@pytest.mark.parametrize(
    ("row", "last"), [("2027,6000,", 2027), ("2027,6000,0.2", 2025), ("2062,6000,", 2025)]
)
def test_only_next_years_ssb_can_be_known(row, last):
    assert read_later({"a.csv": f"year,ssb_t,fbar\n2025,5000,0.3\n{row}\n"}).last_year == last


def test_a_lone_year_in_the_future_is_asked_about():
    with pytest.raises(model.InputError, match="2062 lie in the future, and no others"):
        read_later({"a.csv": "year,ssb_t\n2062,5000\n"})


@pytest.mark.parametrize(
    ("case", "years", "ssb"),
    [("assumed-recruits", [2024, 2025], {2025: 16_383}), ("assumed-recruits.xml", [2020], {2020: 27_504})],
)
def test_assumed_recruits_are_left_out_but_their_ssb_stays(case, years, ssb):
    found = model.read_assessment(CASES / case)
    assert found.history.years[np.isnan(found.history.recruits_thousands)].tolist() == years
    by_year(found, "ssb_t", ssb)
    assert noted(found, str(years[0]), "left out of the fits")
    record = read_later_record(CASES / case)
    assert record.years[np.isnan(record.recruits)].tolist() == years
    kept = model.read_assessment(CASES / case, last_recruits="estimated")
    assert np.isfinite(kept.history.recruits_thousands).all()


def repeated_by_age(first_year=1985):
    is_last = (AT_AGE["year"] > 2022) & (AT_AGE["age"] == 1)
    table = AT_AGE.assign(numbers_thousands=AT_AGE["numbers_thousands"].mask(is_last, 20_123))
    return native(table[table["year"] >= first_year], YEARLY[["year", "sst_c"]])


@pytest.mark.parametrize(
    "files",
    [
        repeated_by_age(),
        native(yearly=YEARLY.assign(**starred("recruits_thousands", 2023))),
        summary("* Recruitment is the geometric mean.\n", **starred("year", 2023)) | {"life.csv": LIFE},
    ],
    ids=["repeated by age", "starred beside the ages", "rebuilt ages"],
)
def test_tables_by_age_keep_assumed_recruits_that_no_fit_sees(files):
    found = read(files)
    assert found.years[np.isnan(found.history.recruits_thousands)].tolist() == [2023, 2024]
    assert (found.at_age.numbers_thousands[0] > 0).all()


def test_recruits_by_year_class_are_left_out_in_the_year_they_are_counted():
    table = pd.DataFrame({"year class": YEAR - 2} | starred("recruits_thousands", 2024))
    files = {"r.csv": table.to_csv(index=False), "s.csv": YEARLY[["year", "ssb_t"]].to_csv(index=False)}
    history = read(files, recruitment_age=2).history
    assert history.years[np.isnan(history.recruits_thousands)].tolist() == [2024]


def test_every_model_is_fitted_without_assumed_recruits():
    stock = model.fit_stock(read(repeated_by_age(first_year=2008)))
    assert stock.pairs.spawning_years[-1] == 2021
    assert all(np.isfinite(fit.sigma) for fit in stock.fits.values())
