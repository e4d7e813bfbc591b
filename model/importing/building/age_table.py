"""Brings the at-age quantities of several files onto one grid of years and ages, with one plus group."""

import numpy as np
import pandas as pd

from model.core.errors import InputError
from model.importing.answers import Interview
from model.importing.findings import Findings, Found
from model.importing.quantities import ESTIMATES, LIFE_HISTORY, QUANTITIES, labels
from model.stock.history import year_ranges


def _levels(values: pd.Series, level: str) -> set[int]:
    return set(values.index.get_level_values(level)) if level in values.index.names else set()


def _span(values: set[int]) -> set[int]:
    return set(range(min(values), max(values) + 1))


def age_table(
    findings: Findings, complete_years: set[int] | None = None, recruitment_age: int | None = None
) -> pd.DataFrame:
    """Over the years that every needed quantity spans, and that `complete_years` does where given."""
    found = {
        name: findings.series[name]
        for name in (*ESTIMATES, *LIFE_HISTORY, "catch_weight_kg")
        if name in findings.series
    }
    needed = {name: one for name, one in found.items() if name != "catch_weight_kg"}
    # An estimate cannot be borrowed from another year, so its blank years at either end do not count.
    spans = [
        _levels(one.values.dropna() if name in ESTIMATES else one.values, "year")
        for name, one in needed.items()
    ]
    spans = [span for span in (*spans, complete_years) if span]
    if not spans or not (shared := set.intersection(*map(_span, spans))):
        raise InputError("The tables have no years in common.")
    if trimmed := set.union(*spans) - shared:
        findings.interview.note(
            "The tables cover different years. They are aligned by year and trimmed to "
            f"{year_ranges(shared)}, leaving out {year_ranges(trimmed)}."
        )
    lead = next(iter(needed.values()))
    ages = _levels(lead.values, "age")
    if recruitment_age is not None and recruitment_age != min(ages):
        if recruitment_age not in ages:
            raise InputError(
                f"Recruits are counted at age {recruitment_age}, but {lead.source.table} has ages "
                f"{year_ranges(ages)}."
            )
        findings.interview.note(f"Ages under the recruitment age of {recruitment_age} are left out.")
        ages = {age for age in ages if age >= recruitment_age}
    for name, one in needed.items():
        if lacking := _span(ages) - _levels(_to_oldest(one, max(ages)).dropna(), "age"):
            raise InputError(
                f"{one.source.table} has no {labels([name])} for age {min(lacking)}; ages must run from "
                f"{min(ages)} to {max(ages)} without gaps."
            )
        if name == "fishing_mortality" and (plus := max(one.level("age"))) < max(ages):
            findings.interview.note(
                f"{one.source.table} ends at age {plus}+; its F there holds at older ages."
            )
        if name in ESTIMATES and (gaps := shared - _levels(one.values, "year")):
            raise InputError(
                f"{one.source.table} has no {labels([name])} for {year_ranges(gaps)}; its years must run "
                "without gaps."
            )
        if max(_levels(one.values, "age")) > max(ages):
            findings.interview.note(
                f"{one.source.table} has ages above {max(ages)}, the oldest in {lead.source.table}; "
                "they are trimmed."
            )
    grid = pd.MultiIndex.from_product([sorted(shared), sorted(ages)], names=["year", "age"])
    return pd.DataFrame({name: _on_grid(_to_oldest(one, max(ages)), grid) for name, one in found.items()})


def _to_oldest(found: Found, oldest: int) -> pd.Series:
    """A rate or a share given for `3+` holds at every older age too. Numbers and weights do not."""
    values, plus = found.values, max(found.level("age"))
    if not found.plus_group or plus >= oldest or QUANTITIES[found.quantity].unit_answer:
        return values
    last = values[values.index.get_level_values("age") == plus]
    older = [last.rename({plus: age}, level="age") for age in range(plus + 1, oldest + 1)]
    return pd.concat([values[values.index.get_level_values("age") <= plus], *older]).sort_index()


def _on_grid(values: pd.Series, grid: pd.MultiIndex) -> pd.Series:
    """A value by age alone holds in every year."""
    if "year" in values.index.names:
        return values.reindex(grid)
    return pd.Series(values.reindex(grid.get_level_values("age")).to_numpy(), grid)


def spawning_fractions(findings: Findings, name: str, table: pd.DataFrame) -> pd.DataFrame | None:
    """Years × ages, from a file of them."""
    if not (found := findings.series.get(name)):
        return None
    grid = pd.MultiIndex.from_frame(table.index.to_frame())
    by_year = _on_grid(_to_oldest(found, max(grid.unique("age"))), grid).unstack().ffill().bfill()
    if by_year.isna().any(axis=None):
        raise InputError(
            f"{found.source.table} lacks {labels([name])} for some ages, or for all of the assessed years."
        )
    return by_year


def one_plus_group(table: pd.DataFrame, interview: Interview) -> tuple[pd.DataFrame, bool]:
    """Pools the oldest ages from the youngest plus group on, and says whether it did.

    Filling the blank old ages from other years would count those fish twice.
    """
    if "numbers_thousands" not in table:
        return table, False
    numbers, known = table["numbers_thousands"].unstack(), table["numbers_thousands"].dropna()
    oldest = pd.Series(known.index.get_level_values("age"), known.index).groupby("year").max()
    short = oldest[oldest < numbers.columns[-1]]
    if short.empty or short.min() == numbers.columns[0] or not _is_pooled(table, oldest):
        return table, False
    plus = int(short.min())
    interview.note(
        f"The plus group changes: it is {plus}+ in {year_ranges(short.index[short == plus])}, and older in "
        f"other years. Ages from {plus} up are pooled in every year."
    )
    ages = table.index.get_level_values("age")
    old = table[ages >= plus]
    count = old["numbers_thousands"].fillna(0)

    def mean(name: str, by: pd.Series) -> pd.Series:
        known = by.where(old[name].notna(), 0)
        return (old[name] * known).groupby("year").sum() / known.groupby("year").sum().replace(0, np.nan)

    pooled = pd.DataFrame({name: mean(str(name), count) for name in table})
    pooled["maturity"] = mean("maturity", count * old["stock_weight_kg"].fillna(0))  # so that SSB is kept
    pooled["numbers_thousands"] = count.groupby("year").sum()
    return pd.concat(
        [table[ages < plus], pooled.assign(age=plus).set_index("age", append=True)]
    ).sort_index(), True


def _is_pooled(table: pd.DataFrame, oldest: pd.Series) -> bool:
    """Whether the oldest age of the short years holds the older fish too, rather than their being missing.

    A pooled age is fed by last year's survivors of its own age and older; a true age only by the age below.
    """
    numbers = table["numbers_thousands"].unstack()
    survivors = numbers * np.exp(-(table["fishing_mortality"] + table["natural_mortality"]).unstack())
    votes = []
    for year, age in oldest[oldest < numbers.columns[-1]].items():
        if (before := int(str(year)) - 1) in survivors.index:
            true_age, pooled = survivors.loc[before, age - 1], survivors.loc[before].loc[age - 1 :].sum()
            votes.append(numbers[age][before + 1] ** 2 > true_age * pooled)
    return bool(votes) and sum(votes) > len(votes) / 2
