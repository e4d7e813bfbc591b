"""A later record: yearly figures from a newer assessment, as published."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import Field

from model.core.fields import Series, Year, Years
from model.stock.description import Description

SERIES = ("ssb", "ssb_low", "ssb_high", "recruits", "fbar", "catch_t", "tac_t")


class Use(NamedTuple):
    """What was done with some of a user's figures."""

    column: str
    years: tuple[int, ...]
    """Empty for a whole column, or for a reference point."""
    what: str
    """A sentence."""
    is_used: bool
    """Whether they bear on the projection."""


@dataclass(frozen=True, eq=False)
class LaterRecord:
    """One value for each year, on the record's own scale; NaN where nothing was published."""

    description: Description
    """Its own name, source, caveats and reference points."""
    years: Years
    ssb: Series
    """Tonnes, unless it is among `indices`."""
    ssb_low: Series
    ssb_high: Series
    recruits: Series
    """Thousands, in the year they are counted, unless they are among `indices`."""
    fbar: Series
    catch_t: Series
    indices: tuple[Literal["ssb", "recruits", "fbar"], ...] = ()
    """The series that are relative and have no unit."""
    recruitment_age: Annotated[int, Field(ge=0, le=100)] | None = None
    """None: the same as the base assessment's."""
    credits: dict[Year, str] = field(default_factory=dict)
    """The source of each year's SSB that is not from the record's own."""
    tac_t: Series = field(default_factory=lambda: np.empty(0))
    given: dict[Literal["recruits", "fbar", "catch_t"], tuple[Year, ...]] = field(default_factory=dict)
    """The years in which a user gave each. Those figures also revise the tables' year classes, and count as
    recent fishing. It is empty in bundled records and before format 4, so their numbers stay."""
    advice_year: Year | None = None
    """The first projected year, where the user chose one with an update."""
    stated_name: Annotated[str, Field(exclude=True)] = ""
    """The stock, as the files that were just read name it. Neither this nor what follows is stored."""
    titles: Annotated[tuple[str, ...], Field(exclude=True)] = ()
    landings_years: Annotated[tuple[int, ...], Field(exclude=True)] = ()
    """Those in which `catch_t` leaves out discards."""
    reading: Annotated[tuple[Use, ...], Field(exclude=True)] = ()
    """The figures in the files that were left out, or were added up."""

    def __post_init__(self) -> None:
        if not len(self.tac_t):
            object.__setattr__(self, "tac_t", np.full(len(self.years), np.nan))
        series = [getattr(self, name) for name in SERIES]
        if {len(values) for values in series} != {len(self.years)} or (np.diff(self.years) <= 0).any():
            raise ValueError("should have rising years and one value for each in every list")
        if any((values < 0).any() for values in series) or not len(self.years):
            raise ValueError("should have at least one year, and no negative number")

    def years_of(self, name: str) -> tuple[int, ...]:
        """Those in which one of `SERIES` has a figure."""
        return tuple(self.years[~np.isnan(getattr(self, name))].tolist())

    def as_given(self) -> "LaterRecord":
        """With every figure marked as a user's."""
        return replace(self, given={name: self.years_of(name) for name in ("recruits", "fbar", "catch_t")})

    @property
    def fished_years(self) -> set[int]:
        """Those for which a user gave a catch or an F."""
        return {*self.given.get("catch_t", ()), *self.given.get("fbar", ())}

    def first_year(self, today: int) -> int:
        """The year that advice is for: as chosen, else `today` or the first after the figures."""
        return (
            self.advice_year
            or max(today - 1, self.last_year, *self.fished_years, *self.years_of("tac_t")) + 1
        )

    @property
    def has_ssb(self) -> bool:
        """A stock's record always has. New rows for one may hold only a catch, an F or a TAC."""
        return bool((self.ssb > 0).any())

    @property
    def ssb_years(self) -> Years:
        """Those that have an SSB."""
        return self.years[self.ssb > 0]

    @cached_property
    def last_year(self) -> int:
        """The last with an SSB, if any has one."""
        return int((self.ssb_years if self.has_ssb else self.years)[-1])

    @property
    def last_ssb(self) -> float:
        return float(self.ssb[self.years == self.last_year][0])

    def until(self, year: int) -> "LaterRecord | None":
        """What advice for that year starts from: the years before it, and its own stock. None with no SSB."""
        kept = self.years <= year
        if not (self.ssb[kept] > 0).any():
            return None
        series = {name: getattr(self, name)[kept] for name in ("years", *SERIES)}
        for name in ("fbar", "catch_t"):
            series[name][series["years"] == year] = np.nan
        given = {name: tuple(one for one in years if one < year) for name, years in self.given.items()}
        return replace(self, **series, given=given)

    def has_figures_of(self, other: "LaterRecord") -> bool:
        """Whether the two differ at most in what is said about them."""
        series = ("years", "ssb", "recruits", "fbar", "catch_t")
        return (self.indices, self.recruitment_age) == (other.indices, other.recruitment_age) and all(
            np.array_equal(getattr(self, name), getattr(other, name), equal_nan=True) for name in series
        )
