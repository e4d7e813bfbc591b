"""A stock written in any layout and unit reads back the same; and no damage gives anything but InputError."""

import gzip
import io
import json
import random
import struct
import zipfile

import numpy as np
import pandas as pd
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import model
from model.importing.checks.texts import require_short_texts
from model.stock.profile import parse_profile, to_profile
from tests.support.data import example_stock
from tests.support.files import (
    AT_AGE,
    CASES,
    assert_is_the_example,
    flstock,
    lowestoft,
    matrices,
    r_bytes,
    rds,
    read,
    read_later,
    zipped,
)

NAMES = {
    "numbers_thousands": ["N", "stock.n", "natage", "Stock numbers at age", "ntable"],
    "fishing_mortality": ["F", "harvest", "fatage", "Fishing mortality", "F at age"],
    "natural_mortality": ["M", "natMor", "Natural mortality", "M at age"],
    "stock_weight_kg": ["wt", "stock.wt", "wstock", "Weight at age", "WEST"],
    "maturity": ["mat", "propMat", "Maturity at age"],
}
UNITS = {
    "numbers_thousands": {"thousands": 1, "'000": 1, "NE3": 1, "10^6": 1e3, "millions": 1e3, "fish": 1e-3},
    "stock_weight_kg": {"kg": 1, "g": 1e-3, "grams": 1e-3, "lb": 0.45359237},
    "maturity": {"": 1, "%": 0.01},
}
TYPES = dict(zip(NAMES, (13, 12, 5, 4, 6), strict=True))


def workbook(sheets):
    with pd.ExcelWriter(content := io.BytesIO(), engine="openpyxl") as writer:
        for title, table in sheets.items():
            table.to_excel(writer, sheet_name=title, startrow=2, startcol=1)
    return content.getvalue()


@given(st.data())
@settings(max_examples=80, derandomize=True, deadline=None, phases=[Phase.generate])
def test_any_layout_and_unit_reads_back_the_same(data):
    def pick(options):
        return data.draw(st.sampled_from(list(options)))

    names = {column: pick(options) for column, options in NAMES.items()}
    units = {column: pick(UNITS.get(column, [""])) for column in NAMES}
    titles = {column: f"{names[column]} ({units[column]})".removesuffix(" ()") for column in NAMES}
    table = AT_AGE.assign(**{name: AT_AGE[name] / sizes[units[name]] for name, sizes in UNITS.items()})
    mark, decimal = pick([(",", "."), (";", ","), ("\t", "."), ("|", ".")])
    csv = {"sep": mark, "decimal": decimal, "float_format": "%.11e" if pick([0, 1]) else "%.12f"}
    age = pick(["{}", "X{}", "age{}", "Age {}"]).format
    grids = {
        name: table.pivot_table(index="year", columns="age", values=name).rename(columns=age)
        for name in NAMES
    }
    turned = {titles[name]: grid.T if pick([0, 1]) else grid for name, grid in grids.items()}
    tidy = table.melt(["year", "age"], var_name="slot", value_name="data")
    layouts = {
        "long": lambda: {"a.csv": table.rename(columns=titles).to_csv(index=False, **csv)},
        "files": lambda: {f"{title}.csv": grid.to_csv(**csv) for title, grid in turned.items()},
        "stacked": lambda: {
            "a.csv": "\n".join(f"{title}\n{grid.to_csv(**csv)}" for title, grid in turned.items())
        },
        "sheets": lambda: {
            "a.xlsx": workbook(
                {title[:31] if len(title) < 32 else title[6:]: one for title, one in turned.items()}
            )
        },
        "tidy": lambda: {
            "a.csv": tidy.assign(units=tidy["slot"].map(units), slot=tidy["slot"].map(names)).to_csv(**csv)
        },
        "lowestoft": lambda: {
            f"{TYPES[n]}.dat": lowestoft(TYPES[n], grids[n], title=titles[n]) for n in NAMES
        },
    }
    files = layouts[pick(layouts)]()
    assert_is_the_example(read({"all.zip": zipped(files)} if pick([0, 1]) else files))


def damaged(content, chance):
    scraps = [
        b"",
        b"\n",
        b",",
        b'"',
        b"(",
        b")",
        b"<",
        b"-",
        b"0",
        b"9e999",
        b"NA",
        b":",
        b" ",
        b"\xff\xff\xff\x7f",
    ]
    for _ in range(chance.randint(1, 3)):
        at, other = chance.randrange(len(content) + 1), chance.randrange(len(content) + 1)
        scrap = chance.choice([*scraps, content[other : other + 30], chance.randbytes(1)])
        content = (
            content[:at] + scrap + content[at + chance.choice([0, 1, len(scrap), len(scrap), 20, 10**7]) :]
        )
    return content


FUZZED = {
    name: (CASES / name).read_bytes()
    for name in (
        "asap-rdat/stock.rdat",
        "ss3-older-ages/Report.sso",
        "ss3-report/Report.sso",
        "sag-xml/stock.xml",
        "stacked-tables/vpa.csv",
        "ram-extract/stocks.csv",
        "sag-index-as-tonnes/summary.csv",
        "flr-dataframe/stock.csv",
    )
} | {
    "stock.rds": rds(r_bytes(flstock())),
    "frame.rds": gzip.decompress((CASES / "r-data" / "summary.rds").read_bytes()),
    "fit.RData": gzip.decompress((CASES / "tmb-fit-called-damaged" / "model.RData").read_bytes()),
    "smart.csv": pd.read_excel(CASES / "stock-smart" / "one-assessment.xlsx").to_csv(index=False).encode(),
}


@pytest.mark.parametrize("name", FUZZED)
def test_only_input_errors_escape_the_parsers(name, rounds=50):
    chance = random.Random(name)
    for turn in range(rounds):
        try:
            (read, read_later)[turn % 2]({name: damaged(FUZZED[name], chance)}, recruitment_age=1)
        except model.InputError as error:
            assert "\n" not in str(error) and len(str(error)) < 1000


def xlsx(*sheets):
    """With these rows as each sheet's XML."""
    with zipfile.ZipFile(
        io.BytesIO(workbook({f"s{at}": pd.DataFrame() for at in range(len(sheets))}))
    ) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    start = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>'
    for at, rows in enumerate(sheets, start=1):
        parts[f"xl/worksheets/sheet{at}.xml"] = f"{start}{rows}</sheetData></worksheet>"
    return zipped(parts)


def run_of(count):
    """R's few bytes for 1:count."""
    name = struct.pack(">iiii", 2, 1, 0x40009, 14) + b"compact_intseq" + struct.pack(">i", 254)
    return struct.pack(">i", 238) + name + r_bytes(np.array([count, 1, 1])) + struct.pack(">i", 254)


LAUGHS = '<!DOCTYPE Assessment [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><Assessment>&b;</Assessment>'
OVER_LIMITS = {
    "an R file that unpacks large": (lambda: {"a.rds": gzip.compress(bytes(21_000_000), 1)}, "20 MB"),
    "a run of a billion": (lambda: {"a.rds": rds(run_of(1e9))}, "4,000,000 cells"),
    "nested R lists": (lambda: {"a.rds": rds(struct.pack(">ii", 19, 1) * 5000)}, "nested too deeply"),
    "nested R text": (lambda: {"a.rdat": "list(" * 5000}, "nested over 40"),
    "a run in R text": (lambda: {"a.rdat": "list(1:900000000)"}, "4,000,000 cells"),
    "XML entities": (lambda: {"a.xml": LAUGHS}, "entities"),
    "nested XML": (lambda: {"a.xml": "<Assessment>" * 5000}, "nested over 10"),
    "entities in a workbook": (lambda: {"a.xlsx": xlsx("<!ENTITY a 'b'>")}, "entities"),
    "cells over many sheets": (
        lambda: {"a.xlsx": xlsx(*["<row>" + "<c><v>1</v></c>" * 10_000 + "</row>"] * 31)},
        "300,000 workbook cells in all",
    ),
    "tables": (lambda: {"a.csv": "".join(f"T{n}\nyear,x{n}\n2000,1\n\n" for n in range(600))}, "500 tables"),
    "empty lines": (lambda: {"a.csv": "year,ssb\n2000,1" + "\n" * 2_000_000}, "lines in all"),
    "files": (lambda: {f"{n}.csv": "x" for n in range(201)}, "200 files"),
}


@pytest.mark.parametrize("kind", OVER_LIMITS)
def test_limits_hold_for_the_whole_upload(kind):
    make, words = OVER_LIMITS[kind]
    with pytest.raises(model.InputError, match=words):
        read(make())


def test_long_texts_are_refused_in_an_uploaded_profile_but_a_stored_one_opens():
    for change, words in (
        ({"name": "x" * 201}, "'name' is longer than 200"),
        ({"caveats": ["x"] * 201}, "200 entries"),
    ):
        profile = to_profile(example_stock())
        profile["description"] |= change
        stock = parse_profile(json.dumps(profile).encode(), "p.json")
        with pytest.raises(model.InputError, match=words):
            require_short_texts(stock)
    described = read(matrices() | {"stock.toml": f'name = "x"\ncaveats = ["{"y" * 100_000}"]'})
    assert len(described.description.caveats[0]) == 2500
