"""What each bundled stock's managers have stated. `make data` puts it into the profiles."""

import csv
import re
from dataclasses import replace
from pathlib import Path

from model.core.errors import InputError, quoted
from model.stock.agency import Agency, OfficialFigure
from model.stock.description import OfficialPoints

_NONE_FOUND = "We found no limit that is published on the scale of the newest assessment."
_CANADA, _NAFO = Agency(law="canada", rule="zones"), Agency(rule="zones")
_UNITED_STATES = Agency(law="united-states", rule="share-of-fmsy", target=0.75)
_STATED = {
    "faroe-plateau": Agency(credits=dict.fromkeys((2024, 2025), "the 2025 assessment")),
    "flemish-cap": _NAFO,
    "georges-bank": _UNITED_STATES,
    "gulf-of-maine": _UNITED_STATES,
    "icelandic": Agency(rule="harvest-rate", credits={2026: "MFRI 2026"}),
    "kattegat": Agency(
        rule="none",
        stand_in="ICES publishes this stock as trends only, with no limit.",
        remark="ICES has no analytical rule for this stock.",
    ),
    "north-sea": Agency(
        target=0.2,
        stand_in="It is our sum of the limits of three substocks; ICES publishes no such sum.",
        remark="F 0.2 is near the Fmsy of the three substocks. ICES advises no catch because one of them is "
        "under its limit, which their sum hides.",
    ),
    "northeast-arctic": Agency(rule="barents", target=0.4),
    "northern": _CANADA,
    "northern-gulf": replace(_CANADA, stand_in=_NONE_FOUND),
    "norwegian-coastal": Agency(rule="constant-f", stand_in="ICES has withdrawn this stock's limit."),
    "southern-grand-bank": _NAFO,
    "southern-gulf": _CANADA,
    "st-pierre-bank": replace(_CANADA, stand_in=_NONE_FOUND),
    "west-of-scotland": Agency(remark="Since 2023 ICES advises on it only as a part of Northern Shelf cod."),
}
_SETTINGS = {
    "bmsy": "bmsy_t",
    "btrigger_management": "trigger_t",
    "harvest_rate_management": "target",
    "f_management": "target",
}


def agency_of(stock_id: str, official_csv: Path) -> Agency:
    """With the stock's rows of a table of `stock, quantity, value, year, publisher, note`."""
    agency, figures, index = _STATED.get(stock_id, Agency()), [], {}
    try:
        with official_csv.open(encoding="utf-8", newline="") as file:
            rows = sorted((row for row in csv.DictReader(file) if row["stock"] == stock_id), key=_year)
        for row in rows:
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
