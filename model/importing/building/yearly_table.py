"""Brings the yearly series together, with recruits in the year they are counted and fishing as F."""

from dataclasses import fields

import numpy as np
import pandas as pd

from model.assessment.assessment import Published
from model.catalogue.bundled import assessed_ids, load_stock
from model.core.errors import InputError, quoted
from model.importing.answers import Question
from model.importing.findings import Findings
from model.importing.tables.units import is_index
from model.stock.history import year_ranges

_COLUMNS = (*(field.name for field in fields(Published)), "tac_t", "sst_c")


def yearly_table(
    findings: Findings, recruitment_age: int, uses_recruits: bool, uses_fbar: bool, keeps_index: bool = False
) -> pd.DataFrame:
    """Nothing is asked about a series that will not be used."""
    series = {name: found.values for name, found in findings.series.items() if name in _COLUMNS}
    if "landings_t" in findings.series:
        series["catch_t"], landings_only = catch_and_landings_years(findings)
        if landings_only:
            findings.interview.note(
                f"Landings stand in for the catch of {year_ranges(landings_only)}, with no discards."
            )
    if (
        uses_recruits
        and "recruits_thousands" in series
        and recruitment_age
        and _recruits_by(findings) == "year-class"
    ):
        series["recruits_thousands"] = series["recruits_thousands"].rename(
            lambda year: year + recruitment_age
        )
    if uses_fbar:
        series |= _fbar(findings, series, keeps_index)
    elif "fbar" not in series and (other := findings.series.get("harvest_rate")) and other.described_as:
        findings.pass_over(
            other.source, f"{quoted(other.described_as)} may not be a mortality F", is_suspect=True
        )
    if borrowed := findings.interview.answers.get("sst_from"):
        series["sst_c"] = _borrowed_sst(borrowed, findings)
    return pd.DataFrame(series).sort_index()


def catch_and_landings_years(findings: Findings) -> tuple[pd.Series, tuple[int, ...]]:
    """Each year's catch, else its landings and discards together; and the years that have only landings."""
    caught, landed, discarded = (
        found.values.dropna() if (found := findings.series.get(name)) else pd.Series(dtype=float)
        for name in ("catch_t", "landings_t", "discards_t")
    )
    summed = landed + discarded.reindex(landed.index, fill_value=0)
    catch = caught.combine_first(summed) if len(caught) else summed
    return catch, tuple(sorted({*landed.index} - {*caught.index, *discarded.index}))


def _recruits_by(findings: Findings) -> str:
    # A native folder lists recruits in the year they are counted, whatever its columns are called.
    known = findings.series["recruits_thousands"].recruits_by or ("counted" if findings.facts.toml else None)
    if known:
        return str(findings.interview.answers.get("recruits_by", known))
    text = (
        "Recruits may stand in the year they are counted or in the year they were spawned; the year "
        "counted is assumed."
    )
    return str(findings.interview.ask(Question("recruits_by", text), assume="counted"))


def _fbar(findings: Findings, series: dict[str, pd.Series], keeps_index: bool) -> dict[str, pd.Series]:
    if "fbar" in series:
        column, kind = series.pop("fbar"), findings.interview.answers.get("fishing_is", "f")
    elif found := findings.series.get("harvest_rate"):
        column, kind = found.values, fishing_kind(findings, keeps_index)
    else:
        return {}
    if kind == "harvest-rate":
        if (column >= 1).any():
            raise InputError(
                f"The harvest rate is {column.max():g} in {column.idxmax()}, but a share of the stock "
                "must be under 1."
            )
        column = -(1 - column).apply(np.log)
    return {} if kind == "ignore" or (kind == "index" and not keeps_index) else {"fbar": column}


def fishing_kind(findings: Findings, keeps_index: bool) -> str:
    """What a fishing column that is not plainly F holds."""
    found = findings.series["harvest_rate"]
    if not found.described_as:
        return str(findings.interview.answers.get("fishing_is", "harvest-rate"))
    if keeps_index and is_index(found.described_as):
        return str(findings.interview.answers.get("fishing_is", "index"))
    text = f"The fishing column is {quoted(found.described_as)}, which may not be a mortality F: what is it?"
    return str(findings.interview.ask(Question("fishing_is", text)))


def _borrowed_sst(stock_id: str, findings: Findings) -> pd.Series:
    if stock_id not in assessed_ids() or not (climate := load_stock(stock_id).climate):
        raise InputError(
            f"sst_from: {quoted(stock_id)} is not a bundled stock; `codscope stocks` lists them."
        )
    lender = load_stock(stock_id)
    findings.interview.note(f"SST is borrowed from {lender.name} ({lender.description.source.sst}).")
    return pd.Series(climate.sst_c, pd.Index(climate.years, name="year"))
