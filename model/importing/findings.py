"""What the files have been found to hold so far."""

from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any, Literal

import numpy as np
import pandas as pd

from model.core.errors import InputError
from model.importing.answers import Interview
from model.importing.files import File
from model.importing.opening.limits import Allowance, OverLimit
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES, UNUSED
from model.stock.history import History
from model.stock.stock import MOST_AGES, MOST_YEARS

AS_TOLD, NOT_NEEDED, OUTRANKED = "as you said", "not needed", "another table gives the same quantity"
Shape = Literal["by age", "yearly", "matrix column"]


class Certainty(IntEnum):
    """How a table's quantity is known. Where two tables differ, the surer one is used."""

    TOLD = 0
    NAMED = 1
    LIKELY = 2
    """From a word in a longer name or title."""
    GUESSED = 3
    """From a word that often means something else, as `stock` and `biomass` do."""


@dataclass(frozen=True, eq=False)
class Found:
    quantity: str
    values: pd.Series
    """Indexed by year, by age, or by both. In `unit` at first, and in our own unit once settled."""
    source: Origin
    unit: str = ""
    unit_is_custom: bool = False
    """The file names no unit, but its format has a customary one."""
    certainty: Certainty = Certainty.NAMED
    plus_group: bool = False
    """Its oldest age is marked as one."""
    ages: tuple[int, ...] = ()
    """For a yearly series: the age of the recruits, or the first and last of Fbar."""
    recruits_by: Literal["counted", "year-class"] | None = None
    described_as: str = ""
    """The file's words for a series that may be something else: total biomass, or a harvest rate."""
    is_index: bool = False
    """Settled as relative, with no unit."""
    assumed: tuple[int, ...] = ()
    """For recruits: the last years, where they are assumptions."""

    def level(self, name: str) -> set[int]:
        """The years or the ages that have a value."""
        index = self.values.dropna().index
        return set(index.get_level_values(name)) if name in index.names else set()


@dataclass(frozen=True)
class PassedOver:
    source: Origin
    reason: str
    """A short phrase; none for a column whose name is not known."""
    shape: Shape | None = None
    """For numbers that the user could give a role."""
    is_suspect: bool = False
    """It may well hold whatever turns out to be missing."""


@dataclass(frozen=True)
class Point:
    """A reference point as a file gives it. With no unit of its own, a biomass has SSB's."""

    value: float
    unit: str
    source: Origin


@dataclass(frozen=True)
class SideFacts:
    """A row of a table that describes the series in another."""

    source: Origin
    stock: str
    """Empty where the table names none."""
    said: dict[str, str]
    """Units and the recruitment age, by the names of their answers."""


@dataclass
class Facts:
    """What the files say about the stock as a whole. The user's answers beat these."""

    name: str = ""
    label: str = ""
    """The stock's code, which stands in for a name."""
    titles: list[str] = field(default_factory=list)
    """Of the tables, sheets and files, any of which may name the stock."""
    recruitment_age: int | None = None
    fbar_ages: str = ""
    points: dict[str, Point] = field(default_factory=dict)
    """By the names of their answers."""
    description: dict[str, Any] = field(default_factory=dict)
    """Shaped like stock.toml."""
    toml: Origin | None = None
    assessment_year: int | None = None
    """As an agency's table of series states it."""
    first_forecast_year: int | None = None
    from_side_tables: list[SideFacts] = field(default_factory=list)
    has_inputs: bool = False
    """Some file is an assessment's input, such as catch at age."""


@dataclass
class Findings:
    interview: Interview
    names_flags: bool = False
    """Whether an assumption is reported with the flag that would change it."""
    files: list[File] = field(default_factory=list)
    allowance: Allowance = field(default_factory=Allowance)
    offers: list[Found] = field(default_factory=list)
    """Everything that the readers found. Several may give one quantity."""
    series: dict[str, Found] = field(default_factory=dict)
    """The offers that are used, by quantity."""
    facts: Facts = field(default_factory=Facts)
    passed_over: list[PassedOver] = field(default_factory=list)
    draft: History | None = None
    """The series as they stood before the checks, to show beside a question about them."""
    faults: dict[str, InputError] = field(default_factory=dict)
    """By quantity, of tables that could not be read. One stops the reading unless another table serves."""

    def add(self, found: Found) -> None:
        """A column with no values at all counts as absent."""
        if found.values.isna().all():
            return
        require_within_limits(found.values.index, found.source.table)
        by_age = QUANTITIES[found.quantity].by_age
        if (role := self.interview.role(found.source)) == UNUSED:
            self.pass_over(found.source, AS_TOLD, "by age" if by_age else "yearly")
            return
        if role in QUANTITIES:
            require_shape(role, by_age, found.source)
            found = replace(found, quantity=role, certainty=Certainty.TOLD)
        self.offers.append(replace(found, values=found.values.sort_index()))

    def pass_over(
        self, source: Origin, reason: str, shape: Shape | None = None, is_suspect: bool = False
    ) -> None:
        self.passed_over.append(PassedOver(source, reason, shape, is_suspect))


def require_shape(name: str, by_age: bool, source: Origin) -> None:
    if QUANTITIES[name].by_age != by_age:
        raise InputError(
            f"roles: {source} {'is' if by_age else 'is not'} by age, so it cannot be "
            f"{QUANTITIES[name].label}."
        )


def require_within_limits(index: pd.Index, source: Origin) -> None:
    for level, limit in (("year", MOST_YEARS), ("age", MOST_AGES)):
        if (
            level in index.names
            and len(index)
            and (span := np.ptp(index.get_level_values(level).to_numpy()) + 1) > limit
        ):
            raise OverLimit(f"{source} spans {span:,} {level}s, over the limit of {limit}.")
