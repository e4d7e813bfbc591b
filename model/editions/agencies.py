"""Reads the agencies' advice and TACs for an edition. `make data` puts them into the profiles."""

import csv
import re
from dataclasses import replace
from pathlib import Path

from model.core.errors import InputError, quoted
from model.editions.edition import Edition
from model.stock.agency import Agency, OfficialFigure
from model.stock.description import OfficialPoints

_SETTINGS = {
    "bmsy": "bmsy_t",
    "btrigger_management": "trigger_t",
    "harvest_rate_management": "target",
    "f_management": "target",
}


def agency_of(stock_id: str, edition: Edition, folder: Path) -> Agency:
    """What the edition states of this stock's managers, with the figures of its tables in `folder`.

    A table has `stock, quantity, value, unit, year, publisher, note`. A later table's row replaces an earlier
    one's for the same quantity and year.
    """
    agency, figures, index = edition.agencies.get(stock_id, Agency()), [], {}
    rows: dict[tuple[str, str], dict[str, str]] = {}
    try:
        for name in edition.official_figures:
            with (official_csv := folder / name).open(encoding="utf-8", newline="") as file:
                own = (row for row in csv.DictReader(file) if row["stock"] == stock_id)
                rows |= {(row["quantity"], row["year"]): row for row in own}
        for row in sorted(rows.values(), key=_year):
            quantity, value = row["quantity"], float(row["value"])
            if quantity in _SETTINGS:
                agency = replace(agency, **{_SETTINGS[quantity]: value})  # type: ignore[arg-type]
            elif row["unit"] == "relative":
                index[f"{quantity}_t"] = round(value, 6)
            else:
                figures.append(OfficialFigure(quantity, _year(row), value, row["publisher"], _note(row)))  # type: ignore[arg-type]
        return replace(
            agency, figures=tuple(figures), index_points=OfficialPoints(**index) if index else None
        )
    except (OSError, KeyError, ValueError, TypeError):
        raise InputError(f"{quoted(official_csv, 200)} is no table of official figures.") from None


def _year(row: dict[str, str]) -> int:
    return int(row["year"])


def _note(row: dict[str, str]) -> str:
    """Without any clause about the source's own folders, which a reader does not have."""
    return ";".join(clause for clause in row["note"].split(";") if not re.search(r"\w/(\s|$)", clause))
