"""Small made-up files, each of a kind that importers get wrong; and real files from the shared folder."""

import numpy as np
import pytest

import model
from model.importing.answers import Unanswered
from model.importing.reader import read_later_record
from tests.support.files import CASES, by_year, interviewed, noted

SSB = {2000: 61_744, 2010: 25_033, 2019: 34_131}
RECRUITS = {2000: 10_000, 2010: 8_115, 2019: 12_178}
AGE = {"recruitment_age": 1}


# The case, the answers that it must ask for, and words of a note that it must leave.
ONE_STOCK = [
    ("asap-rdat", {}, ""),
    ("column-synonyms/spawn-biomass.csv", AGE, ""),
    ("constant-m-missing", {"natural_mortality": 0.2}, ""),
    ("flattened-exponent", {"ssb_unit": "10^3 t", "recruit_unit": "10^6"}, ""),
    ("flquant-units-ignored", {}, ""),
    ("flr-dataframe", {}, ""),
    ("flr-lowestoft", {}, "stock-CANUM.txt"),
    ("invisible-space-in-name", {}, ""),
    ("limits-in-kt", {}, ""),
    ("lowestoft-title-misleads", {}, ""),
    ("maturity-just-over-one", {}, "1.0002, and is cut to 1"),
    ("one-extra-file", {}, "effort.csv"),
    ("plus-column-dropped", {}, ""),
    ("plus-group-changes", {}, "5+ in 2010-2019"),
    ("r-data", AGE, ""),
    ("ram-extract", {"select": "AAA"}, ""),
    ("readme-in-folder", {}, "README.md"),
    ("sag-xml", {}, ""),
    ("sam-table-names", {}, ""),
    ("ss3-report", {}, "forecast years are left out"),
    ("stacked-tables", {}, ""),
    ("stock-column-is-ssb", AGE, "'stock' is taken to be SSB"),
    ("stock-smart/one-assessment.xlsx", {}, ""),
    ("stock-smart/two-assessments.xlsx", {"select": "2020"}, ""),
    ("taf-folder", {}, "surveytime.csv"),
    ("unit-spellings", {}, ""),
]


@pytest.mark.parametrize(("case", "answers", "words"), ONE_STOCK, ids=[row[0] for row in ONE_STOCK])
def test_each_case_gives_the_one_stock(case, answers, words):
    found = interviewed(CASES / case, answers)
    by_year(found, "ssb_t", SSB)
    by_year(found, "recruits_thousands", RECRUITS)
    assert found.history.years.tolist() == list(range(2000, 2020)) and (not words or noted(found, words))
    assert found.recruitment_age == (0 if case == "ss3-report" else 1)


@pytest.mark.parametrize(("case", "answers", "words"), ONE_STOCK, ids=[row[0] for row in ONE_STOCK])
def test_each_case_is_a_later_record_too(case, answers, words):
    units = {"ssb_unit": "t", "recruit_unit": "thousands", "catch_unit": "t"}
    given = {"numbers_unit": "thousands", "weight_unit": "kg"} | units | answers
    for _ in range(6):  # only what is asked is answered
        try:
            record = read_later_record(CASES / case, **(answers := dict(answers)))
        except Unanswered as stop:
            answers[stop.question.name] = given[stop.question.name]
        else:
            break
    at = np.isin(record.years, list(SSB))
    assert record.ssb[at] == pytest.approx(list(SSB.values()), rel=1e-4) and not record.indices
    assert record.recruits[at] == pytest.approx(list(RECRUITS.values()))


def test_limits_share_the_unit_of_ssb():
    points = model.read_assessment(CASES / "limits-in-kt").description.reference_points
    assert (points.blim_t, points.bpa_t) == (20_000, 28_000)


def test_an_index_is_not_tonnes_whatever_the_catchs_unit():
    answers = {"ssb_unit": "38066 t", "recruit_unit": "9756 thousand"}
    by_year(interviewed(CASES / "sag-index-as-tonnes", answers), "ssb_t", SSB, rel=2e-3)


def test_a_blim_far_above_every_ssb_questions_the_unit():
    answers = AGE | {"ssb_unit": "kt", "recruit_unit": "millions"}
    found = interviewed(CASES / "kt-and-millions-unlabelled", answers, blim=66_000)
    by_year(found, "ssb_t", {2000: 246_976})


def test_a_plus_group_that_hides_growth_is_warned_of():
    folder = CASES / "plus-group-weight-frozen"
    assert not noted(model.read_assessment(folder / "ages-1-20.csv"), "plus group (")
    # With all 20 ages an unfished recruit gives 21.87 kg of SSB, and with 7+ it gives 19.30 kg.
    assert noted(model.read_assessment(folder / "ages-1-7plus.csv"), f"{21.87 / 19.30 - 1:.0%} higher")


def test_tables_that_start_at_a_later_age_than_n_are_read_from_there():
    found = model.read_assessment(CASES / "younger-ages-blank")
    by_year(found, "ssb_t", SSB)
    assert found.recruitment_age == 2 and noted(found, "counted at age 2")


def test_recruits_by_year_class_move_to_the_year_they_are_counted():
    found = interviewed(CASES / "column-synonyms" / "observed-recruitment.csv", AGE)
    by_year(found, "recruits_thousands", {2001: 17_022, 2010: 8_115})
    assert noted(found, "recruits of 2019")


def test_a_stock_of_many_small_recruits_is_not_questioned():
    by_year(model.read_assessment(CASES / "many-recruits-per-kg"), "recruits_thousands", {2000: 20_000_000})


@pytest.mark.parametrize("name", ["formatted-empty-cells.xlsx", "many-wide-sheets.xlsx"])
def test_only_real_cells_count_in_a_workbook(name):
    found = interviewed(CASES / name, AGE)
    assert len(found.history.years) == 40 and found.history.ssb_t[1] == 50_997
    assert noted(found, "and 92 more are not used") == (name == "many-wide-sheets.xlsx")


REAL = [
    ("taf-north-sea-cod", {}, "ssb_t", {1963: 151_903, 2015: 151_146}),
    ("matrices-icelandic-cod", {}, "published_ssb_t", {1955: 947_569, 2017: 633_123}),
    ("flstock-ple4.RData", {}, "ssb_t", {1957: 342_223, 2017: 913_290}),
    ("flstock-northern-shelf-cod.rds", {}, "ssb_t", {1983: 56_820, 2024: 44_308}),
    ("asap-gulf-of-maine-cod.rdat", {}, "ssb_t", {1982: 23_173, 2016: 3_046}),
    ("ss3", {}, "ssb_t", {2011: 26_071, 2022: 9_553}),
    ("ss3/ss_summary.sso", {}, "ssb_t", {2011: 26_071, 2022: 9_553}),
    ("sag-north-sea-sole.xml", {}, "ssb_t", {1957: 108_328}),
    ("sag-celtic-sea-cod-2025.csv", {}, "ssb_t", {1980: 10_197, 2025: 212}),
    ("stock-smart.xlsx", {"select": "Atlantic cod - Georges Bank 2012"}, "ssb_t", {1978: 75_014}),
    (
        "textbook-norwegian-cod.csv",
        AGE | {"ssb_unit": "kt", "recruit_unit": "millions"},
        "recruits_thousands",
        {1937: 146_000},
    ),
]


@pytest.mark.parametrize(("name", "answers", "values", "expected"), REAL, ids=[row[0] for row in REAL])
def test_real_files_give_their_published_figures(shared, name, answers, values, expected):
    found = interviewed(shared / "formats" / name, answers)
    by_year(found, values, expected, rel=1e-3 if name.startswith("taf") else 1e-4)
    assert "sole" not in name or found.description.reference_points.blim_t == 34_788


def test_dfos_bilingual_table_is_a_later_record_once_its_unit_is_known(shared):
    path = shared / "formats" / "dfo-southern-gulf-cod.csv"
    record = interviewed(path, {"ssb_unit": "kt"}, read_later_record)
    last = record.last_year, record.ssb[-1], record.ssb_low[-1], record.ssb_high[-1]
    assert last == pytest.approx((2023, 11_886, 7_840, 16_530), abs=0.5)


def test_every_shared_assessment_and_later_record_reads_with_no_question(shared):
    for folder in (*shared.glob("assessments/*/"), *shared.glob("other-stocks/*/")):
        assert not noted(model.read_assessment(folder), "Say with --"), folder.name
    for folder in shared.glob("later/*/"):
        record = read_later_record(folder)
        assert bool(record.indices) == (folder.name in ("kattegat", "western-baltic")), folder.name
        assert record.last_year >= 2020 and record.description.source.citation
