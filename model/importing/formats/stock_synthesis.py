"""Stock Synthesis's Report.sso, or its ss_summary.sso. Its units are tonnes, thousands of fish and kg."""

import re

import pandas as pd

from model.core.errors import InputError
from model.importing.files import File
from model.importing.findings import Findings, Found
from model.importing.formats.stock_synthesis_ages import add_ages
from model.importing.opening.report_sections import numbers, section
from model.importing.opening.text import plain_text, text_of, top_of
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES, UNITS
from model.importing.tables.arrays import labelled

_MARK = re.compile(r"\s*#V3\.[0-9]{2}")
_DERIVED = {"SSB": "ssb_t", "Recr": "recruits_thousands", "TotCatch": "catch_t"}


def _is_report(file: File) -> bool:
    return bool(_MARK.match(top_of(file, 100))) and "\nTIME_SERIES" in plain_text(file)[0]


def _has_report(findings: Findings) -> bool:
    return any(b"TIME_SERIES report" in file.content for file in findings.files)


def read_stock_synthesis(file: File, findings: Findings) -> bool:
    if not _MARK.match(top_of(file, 100)):
        return False
    if _is_report(file):
        _read_report(text_of(file, findings), file.source, findings)
    elif "\n#_Derived_Quantities" in plain_text(file)[0] and not _has_report(findings):
        _read_summary(text_of(file, findings), file.source, findings)
    else:
        findings.pass_over(file.source, "of Stock Synthesis's files only Report.sso is needed")
    return True


def _add(name: str, values: pd.Series, source: Origin, findings: Findings, described_as: str = "") -> None:
    answer = QUANTITIES[name].unit_answer
    series = labelled(name, values.to_numpy(dtype=float), source, [f"{year:g}" for year in values.index])
    ages = (0,) if name == "recruits_thousands" else ()
    unit = UNITS[answer][1] if answer else ""
    findings.add(
        Found(name, series, source, unit, True, ages=ages, recruits_by="counted", described_as=described_as)
    )


def _read_report(text: str, source: Origin, findings: Findings) -> None:
    table = section(text, "TIME_SERIES", "Yr", findings.allowance)
    if (
        table is None
        or not {"Era", "SpawnBio", "Recruit_0"} <= set(table)
        or not (table["Era"] == "TIME").any()
    ):
        raise InputError(f"{source} has no TIME_SERIES with Yr, Era, SpawnBio and Recruit_0.")
    # Areas and seasons are added up. Spawners are given only in the season in which they spawn.
    yearly = numbers(table[table["Era"] == "TIME"]).groupby("Yr").sum(min_count=1)
    place, spawners, doubt = source.within("table", "TIME_SERIES"), "SpawnBio", ""
    if _counts_eggs(text):
        spawners, doubt = ("mature_bio", "") if "mature_bio" in yearly else (spawners, "spawning output")
    _add("ssb_t", yearly[spawners], place.within("column", spawners), findings, doubt)
    _add("recruits_thousands", yearly["Recruit_0"], place.within("column", "Recruit_0"), findings)
    if dead := [name for name in yearly if str(name).startswith("dead(B)")]:
        _add("catch_t", yearly[dead].sum(axis=1), place.within("column", "dead(B)"), findings)
    _add_fishing(text, source, yearly.index, findings)
    if re.search(r"^N_sexes: 2", text, re.M):
        findings.interview.note("SSB is that of females alone, as Stock Synthesis gives it.")
    findings.interview.note(f"{source}: the unfished, initial and forecast years are left out.")
    if not doubt:
        add_ages(text, source, yearly[spawners], findings)


def _counts_eggs(text: str) -> bool:
    """Spawning output is a biomass only where fecundity is 1 × weight."""
    option = re.search(r"^Fecundity: ([0-9])", text, re.M)
    found = re.findall(r"^(?:[0-9]+ )?Eggs\S{0,60} (\S+)", text, re.M)[:2]
    stated = pd.to_numeric(pd.Series(found, dtype=object), errors="coerce").tolist()
    is_plain = stated in ([], [1, 0]) or (stated == [1, 1] and option is not None and option[1] == "3")
    return not is_plain or (not stated and option is not None and option[1] != "1")


def _derived(text: str, label: str) -> pd.Series:
    found = dict(re.findall(rf"^ ?{label}_([12][0-9]{{3}}) (\S+)", text, re.M))
    return pd.to_numeric(
        pd.Series(list(found.values()), list(map(int, found)), dtype=object), errors="coerce"
    )


def _add_fishing(text: str, source: Origin, years: pd.Index, findings: Findings) -> None:
    """The F that a run reports may be a true F, a share of the biomass, or a ratio to Fmsy."""
    fishing = _derived(text, "F")
    basis = re.search(r"^(?:F_(?:std_)?report_basis:|#_F Basis=) *(.{0,100})", text, re.M)
    if (fishing := fishing[fishing.index.isin(years)]).empty or not basis:
        return
    is_plain = "abs_F" in basis[1] and "Exploit" not in basis[1]
    name, words = ("fbar", "") if is_plain else ("harvest_rate", basis[1].replace("_", " ").strip())
    _add(name, fishing, source.within("table", "F"), findings, words)


def _read_summary(text: str, source: Origin, findings: Findings) -> None:
    """The summary does not say where its forecast starts; its recruitment deviations do."""
    ahead = [int(year) for year in re.findall(r"^ForeRecr_([12][0-9]{3})", text, re.M)]
    years = _derived(text, "SSB").index
    years = years[years < min(ahead, default=3000)]
    for label, name in _DERIVED.items():
        if not (values := _derived(text, label).reindex(years).dropna()).empty:
            doubt = "spawning output" * (name == "ssb_t" and _counts_eggs(text))
            _add(name, values, source.within("table", label), findings, doubt)
    _add_fishing(text, source, years, findings)
    findings.interview.note(
        f"{source}: "
        + (
            "the forecast years are left out."
            if ahead
            else "its last years may be a forecast; Report.sso would tell."
        )
    )
