"""What is not read as it stands gets its true cause, and a way on."""

import numpy as np
import pytest

import model
from model.importing.reader import read_later_record
from tests.support.files import CASES, LIFE, YEARLY, by_year, interviewed, matrices, native, noted, read


def refusal(tmp_path, files):
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    with pytest.raises(model.InputError) as caught:
        model.read_assessment(tmp_path)
    return str(caught.value)


@pytest.mark.parametrize(
    "typed", ["50,000", "50 000", "50\u202f000 t", "50'000", "50 kt", "5e4", "50000,0", 50_000]
)
def test_a_tonnage_however_it_is_typed(typed):
    assert read(native(), blim=typed).description.reference_points.blim_t == 50_000


@pytest.mark.parametrize(
    ("typed", "words"),
    [("50.000", "may mark thousands"), ("50 fish", "is not a number"), ("kt", "'kt' is not")],
)
def test_a_tonnage_that_is_unclear(typed, words):
    with pytest.raises(model.InputError, match=words):
        read(native(), blim=typed)


def test_a_rate_may_have_a_decimal_comma():
    found = read(native(), fmsy="0,2", f_before_spawning="0,25", natural_mortality="0,3")
    assert found.description.reference_points.fmsy == 0.2
    assert (found.f_before_spawning[0], found.at_age.natural_mortality[0, 0]) == (0.25, 0.3)


def test_minus_one_can_be_passed_over_as_missing():
    found = interviewed(CASES / "minus-one-missing", {"missing_values": "blank"})
    by_year(found, "ssb_t", {2011: 14_090})
    assert found.recruitment_age == 2


def test_a_code_in_the_catch_costs_only_its_own_year():
    found = read(native(yearly=YEARLY.assign(catch_t=YEARLY["catch_t"].mask(YEARLY["year"] == 1990, -99))))
    assert found.years[np.isnan(found.published.catch_t)].tolist() == [1990] and noted(
        found, "'-99'", "missing"
    )


def test_a_catch_in_the_f_column_is_passed_over_or_asked_about():
    path = CASES / "stock-smart-catch-as-f.csv"
    found = model.read_assessment(path)
    by_year(found, "ssb_t", {1990: 20_000})
    assert np.isnan(found.history.fbar).all() and noted(found, "Catch - 5 Year Running Sum", "not used")
    assert np.isnan(interviewed(path, {"fishing_is": "ignore"}, read_later_record).fbar).all()
    with pytest.raises(model.InputError, match=r"'fbar, up to [0-9,]+', which may not be a mortality F"):
        read({"y.csv": YEARLY.assign(fbar=YEARLY["catch_t"]).to_csv(index=False), "life.csv": LIFE})


@pytest.mark.parametrize("column", ["Step", "season"])
def test_seasons_are_named_and_never_chosen_from(tmp_path, column):
    files = {
        path.name: path.read_text().replace("Step", column) for path in (CASES / "seasonal-tables").iterdir()
    }
    assert f"'{column}' parts the year into seasons" in refusal(tmp_path, files)


def test_the_column_that_tells_repeated_years_apart_is_named(tmp_path):
    files = {"a.csv": "year,fleet,ssb_t,recruits\n2000,trawl,5,5\n2000,line,6,6\n"}
    assert "They differ in 'fleet'" in refusal(tmp_path, files)


def test_a_hint_names_the_missing_role_and_guesses_no_column(tmp_path):
    text = YEARLY.rename(columns={"recruits_thousands": "young"})[["year", "ssb_t", "young"]].to_csv(
        index=False
    )
    message = refusal(tmp_path, {"y.csv": text})
    assert "'young'" in message and message.endswith("--roles 'COLUMN=recruits'.")


def test_a_hint_for_a_table_by_age(tmp_path):
    files = matrices()
    files["table3.csv"] = files.pop("mat.csv")
    message = refusal(tmp_path, files)
    assert "'table3.csv'" in message and message.endswith("--roles 'TABLE=maturity'.")


@pytest.mark.parametrize("between", [",\t", ";\t", "\t,", ",\t\t", " |\t"])
def test_a_tab_beside_a_separator_only_lines_the_columns_up(between):
    text = (CASES / "comma-and-tab" / "summary.csv").read_text().replace(",\t", between)
    found = read({"summary.csv": text}, recruitment_age=1)
    by_year(found, "ssb_t", {2024: 11_101})
    by_year(found, "fbar", {2024: 0.8})


@pytest.mark.parametrize(
    "pattern", ["{}matrix", "{}_mat", "mat{}", "est{}", "{}.table", "cod_{}matrix", "{} array"]
)
def test_a_matrix_is_named_by_its_letter_among_words_for_a_table(pattern):
    folder = CASES / "matrix-names"
    files = {path.name: path.read_text() for path in folder.iterdir()}
    for letter in "NF":
        files[pattern.format(letter) + ".csv"] = files.pop(f"{letter}matrix.csv")
    by_year(read(files), "ssb_t", {2024: 10_236})


def test_a_reported_fbar_that_is_not_ours_is_named():
    assert noted(
        model.read_assessment(CASES / "weighted-fbar"), "1.64 times the reported Fbar", "Fmsy does not"
    )
    other_ages = native(yearly=YEARLY.assign(fbar=YEARLY["fbar"] / 0.8))
    assert noted(read(other_ages), "ages 3-6", "0.80 times") and not noted(read(native()), "reported Fbar")


@pytest.mark.parametrize(
    "text",
    [
        YEARLY.assign(StockSizeDescription="Spawning biomass (gonad weight)").to_csv(index=False),
        YEARLY.assign(StockSizeDescription="Spawning potential").to_csv(index=False),
        YEARLY.rename(columns={"ssb_t": "SSB (t of eggs)"}).to_csv(index=False),
        YEARLY.to_csv(index=False) + "SSB is the weight of the females' ovaries.\n",
        "Spawning output and recruits\n" + YEARLY.to_csv(index=False),
    ],
    ids=["gonads", "potential", "header", "note", "title"],
)
def test_spawning_output_that_is_not_the_spawners_own_mass_is_asked_about(text):
    with pytest.raises(model.InputError, match="--ssb-unit"):
        read({"y.csv": text}, recruitment_age=1)
