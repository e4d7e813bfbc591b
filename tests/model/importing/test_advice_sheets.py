"""An advice sheet's summary table, in the layouts in which it has been printed. The figures are made up."""

import numpy as np
import pytest

import model
from model.importing.reader import read_later_record
from tests.support.files import CASES, read_later

TITLE = "Table 10 Assessment summary. Weights are in tonnes, recruitment in thousands.\n"
LOW_FIRST = (
    "2023|800|1 013|1 300|40 100|50 200|60 300|9 000|500|0.25|0.31|0.40\n"
    "2024|700|917|1 200|41 000|52 000|65 000|8 000^|400|0.22|0.28|0.36\n"
    "2025||950**||42 000|53 000*|68 000|||||\n* At spawning time.\n** Resampled.\n^ Preliminary.\n"
)
VALUE_FIRST = (
    "2023|1013|1300|800|50200|60300|40100|9000|500|0.31|0.40|0.25\n"
    "2024|917|1200|700|52000|65000|41000|8000|400|0.28|0.36|0.22\n"
    "2025|950|||53000|68000|42000|||||\n"
)
LAYOUTS = {
    "units in the title": TITLE
    + "Year|Recruitment (age 1)|||SSB|||Landings|Discards|Fishing mortality (ages 2–4)||\n"
    "|Low|Midpoint|High|Low|Midpoint|High|||Low|Midpoint|High\n" + LOW_FIRST,
    "units in a third row": "Year|Recruitment age 1|||Spawning-stock biomass|||Landings|Discards|F (2–4)||\n"
    "|Low|Value|High|Low|Value|High|||Low|Value|High\n|thousands|||tonnes|||tonnes|tonnes|||\n" + LOW_FIRST,
    "units in the second row": "Year|Recruitment age 1|||SSB|||Landings|Discards|F||\n"
    "|thousands|||tonnes|||tonnes||||\n|2.5%|50%|97.5%|2.5%|50%|97.5%|||2.5%|50%|97.5%\n" + LOW_FIRST,
    "heads repeated": TITLE
    + "Year|Recruitment age 1|Recruitment age 1|Recruitment age 1|SSB|SSB|SSB|Landings|"
    "Discards|F|F|F\nYear|Low|Mid|High|Low|Mid|High|Landings|Discards|Low|Mid|High\n" + LOW_FIRST,
    "names under heads": TITLE + "Year|Recruitment|||Stock size|||Catches||Fishing pressure||\n"
    "|Low|R (age 1)|High|Low|SSB|High|Landings|Discards|Low|F (ages 2–4)|High\n" + LOW_FIRST,
    "ages in the second row": "Year|Recruitment|||SSB|||Landings|Discards|F||\n"
    "|Age 1|High|Low|SSB|High|Low|||Ages 2–4|High|Low\n|thousands|||tonnes|||tonnes||||\n" + VALUE_FIRST,
    "a remark within the header": TITLE
    + "Year|Recruitment (age 1)|||SSB|||Landings|Discards|F||\n# 95 % bounds\n"
    "|Low|Midpoint|High|Low|Midpoint|High|||Low|Midpoint|High\n" + LOW_FIRST,
    "bare bounds": "Year|Recruitment Age 1|High|Low|SSB|High|Low|Landings|Discards|F Ages 2–4|High|Low\n"
    "|thousands|||tonnes|||tonnes||per year||\n" + VALUE_FIRST,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_record(layout):
    record = read_later({"advice.txt": LAYOUTS[layout].replace("|", "\t")})
    assert record.years.tolist() == [2023, 2024, 2025] and record.recruitment_age == 1
    got = [record.ssb, record.ssb_low, record.ssb_high, record.recruits, record.catch_t, record.fbar]
    expected = [
        [50_200, 52_000, 53_000],
        [40_100, 41_000, 42_000],
        [60_300, 65_000, 68_000],
        [1013, 917, np.nan],
        [9500, 8400, np.nan],  # landings and discards
        [0.31, 0.28, np.nan],
    ]
    np.testing.assert_array_equal(got, expected)


def test_low_midpoint_and_high_under_merged_heads():
    record = read_later_record(CASES / "advice-sheet", last_year=2025)
    last = record.ssb[-1], record.ssb_low[-1], record.recruits[-1], record.fbar[-1], record.catch_t[-1]
    assert record.last_year == 2025 and last == (12_049, 9640, 6077, 0.5, 7114)


def test_the_f_of_landings_alone_is_not_fbar():
    record = read_later({"a.csv": "Year,SSB (t),F,,\n,,Landings,Discards,Total\n2024,5000,0.2,0.1,0.3\n"})
    assert record.fbar.tolist() == [0.3] and np.isnan(record.catch_t).all()


def test_a_table_pasted_with_spaces_in_its_numbers_is_refused():
    with pytest.raises(model.InputError, match="it has 5 values, but the header has 3"):
        read_later({"a.txt": "Year SSB_t Catch_t\n2023 50 200 9 000\n2024 52 000 8 000\n"})
