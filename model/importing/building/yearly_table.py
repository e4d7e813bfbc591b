"""Brings the yearly series together, with recruits in the year they are counted and fishing as F."""

from dataclasses import fields

import numpy as np
import pandas as pd

from model.assessment.assessment import Published
from model.catalogue.bundled import assessed_ids, load_stock
from model.core.errors import InputError, quoted
from model.importing.answers import Question
from model.importing.findings import Findings

_COLUMNS = (*(field.name for field in fields(Published)), "sst_c")


def yearly_table(
    findings: Findings, recruitment_age: int, uses_recruits: bool, uses_fbar: bool
) -> pd.DataFrame:
    """Nothing is asked about a series that will not be used."""
    series = {name: found.values for name, found in findings.series.items() if name in _COLUMNS}
    if "catch_t" not in series and "landings_t" in findings.series:
        series["catch_t"] = findings.series["landings_t"].values
        findings.interview.note("Landings stand in for the catch in the chart of past catches.")
    if uses_recruits and recruitment_age and _recruits_by(findings) == "year-class":
        series["recruits_thousands"] = series["recruits_thousands"].rename(
            lambda year: year + recruitment_age
        )
    if uses_fbar:
        series |= _fbar(findings, series)
    if borrowed := findings.fact("sst_from"):
        series["sst_c"] = _borrowed_sst(borrowed, findings)
    return pd.DataFrame(series).sort_index()


def _recruits_by(findings: Findings) -> str:
    # A native folder lists recruits in the year they are counted, whatever its columns are called.
    known = findings.facts.get("recruits_by") or ("counted" if "toml" in findings.facts else None)
    if known:
        return str(findings.interview.answers.get("recruits_by", known))
    text = (
        "Recruits may stand in the year they are counted or in the year they were spawned; the year "
        "counted is assumed."
    )
    return str(findings.interview.ask(Question("recruits_by", text), assume="counted"))


def _fbar(findings: Findings, series: dict[str, pd.Series]) -> dict[str, pd.Series]:
    if "fbar" in series:
        column, kind = series.pop("fbar"), findings.fact("fishing_is") or "f"
    elif "harvest_rate" in findings.series:
        column, kind = (
            findings.series["harvest_rate"].values,
            findings.interview.ask(findings.facts["fishing_question"]),
        )
    else:
        return {}
    if kind == "harvest-rate":
        if (column >= 1).any():
            raise InputError(
                f"The harvest rate is {column.max():g} in {column.idxmax()}, but a share of the stock "
                "must be under 1."
            )
        column = -(1 - column).apply(np.log)
    return {} if kind == "ignore" else {"fbar": column}


def _borrowed_sst(stock_id: str, findings: Findings) -> pd.Series:
    if stock_id not in assessed_ids() or not (climate := load_stock(stock_id).climate):
        raise InputError(
            f"sst_from: {quoted(stock_id)} is not a bundled stock; `codscope stocks` lists them."
        )
    lender = load_stock(stock_id)
    findings.interview.note(f"SST is borrowed from {lender.name} ({lender.description.source.sst}).")
    return pd.Series(climate.sst_c, pd.Index(climate.years, name="year"))
