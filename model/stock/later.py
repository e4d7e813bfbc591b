"""A later record: yearly figures from a newer assessment, as published."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from model.core.fields import Series, Year, Years
from model.stock.description import Description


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
    stated_name: Annotated[str, Field(exclude=True)] = ""
    """The stock, as the files that were just read name it. Neither this nor what follows is stored."""
    titles: Annotated[tuple[str, ...], Field(exclude=True)] = ()
    has_only_landings: Annotated[bool, Field(exclude=True)] = False
    """`catch_t` leaves out discards."""

    def __post_init__(self) -> None:
        series = (self.ssb, self.ssb_low, self.ssb_high, self.recruits, self.fbar, self.catch_t)
        if {len(values) for values in series} != {len(self.years)} or (np.diff(self.years) <= 0).any():
            raise ValueError("should have rising years and one value for each in every list")
        if any((values < 0).any() for values in series) or not len(self.years):
            raise ValueError("should have at least one year, and no negative number")

    @property
    def has_ssb(self) -> bool:
        """A stock's record always has. New rows for one may hold only a catch or an F."""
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

    def before(self, year: int) -> "LaterRecord | None":
        """Its years before this one; None if they have no SSB."""
        kept = self.years < year
        if not (self.ssb[kept] > 0).any():
            return None
        return replace(
            self, **{name: one[kept] for name, one in vars(self).items() if isinstance(one, np.ndarray)}
        )

    def has_figures_of(self, other: "LaterRecord") -> bool:
        """Whether the two differ at most in what is said about them."""
        series = ("years", "ssb", "recruits", "fbar", "catch_t")
        return (self.indices, self.recruitment_age) == (other.indices, other.recruitment_age) and all(
            np.array_equal(getattr(self, name), getattr(other, name), equal_nan=True) for name in series
        )
