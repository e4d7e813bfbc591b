"""R's files with parts that are no data, and the fits that R's packages save."""

import gzip
import struct

import numpy as np
import pytest

import model
from tests.support.files import CASES, YEARLY, by_year, interviewed, matrix, r_bytes, rds, read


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


@pytest.mark.parametrize(
    ("case", "ssb"),
    [
        ("sam-fit-object", {2008: 54_313, 2022: 13_998}),
        ("tmb-fit-called-damaged", {1996: 54_313}),
        ("vpa-result-list", {1996: 41_267}),
    ],
)
def test_a_fit_is_read_by_age(case, ssb):
    found = model.read_assessment(CASES / case)
    by_year(found, "ssb_t", ssb)
    assert len(found.ages) == 8 and (found.at_age.natural_mortality == 0.25).all()


def shaped(values):
    return np.asarray(values, dtype=float), {"dim": np.array(np.shape(values))}


def sam_fit(ssb=YEARLY["ssb_t"]):
    """Two fleets around a survey, with shared states of F, and stock weights that the fit estimates."""
    fishing, weight = matrix("fishing_mortality").to_numpy(), matrix("stock_weight_kg").to_numpy()
    states = np.log(np.vstack([0.25 * fishing[:, 1:3].T, fishing[:, :1].T, 0.75 * fishing[:, 1:3].T]))
    keys = [[-1, 0, 1, 1, 1, 1, 1, 1], [-1] * 8, [2, 3, 4, 4, 4, 4, 4, 4]]
    logs = np.log([*ssb, *YEARLY["catch_t"][:-1]])
    return {
        "sdrep": {"value": (logs, {"names": ["logssb"] * 40 + ["logCatch"] * 39}), "sd": np.full(79, 0.1)},
        "pl": {
            "logN": shaped(np.log(matrix("numbers_thousands").T)),
            "logF": shaped(states),
            "logSW": shaped(np.log(np.vstack([weight, weight[:3]]))),
        },
        "data": {
            "years": YEARLY["year"].to_numpy(),
            "fleetTypes": np.array([0, 2, 0]),
            "natMor": shaped(matrix("natural_mortality")),
            "propMat": shaped(matrix("maturity")),
            "stockMeanWeight": shaped(weight * 1.3),
            "catchMeanWeight": shaped(np.dstack([weight * 2, weight])[:-1]),
        },
        "conf": {
            "minAge": np.array([1]),
            "maxAgePlusGroup": np.array([1, 0, 1]),
            "fbarRange": np.array([3, 6]),
            "keyLogFsta": shaped(keys),
            "stockWeightModel": np.array([1]),
        },
    }


def test_sam_with_two_fleets_and_estimated_weights():
    found = read({"fit.rds": rds(r_bytes(sam_fit()))})
    table, published = found.at_age, found.published
    assert pytest.approx(matrix("fishing_mortality").to_numpy()) == table.fishing_mortality.T
    assert found.history.ssb_t == pytest.approx(YEARLY["ssb_t"], rel=1e-4) and found.fbar_ages == (3, 6)
    assert (table.catch_weight_kg / table.stock_weight_kg)[:, 0] == pytest.approx([1] + [1.25] * 7)
    assert published.ssb_low_t == pytest.approx(YEARLY["ssb_t"] * np.exp(-0.2))
    assert published.catch_t[:-1] == pytest.approx(YEARLY["catch_t"][:-1]) and np.isnan(published.catch_t[-1])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (r_bytes(sam_fit(YEARLY["ssb_t"] * 3)), "0.333 times the reported SSB"),
        (r_bytes(sam_fit() | {"conf": {"minAge": np.array([1])}}), "keyLogFsta does not match"),
        (r_bytes([sam_fit(), sam_fit()], **{"class": ["msam"]}), "multi-stock SAM fit"),
    ],
)
def test_a_sam_fit_that_cannot_be_trusted_says_why(content, words):
    with pytest.raises(model.InputError, match=words):
        read({"fit.rds": rds(content)})


def test_integer64_columns_are_whole_numbers_in_binary_and_in_text():
    counts = YEARLY["recruits_thousands"].round().to_numpy(dtype=np.int64)
    counts[3] = np.iinfo(np.int64).min  # NA
    columns = {name: YEARLY[name].to_numpy() for name in ("year", "ssb_t")}
    frame = columns | {"recruits_thousands": (counts.view(float), {"class": ["integer64"]})}
    year, ssb, bits = (
        ", ".join(f"{one:.15g}" for one in values) for values in (*columns.values(), counts.view(float))
    )
    text = (
        f"structure(list(year = c({year}), ssb_t = c({ssb}), recruits_thousands = structure(c({bits}), "
        'class = "integer64")), class = c("data.table", "data.frame"), .internal.selfref = <pointer: 0x55d0>)'
    )
    for files in ({"a.rds": rds(r_bytes(frame, **{"class": ["data.frame"]}))}, {"a.txt": text}):
        found = read(files, recruitment_age=1).history.recruits_thousands
        np.testing.assert_array_equal(found, np.where(counts < 0, np.nan, counts))


ASCII = b"A\n3\n262915\n197888\n5\nUTF-8\n14\n1\n2.5\n"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"\x28\xb5\x2f\xfd" + bytes(40), "compressed with zstd.*saveRDS"),
        (ASCII, "saved as ASCII.*saveRDS"),
        (gzip.compress(ASCII), "saved as ASCII.*saveRDS"),
        (b"RDA3\n" + ASCII, "saved as ASCII.*saveRDS"),
        (b"list(ssb = c(1, 2), fn = function (x) {x + 1})", "such as a function.*saveRDS"),
        (b"list(ssb = c(1, 2), year = c(2001, 20", "cut short"),
        ((CASES / "wham-fit" / "fit.txt").read_bytes(), r"WHAM fit.*rep\$NAA.*CSV"),
        (rds(r_bytes({"rep": {"NAA": np.ones(4), "FAA": np.ones(4)}})), "WHAM fit"),
    ],
    ids=["zstd", "ascii", "packed ascii", "ascii workspace", "code", "cut short", "wham", "older wham"],
)
def test_an_r_file_that_is_not_read_gets_its_true_cause(content, words):
    with pytest.raises(model.InputError, match=words):
        read({"fit.rds": content})
