"""A Stock Synthesis report's tables by age, pooled over sexes, areas and growth patterns.

They are used only if they give the report's own SSB again. Otherwise its yearly series stand alone.
"""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from model.assessment.assemble import FEWEST_YEARS
from model.importing.findings import Findings
from model.importing.opening.limits import Allowance
from model.importing.opening.report_sections import numbers, section
from model.importing.origin import Origin
from model.importing.tables.arrays import in_usual_unit
from model.stock.stock import MOST_AGES

_KEYS = ["Area", "Bio_Pattern", "Sex", "Morph", "Yr"]
_SSB_TOLERANCE = 0.02
_FULLY_MATURE = (0.9, 1.15)  # a female's output over her weight on 1 January, where that output is a weight
# Where each table may be, the most exact first. The second is always for the whole year.
_TOTAL_MORTALITY = ("Report_Z_by_area_morph_platoon_2", "Z_AT_AGE_Annual_. With_fishery")
_NATURAL_MORTALITY = ("Natural_Mortality", r"Z_AT_AGE_Annual_. No_fishery\S*")


class _Unusable(Exception):
    """With the reason, as a short phrase."""


def add_ages(text: str, source: Origin, ssb: pd.Series, may_be_eggs: bool, findings: Findings) -> bool:
    """Whether the tables could be used, which also shows that `ssb` is a biomass."""
    try:
        if len(ssb) < FEWEST_YEARS:
            raise _Unusable(f"under {FEWEST_YEARS} years")
        with np.errstate(all="ignore"):
            tables = _pooled(_Report(text, findings.allowance), may_be_eggs)
            dying = tables["fishing_mortality"] + tables["natural_mortality"]
            mature = tables["numbers_thousands"] * tables["stock_weight_kg"] * tables["maturity"]
            rebuilt = (mature * np.exp(-dying * tables["f_before_spawning"])).drop(
                columns="0", errors="ignore"
            )
            if not ((rebuilt.sum(axis=1) / ssb - 1).abs() < _SSB_TOLERANCE).all():
                raise _Unusable(f"they do not give its SSB within {_SSB_TOLERANCE:.0%}")
    except _Unusable as reason:
        findings.pass_over(source.within("tables", "by age"), str(reason))
        return False
    for name, table in tables.items():
        place = source.within("table", name.removesuffix("_thousands").removesuffix("_kg").replace("_", " "))
        found = in_usual_unit(
            name, table.to_numpy(), place, [f"{year:g}" for year in table.index], list(table.columns)
        )
        findings.add(replace(found, plus_group=True))
    findings.interview.note(
        f"{source}: the tables by age are pooled over sexes and areas, and maturity is the share of "
        "each age's biomass that counts as SSB."
    )
    return True


class _Report:
    """Each table has a column for each age, and the rows of `count`: one for each year and kind of fish."""

    def __init__(self, text: str, allowance: Allowance) -> None:
        self.text, self.allowance = text, allowance
        self.is_seasonal = not re.search(r"^N_seasons:? 1$", text, re.M)
        count = self._printed("NUMBERS_AT_AGE", "B")
        if count is None or count.index.names != _KEYS or not count.index.is_unique or count.shape[1] < 3:
            raise _Unusable("no NUMBERS_AT_AGE")
        if count.shape[1] > MOST_AGES:
            raise _Unusable(f"over {MOST_AGES} ages")
        self.count = count

    def _printed(self, keyword: str, moment: str = "", rows_start: str = "") -> pd.DataFrame | None:
        """The first season's rows, for its beginning (B) or its middle (M)."""
        table = section(self.text, keyword, "0", self.allowance, rows_start)
        if table is None or not (keys := [key for key in _KEYS if key in table]):
            return None
        for column, kept in (("Era", ["TIME"]), ("Beg/Mid", [moment or "B", "_"]), ("Seas", ["1", "NA"])):
            table = table[table[column].isin(kept)] if column in table and not rows_start else table
        ages = [name for name in table if str(name).isdigit()]
        table = numbers(table[[*keys, *ages]]).dropna(subset=keys).set_index(keys)
        # A yearly Z is not printed for the plus group, and a weight is 0 in years for which it is not kept.
        return table[table.any(axis=1)].ffill(axis=1) if table.any(axis=None) else None

    def table(self, *keywords: str, moment: str = "", rows_start: str = "") -> pd.DataFrame | None:
        """From the first keyword that has one by year, or else one for all years. Some are printed only
        for the years in which they change."""
        printed = (self._printed(keyword, moment, rows_start) for keyword in keywords)
        tables = [one for one in printed if one is not None and list(one) == list(self.count)]
        if not tables:
            return None
        table = max(tables, key=lambda one: "Yr" in one.index.names)
        keys = [key for key in _KEYS if key in table.index.names]
        wanted, given = self.count.index.to_frame(index=False), table.reset_index().drop_duplicates(keys)
        if "Yr" in keys:
            wanted, given = wanted.reset_index().sort_values("Yr"), given.sort_values("Yr")
            spread = pd.merge_asof(wanted, given, on="Yr", by=keys[:-1] or None).sort_values("index")
        else:
            spread = wanted.merge(given, on=keys, how="left")
        return spread[list(self.count)].set_axis(self.count.index)

    def needed(self, what: str, *keywords: str, rows_start: str = "") -> pd.DataFrame:
        if (table := self.table(*keywords, rows_start=rows_start)) is None:
            raise _Unusable(f"no table of {what} at age")
        return table

    def spawning_time(self) -> float:
        """As a share of the year. Before version 3.30, fish spawned at the start of a season."""
        if month := re.search(r"^Spawn_month: ([0-9]{1,2}(?:\.[0-9]+)?)$", self.text, re.M):
            return min(max(float(month[1]) - 1, 0) / 12, 1)
        share = re.search(
            r"^(?:spawntiming as frac. of year|Spawn_timing_in_season): (0\.[0-9]+)", self.text, re.M
        )
        return float(share[1]) if share else 0.0


def _pooled(report: _Report, may_be_eggs: bool) -> dict[str, pd.DataFrame]:
    """Years × ages, by quantity."""
    count = report.count

    def summed(table: pd.DataFrame) -> pd.DataFrame:
        return table.groupby("Yr").sum()

    def mean(table: pd.DataFrame) -> pd.DataFrame:
        return summed(table * count) / summed(count.where(table.notna()))

    # A season's own Z and M are not the year's.
    total = report.needed("Z", *_TOTAL_MORTALITY[report.is_seasonal :])
    natural = mean(report.needed("M", *_NATURAL_MORTALITY[report.is_seasonal :]))
    if (biomass := report.table("BIOMASS_AT_AGE")) is None:
        biomass = report.needed("weight", r"MEAN_BODY_WT\([Bb]egin\)") * count
    is_female = count.index.get_level_values("Sex") == 1
    output = (
        report.needed("fecundity", "AGE_SELEX", rows_start="Fecund").fillna(0).mul(is_female, axis=0) * count
    )
    ripest = (output / biomass)[is_female].max(axis=1).median()
    if may_be_eggs and not _FULLY_MATURE[0] < ripest < _FULLY_MATURE[1]:
        raise _Unusable("their fecundity is not a weight")
    # Fish that spawn late in the year may by then outweigh themselves on 1 January.
    mass = summed(biomass).clip(lower=summed(output))
    share = natural * 0 + report.spawning_time()
    tables = {
        "numbers_thousands": summed(count),
        "fishing_mortality": (-mean((-total).apply(np.exp)).apply(np.log) - natural).clip(lower=0),
        "natural_mortality": natural,
        "stock_weight_kg": mass / summed(count),
        "maturity": (summed(output) / mass).fillna(0).clip(upper=1),
        "f_before_spawning": share,
        "m_before_spawning": share,
    }
    later = [report.table(keyword, moment="M") for keyword in ("BIOMASS_AT_AGE", "NUMBERS_AT_AGE")]
    if later[0] is not None and later[1] is not None and not report.is_seasonal:
        tables["catch_weight_kg"] = summed(later[0]) / summed(later[1])
    # Recruits that settle later in the year are first counted at age 1.
    first = int(not (tables["numbers_thousands"].iloc[:, 0] > 0).all())
    tables = {name: table.iloc[:, first:] for name, table in tables.items()}
    if not all(np.isfinite(table).all(axis=None) for table in tables.values()):
        raise _Unusable("they have gaps")
    return tables
