import io
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import model
from model.fitting.age_structure import age_structure, structure_warnings
from model.importing.templates import template
from tests.support.data import example
from tests.support.files import (
    AT_AGE,
    LIFE,
    YEARLY,
    assert_is_the_example,
    lowestoft,
    lowestoft_set,
    native,
    noted,
    read,
    zipped,
)

USUAL_NAMES = {
    "year": "YEAR",
    "age": "Age",
    "numbers_thousands": "N",
    "fishing_mortality": "F",
    "natural_mortality": "M",
    "stock_weight_kg": "wt",
    "maturity": "Mat",
    "ssb_t": "StockSize",
    "recruits_thousands": "Rec",
    "fbar": "Fbar",
    "sst_c": "SST",
}
BARE = YEARLY[["year", "ssb_t", "recruits_thousands"]].set_axis(["Year", "SSB", "R"], axis=1)


def on_tables(change, files=None):
    return {
        name: change(text) if name.endswith("csv") else text for name, text in (files or native()).items()
    }


def grouped(mark, separator):
    return lambda value: f"{value:,.4f}".translate(str.maketrans({".": mark, ",": separator}))


UNTIDY = {
    **{
        code: {name: text.encode(code) for name, text in native().items()}
        for code in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    },
    "semicolons and decimal commas": native(sep=";", decimal=","),
    "tabs": native(sep="\t", lineterminator="\r\n"),
    "spaces": native(sep=" "),
    "quoted decimal commas": native(decimal=",", quoting=1),
    "thousands commas": native(float_format=grouped(".", ",")),
    "thousands points": native(sep=";", float_format=grouped(",", ".")),
    "thousands spaces": native(sep=";", float_format=grouped(",", "\u202f")),
    "usual names": native(AT_AGE.rename(columns=USUAL_NAMES), YEARLY.rename(columns=USUAL_NAMES)),
    "any order": native(AT_AGE.sample(frac=1, random_state=0).iloc[:, ::-1], YEARLY[::-1]),
    "titles, notes and empty rows": on_tables(
        lambda text: (
            "Table 4, final run\n,,\n\n"
            + text.replace("\n1990", "\n\n,,,\n1990")
            + "\nSource: the 2024 report\n"
        )
    ),
    "merged year cells": native(AT_AGE.assign(year=AT_AGE["year"].astype(str).where(AT_AGE["age"] == 1, ""))),
    "NA": native(AT_AGE.assign(catch_weight_kg="NA"), YEARLY.assign(ssb_low_t="n/a")),
    "row names from R": on_tables(
        lambda text: pd.read_csv(io.StringIO(text)).to_csv(sep=" ", index_label=False)
    ),
    "other units": native(
        AT_AGE.assign(
            numbers_thousands=AT_AGE["numbers_thousands"] / 1000,
            stock_weight_kg=AT_AGE["stock_weight_kg"] * 1000,
            maturity=AT_AGE["maturity"] * 100,
        ).rename(
            columns={
                "numbers_thousands": "N (10^6)",
                "stock_weight_kg": "Weight [g]",
                "maturity": "Maturity %",
            }
        ),
        YEARLY.assign(ssb_t=YEARLY["ssb_t"] / 1000).rename(columns={"ssb_t": "SSB ('000 t)"}),
    ),
    "a row of units": on_tables(lambda text: text.replace("maturity\n", "maturity\n,,('000),,,kg,\n")),
}


@pytest.mark.parametrize("kind", UNTIDY)
def test_files_as_people_save_them_read_as_clean_ones(kind):
    found = read(UNTIDY[kind])
    assert_is_the_example(found)
    assert found.description.name == "Færøsk torsk"
    assert found.published.ssb_t == pytest.approx(YEARLY["ssb_t"]) and found.sst_c == pytest.approx(
        YEARLY["sst_c"]
    )


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("abc", "'at_age.csv', row 3, column 'natural_mortality': 'abc' is not a number"),
        ("-9", "row 3, column 'natural_mortality': '-9' is not possible"),
        ("inf", "row 3, column 'natural_mortality'"),
        ('"0,2"', "does not use the decimal point"),
        ("0,2", "row 3: it has 8 values, but the header has 7"),
    ],
)
def test_errors_name_the_file_the_row_and_the_column(cell, words):
    with pytest.raises(model.InputError, match=re.escape(words)):
        read(on_tables(lambda text: text.replace("0.18,0.2,", f"0.18,{cell},", 1)))


@pytest.mark.parametrize(
    ("files", "answers", "words"),
    [
        ({"y.csv": BARE.to_csv(index=False)}, {}, "--recruitment-age"),
        (
            {"y.csv": BARE.assign(SSB=BARE["SSB"] / 1000).to_csv(index=False)},
            {"recruitment_age": 1},
            "--ssb-unit",
        ),
        (
            {"y.csv": BARE.assign(R=BARE["R"] * 1e4).to_csv(index=False)},
            {"recruitment_age": 1},
            "--recruit-unit",
        ),
        (
            {"y.csv": BARE.rename(columns={"SSB": "SSB (boxes)"}).to_csv(index=False)},
            {},
            "not known.*--ssb-unit",
        ),
        ({"y.csv": "year;SSB;R\n2000;1,234;5\n2001;2,345;6\n"}, {}, "--decimal"),
        (
            {"y.csv": pd.concat([BARE.assign(area="N"), BARE.assign(area="S")]).to_csv(index=False)},
            {},
            "--select: 'N', 'S'",
        ),
        ({"y.csv": BARE.assign(HR=0.3).to_csv(index=False), "life.csv": LIFE}, {}, "--fishing-is"),
        (
            native(AT_AGE.assign(N=AT_AGE["numbers_thousands"] * 1000).drop(columns="numbers_thousands")),
            {},
            "times the reported SSB.*--numbers-unit",
        ),
        (
            {"y.csv": pd.concat([BARE, BARE[:1].assign(R=5)]).to_csv(index=False)},
            {},
            "rows 2 and 42: both are for year 1985",
        ),
        (native() | {"more.csv": YEARLY.assign(ssb_t=5).to_csv(index=False)}, {}, "both give SSB"),
        ({"old.xls": b"\xd0\xcf\x11\xe0\xa1"}, {}, "save its tables as xlsx"),
        (
            {"stock.toml": "name = 'x'\nposition = 'north'"}
            | on_tables(str, {"y.csv": BARE.to_csv(index=False)}),
            {},
            "stock.toml': 'position'",
        ),
    ],
)
def test_what_is_ambiguous_or_wrong_is_asked_about_or_named(files, answers, words):
    with pytest.raises(model.InputError, match=words):
        read(files, **answers)


def test_answers_are_acted_on():
    files = {"y.csv": BARE.assign(HR=0.3).to_csv(index=False), "life.csv": LIFE}
    assert read(files, fishing_is="harvest-rate").published.fbar == pytest.approx(-np.log(0.7))
    by_class = BARE.assign(R=BARE["R"].shift(-1)).to_csv(index=False)
    for text, answers in (
        (by_class, {"recruits_by": "year-class"}),
        (by_class.replace("Year", "Year class"), {}),
    ):
        found = read({"y.csv": text}, recruitment_age=1, **answers)
        assert found.history.recruits_thousands[1:] == pytest.approx(BARE["R"][1:])
    in_kt = {"y.csv": BARE.assign(SSB=BARE["SSB"] / 1000).to_csv(index=False)}
    assert read(in_kt, recruitment_age=1, ssb_unit="kt").history.ssb_t == pytest.approx(BARE["SSB"])
    polish = native() | {"stock.toml": 'name = "Dorsz bałtycki"'.encode("cp1250")}
    assert (
        noted(read(polish), "cp1252 is assumed")
        and read(polish, encoding="cp1250").description.name == "Dorsz bałtycki"
    )


def test_nothing_is_assumed_in_silence():
    found = read(
        {"y.csv": BARE.assign(F=YEARLY["fbar"]).to_csv(index=False), "life.csv": LIFE.replace("7+", "7")}
    )
    for words in (
        "tonnes are assumed",
        "thousands are assumed",
        "year counted",
        "oldest age",
        "Fbar averages",
        "F before spawning",
        "No Blim",
    ):
        assert noted(found, words), words


def test_blanks_and_zero_weights_take_the_nearest_year_with_a_warning():
    table = AT_AGE.copy()
    table.loc[0, "stock_weight_kg"] = 0
    found = read(native(table))
    assert found.at_age.stock_weight_kg[0, 0] == example().at_age.stock_weight_kg[0, 1] and noted(
        found, "stock_weight_kg: 1 missing"
    )


@pytest.mark.parametrize(
    ("factors", "words"), [(1.3, "in a typical year"), (np.where(YEARLY["year"] == 1999, 10, 1), "In 1999")]
)
def test_a_reported_ssb_that_the_tables_do_not_give_is_warned_about(factors, words):
    found = read(native(yearly=YEARLY.assign(ssb_t=YEARLY["ssb_t"] * factors)))
    assert words in structure_warnings(found, age_structure(found).life_history)[0]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: {"big.csv": b"1" * 20_000_001}, "20 MB"),
        (lambda: {"bomb.zip": zipped({"a.csv": b"0" * 20_000_001})}, "20 MB"),
        (
            lambda: {"y.csv": pd.DataFrame({"year": range(1700, 2001), "ssb": 5, "rec": 5}).to_csv()},
            "301 years, over the limit of 300",
        ),
        (
            lambda: {"l.csv": pd.DataFrame({"age": range(101), "M": 0.2}).to_csv(index=False)},
            "101 ages, over the limit of 100",
        ),
        (lambda: {"n.dat": lowestoft(12, 1, code=3, years=(1000, 999_999))}, "over the limit of 300"),
        (lambda: {"y.csv": "year,ssb\n" + "2000,1\n" * 200_000}, "over 100,000 rows"),
        (lambda: {"outer.zip": zipped({"inner.zip": zipped(native())})}, "zip inside a zip"),
    ],
)
def test_limits(make, words):
    with pytest.raises(model.InputError, match=words):
        read(make())


SAMPLES = [
    native(),
    lowestoft_set(),
    {"y.csv": YEARLY[:14].to_csv(index=False), "life.csv": LIFE},
    {"t.xlsx": template("matrices.xlsx")},
    {"t.zip": template("native.zip")},
]
SCRAPS = st.one_of(
    st.binary(max_size=6),
    st.sampled_from(
        [b"\n", b",", b";", b'"', b"0", b"-", b"1e308", b"NA", b" ", b"+", b"year", b"age", b"999999"]
    ),
)


def reads_or_refuses(files):
    try:
        found = read(files)
    except model.InputError as error:
        assert "\n" not in str(error) and len(str(error)) < 1000
    else:
        assert np.isfinite(found.history.ssb_t).all() and (found.history.ssb_t > 0).all()


@given(
    st.lists(SCRAPS, max_size=40),
    st.sampled_from(
        [b"", b"year,ssb,rec\n", b"x\n1 12\n2000 2001\n1 2\n1\n", b"PK\x03\x04", b"name = ", b"\xff\xfe"]
    ),
)
@settings(max_examples=400)
def test_any_bytes_give_a_stock_or_a_clear_error(scraps, start):
    reads_or_refuses({"file.csv": start + b"".join(scraps)})


@given(st.data())
@settings(max_examples=400)
def test_any_damage_gives_a_stock_or_a_clear_error(data):
    files = dict(data.draw(st.sampled_from(SAMPLES)))
    name = data.draw(st.sampled_from(list(files)))
    content = files[name] if isinstance(files[name], bytes) else files[name].encode()
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(content)))
        content = (
            content[:at] + data.draw(SCRAPS) + content[at + data.draw(st.sampled_from([0, 1, 5, 10**6])) :]
        )
    reads_or_refuses(files | {name: content})
