"""A Stock Synthesis report's tables by age, pooled over sexes, areas and growth patterns.

They are used only if they give the report's own SSB again. Otherwise its yearly series stand alone.
"""

import re
from typing import Any

import numpy as np
import pandas as pd

from model.assessment.assemble import FEWEST_YEARS
from model.importing.findings import Findings, Found
from model.importing.opening.report_sections import numbers, section
from model.importing.origin import Origin
from model.importing.tables.arrays import labelled

_KEYS = ["Yr", "Area", "Sex", "Morph"]
_SSB_TOLERANCE = 0.02
_UNITS = {"numbers_thousands": "thousands", "stock_weight_kg": "kg", "catch_weight_kg": "kg"}


def add_ages(text: str, source: Origin, ssb: pd.Series, findings: Findings) -> None:
    with np.errstate(all="ignore"):
        tables = (
            _pooled(text, findings)
            if len(ssb) >= FEWEST_YEARS and re.search(r"^N_seasons: 1\b", text, re.M)
            else {}
        )
        if tables:
            dying = tables["fishing_mortality"] + tables["natural_mortality"]
            mature = tables["numbers_thousands"] * tables["stock_weight_kg"] * tables["maturity"]
            rebuilt = (mature * np.exp(-dying * tables["f_before_spawning"])).iloc[:, 1:].sum(axis=1)
    if not tables or not ((rebuilt / ssb - 1).abs() < _SSB_TOLERANCE).all():
        findings.pass_over(
            source.within("tables", "by age"), "missing, seasonal or short, or at odds with its SSB"
        )
        return
    for name, table in tables.items():
        place = source.within("table", name.removesuffix("_thousands").removesuffix("_kg").replace("_", " "))
        values = labelled(
            name, table.to_numpy(), place, [f"{year:g}" for year in table.index], list(table.columns)
        )
        findings.add(Found(name, values, place, _UNITS.get(name, ""), unit_is_custom=True, plus_group=True))
    findings.interview.note(
        f"{source}: the tables by age are pooled over sexes and areas, and maturity is the share of "
        "each age's biomass that counts as SSB."
    )


def _by_age(text: str, keyword: str, moments: str, findings: Findings) -> list[pd.DataFrame]:
    """A table for each of `moments` (B for 1 January, M for mid-year): a column for each age."""
    table = section(text, keyword, "Morph", findings.allowance)
    if table is None or not {*_KEYS, "Era", "Beg/Mid", "0", "1"} <= set(table):
        return []
    ages = [name for name in table if str(name).isdigit()]
    parts = [table[(table["Era"] == "TIME") & (table["Beg/Mid"] == moment)] for moment in moments]
    tables = [numbers(part[[*_KEYS, *ages]]).dropna(subset=_KEYS).set_index(_KEYS) for part in parts]
    return [one for one in tables if len(one) and one.index.is_unique]


def _pooled(text: str, findings: Findings) -> dict[str, pd.DataFrame]:
    """Years × ages, by quantity; none if the report lacks any of its tables."""
    found = [
        *_by_age(text, "NUMBERS_AT_AGE", "BM", findings),
        *_by_age(text, "BIOMASS_AT_AGE", "BM", findings),
        *_by_age(text, "Report_Z_by_area_morph_platoon_2", "_", findings),
        *_by_age(text, "Natural_Mortality", "B", findings),
    ]
    fecund = section(text, "AGE_SELEX", "Morph", findings.allowance, rows_start="Fecund")
    timing = re.search(
        r"^(?:spawntiming as frac\. of year|Spawn_timing_in_season): (0(?:\.[0-9]+)?)\s", text, re.M
    )
    if len(found) != 6 or fecund is None or not timing:
        return {}
    count, later_count, biomass, later_biomass, total, natural = found
    if not all(one.index.equals(count.index) and one.columns.equals(count.columns) for one in found) or not {
        "Yr",
        *count,
    } <= set(fecund):
        return {}
    # Fecundity is printed only for the years in which it changes.
    per_female: Any = numbers(fecund[["Yr", "Morph", *count.columns]]).dropna()
    per_female = per_female.drop_duplicates(["Yr", "Morph"]).set_index(["Yr", "Morph"])
    if per_female.empty:
        return {}
    years = per_female.index.unique("Yr").union(count.index.unique("Yr"))
    per_female = per_female.unstack().reindex(years).ffill().bfill().stack()
    per_fish = per_female.reindex(count.droplevel(["Area", "Sex"]).index).fillna(0).to_numpy()
    females = count.mul(count.index.get_level_values("Sex") == 1, axis=0)

    def summed(table: pd.DataFrame) -> pd.DataFrame:
        return table.groupby("Yr").sum()

    natural_mortality = summed(natural * count) / summed(count)
    dying = -(summed((-total).apply(np.exp) * count) / summed(count)).apply(np.log)
    share = natural_mortality * 0 + float(timing[1])
    tables = {
        "numbers_thousands": summed(count),
        "fishing_mortality": (dying - natural_mortality).clip(lower=0),
        "natural_mortality": natural_mortality,
        "stock_weight_kg": summed(biomass) / summed(count),
        "catch_weight_kg": summed(later_biomass) / summed(later_count),
        "maturity": (summed(females * per_fish) / summed(biomass)).fillna(0).clip(upper=1),
        "f_before_spawning": share,
        "m_before_spawning": share,
    }
    return tables if all(np.isfinite(table).all(axis=None) for table in tables.values()) else {}
