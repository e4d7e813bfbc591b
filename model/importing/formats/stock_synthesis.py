"""Stock Synthesis's Report.sso, or its ss_summary.sso. Its units are tonnes, thousands of fish and kg."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from model.core.errors import InputError, quoted
from model.importing.files import File
from model.importing.findings import Findings, Found
from model.importing.formats.stock_synthesis_ages import add_ages
from model.importing.opening.report_sections import numbers, section, unindented
from model.importing.opening.text import text_of, top_of
from model.importing.origin import Origin
from model.importing.tables.arrays import in_usual_unit

_MARK = re.compile(r"\s*(#|SS-)V3\.[0-9]{2}")
_REPORT = re.compile(r"^[ \t]*(DEFINITIONS|TIME_SERIES|DERIVED_QUANTITIES)\b", re.M)
_DERIVED = {"ssb_t": "SSB", "recruits_thousands": "Recr", "catch_t": "TotCatch"}
_AS_WEIGHT = {"/kg_slope": [1, 0], "_exp_wt": [1, 1], "_slope_wt": [0, 1]}
"""By the name of its second parameter: the values at which a fecundity option gives 1 × weight."""
_MEAN_F = re.compile(r"_?abs_F;_with_F=Z-M(;_for_ages_\w+)?")
_OUTPUT = "spawning output"
_ROUNDING, _LIKE_MATURE = 0.01, 0.25
_SHARE_OF_STOCK = (0.06, 1.5)  # of total biomass, where spawning output is the mass of the spawners


def _is_report(file: File) -> bool:
    return bool(_MARK.match(top_of(file, 100)) and _REPORT.search(top_of(file, 100_000)))


def read_stock_synthesis(file: File, findings: Findings) -> bool:
    if not _MARK.match(top_of(file, 100)):
        return False
    if _is_report(file):
        _read_report(unindented(text_of(file, findings)), file.source, findings)
    elif "#_Derived_Quantities" in top_of(file, 1_000_000) and not any(map(_is_report, findings.files)):
        _read_summary(unindented(text_of(file, findings)), file.source, findings)
    else:
        findings.pass_over(file.source, "a file of Stock Synthesis, but not its Report.sso")
    return True


def _found(name: str, values: pd.Series, source: Origin, described_as: str = "") -> Found:
    found = in_usual_unit(name, values.to_numpy(dtype=float), source, [f"{year:g}" for year in values.index])
    ages = (0,) if name == "recruits_thousands" else ()
    return replace(found, ages=ages, recruits_by="counted", described_as=described_as)


def _read_report(text: str, source: Origin, findings: Findings) -> None:
    table = section(text, "TIME_SERIES", "Yr", findings.allowance)
    if (
        table is None
        or not {"Area", "Era", "SpawnBio", "Recruit_0"} <= set(table)
        or (rows := numbers(table[table["Era"] == "TIME"]).dropna(subset=["Yr", "Area"])).empty
    ):
        raise InputError(f"{source} has no TIME_SERIES with Area, Yr, Era, SpawnBio and Recruit_0.")
    place = source.within("table", "TIME_SERIES")

    def yearly(column: str, label: str, parts: list[str]) -> tuple[pd.Series, Origin]:
        """Some versions repeat a figure in each season, or the whole stock's in each area."""
        values = rows.drop_duplicates([*parts, column]).groupby("Yr")[column].sum(min_count=1)
        stated = _derived(text, label).reindex(values.index)
        if ((values - stated).abs() > _ROUNDING * stated).any():
            findings.interview.note(f"{place} does not add up to the report's own {label}, which is used.")
            return stated, source.within("table", label)
        return values, place.within("column", column)

    is_read = bool(re.search(r"^(Maturity: [45]|Empirical_wt_at_age\S*: 1)", text, re.M))
    is_unsure = is_read or _counts_eggs(text) or _is_no_mass(rows)
    # Where fecundity is read from a table, mature_bio is no more than a copy of the spawning output.
    if is_unsure and not is_read and "mature_bio" in rows:
        ssb = yearly("mature_bio", "mature_bio", ["Yr"])
        is_unsure = bool(np.allclose(rows["mature_bio"], rows["SpawnBio"]))
    else:
        ssb = yearly("SpawnBio", "SSB", ["Yr", "Area"])
    findings.facts.first_forecast_year = int(rows["Yr"].max()) + 1
    has_ages = add_ages(text, source, ssb[0], is_unsure, findings)
    findings.add(_found("ssb_t", *ssb, _OUTPUT * (is_unsure and not has_ages)))
    findings.add(_found("recruits_thousands", *yearly("Recruit_0", "Recr", ["Yr", "Area"])))
    if dead := [name for name in rows if str(name).startswith("dead(B)")]:
        catch = rows.groupby("Yr")[dead].sum().sum(axis=1)
        findings.add(_found("catch_t", catch, place.within("column", "dead(B)")))
    _add_fishing(text, source, ssb[0].index, findings)
    if re.search(r"^N_sexes: 2", text, re.M) or any("SX:2" in str(name) for name in rows):
        findings.interview.note("SSB is that of females alone, as Stock Synthesis gives it.")
    findings.interview.note(f"{source}: the unfished, initial and forecast years are left out.")


def _is_no_mass(rows: pd.DataFrame) -> bool:
    """Whether the report's own biomasses show that SpawnBio is not what the spawners weigh."""
    peaks = rows.groupby("Yr").sum().max()
    output, mature, whole = (peaks.get(name, 0) for name in ("SpawnBio", "mature_bio", "Bio_all"))
    is_unlike = mature > 0 and not np.isclose(rows["mature_bio"].max(), output, rtol=_LIKE_MATURE)
    return bool(is_unlike or (whole > 0 and not _SHARE_OF_STOCK[0] < output / whole < _SHARE_OF_STOCK[1]))


def _counts_eggs(text: str) -> bool:
    """Spawning output is a biomass only where fecundity is 1 × weight."""
    found = re.findall(r"^(?:[0-9]+ )?(Eggs\S{0,60}) +(\S+)", text, re.M)[:2]
    if len(found) < 2:
        return bool(re.search(r"^Fecundity: [2-9]", text, re.M))
    stated = pd.to_numeric(pd.Series([value for _, value in found]), errors="coerce").tolist()
    return stated != next((plain for part, plain in _AS_WEIGHT.items() if part in found[1][0].lower()), None)


def _derived(text: str, label: str) -> pd.Series:
    label = "S[SP]B" if label == "SSB" else label  # SPB until version 3.30
    found = dict(re.findall(rf"^{label}_([12][0-9]{{3}}) +(\S+)", text, re.M))
    values = pd.Series(list(found.values()), list(map(int, found)), dtype=object)
    return pd.to_numeric(values, errors="coerce").astype(float)


def _add_fishing(text: str, source: Origin, years: pd.Index, findings: Findings) -> None:
    """A run may report a mean F over ages, a share of the stock, a ratio, or a sum over fleets; and any of
    them as a logarithm or a running mean."""
    fishing, place = _derived(text, "F"), source.within("table", "F")
    stated = re.search(r"^(?:F_(?:std_)?(?:report_)?basis:|#_F Basis=) *(.{0,100})", text, re.M)
    if (fishing := fishing[fishing.index.isin(years)]).empty or not stated:
        return
    basis, logs = re.subn(r";_?log\b", "", stated[1])
    fishing = fishing.clip(-50, 50).apply(np.exp) if logs else fishing
    if ages := re.search(r"for_ages_(?:unweighted_)?([0-9]{1,3})_([0-9]{1,3})", basis):
        findings.facts.fbar_ages = "-".join(ages.groups())
    words = " ".join(stated[1].replace("_", " ").split())
    is_smoothed = re.search("multi|average|running", basis, re.I) or re.search(
        r"^F_std averaged over N years: (?![01]$)", text, re.M
    )
    if not is_smoothed and _MEAN_F.fullmatch(basis):
        findings.add(_found("fbar", fishing, place))
    elif not is_smoothed and re.search(r"Exploit|\)/\(", basis):
        findings.add(_found("harvest_rate", fishing, place, words + (", a ratio" if ")/(" in basis else "")))
    else:
        why = f"a running mean of {quoted(words)}" if is_smoothed else quoted(words)
        findings.pass_over(place, "not a year's mean F over ages")
        findings.interview.note(
            f"{source}: its F is {why}, not a year's mean over ages, so it is not used as Fbar."
        )


def _read_summary(text: str, source: Origin, findings: Findings) -> None:
    """The summary does not say where its forecast starts; its recruitment deviations do."""
    ahead = [int(year) for year in re.findall(r"^ForeRecr_([12][0-9]{3})", text, re.M)]
    years = _derived(text, "SSB").index
    years = years[years < min(ahead, default=3000)]
    findings.facts.first_forecast_year = min(ahead, default=None)
    for name, label in _DERIVED.items():
        if not (values := _derived(text, label).reindex(years).dropna()).empty:
            doubt = _OUTPUT * (name == "ssb_t" and _counts_eggs(text))
            findings.add(_found(name, values, source.within("table", label), doubt))
    _add_fishing(text, source, years, findings)
    findings.interview.note(
        f"{source}: "
        + (
            "the forecast years are left out."
            if ahead
            else "its last years may be a forecast; Report.sso would tell."
        )
    )
