"""Files to download and fill in, one for each layout. They hold a simulated stock, which is no real fish."""

import io
import json
import zipfile
from collections.abc import Mapping

import numpy as np
import pandas as pd

from model.core import population

_MATRIX_SHEETS = {
    "numbers_thousands": "N (thousands)",
    "fishing_mortality": "F",
    "natural_mortality": "M",
    "stock_weight_kg": "Weight (kg)",
    "maturity": "Maturity",
}
NAME = "Simulated example (not real data)"
SETTINGS = {
    "name": NAME,
    "plus_group": True,
    "fbar_ages": [3, 6],
    "f_before_spawning": 0.0,
    "m_before_spawning": 0.0,
}
POINTS = {"blim_t": 30000, "bpa_t": 42000, "fmsy": 0.3}


def template(name: str) -> bytes:
    """`native.zip`, `tables.xlsx`, `matrices.xlsx` or `yearly.xlsx`."""
    at_age, yearly = simulated_tables()
    if name == "native.zip":
        lines = [f"{key} = {json.dumps(value)}" for key, value in SETTINGS.items()]
        lines += ["", "[reference_points]", *(f"{key} = {value}" for key, value in POINTS.items())]
        tables = {
            f"{stem}.csv": f"# {NAME}\n{table.to_csv(index=False)}"
            for stem, table in (("at_age", at_age), ("yearly", yearly))
        }
        return _zipped({"stock.toml": "\n".join(lines) + "\n", **tables})
    settings = SETTINGS | {"fbar_ages": "3 to 6", "recruitment_age": 1} | POINTS
    sheets = {"Settings": pd.DataFrame(settings.items(), columns=["setting", "value"]), "Yearly": yearly}
    if name == "tables.xlsx":
        sheets["At age"] = at_age
    elif name == "yearly.xlsx":
        sheets["Life history"] = (
            at_age.groupby("age")[["stock_weight_kg", "maturity", "natural_mortality"]]
            .mean()
            .round(3)
            .reset_index()
        )
    else:
        for column, title in _MATRIX_SHEETS.items():
            matrix = at_age.pivot_table(index="year", columns="age", values=column)
            sheets[title] = matrix.rename(
                columns={matrix.columns[-1]: f"{matrix.columns[-1]}+"}
            ).reset_index()
    return _workbook(sheets)


def _zipped(files: Mapping[str, str]) -> bytes:
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def _workbook(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    with pd.ExcelWriter(content := io.BytesIO(), engine="openpyxl") as writer:
        for title, table in sheets.items():
            table.to_excel(writer, sheet_name=title, index=False, startrow=1)
            writer.sheets[title]["A1"] = NAME
            for letter in "ABCDEFG":
                writer.sheets[title].column_dimensions[letter].width = 19
    return content.getvalue()


def simulated_tables() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The native `at_age` and `yearly` tables."""
    random = np.random.RandomState(7)
    years, ages = np.arange(1985, 2025), np.arange(1, 9)
    natural, maturity = np.full(len(ages), 0.2), np.array([0, 0.1, 0.5, 0.9, 1, 1, 1, 1])
    selectivity = np.array([0.1, 0.6, 1, 1, 1, 1, 1, 1])
    fbar = np.interp(years, [1985, 2003, 2012, 2024], [0.3, 0.95, 0.5, 0.3]).round(3)
    sst = (9 + 0.02 * (years - years[0]) + random.normal(0, 0.3, len(years))).round(2)
    numbers = 25_000 * population.settled_numbers(
        population.survival(fbar[0] * selectivity, natural), plus_group=True
    )
    at_age, yearly = [], []
    for year, year_fbar, year_sst in zip(years, fbar, sst, strict=True):
        fishing = (year_fbar * selectivity).round(4)
        weight = (12 * (1 - np.exp(-0.25 * ages)) ** 3 * random.lognormal(0, 0.04)).round(3)
        surviving, numbers = population.survival(fishing, natural), numbers.round(1)
        ssb, catch = (
            numbers @ (weight * maturity),
            population.catch(numbers, fishing, natural, surviving, weight),
        )
        at_age.append(
            np.column_stack([np.full(len(ages), year), ages, numbers, fishing, natural, weight, maturity])
        )
        yearly.append([year, round(ssb), numbers[0], year_fbar, round(float(catch)), year_sst])
        numbers = population.step(numbers, surviving, plus_group=True)
        numbers[0] = 34_000 / (1 + 22_000 / ssb) * np.exp(-0.3 * (year_sst - 9)) * random.lognormal(0, 0.4)
    by_age = [
        "year",
        "age",
        "numbers_thousands",
        "fishing_mortality",
        "natural_mortality",
        "stock_weight_kg",
        "maturity",
    ]
    by_year = ["year", "ssb_t", "recruits_thousands", "fbar", "catch_t", "sst_c"]
    return (
        pd.DataFrame(np.vstack(at_age), columns=by_age).astype({"year": int, "age": int}),
        pd.DataFrame(yearly, columns=by_year),
    )
