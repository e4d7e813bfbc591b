"""R's files with parts that are no data, and the fits that R's packages save."""

import gzip
import struct

import numpy as np
import pytest

import model
from tests.support.files import CASES, YEARLY, by_year, interviewed, r_bytes, rds, read


def words(*numbers):
    return struct.pack(f">{len(numbers)}i", *numbers)


NAME, NOTHING = words(1, 0x40009, 1) + b"f", words(254)
CODE = words(13, 1, 12)
CALL = words(244, 0, 6) + NOTHING + words(0) + NAME + words(243, 0)
NO_DATA = {
    "raw": words(24, 3) + b"abc",
    "complex": words(15, 1) + bytes(16),
    "namespace": words(249, 0, 1, 0x40009, 3) + b"TMB",
    "environment": words(4, 0, 253) + words(0x402) + NAME + words(0x1FF) + NOTHING * 3,
    "pointer": words(22) + NOTHING + NAME,
    "compiled within compiled": words(0x403, 253) + NOTHING + words(21, 1) + CODE + words(2, 21) + CODE
    + words(1) + CALL + words(14, 14, 0),
}  # fmt: skip


@pytest.mark.parametrize("kind", NO_DATA)
def test_what_is_no_data_is_stepped_over(kind):
    columns = {name: YEARLY[name].to_numpy() for name in ("year", "ssb_t", "recruits_thousands")}
    both = words(19, 2) + NO_DATA[kind] + r_bytes(columns, **{"class": ["data.frame"]})
    assert read({"a.rds": rds(both)}, recruitment_age=1).history.ssb_t == pytest.approx(YEARLY["ssb_t"])


def test_a_raw_vector_in_a_workspace():
    by_year(interviewed(CASES / "raw-vector.RData", {"recruitment_age": 1}), "ssb_t", {1990: 20_000})


def test_many_stocks_are_chosen_from_and_too_many_objects_are_named():
    with pytest.raises(model.InputError, match="stocks, assessments or components: which one"):
        model.read_assessment(CASES / "many-flstocks")
    with pytest.raises(model.InputError, match=r"'a.rds' is too large.*300,000 R objects.*saveRDS"):
        read({"a.rds": rds(r_bytes([""] * 300_001))})


def test_only_a_file_that_is_cut_short_is_called_damaged():
    whole = rds(r_bytes(np.arange(100.0)))
    for content in (whole[:-8], gzip.compress(whole)[:-20]):
        with pytest.raises(model.InputError, match="damaged or cut short"):
            read({"a.rds": content})
