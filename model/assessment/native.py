"""Reads the native assessment folder: at_age.csv, yearly.csv and stock.toml."""

import tomllib
from pathlib import Path

import pandas as pd
from pydantic import TypeAdapter, ValidationError

from model.assessment.assemble import assemble
from model.assessment.assessment import Assessment
from model.assessment.settings import Settings
from model.errors import InputError, quoted
from model.stock.profile import first_fault


def read_assessment(folder: str | Path) -> Assessment:
    """The folder's name becomes the stock's id."""
    folder = Path(folder)
    for name in ("at_age.csv", "yearly.csv", "stock.toml"):
        if not (folder / name).is_file():
            raise InputError(f"{quoted(folder, 200)} is not an assessment folder: it has no {name}.")
    try:
        text = (folder / "stock.toml").read_text(encoding="utf-8-sig")
        settings = TypeAdapter(Settings).validate_python(tomllib.loads(text))
    except ValidationError as error:
        raise InputError(f"stock.toml: {first_fault(error)}.") from None
    except ValueError as error:
        raise InputError(f"stock.toml cannot be read: {error}.") from None
    at_age, yearly = _table(folder / "at_age.csv", ["year", "age"]), _table(folder / "yearly.csv", ["year"])
    return assemble(folder.resolve().name, settings, at_age, yearly)


def _table(path: Path, keys: list[str]) -> pd.DataFrame:
    try:
        table = pd.read_csv(path, dtype=dict.fromkeys(keys, int)).set_index(keys).astype(float)
    except (ValueError, KeyError) as error:
        raise InputError(f"{path.name} cannot be read: {error}.") from None
    if table.index.has_duplicates:
        raise InputError(f"{path.name} has two rows for {table.index[table.index.duplicated()][0]}.")
    return table
