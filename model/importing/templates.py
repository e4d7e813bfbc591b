"""Files to download and fill in, one for each way of laying out a stock."""

import io
import json
import zipfile
from collections.abc import Mapping

import pandas as pd

from model.importing.example import NAME, POINTS, SETTINGS, simulated_tables

_MATRIX_SHEETS = {
    "numbers_thousands": "N (thousands)",
    "fishing_mortality": "F",
    "natural_mortality": "M",
    "stock_weight_kg": "Weight (kg)",
    "maturity": "Maturity",
}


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
