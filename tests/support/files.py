"""The simulated stock, written in the formats that users bring."""

import io
import zipfile

import numpy as np

from model.importing.answers import Interview
from model.importing.example import simulated_tables
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.reader import understand
from tests.support.data import example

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


def assert_is_the_example(found):
    expected = example()
    assert (found.years == expected.years).all() and (found.ages == expected.ages).all() and found.plus_group
    for name, table in vars(expected.at_age).items():
        np.testing.assert_allclose(getattr(found.at_age, name), table, rtol=1e-9, err_msg=name)


def noted(found, *words):
    return any(all(word in note for word in words) for note in found.notes)
