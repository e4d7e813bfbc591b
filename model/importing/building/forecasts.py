"""Parts what was assessed from what was only forecast or assumed."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from model.core.errors import InputError
from model.importing.answers import Question
from model.importing.findings import Findings, Found
from model.stock.history import year_ranges

_FISHING, _CATCH = ("fishing_mortality", "fbar", "harvest_rate"), ("catch_t", "landings_t")
_FEWEST_DIGITS = 3  # with fewer, two estimates in a row may well be the same by chance
_LONG_RUN = 3


def this_year() -> int:
    return date.today().year


def leave_out_forecast(findings: Findings) -> None:
    """Cuts every series at the last assessed year. SST is no estimate, and may run on."""
    series = findings.series
    if not (
        years := sorted(
            _years(findings, "ssb_t", "numbers_thousands") or _years(findings, *_FISHING, *_CATCH)
        )
    ):
        return
    repeated, is_marked = [], False
    if recruits := series.get("recruits_thousands") or series.get("numbers_thousands"):
        repeated = _repeated_recruits(recruits)
        is_marked = set(repeated) <= set(recruits.assumed)
        series[recruits.quantity] = replace(recruits, assumed=tuple({*recruits.assumed, *repeated}))
    if (last := _last_assessed(findings, years, repeated, is_marked)) >= years[-1]:
        return
    for name, found in series.items():
        if name != "sst_c" and "year" in found.values.index.names:
            kept = found.values[found.values.index.get_level_values("year") <= last]
            if kept.isna().all():
                raise InputError(f"{found.source} has nothing up to {last}, the last assessed year.")
            series[name] = replace(found, values=kept)


def _last_assessed(findings: Findings, years: list[int], repeated: list[int], is_marked: bool) -> int:
    def ask(text: str, assume: int | None = None) -> int:
        return int(findings.interview.ask(Question("last_year", text), assume))

    if signs := [sign for sign in _signs(findings, years, repeated) if sign[0] < years[-1]]:
        last, why = min(signs)
        ahead = year_ranges(year for year in years if year > last)
        if last < years[0]:
            return ask(
                f"The figures for {ahead} {why}, and no others are given. Correct the year; or which year "
                "was last assessed?"
            )
        return ask(f"The figures for {ahead} are left out: they {why}.", last)
    if len(repeated) >= _LONG_RUN and not is_marked and not findings.facts.assessment_year:
        return ask(
            f"{year_ranges(repeated)} repeat one recruitment, as in a forecast: which year was last assessed?"
        )
    fished = max(_years(findings, *_FISHING, *_CATCH), default=0)
    if _years(findings, *_FISHING) and {fished + 1, fished + 2} <= set(years):
        text = (
            f"There is no F or catch after {fished}, as in a forecast; the later years are taken as assessed."
        )
        return ask(text, years[-1])
    return int(findings.interview.answers.get("last_year", years[-1]))


def _signs(findings: Findings, years: list[int], repeated: list[int]) -> Iterator[tuple[int, str]]:
    """Each sign of a forecast: the last year before it, and what is true of the figures after that."""
    # An assessment gives the SSB of its survivors for the year ahead, but no F or catch.
    now = this_year()
    if years[-1] > now + 1 or now + 1 in _years(findings, *_FISHING, *_CATCH):
        yield now, "lie in the future"
    if first := findings.facts.first_forecast_year:
        yield first - 1, "are marked as a forecast"
    # Up to the year of the assessment, a repeated recruitment is only an assumption.
    if made := findings.facts.assessment_year or 0:
        yield made + 1, f"lie beyond what an assessment of {made} can know"
    fishing = next((findings.series[name] for name in _FISHING if name in findings.series), None)
    is_yearly = fishing and "year" in fishing.values.index.names
    steady = _last_run(fishing.values.groupby("year").mean().dropna()) if fishing and is_yearly else []
    caught = max(_years(findings, *_CATCH), default=years[-1])
    for run, fewest, what in ((repeated, 2, "recruitment"), (steady, _LONG_RUN, "F")):
        if len(uncaught := [year for year in run if year > caught]) >= fewest:
            yield max(uncaught[0] - 1, made), f"have no catch and repeat one {what}, as a forecast does"
    if len(repeated) >= _LONG_RUN and steady and abs(steady[0] - repeated[0]) <= 1:
        yield max(repeated[0] - 1, made), "repeat one recruitment and one F, as a forecast does"


def _years(findings: Findings, *names: str) -> set[int]:
    """Those in which any of these quantities is above 0."""
    found = (findings.series[name].values for name in names if name in findings.series)
    return {year for one in found if "year" in one.index.names for year in one[one > 0].index.unique("year")}


def _last_run(values: pd.Series) -> list[int]:
    """The last years, if they repeat one value above 0."""
    differing = np.flatnonzero(~np.isclose(values, values.iloc[-1], rtol=1e-9, atol=0))
    run = values.index[differing[-1] + 1 :].tolist() if len(differing) and values.iloc[-1] > 0 else []
    return run if len(run) > 1 else []


def _repeated_recruits(found: Found) -> list[int]:
    values = found.values.dropna()
    if "year" not in values.index.names:
        return []
    values = values.xs(min(found.level("age")), level="age") if "age" in values.index.names else values
    digits = np.median(
        [len(f"{value:.6e}".partition("e")[0].replace(".", "").rstrip("0")) for value in values]
    )
    run = _last_run(values)
    return run if digits >= _FEWEST_DIGITS or len(run) >= _LONG_RUN else []


def assumed_recruit_years(findings: Findings, yearly: pd.DataFrame) -> tuple[int, ...]:
    """As counted. Those that the tables by age do not reach are of no account."""
    if not (found := findings.series.get("recruits_thousands") or findings.series.get("numbers_thousands")):
        return ()
    known = found.level("year")
    lag = yearly[found.quantity].dropna().index[-1] - max(known) if found.quantity in yearly else 0
    last = max(_years(findings, "fishing_mortality"), default=np.inf)
    if not (
        years := tuple(int(year + lag) for year in sorted(known & set(found.assumed)) if year + lag <= last)
    ):
        return ()
    text = (
        f"The recruits of {year_ranges(years)} look assumed, not estimated (footnoted, repeated, or "
        "without the others' bounds); they are left out of the fits."
    )
    return years if findings.interview.ask(Question("last_recruits", text), "assumed") == "assumed" else ()
