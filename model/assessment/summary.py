"""An assessment that gives only yearly series: enough for recruitment curves, but not for a projection."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
import pandas as pd

from model.assessment.assemble import complete_sst
from model.assessment.assessment import Published
from model.core.errors import InputError
from model.stock.description import Description
from model.stock.history import Climate, History, describe_climate, missing_years, year_ranges

_FEWEST_YEARS = 3


@dataclass(frozen=True, eq=False)
class Summary:
    id: str
    description: Description
    recruitment_age: int
    history: History
    climate: Climate | None
    notes: tuple[str, ...] = ()


def summarise(
    stock_id: str,
    description: Description,
    recruitment_age: int,
    yearly: pd.DataFrame,
    earlier_notes: Sequence[str],
) -> Summary:
    """`yearly` is indexed by year and has the native column names. Years with no SSB are left out."""
    table = yearly[yearly["ssb_t"] > 0].reindex(columns=[field.name for field in fields(Published)])
    years, notes = table.index.to_numpy(), list(earlier_notes)
    if len(years) < _FEWEST_YEARS:
        raise InputError(f"Only {len(years)} years have an SSB above 0, which is too few to fit.")
    if gaps := missing_years(years):
        notes.append(f"There is no SSB for {year_ranges(gaps)}. Spawners and recruits are matched by year.")
    ends = yearly["recruits_thousands"].dropna().index
    if len(outside := ends[(ends < years[0]) | (ends > years[-1])]):
        notes.append(
            f"The recruits of {year_ranges(outside.tolist())} lie outside the years of SSB, and are left out."
        )
    published = Published(*table.to_numpy(dtype=float).T)
    if len(blank := years[recruitment_age:][~(published.recruits_thousands > 0)[recruitment_age:]]):
        notes.append(f"There are no recruits for {year_ranges(blank.tolist())}.")
    sst_years, sst = complete_sst(yearly, years, notes)
    unknown = np.full(len(years), np.nan)
    history = History(
        years=years,
        ssb_t=published.ssb_t,
        ssb_n_t=published.ssb_t,
        recruits_thousands=published.recruits_thousands,
        fbar=published.fbar,
        total_fishing=unknown,
        catch_t=published.catch_t,
        sst_c=sst[np.isin(sst_years, years)] if len(sst) else unknown,
        published_ssb_t=published.ssb_t,
        published_ssb_low_t=published.ssb_low_t,
        published_ssb_high_t=published.ssb_high_t,
    )
    climate = describe_climate(sst_years, sst, years) if len(sst) else None
    return Summary(stock_id, description, recruitment_age, history, climate, tuple(notes))
