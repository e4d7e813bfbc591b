"""From what the readers offered to one series for each quantity."""

import re
from collections.abc import Collection
from dataclasses import replace

import pandas as pd

from model.core.errors import quoted
from model.importing.answers import Question, Unanswered
from model.importing.building.choice import settle
from model.importing.building.forecasts import leave_out_forecast
from model.importing.findings import NOT_NEEDED, Findings, Found
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES

_UNIT_FROM = dict.fromkeys(("ssb_low_t", "ssb_high_t"), ("ssb_t",)) | dict.fromkeys(
    ("landings_t", "discards_t", "tac_t"), ("catch_t", "landings_t")
)
"""A column that names no unit has that of the first of these that there is."""
_PARTS, _NOT_ADDED = ("landings_t", "discards_t"), "needed only in a year with landings and no catch"
_M_QUESTION = "The files give no natural mortality (M): what is it, such as 0.2?"


def needless_parts(offers: dict[str, list[Found]]) -> set[str]:
    """Landings and discards make up the catch only in years that have landings and no catch."""
    landed, caught = (
        {year for one in offers.get(name, ()) for year in one.level("year")}
        for name in ("landings_t", "catch_t")
    )
    return set() if landed - caught else set(_PARTS)


def settle_all(
    offers: dict[str, list[Found]], wanted: Collection[str], findings: Findings, is_later: bool = False
) -> None:
    """Fills `findings.series`. Every open question is recorded before the first stops the reading."""
    stops: list[Question] = []
    for name in (name for name in QUANTITIES if name in offers):
        if name not in wanted:
            for found in offers[name]:
                findings.pass_over(
                    found.source,
                    _NOT_ADDED if name in _PARTS else NOT_NEEDED,
                    "by age" if QUANTITIES[name].by_age else "yearly",
                )
            continue
        if like := next((offers[one][0] for one in _UNIT_FROM.get(name, ()) if one in offers), None):
            offers[name] = [replace(one, unit=one.unit or like.unit) for one in offers[name]]
        try:
            findings.series[name] = settle(offers[name], findings, is_later)
        except Unanswered as stop:
            stops.append(stop.question)
    if stops:
        also = tuple(dict.fromkeys(one.name for one in stops if one.name != stops[0].name))
        findings.interview.asked |= {one.name: one for one in reversed(stops)}
        raise findings.interview.stop(replace(stops[0], also=also))
    leave_out_forecast(findings)


def add_natural_mortality(findings: Findings, is_needed: bool) -> None:
    """From the user's answer, which is asked for where nothing else is missing."""
    interview, series = findings.interview, findings.series
    by_age = series.get("numbers_thousands") or series.get("stock_weight_kg")
    if not by_age or (
        "natural_mortality" not in interview.answers and ("natural_mortality" in series or not is_needed)
    ):
        return
    if "natural_mortality" in series:
        findings.pass_over(series["natural_mortality"].source, "you gave M yourself")
        text = interview.answers["natural_mortality"]
    else:
        text = interview.ask(Question("natural_mortality", _M_QUESTION))
    ages = sorted(by_age.level("age"))
    words = re.split(
        r"[\s;]+|,\s+" if re.fullmatch(r"[0-9]+,[0-9]+|[^.]*[\s;][^.]*", text) else r"[\s;,]+", text
    )
    values = [
        float(word.replace(",", ".")) for word in words if re.fullmatch(r"[0-9]{0,2}[.,]?[0-9]{1,20}", word)
    ]
    if (
        len(values) != len(words)
        or len(values) not in (1, len(ages))
        or not 0 < min(values) <= max(values) <= 20
    ):
        problem = f"{quoted(text)} is not one M over 0 and up to 20, or one for each of the {len(ages)} ages."
        raise interview.stop(Question("natural_mortality", problem))
    table = pd.Series(values * (len(ages) // len(values)), pd.Index(ages, name="age"))
    series["natural_mortality"] = Found("natural_mortality", table, Origin("your answer"))
