"""Parts what was assessed from what was only forecast or assumed."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from model.core.clock import this_year
from model.core.errors import InputError
from model.importing.answers import Question
from model.importing.findings import Findings, Found
from model.importing.quantities import QUANTITIES
from model.stock.history import year_ranges

_FISHING, _CATCH = ("fishing_mortality", "fbar", "harvest_rate"), ("catch_t", "landings_t")
_FEWEST_DIGITS = 3  # with fewer, two estimates in a row may well be the same by chance
_LONG_RUN, _TAC_YEARS_AHEAD = 3, 3


def leave_out_forecast(findings: Findings) -> None:
    """Cuts every series at the last assessed year. SST and TACs are no estimates, and may run on."""
    series = findings.series
    if (tac := series.get("tac_t")) and (far := max(tac.level("year"))) > this_year() + _TAC_YEARS_AHEAD:
        raise InputError(
            f"{tac.source} gives a TAC for {far}, which lies too far in the future: check the year."
        )
    if not (
        years := sorted(
            _years(findings, "ssb_t", "numbers_thousands")
            or _years(findings, *_FISHING, *_CATCH, "recruits_thousands")
        )
    ):
        return
    copied, repeated, is_marked = _copied_years(findings), [], False
    if recruits := series.get("recruits_thousands") or series.get("numbers_thousands"):
        repeated = _repeated_recruits(recruits, copied)
        is_marked = set(repeated) <= set(recruits.assumed)
        series[recruits.quantity] = replace(recruits, assumed=tuple({*recruits.assumed, *repeated, *copied}))
    if (last := _last_assessed(findings, years, copied, repeated, is_marked)) >= years[-1]:
        return
    for name, found in list(series.items()):
        if name not in ("sst_c", "tac_t") and "year" in found.values.index.names:
            kept = found.values[found.values.index.get_level_values("year") <= last]
            if kept.notna().any():
                series[name] = replace(found, values=kept)
            elif QUANTITIES[name].optional and years[0] <= last:
                findings.pass_over(series.pop(name).source, f"nothing up to {last}, the last assessed year")
            else:
                raise InputError(f"{found.source} has nothing up to {last}, the last assessed year.")


def _last_assessed(
    findings: Findings, years: list[int], copied: list[int], repeated: list[int], is_marked: bool
) -> int:
    def ask(text: str, assume: int | None = None) -> int:
        return int(findings.interview.ask(Question("last_year", text), assume))

    # Up to a year that the files state, a repeated recruitment is only an assumption.
    facts = findings.facts
    stated = facts.assessment_year or (facts.first_forecast_year or 1) - 1
    caught = max(_years(findings, *_CATCH), default=years[-1])
    signs = [sign for sign in _signs(findings, years, repeated, caught, stated) if sign[0] < years[-1]]
    signs += [(year - 1, f"are a copy of those for {year - 1}") for year in copied[:1]]
    end = min(signs)[0] if signs else years[-1]
    # One year of F with no catch is usual: that of the assessment, which its surveys inform.
    known = max(caught, stated, _cited_year(findings))
    if len(uncaught := [year for year in _years(findings, *_FISHING) if known < year <= end]) > 1:
        return ask(
            f"{year_ranges(uncaught)} have an F but no catch, as a forecast does: which year was last "
            f"assessed? It is {known} if they are a forecast."
        )
    if signs:
        last, why = min(signs)
        ahead = year_ranges(year for year in years if year > last)
        if last < years[0]:
            return ask(
                f"The figures for {ahead} {why}, and no others are given. Correct the year; or which year "
                "was last assessed?"
            )
        return ask(f"The figures for {ahead} are left out: they {why}.", last)
    if len(repeated) >= _LONG_RUN and not is_marked and not stated:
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


def _cited_year(findings: Findings) -> int:
    """That of the assessment that stock.toml cites, which has not been checked yet."""
    source = findings.facts.description.get("source")
    year = source.get("assessment_year") if isinstance(source, dict) else None
    return year if isinstance(year, int) else 0


def _signs(
    findings: Findings, years: list[int], repeated: list[int], caught: int, stated: int
) -> Iterator[tuple[int, str]]:
    """Each sign of a forecast: the last year before it, and what is true of the figures after that."""
    # An assessment gives the SSB of its survivors for the year ahead, but no F or catch.
    now = this_year()
    if years[-1] > now + 1 or now + 1 in _years(findings, *_FISHING, *_CATCH):
        yield now, "lie in the future"
    if first := findings.facts.first_forecast_year:
        yield first - 1, "are marked as a forecast"
    if made := findings.facts.assessment_year:
        yield made + 1, f"lie beyond what an assessment of {made} can know"
    fishing = next((findings.series[name] for name in _FISHING if name in findings.series), None)
    is_yearly = fishing and "year" in fishing.values.index.names
    steady = _last_run(fishing.values.groupby("year").mean().dropna()) if fishing and is_yearly else []
    for run, fewest, what in ((repeated, 2, "recruitment"), (steady, _LONG_RUN, "F")):
        if len(uncaught := [year for year in run if year > caught]) >= fewest:
            last = caught if uncaught[0] - caught <= _LONG_RUN else uncaught[0] - 1
            yield max(last, stated), f"have no catch and end by repeating one {what}, as forecasts do"
    if len(repeated) >= _LONG_RUN and steady and abs(steady[0] - repeated[0]) <= 1:
        yield max(repeated[0] - 1, stated), "repeat one recruitment and one F, as a forecast does"


def _years(findings: Findings, *names: str) -> set[int]:
    """Those in which any of these quantities is above 0."""
    found = (findings.series[name].values for name in names if name in findings.series)
    return {year for one in found if "year" in one.index.names for year in one[one > 0].index.unique("year")}


def _last_run(values: pd.Series) -> list[int]:
    """The last years, if they repeat one value above 0."""
    differing = np.flatnonzero(~np.isclose(values, values.iloc[-1], rtol=1e-9, atol=0))
    run = values.index[differing[-1] + 1 :].tolist() if len(differing) and values.iloc[-1] > 0 else []
    return run if len(run) > 1 else []


def _digits(values: pd.Series) -> float:
    """How many significant digits the values usually have."""
    return float(
        np.median([len(f"{one:.6e}".partition("e")[0].replace(".", "").rstrip("0")) for one in values])
    )


def _copied_years(findings: Findings) -> list[int]:
    """The last years, where numbers at every age, or else SSB and recruits, are those of the year before."""
    series = findings.series
    if (numbers := series.get("numbers_thousands")) and numbers.level("year"):
        table = numbers.values.unstack()
    elif "ssb_t" in series:
        names = [name for name in ("ssb_t", "recruits_thousands") if name in series]
        table = pd.DataFrame({name: series[name].values for name in names}).dropna(subset="ssb_t")
    else:
        return []
    table = table.dropna(how="all")
    last = table.iloc[-1].dropna()
    if _digits(last) * len(last) <= _FEWEST_DIGITS:  # so few may be the same by chance
        return []
    return min((_last_run(table[column].dropna()) for column in last.index[last > 0]), key=len, default=[])[
        1:
    ]


def _repeated_recruits(found: Found, copied: list[int]) -> list[int]:
    values = found.values.dropna()
    if "year" not in values.index.names:
        return []
    values = values[~values.index.get_level_values("year").isin(copied)]
    values = values.xs(min(found.level("age")), level="age") if "age" in values.index.names else values
    run = _last_run(values) if len(values) else []
    return run if not run or _digits(values) >= _FEWEST_DIGITS or len(run) >= _LONG_RUN else []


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
