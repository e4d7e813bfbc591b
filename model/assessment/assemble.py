"""From tidy tables with gaps to a complete assessment."""

from collections.abc import Sequence
from dataclasses import fields

import numpy as np
import pandas as pd

from model.assessment.assessment import Assessment, AtAge, Published
from model.assessment.rebuild import rebuild_ages
from model.assessment.settings import Settings
from model.core.arrays import Array
from model.core.errors import InputError
from model.stock.history import missing_years, year_ranges

FEWEST_YEARS = 10


def assemble(
    stock_id: str,
    settings: Settings,
    at_age: pd.DataFrame,
    yearly: pd.DataFrame,
    earlier_notes: Sequence[str] = (),
    to_fit: bool = True,
) -> Assessment:
    """`at_age` is indexed by year and age, `yearly` by year; both have the native column names."""
    years, ages = (np.unique(at_age.index.get_level_values(level)) for level in ("year", "age"))
    for label, values in (("year", years), ("age", ages)):
        if gaps := missing_years(values):
            raise InputError(f"The age table has no {label} {gaps[0]}; it must run without gaps.")
    if to_fit and (len(years) < FEWEST_YEARS + ages[0] or len(ages) < 2):
        raise InputError(
            f"The age table has {len(years)} years and {len(ages)} ages; "
            f"a fit needs at least {FEWEST_YEARS + ages[0]} years and 2 ages."
        )
    if not ages[0] <= settings.fbar_ages[0] <= settings.fbar_ages[1] <= ages[-1]:
        raise InputError(f"fbar_ages {list(settings.fbar_ages)} must lie within ages {ages[0]}-{ages[-1]}.")

    notes = list(earlier_notes)
    if "ssb_t" in yearly and (absent := sorted(set(years.tolist()) - set(yearly.index))):
        notes.append(f"The yearly table has no row for {year_ranges(absent)}.")
    yearly_columns = yearly.reindex(index=years, columns=[field.name for field in fields(Published)])
    sst_years, sst = complete_sst(yearly, years, notes)
    assessment = Assessment(
        id=stock_id,
        description=settings.description,
        years=years,
        ages=ages,
        plus_group=settings.plus_group,
        fbar_ages=settings.fbar_ages,
        f_before_spawning=_by_age("f_before_spawning", settings.f_before_spawning, ages),
        m_before_spawning=_by_age("m_before_spawning", settings.m_before_spawning, ages),
        at_age=_complete_tables(at_age, years, ages, notes),
        published=Published(*yearly_columns.to_numpy(dtype=float).T),
        sst_years=sst_years,
        sst_c=sst,
        notes=tuple(notes),
    )
    if np.isnan(assessment.at_age.numbers_thousands).all():
        _require_summary(assessment)
        assessment = rebuild_ages(assessment)
    ssb = (assessment.spawning_weights[0] * assessment.at_age.numbers_thousands).sum(axis=0)
    if (ssb <= 0).any():
        raise InputError(f"The age table gives no spawning biomass in {years[ssb <= 0][0]}.")
    return assessment


def _by_age(name: str, value: float | tuple[float, ...], ages: Array) -> Array:
    if isinstance(value, tuple) and len(value) != len(ages):
        raise InputError(f"{name} has {len(value)} values, but the age table has {len(ages)} ages.")
    return np.zeros(len(ages)) + value


def _complete_tables(at_age: pd.DataFrame, years: Array, ages: Array, notes: list[str]) -> AtAge:
    grid = at_age.reindex(
        index=pd.MultiIndex.from_product([years.tolist(), ages.tolist()]),
        columns=[field.name for field in fields(AtAge)],
    )
    tables = {name: grid[name].to_numpy(dtype=float, copy=True).reshape(len(years), -1).T for name in grid}
    to_rebuild = all(np.isnan(tables[name]).all() for name in ("numbers_thousands", "fishing_mortality"))
    for name, table in tables.items():
        if to_rebuild and name in ("numbers_thousands", "fishing_mortality"):
            continue
        if name in ("stock_weight_kg", "catch_weight_kg"):
            table[table == 0] = np.nan
        filled, borrowed = 0, []
        for row, age in enumerate(ages):
            if not np.isnan(table[row]).all():
                filled += _fill_from_nearest(table[row])
            elif name == "catch_weight_kg":
                table[row] = tables["stock_weight_kg"][row]
                borrowed.append(int(age))
            else:
                raise InputError(f"The age table has no {name} for age {age} in any year.")
        if 0 < len(borrowed) < len(ages):
            notes.append(
                f"There is no catch weight at age {year_ranges(borrowed)}; the stock weight stands in."
            )
        if filled:
            notes.append(f"{name}: {filled} missing values took the nearest year's value at the same age.")
    return AtAge(**{str(name): table for name, table in tables.items()})


def _fill_from_nearest(series: Array) -> int:
    """Fill gaps in place, from the earlier year on a tie, and count them."""
    gaps, known = np.flatnonzero(np.isnan(series)), np.flatnonzero(~np.isnan(series))
    series[gaps] = series[known[np.abs(gaps[:, None] - known).argmin(axis=1)]]
    return len(gaps)


def complete_sst(yearly: pd.DataFrame, years: Array, notes: list[str]) -> tuple[Array, Array]:
    known = yearly["sst_c"].dropna() if "sst_c" in yearly else pd.Series(dtype=float)
    if (covered := known.index.isin(years).sum()) < len(years) / 2:
        notes += (
            [f"SST is known for only {covered} of the {len(years)} years, so it is not used."]
            if len(known)
            else []
        )
        return np.empty(0, dtype=int), np.empty(0)
    sst_years = np.arange(years[0], max(years[-1], known.index.max()) + 1)
    sst = known.reindex(sst_years).to_numpy(dtype=float, copy=True)
    if len(gaps := sst_years[np.isnan(sst)]):
        notes.append(f"SST is missing in {year_ranges(gaps.tolist())}; the nearest year's value was used.")
        _fill_from_nearest(sst)
    return sst_years, sst


def _require_summary(assessment: Assessment) -> None:
    if not (assessment.published.ssb_t > 0).all() and not np.isnan(assessment.published.ssb_t).any():
        raise InputError(
            f"SSB is 0 in {assessment.years[assessment.published.ssb_t <= 0][0]}, so the ages "
            "cannot be rebuilt."
        )
    for name in ("recruits_thousands", "fbar", "ssb_t"):
        if (blank := np.isnan(getattr(assessment.published, name))).any():
            raise InputError(
                f"With no numbers at age, the ages are rebuilt from the yearly table, "
                f"which has no {name} for {assessment.years[blank][0]}."
            )
