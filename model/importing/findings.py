"""What the files have been found to hold so far, in our own units."""

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from model.core.errors import InputError, quoted
from model.importing.answers import Interview, Question
from model.importing.tables.units import unit_factor
from model.stock.stock import MOST_AGES, MOST_YEARS


@dataclass(frozen=True)
class Quantity:
    label: str
    highest: float = 1e15
    lowest: float = 0.0
    unit_answer: str = ""
    """For one that has a unit: the answer that names it."""


QUANTITIES = {
    "numbers_thousands": Quantity("numbers at age (N)", unit_answer="numbers_unit"),
    "fishing_mortality": Quantity("fishing mortality at age (F)", 20),
    "natural_mortality": Quantity("natural mortality (M)", 20),
    "stock_weight_kg": Quantity("weight at age", 1e7, unit_answer="weight_unit"),
    "catch_weight_kg": Quantity("catch weight at age", 1e7, unit_answer="weight_unit"),
    "maturity": Quantity("maturity", 1),
    "f_before_spawning": Quantity("F before spawning", 1),
    "m_before_spawning": Quantity("M before spawning", 1),
    "ssb_t": Quantity("SSB", unit_answer="ssb_unit"),
    "ssb_low_t": Quantity("SSB's lower bound", unit_answer="ssb_unit"),
    "ssb_high_t": Quantity("SSB's upper bound", unit_answer="ssb_unit"),
    "recruits_thousands": Quantity("recruits", 1e18, unit_answer="recruit_unit"),
    "fbar": Quantity("Fbar", 20),
    "harvest_rate": Quantity("the fishing column", 1e6),
    "catch_t": Quantity("catch", unit_answer="catch_unit"),
    "landings_t": Quantity("landings", unit_answer="catch_unit"),
    "sst_c": Quantity("SST in °C", 40, -3),
}
_UNITS = {
    "numbers_unit": ("count", "thousands"),
    "recruit_unit": ("count", "thousands"),
    "weight_unit": ("weight", "kg"),
    "ssb_unit": ("biomass", "tonnes"),
    "catch_unit": ("biomass", "tonnes"),
}


@dataclass(frozen=True, eq=False)
class Found:
    values: pd.Series
    """Indexed by year, by age, or by both."""
    source: str


@dataclass
class Findings:
    interview: Interview
    series: dict[str, Found] = field(default_factory=dict)
    facts: dict[str, Any] = field(default_factory=dict)
    """What the files say in place of answers, by the same names."""
    description: dict[str, Any] = field(default_factory=dict)
    """Shaped like stock.toml."""
    recognised: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    """Names of files that were not recognised."""

    def fact(self, name: str) -> Any:
        """The user's word beats the file's."""
        return self.interview.answers.get(name, self.facts.get(name))

    def add(self, name: str, values: pd.Series, source: str, unit: str = "") -> None:
        """A column with no values at all counts as absent."""
        if values.isna().all():
            return
        require_within_limits(values.index, source)
        values = values.sort_index() * self._factor(name, unit, source)
        if earlier := self.series.get(name):
            values = _merged(name, earlier, Found(values, source))
        self.series[name] = Found(values, source)

    def _factor(self, name: str, unit: str, source: str) -> float:
        quantity = QUANTITIES[name]
        if not (answer := quantity.unit_answer):
            return 1.0
        dimension, usual = _UNITS[answer]
        if (stated := unit_factor(unit, dimension)) is None and unit:
            kind = (
                "a relative index"
                if re.search(r"rel|ind[ei]|ratio|msy", unit, re.I)
                else "a unit that is not known"
            )
            text = (
                f"{source} gives {quantity.label} as {quoted(unit)}, which is {kind}: how much is one unit, "
                f"such as '2500 {usual}'?"
            )
            unit = self.interview.ask(Question(answer, text))
        elif stated is None:
            text = f"{source} names no unit for {quantity.label}; {usual} are assumed."
            unit = self.interview.ask(Question(answer, text), assume=usual)
        elif (told := self.interview.answers.get(answer)) and unit_factor(told, dimension) != stated:
            self.interview.note(
                f"{source} gives {quantity.label} in {quoted(unit)}, but {quoted(told)} is used, as you said."
            )
            unit = told
        if (factor := unit_factor(unit, dimension)) is None:
            raise InputError(f"{answer}: {quoted(unit)} is not a unit such as '{usual}' or '2500 {usual}'.")
        return factor


def require_within_limits(index: pd.Index, source: str) -> None:
    for level, limit in (("year", MOST_YEARS), ("age", MOST_AGES)):
        if (
            level in index.names
            and len(index)
            and (span := np.ptp(index.get_level_values(level).to_numpy()) + 1) > limit
        ):
            raise InputError(f"{source} spans {span:,} {level}s, over the limit of {limit}.")


def _merged(name: str, first: Found, second: Found) -> pd.Series:
    """Two files may give one quantity only if they agree wherever both have it."""
    if first.values.index.names == second.values.index.names:
        one, other = first.values.dropna().align(second.values.dropna(), join="inner")
        if len(one) and np.allclose(one, other, rtol=1e-3):
            return first.values.combine_first(second.values)
    raise InputError(
        f"{first.source} and {second.source} both give {QUANTITIES[name].label}, and not the same; give the "
        "files of one stock only."
    )
