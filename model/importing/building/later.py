"""From findings to a later record: the yearly series as published, or else as the tables by age give them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np
import pandas as pd

from model.assessment.settings import Settings
from model.core.errors import InputError, quoted
from model.importing.answers import Question
from model.importing.building.assessment import by_age, first_age, stated_recruitment_age
from model.importing.building.choice import shortlist
from model.importing.building.description import described
from model.importing.building.forecasts import assumed_recruit_years
from model.importing.building.leftovers import note_leftovers, refusal
from model.importing.building.series import add_natural_mortality, needless_parts, settle_all
from model.importing.building.yearly_table import catch_and_landings_years, fishing_kind, yearly_table
from model.importing.findings import AS_TOLD, Findings
from model.importing.quantities import ESTIMATES, QUANTITIES
from model.stock.later import LaterRecord, Use
from model.stock.stock import MOST_YEARS

_COLUMNS = ["ssb_t", "ssb_low_t", "ssb_high_t", "recruits_thousands", "fbar", "catch_t", "tac_t"]
_MOST_TITLES = 100
_WITHOUT_SSB = {"recruits_thousands", "fbar", "harvest_rate", "catch_t", "landings_t", "discards_t", "tac_t"}


def build_later(findings: Findings, fallback_name: str) -> LaterRecord:
    offers, answers = shortlist(findings), findings.interview.answers
    has_ages = {*ESTIMATES, "stock_weight_kg", "maturity"} <= offers.keys()
    # Rows with no SSB may add to a record, unless SSB may be among what could not be read.
    may_hide_ssb = any(one.shape or one.is_suspect for one in findings.passed_over if one.reason != AS_TOLD)
    needs_no_ssb = bool(offers) and offers.keys() <= _WITHOUT_SSB and ("tac_t" in offers or not may_hide_ssb)
    if "ssb_t" not in offers and not has_ages and not needs_no_ssb:
        raise refusal(
            "The files have no SSB: give a table of years and SSB, or tables of N, F, weight and "
            "maturity at age.",
            [name for name in ("ssb_t", *ESTIMATES, "stock_weight_kg", "maturity") if name not in offers],
            findings,
        )
    uses_ages = has_ages and not {"ssb_t", "recruits_thousands", "fbar"} <= offers.keys()
    wanted = {name for name, one in QUANTITIES.items() if uses_ages or not one.by_age} - {"sst_c"}
    wanted -= {"catch_weight_kg", *needless_parts(offers), *(["harvest_rate"] if "fbar" in offers else [])}
    settle_all(offers, wanted, findings, is_later=True)
    add_natural_mortality(findings, is_needed=uses_ages)
    settings, series = described(findings, fallback_name), findings.series

    age = answers.get("recruitment_age", stated_recruitment_age(findings))
    recruits = series.get("recruits_thousands")
    if recruits and age is None and answers.get("recruits_by", recruits.recruits_by) == "year-class":
        age = findings.interview.ask(Question("recruitment_age", "At what age are the recruits counted?"))
    yearly = yearly_table(findings, age or 0, uses_recruits=True, uses_fbar=True, keeps_index=True)
    assumed = assumed_recruit_years(findings, yearly)
    note_leftovers(findings)
    notes = findings.interview.notes
    if uses_ages:
        yearly, notes = _with_age_tables(findings, settings, yearly)
        age = age if recruits else first_age(findings)
    table = yearly.reindex(columns=_COLUMNS)
    table.loc[table.index.isin(assumed), "recruits_thousands"] = np.nan
    table = table.dropna(how="all")
    if table.empty and needs_no_ssb:
        raise InputError("The rows have no SSB, catch, F, recruits or TAC that can be used.")
    if table.empty or not (needs_no_ssb or (table["ssb_t"] > 0).any()):
        raise InputError("No year of the record has an SSB above 0.")
    if table.index[-1] - table.index[0] >= MOST_YEARS:
        raise InputError(
            f"The record runs from {table.index[0]} to {table.index[-1]}, over the limit of "
            f"{MOST_YEARS} years."
        )
    fishing = fishing_kind(findings, True) if "harvest_rate" in series else answers.get("fishing_is")
    relative: dict[Literal["ssb", "recruits", "fbar"], bool] = {
        "ssb": "ssb_t" in series and series["ssb_t"].is_index,
        "recruits": bool(recruits and recruits.is_index),
        "fbar": fishing == "index",
    }
    ssb, low, high, counted, fbar, catch, tac = (table[name].to_numpy(dtype=float) for name in _COLUMNS)
    description = replace(settings.description, caveats=(*settings.caveats, *notes))
    indices = tuple(name for name, is_relative in relative.items() if is_relative)
    years, facts = table.index.to_numpy(dtype=int), findings.facts
    return replace(
        LaterRecord(description, years, ssb, low, high, counted, fbar, catch, indices, age),
        stated_name=facts.description.get("name") or facts.name or facts.label,
        titles=(fallback_name, *facts.titles[:_MOST_TITLES]),
        tac_t=tac,
        landings_years=catch_and_landings_years(findings)[1],
        reading=tuple(_reading(findings, assumed, fishing)),
    )


def _reading(findings: Findings, assumed: tuple[int, ...], fishing: str | None) -> Iterator[Use]:
    """What was done with the figures that are not in the record as the files give them."""
    kept = {name: found.level("year") for name, found in findings.series.items()}
    summed = kept.get("landings_t", set()) - kept.get("catch_t", set())
    passed_over = {one.source: one for one in findings.passed_over}
    for found in (one for one in findings.offers if one.source not in passed_over):
        name, label = found.quantity, QUANTITIES[found.quantity].label
        years = found.level("year") & kept.get(name, set())
        done = [(found.level("year") - years, "Not used, because they follow the last assessed year.", False)]
        if name in ("landings_t", "discards_t"):
            done += [(years & summed, "Counted in that year's catch.", True)]
            done += [(years - summed, "Not used, because that year has a catch, or has no landings.", False)]
        elif name == "recruits_thousands":
            done += [(set(assumed), "Not used, because they look assumed and not estimated.", False)]
        elif name in ("fbar", "harvest_rate") and fishing == "ignore":
            done += [(years, "Not used, as you said.", False)]
        elif name in ("fbar", "harvest_rate") and fishing == "harvest-rate":
            done += [(years, "Converted from a harvest rate, as F = -ln(1 - rate).", True)]
        elif QUANTITIES[name].by_age:
            done += [(years, "Summed over the ages for the SSB, recruits or F that are not given.", True)]
        yield from (
            Use(label[0].upper() + label[1:], tuple(sorted(one)), what, is_used)
            for one, what, is_used in done
            if one
        )
    for source, one in passed_over.items():
        if source != source.table:
            yield Use(
                quoted(source.parts[-1][1]),
                (),
                f"Not used: {one.reason or 'not a column that is read'}.",
                False,
            )


def _with_age_tables(
    findings: Findings, settings: Settings, yearly: pd.DataFrame
) -> tuple[pd.DataFrame, list[str]]:
    """A series that is published stands. The tables give the others."""
    assessment = by_age(findings, "later", settings, yearly, first_age(findings), to_fit=False)
    history = assessment.history
    derived = {"ssb_t": history.ssb_t, "recruits_thousands": history.recruits_thousands, "fbar": history.fbar}
    missing = {
        name: pd.Series(values, history.years) for name, values in derived.items() if name not in yearly
    }
    return pd.concat([yearly, pd.DataFrame(missing)], axis=1).sort_index(), list(assessment.notes)
