"""How the age tables are to be read: as the user says, else as the files do, else as assumed."""

import re
from dataclasses import replace
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
import pandas as pd

from model.assessment.assessment import Assessment
from model.assessment.settings import Settings
from model.core.errors import InputError, quoted
from model.importing.answers import Question
from model.importing.building.age_table import spawning_fractions
from model.importing.findings import Findings
from model.importing.quantities import labels
from model.stock.history import RECENT_YEARS

_FBAR_MATCH = 0.02
_SHARES = ("f_before_spawning", "m_before_spawning")


def with_age_settings(
    settings: Settings, findings: Findings, table: pd.DataFrame, yearly: pd.DataFrame, is_pooled: bool
) -> Settings:
    given, interview = findings.facts.description, findings.interview
    marked = "true" if is_pooled or any(one.plus_group for one in findings.series.values()) else None
    plus_group = interview.answers.get("plus_group") or (
        str(settings.plus_group).lower() if "plus_group" in given else marked
    )
    if plus_group is None or "plus_group" in interview.answers:
        plus_group = interview.ask(
            Question("plus_group", "The oldest age may include all older fish; it is assumed that it does."),
            assume="true",
        )
    fractions: dict[str, Any] = {}
    for name in _SHARES:
        value = interview.answers.get(name, getattr(settings, name) if name in given else None)
        if value is None and (by_year := spawning_fractions(findings, name, table)) is not None:
            value = tuple(by_year.iloc[-RECENT_YEARS:].mean().clip(0, 1).tolist())
        if is_pooled and isinstance(value, tuple):
            value = value[: table.index.get_level_values("age").nunique()]
        if value is None:
            interview.note(
                f"The share of {name[0].upper()} before spawning is not given: 0 is assumed, as for "
                "spawning on 1 January."
            )
        fractions[name] = value or 0.0
    return replace(
        settings,
        plus_group=plus_group == "true",
        fbar_ages=_fbar_ages(settings, findings, table, yearly),
        **fractions,
    )


def with_yearly_shares(assessment: Assessment, findings: Findings, table: pd.DataFrame) -> Assessment:
    """Where the shares of F or M before spawning change, each year's SSB has its own."""
    told = findings.interview.answers.keys() | findings.facts.description.keys()
    tables = {name: spawning_fractions(findings, name, table) for name in _SHARES if name not in told}
    changing = {name: one for name, one in tables.items() if one is not None and (one.nunique() > 1).any()}
    if not changing:
        return assessment
    text = f"The share of {labels(list(changing))} changes over the years; "
    if assessment.rebuilt:
        return replace(assessment, notes=(*assessment.notes, f"{text}its recent mean is used throughout."))
    steady = {name: getattr(assessment, name) + np.zeros((len(assessment.years), 1)) for name in _SHARES}
    return replace(
        assessment,
        yearly_shares=np.stack([np.transpose(changing.get(name, steady[name])) for name in _SHARES]),
        notes=(*assessment.notes, f"{text}past SSB has each year's own, and projections the recent mean."),
    )


def _fbar_ages(
    settings: Settings, findings: Findings, table: pd.DataFrame, yearly: pd.DataFrame
) -> tuple[int, int]:
    if "fbar_ages" in findings.facts.description and "fbar_ages" not in findings.interview.answers:
        return settings.fbar_ages
    headed = next((one.ages for one in findings.series.values() if len(one.ages) == 2), None)
    text = "{}-{}".format(*headed) if headed else findings.facts.fbar_ages
    if not text or "fbar_ages" in findings.interview.answers:
        (first, last), reason = _likely_fbar_ages(table, yearly)
        question = Question(
            "fbar_ages", f"The ages that Fbar averages are not given; {first}-{last} is assumed, {reason}."
        )
        text = findings.interview.ask(question, assume=f"{first}-{last}")
    if not (found := re.fullmatch(r"\D*([0-9]{1,3})(?:[^0-9]+([0-9]{1,3}))?\D*", text)):
        raise InputError(f"fbar_ages: {quoted(text)} is not a range of ages such as 2-4.")
    return int(found[1]), int(found[2] or found[1])


def _likely_fbar_ages(table: pd.DataFrame, yearly: pd.DataFrame) -> tuple[tuple[int, int], str]:
    if "fishing_mortality" not in table:
        maturity = table["maturity"].groupby("age").mean()
        ages = [int(age) for age in maturity.index[maturity >= maturity.max() / 2]]
        return (ages[0], max(ages[0], ages[-1] - 1)), "the mature ages"
    fishing = table["fishing_mortality"].unstack().fillna(0)
    ages = [int(age) for age in fishing.columns]
    if (
        "fbar" in yearly
        and len(published := yearly["fbar"].reindex(fishing.index).dropna())
        and published.any()
    ):
        known = fishing.loc[published.index].to_numpy()
        misses = {
            (ages[a], ages[b]): abs(known[:, a : b + 1].mean(axis=1) - published.to_numpy()).mean()
            / published.mean()
            for a, b in combinations_with_replacement(range(len(ages)), 2)
        }
        if misses[best := min(misses, key=misses.__getitem__)] < _FBAR_MATCH:
            return best, "which gives the reported Fbar"
    main = [int(age) for age in fishing.columns[fishing.mean() >= fishing.mean().max() / 2]]
    return (main[0], main[-1]), "the ages that are fished at least half as hard as the hardest"
