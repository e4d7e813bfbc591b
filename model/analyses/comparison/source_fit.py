"""Reads the papers' own data sets and analyses them."""

from pathlib import Path

import pandas as pd

from model.analyses.comparison.pooled import YearClasses, pool, ricker_constants
from model.analyses.comparison.published import MASKING_CASES
from model.analyses.comparison.source_data import SourceResults
from model.analyses.evidence.resemblance import Resemblance, resemble
from model.core.errors import InputError, quoted
from model.importing.reader import read_assessment
from model.stock.history import pair_by_year

_NORTH_SEA = "CODNS"
_RAM_NAMES = {
    "COD2J3KLIS": "Northern, inshore",
    "COD3M": "Flemish Cap",
    "COD3NO": "Southern Grand Bank",
    "COD3Pn4RS": "Northern Gulf",
    "COD3Ps": "St Pierre Bank",
    "COD4TVn": "Southern Gulf",
    "COD5Zjm": "Eastern Georges Bank",
    "CODBA2224": "Western Baltic",
    "CODBA2532": "Eastern Baltic",
    "CODCOASTNOR": "Norwegian Coastal",
    "CODFAPL": "Faroe Plateau",
    "CODGB": "Georges Bank",
    "CODGOM": "Gulf of Maine",
    "CODICE": "Icelandic",
    "CODIS": "Irish Sea",
    "CODKAT": "Kattegat",
    "CODNEAR": "Northeast Arctic",
    _NORTH_SEA: "North Sea",
    "CODVIa": "West of Scotland",
}


def read_ram(path: Path) -> dict[str, YearClasses]:
    """By RAM's id. Recruits stand beside the SSB that made them."""
    try:
        table = pd.read_csv(path, index_col="stock")[["ssb_t", "recruits_thousands"]].astype(float)
        usable = set(table.index) == set(_RAM_NAMES) and ((table > 0) & (table < 1e12)).all(axis=None)
    except (OSError, ValueError, KeyError):
        usable = False
    if not usable:
        raise InputError(
            f"{quoted(path.name)} is not a table of stock, ssb_t and recruits_thousands, all above zero, "
            f"for the {len(_RAM_NAMES)} cod stocks of the RAM database."
        )
    series = {key: table.loc[[key]].to_numpy().T for key in _RAM_NAMES}
    return {
        key: YearClasses(_RAM_NAMES[key], ssb, recruits, float(ssb.max()))
        for key, (ssb, recruits) in series.items()
    }


def case_studies(path: Path) -> dict[str, Resemblance]:
    """By the name of each of the masking paper's six stocks."""
    series = {case.label: read_assessment(path, select=key) for key, case in MASKING_CASES.items()}
    return {name: resemble(pair_by_year(one.history, one.recruitment_age)) for name, one in series.items()}


def analyse_sources(ram_file: Path, six_stocks_file: Path) -> SourceResults:
    """From the RAM extract and the masking paper's case studies."""
    ram = read_ram(ram_file)
    stocks = list(ram.values())
    return SourceResults(
        pool(stocks), ricker_constants(stocks, ram[_NORTH_SEA]), case_studies(six_stocks_file)
    )
