"""What assessment tools write, and how a user corrects a reading."""

import bz2
import gzip
import io
import lzma
import zipfile

import numpy as np
import pandas as pd
import pytest

import model
from tests.support.files import (
    AT_AGE,
    YEARLY,
    assert_is_the_example,
    flstock,
    lowestoft,
    lowestoft_set,
    matrices,
    matrix,
    native,
    noted,
    r_bytes,
    rds,
    read,
    read_later,
    zipped,
)

TAF = {
    "N": "output/natage",
    "F": "output/fatage",
    "M": "data/natmort",
    "weight": "data/wstock",
    "mat": "data/maturity",
}


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
def test_an_flstock_however_it_is_compressed(pack):
    found = read({"stock.rds": pack(rds(r_bytes(flstock("10^6", 1e-3))))})
    assert_is_the_example(found)
    assert found.fbar_ages == (3, 6)


def test_several_flstocks_are_chosen_from_and_a_harvest_rate_is_no_f():
    files = {"runs.rds": rds(r_bytes({"base": flstock(), "high": flstock(per_thousand=2)}))}
    with pytest.raises(model.InputError, match="--select: 'base', 'high'"):
        read(files)
    assert_is_the_example(read(files, select="base"))
    with pytest.raises(model.InputError, match="'hr', not as a mortality F"):
        read({"stock.rds": rds(r_bytes(flstock(fishing_unit="hr")))})


def test_a_list_of_r_matrices_and_a_data_frame():
    def labelled(column):
        table = matrix(column)
        names = [list(map(str, axis)) for axis in table.axes]
        return table.to_numpy(), {"dim": np.array(table.shape), "dimnames": names}

    parts = {"ntable": "numbers_thousands", "faytable": "fishing_mortality", "natMor": "natural_mortality"}
    parts |= {"stockMeanWeight": "stock_weight_kg", "propMat": "maturity"}
    frame = {name: YEARLY[name].to_numpy() for name in ("year", "ssb_t")}, {"class": ["data.frame"]}
    found = read(
        {"fit.rds": rds(r_bytes({name: labelled(one) for name, one in parts.items()} | {"out": frame}))}
    )
    assert_is_the_example(found)
    assert found.published.ssb_t == pytest.approx(YEARLY["ssb_t"])


def test_nothing_in_r_text_is_run(tmp_path):
    text = (
        f"structure(list(year = 2001:2004, ssb_t = c(5e3, 6e3, NA, 7e3), "
        f'x = file.create("{tmp_path / "ran"}")), class = "data.frame", row.names = c(NA, -4L))'
    )
    record = read_later({"stock.txt": text})
    assert record.years.tolist() == [2001, 2002, 2004] and not list(tmp_path.iterdir())


def test_lowestoft_as_flcore_writes_it():
    slots = {
        12: ("harvest", "f"),
        13: ("stock.n", "10^6"),
        5: ("m", "m"),
        4: ("stock.wt", "kg"),
        6: ("mat", "NA"),
    }
    tables = dict(
        zip(
            slots,
            ("fishing_mortality", "numbers_thousands", "natural_mortality", "stock_weight_kg", "maturity"),
            strict=True,
        )
    )

    def written(kind, slot, unit, values):
        return lowestoft(kind, values, title=f"Cod, survey run - {slot} (units : {unit} )")

    files = {
        f"{kind}.txt": written(kind, *slots[kind], matrix(tables[kind]) / (1000 if kind == 13 else 1))
        for kind in slots
    }
    files["24.txt"] = written(24, "catch", "t", np.resize(YEARLY["catch_t"], (40, 8)))
    files["3.txt"] = written(3, "landings.wt", "kg", matrix("stock_weight_kg") * 1.2)
    files["26.txt"] = written(26, "catch.wt", "kg", matrix("stock_weight_kg"))
    found = read(files)
    assert_is_the_example(found)
    assert found.published.catch_t == pytest.approx(YEARLY["catch_t"])


@pytest.mark.parametrize(("fishing", "numbers"), [(11, 12), (12, 13), (27, 28)])
def test_lowestoft_type_12_is_told_by_its_company(fishing, numbers):
    files = {name: text for name, text in lowestoft_set().items() if name not in ("type11.dat", "type12.dat")}
    files |= {
        "a.dat": lowestoft(fishing, matrix("fishing_mortality")),
        "b.dat": lowestoft(numbers, matrix("numbers_thousands")),
    }
    assert_is_the_example(read(files))


def test_a_zipped_taf_folder_prefers_its_output_and_skips_its_working_files():
    files = {f"cod/{TAF[name[:-4]]}.csv": text for name, text in matrices().items()}
    files["cod/report/natage.csv"] = (matrix("numbers_thousands") / 1000).round(1).to_csv()
    files["cod/bootstrap/software/big.bin"] = b"0" * 30_000_000
    found = read({"cod.zip": zipped(files)})
    assert_is_the_example(found)
    assert noted(found, "report/natage.csv", "not used") and noted(found, "cod/bootstrap/", "not used")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("run.toml", "[model]\nname = 'SAM'\nseed = 1"),
        ("config.json", '{"a": 1}'),
        ("plot.png", b"\x89PNG\r\n"),
        ("old.xls", b"\xd0\xcf\x11\xe0\xa1"),
        ("empty.csv", ""),
        ("fit.RData", gzip.compress(b"RDX3\nX\nbroken")),
        ("model.cfg", "name = SAM run\nages = 1-8"),
        ("survey.csv", "year,age,N\n2000,1,5\n2000,1,6\n"),
        ("landings.csv", "Year,Landings\n2000,<1\n"),
        ("catch_weights_old.csv", "Year,A,B\n2000,1,2\n"),
        ("notes.txt", "Year and age of each F\nsee the report for N at age 3\n"),
    ],
)
def test_whatever_else_lies_beside_the_tables_is_listed(name, content):
    found = read(matrices() | {name: content})
    assert_is_the_example(found)
    assert noted(found, name, "not used")


def test_a_wide_table_printed_in_pieces_is_joined():
    text = ""
    for name, table in matrices(lambda table: table.T).items():
        rows = [line.split(",") for line in table.splitlines()]
        for title, part in ((name[:-4] + " at age", slice(1, 21)), ("(continued)", slice(21, None))):
            text += f"{title}\n" + "".join(" ".join([row[0], *row[part]]) + "\n" for row in rows) + "\n"
    assert_is_the_example(read({"report.txt": text}))


def test_a_table_of_one_value_to_a_row():
    tidy = YEARLY.melt("year", ["ssb_t", "recruits_thousands", "catch_t"]).to_csv(index=False)
    assert read({"y.csv": tidy}, recruitment_age=1).history.ssb_t == pytest.approx(YEARLY["ssb_t"])


def test_roles_name_a_table_or_a_column_and_settle_a_clash():
    files = matrices()
    files["table3.csv"] = files.pop("N.csv")
    assert_is_the_example(read(files, roles="table3.csv=n"))
    text = YEARLY.rename(columns={"ssb_t": "Gytebiomasse (kt)"}).to_csv(index=False)
    found = read({"y.csv": text.replace("catch_t", "x")}, roles="Gytebiomasse (kt)=SSB", recruitment_age=1)
    assert found.history.ssb_t == pytest.approx(1000 * YEARLY["ssb_t"])
    clash = native() | {"old.csv": YEARLY.assign(ssb_t=5).to_csv(index=False)}
    assert_is_the_example(read(clash, roles="old.csv=ignore"))
    assert noted(read(native(), roles="nothing.csv=n"), "No table or column is called 'nothing.csv'")
    for roles, words in (("N.csv=ssb", "cannot be SSB"), ("N.csv=fish", "is not a name, = and one of")):
        with pytest.raises(model.InputError, match=words):
            read(matrices(), roles=roles)


def test_natural_mortality_can_be_given_by_age():
    files = native(AT_AGE.drop(columns="natural_mortality"))
    by_age = read(files, natural_mortality="0.6, 0.3, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2").at_age.natural_mortality
    assert by_age[:3, -1].tolist() == [0.6, 0.3, 0.2]
    assert_is_the_example(read(files, natural_mortality="0,2"))
    with pytest.raises(model.InputError, match="one for each of the 8 ages"):
        read(files, natural_mortality="0.6 0.3")


def test_an_advice_sheet_with_its_two_rows_of_header_is_a_later_record():
    sheet = (
        "Table 10 Assessment summary. Weights are in tonnes.\n"
        "Year\tRecruitment (age 1)\t\t\tSSB\t\t\tCatch\tF (ages 2–4)\n"
        "\tLow\tValue\tHigh\tLow\tValue\tHigh\t\t\n"
        "2024\t800\t1 000\t1 300\t40 100\t50 200\t60 300\t9 000\t0.31\n"
        "2025*\t700\t900\t1 200\t41 000\t52 000\t65 000\t\t\n"
        "* Forecast.\n"
    )
    record = read_later({"advice.txt": sheet}, recruit_unit="thousands")
    assert (record.ssb.tolist(), record.ssb_low[0], record.ssb_high[1]) == ([50_200, 52_000], 40_100, 65_000)
    assert (record.recruits[0], record.recruitment_age, record.fbar[0], record.catch_t[0]) == (
        1000,
        1,
        0.31,
        9000,
    )


def test_a_later_record_assumes_no_unit():
    files = {"a.csv": "Year,SSB,R\n2025,1.5,0.7\n"}
    with pytest.raises(model.InputError, match=r"no unit for SSB.*--ssb-unit.*Also needed: --recruit-unit"):
        read_later(files)
    record = read_later(files, ssb_unit="kt", recruit_unit="index")
    assert (record.ssb[0], record.recruits[0], record.indices) == (1500, 0.7, ("recruits",))


def test_a_few_years_by_age_become_yearly_series():
    record = read_later({"a.csv": AT_AGE[AT_AGE["year"] > 2021].to_csv(index=False)}, fbar_ages="3-6")
    expected = YEARLY.set_index("year").loc[2022:]
    got = pd.DataFrame({"ssb_t": record.ssb, "recruits_thousands": record.recruits, "fbar": record.fbar})
    assert got.to_numpy() == pytest.approx(expected[list(got)].to_numpy(), rel=1e-3)
    assert record.recruitment_age == 1


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_zip_however_it_is_compressed(method):
    with zipfile.ZipFile(content := io.BytesIO(), "w", method) as archive:
        for name, text in native().items():
            archive.writestr(name, text)
    assert_is_the_example(read({"all.zip": content.getvalue()}))


def test_a_matrix_with_a_row_of_units_or_with_its_years_last():
    head, body = (matrix("numbers_thousands") / 1000).to_csv().split("\n", 1)
    assert_is_the_example(read(matrices() | {"N.csv": f"{head}\n{',millions' * 8}\n{body}"}))
    assert_is_the_example(read(matrices(lambda table: table.reset_index().iloc[:, ::-1], index=False)))


def test_stocks_that_are_numbered_are_still_told_apart():
    both = pd.concat([YEARLY.assign(stock=1), YEARLY.assign(stock=2, ssb_t=5)]).sort_values("year")
    found = read({"y.csv": both.to_csv(index=False)}, select="1", recruitment_age=1)
    assert found.history.ssb_t == pytest.approx(YEARLY["ssb_t"])
