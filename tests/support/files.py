"""The simulated stock, written in the formats that users bring."""

import io
import struct
import zipfile
from pathlib import Path

import numpy as np
import pytest

import model
from model.importing.answers import Interview, Unanswered
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.reader import understand, understand_later
from model.importing.templates import simulated_tables
from tests.support.data import example

CASES = Path(__file__).parents[1] / "model" / "importing" / "cases"
AT_AGE, YEARLY = simulated_tables()
TOML = 'name = "Færøsk torsk"\nplus_group = true\nfbar_ages = [3, 6]\n'
LIFE = """age,weight_kg,maturity,M
1,0.13,0,0.2
2,0.73,0.1,0.2
3,1.76,0.5,0.2
4,3.03,0.9,0.2
5,4.36,1,0.2
6,5.63,1,0.2
7+,7.2,1,0.2
"""


def native(at_age=AT_AGE, yearly=YEARLY, **csv_options):
    tables = {"at_age.csv": at_age, "yearly.csv": yearly}
    return {"stock.toml": TOML} | {
        name: table.to_csv(index=False, **csv_options) for name, table in tables.items()
    }


def matrix(column):
    return AT_AGE.pivot_table(index="year", columns="age", values=column)


def lowestoft(kind, values, code=1, years=(1985, 2024), title="A title"):
    rows = "\n".join(" ".join(map(str, row)) for row in np.atleast_2d(values))
    return f"{title}\n1 {kind}\n{years[0]} {years[1]}\n1 8\n{code}\n{rows}\n"


def lowestoft_set():
    kinds = {
        12: "numbers_thousands",
        11: "fishing_mortality",
        5: "natural_mortality",
        4: "stock_weight_kg",
        6: "maturity",
    }
    return {f"type{kind}.dat": lowestoft(kind, matrix(column)) for kind, column in kinds.items()}


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def read(files, **answers):
    given = [File(name, text if isinstance(text, bytes) else text.encode()) for name, text in files.items()]
    return understand(given, Findings(Interview.of(answers)), "test")


def interviewed(path, answers, read=model.read_assessment, **given):
    """Gives each answer only once it is asked for, and requires that all are."""
    for _ in range(len(answers) + 1):
        try:
            found = read(path, **given)
        except Unanswered as stop:
            given[stop.question.name] = answers[stop.question.name]
        else:
            assert answers.keys() <= given.keys()
            return found
    raise AssertionError("An answer did not settle its question.")


def by_year(found, values, expected, rel=1e-4):
    series = dict(zip(found.history.years.tolist(), getattr(found.history, values), strict=True))
    assert {year: series[year] for year in expected} == pytest.approx(expected, rel=rel)


def assert_is_the_example(found):
    expected = example()
    assert (found.years == expected.years).all() and (found.ages == expected.ages).all() and found.plus_group
    for name, table in vars(expected.at_age).items():
        np.testing.assert_allclose(getattr(found.at_age, name), table, rtol=1e-9, err_msg=name)


def noted(found, *words):
    return any(all(word in note for word in words) for note in found.notes)


def read_later(files, **answers):
    given = [File(name, text if isinstance(text, bytes) else text.encode()) for name, text in files.items()]
    return understand_later(given, Findings(Interview.of(answers)), "test")


def matrices(change=lambda table: table, **csv_options):
    names = {"N": "numbers_thousands", "F": "fishing_mortality", "M": "natural_mortality"}
    names |= {"weight": "stock_weight_kg", "mat": "maturity"}
    return {f"{name}.csv": change(matrix(column)).to_csv(**csv_options) for name, column in names.items()}


def r_bytes(value, **attributes):
    """R's own serialisation of numbers, texts, a list (a dict, if named) or an S4 object (None).

    A pair of a value and a dict gives a value inside another its attributes.
    """
    if isinstance(value, tuple):
        return r_bytes(value[0], **value[1])
    if isinstance(value, dict):
        value, attributes = list(value.values()), {"names": list(value), **attributes}

    def text(one):
        return struct.pack(">ii", 0x8009, len(one.encode())) + one.encode()

    if value is None:
        kind, body = 25, b""
    elif isinstance(value, np.ndarray):
        kind, body = 14, struct.pack(">i", value.size) + value.astype(">f8").tobytes(order="F")
    elif all(isinstance(one, str) for one in value):
        kind, body = 16, struct.pack(">i", len(value)) + b"".join(map(text, value))
    else:
        kind, body = 19, struct.pack(">i", len(value)) + b"".join(map(r_bytes, value))
    pairs = b"".join(
        struct.pack(">ii", 0x402, 1) + text(name) + r_bytes(one) for name, one in attributes.items()
    )
    return (
        struct.pack(">i", kind | 0x200 * bool(pairs)) + body + (pairs + struct.pack(">i", 254)) * bool(pairs)
    )


def rds(content):
    return b"X\n" + struct.pack(">iii", 2, 0x40000, 0x20300) + content


def flstock(numbers_unit="1000", per_thousand=1.0, fishing_unit="f"):
    def quant(column, unit, factor=1.0):
        table = matrix(column).T * factor
        names = [
            list(map(str, table.index)),
            list(map(str, table.columns)),
            ["unique"],
            ["all"],
            ["unique"],
            ["1"],
        ]
        return table.to_numpy(), {
            "dim": np.array([*table.shape, 1, 1, 1, 1]),
            "dimnames": names,
            "units": [unit],
        }

    return None, {
        "stock.n": quant("numbers_thousands", numbers_unit, per_thousand),
        "harvest": quant("fishing_mortality", fishing_unit),
        "m": quant("natural_mortality", "m"),
        "stock.wt": quant("stock_weight_kg", "kg"),
        "mat": quant("maturity", ""),
        "range": (np.array([8, 3, 6]), {"names": ["plusgroup", "minfbar", "maxfbar"]}),
        "class": ["FLStock"],
    }
